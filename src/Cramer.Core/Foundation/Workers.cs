namespace Cramer;

/// <summary>Shares jobs among as many threads as the settings allow.</summary>
internal static class Workers
{
    /// <summary>Runs independent jobs side by side.</summary>
    public static void InParallel(this Settings settings, int jobs, Action<int> job) =>
        settings.InParallel(jobs, () => job, (k, own) => own(k));

    /// <summary>Two values, computed side by side.</summary>
    public static (A, B) Both<A, B>(this Settings settings, Func<A> first, Func<B> second)
    {
        A a = default!;
        B b = default!;
        Action[] jobs = [() => a = first(), () => b = second()];
        settings.InParallel(jobs.Length, k => jobs[k]());
        return (a, b);
    }

    /// <summary>
    /// Runs jobs side by side, with a workspace for each thread. What a job computes must not depend on what its
    /// workspace did before.
    /// </summary>
    public static void InParallel<TWorkspace>(
        this Settings settings, int jobs, Func<TWorkspace> workspace, Action<int, TWorkspace> job)
        where TWorkspace : class => settings.InTurns(jobs, workspace, (k, own) =>
        {
            job(k, own);
            return false;
        });

    /// <summary>
    /// The same for jobs of many steps. A step tells whether its job has more, and the job then goes to the back of
    /// the queue, so that all end together and no thread waits.
    /// </summary>
    public static void InTurns<TWorkspace>(
        this Settings settings, int jobs, Func<TWorkspace> workspace, Func<int, TWorkspace, bool> step)
        where TWorkspace : class
    {
        var waiting = new Queue<int>(Enumerable.Range(0, jobs));
        int? Next(int? unfinished)
        {
            lock (waiting)
            {
                if (unfinished is { } job) waiting.Enqueue(job);
                return !settings.Cancellation.IsCancellationRequested && waiting.TryDequeue(out var next) ? next : null;
            }
        }

        void Work()
        {
            TWorkspace? own = null;
            for (int? unfinished = null; Next(unfinished) is { } job;)
                unfinished = step(job, own ??= workspace()) ? job : null;
        }

        var threads = Math.Min(settings.Threads, jobs);
        if (threads > 1) Parallel.For(0, threads, new() { CancellationToken = settings.Cancellation }, _ => Work());
        else Work();
        settings.Cancellation.ThrowIfCancellationRequested();
    }
}
