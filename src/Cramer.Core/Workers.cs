using Cramer.LinearAlgebra;

namespace Cramer;

/// <summary>Shares jobs among as many threads as the settings allow.</summary>
internal static class Workers
{
    /// <summary>Runs independent jobs side by side.</summary>
    public static void InParallel(this Settings settings, int jobs, Action<int> job) =>
        settings.InParallel(jobs, arena => arena, (k, _) => job(k));

    /// <summary>Two values, computed side by side.</summary>
    public static (A, B) Both<A, B>(this Settings settings, Func<A> first, Func<B> second)
    {
        (A a, B b) = (default!, default!);
        Action[] jobs = [() => a = first(), () => b = second()];
        settings.InParallel(jobs.Length, k => jobs[k]());
        return (a, b);
    }

    /// <summary>
    /// Runs jobs side by side, with a workspace for each thread. What a job computes must not depend on what that did before.
    /// </summary>
    public static void InParallel<TWorkspace>(
        this Settings settings, int jobs, Func<Arena, TWorkspace> workspace, Action<int, TWorkspace> job)
        where TWorkspace : class => settings.InTurns(jobs, workspace, (k, own) =>
        {
            job(k, own);
            return false;
        });

    /// <summary>
    /// The same for jobs of many steps. A step tells whether its job has more, and the job then goes to the back of the
    /// queue, so that all end together and no thread waits. Every arena lasts until they do.
    /// </summary>
    public static void InTurns<TWorkspace>(
        this Settings settings, int jobs, Func<Arena, TWorkspace> workspace, Func<int, TWorkspace, bool> step)
        where TWorkspace : class
    {
        var (waiting, arenas) = (new Queue<int>(Enumerable.Range(0, jobs)), new Arena?[Math.Min(settings.Threads, jobs)]);
        int? Next(int? unfinished)
        {
            lock (waiting)
            {
                if (unfinished is { } job) waiting.Enqueue(job);
                return !settings.Cancellation.IsCancellationRequested && waiting.TryDequeue(out var next) ? next : null;
            }
        }

        void Work(int worker)
        {
            TWorkspace? own = null;
            for (int? unfinished = null; Next(unfinished) is { } job;)
                unfinished = step(job, own ??= workspace(arenas[worker] = new Arena(settings.Pool))) ? job : null;
        }

        try
        {
            if (arenas.Length > 1) Parallel.For(0, arenas.Length, new() { CancellationToken = settings.Cancellation }, Work);
            else Work(0);
        }
        finally
        {
            foreach (var arena in arenas) arena?.Dispose();
        }

        settings.Cancellation.ThrowIfCancellationRequested();
    }
}
