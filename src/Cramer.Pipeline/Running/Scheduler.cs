using Cramer.Pipeline.Graph;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Running;

/// <summary>Settles stages side by side, each after its inputs, within some threads and memory.</summary>
internal sealed class Scheduler
{
    /// <summary>How far past stages that do not fit in memory a smaller one is looked for.</summary>
    private const int LookAhead = 1000;

    private readonly RunSettings settings;
    private readonly Settle settle;

    /// <summary>Guards all that follows. Workers with nothing to do wait on it.</summary>
    private readonly object gate = new();
    private readonly Frontier waiting;
    private readonly Queue<Job> admitted = [];
    private readonly List<Job> running = [];
    private readonly Dictionary<string, Outcome> settled = [];
    private Error? failure;
    private bool hasCrashed;

    private Scheduler(StageGraph graph, RunSettings settings, Settle settle) =>
        (waiting, this.settings, this.settle) = (new Frontier(graph.Stages), settings, settle);

    /// <summary>A stage that may start, the threads that count as its own, and those that it may use.</summary>
    private sealed record Job(Stage Stage, ImmutableArray<Outcome> Inputs, int Share, int Threads);

    /// <summary>Looks a stage up or runs it, given its inputs and its share of the threads.</summary>
    public delegate Fin<Outcome> Settle(Stage stage, ImmutableArray<Outcome> inputs, int threads);

    /// <summary>After a failure nothing more starts, but what is running finishes, so that its work is kept.</summary>
    public static Fin<ImmutableArray<Outcome>> Run(StageGraph graph, RunSettings settings, Settle settle)
    {
        var scheduler = new Scheduler(graph, settings, settle);
        Task Worker(int _) => Task.Factory.StartNew(
            scheduler.Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var workers = Task.WhenAll(Enumerable.Range(0, Math.Min(settings.Threads, graph.Stages.Length)).Select(Worker));
        // Not cancelled from here: nothing may still be writing when the caller gives up the store's lock.
        workers.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        settings.Cancellation.ThrowIfCancellationRequested();
        workers.GetAwaiter().GetResult();
        if (scheduler.failure is { } failure) return failure;
        return graph.Stages.Select(stage => scheduler.settled[stage.Name]).ToImmutableArray();
    }

    // A worker takes its next stage itself. Most stages of a large sweep are only looked up, which costs less than
    // passing them between threads.
    private void Work()
    {
        while (Next() is { } job)
        {
            Fin<Outcome>? result = null;
            try
            {
                result = settle(job.Stage, job.Inputs, job.Threads);
            }
            finally
            {
                Finish(job, result);
            }
        }
    }

    /// <summary>Waits for a job. Null once there will be no more.</summary>
    private Job? Next()
    {
        lock (gate)
        {
            while (failure is null && !hasCrashed && !settings.Cancellation.IsCancellationRequested)
            {
                AdmitWhatIsReady();
                if (admitted.TryDequeue(out var job))
                {
                    if (admitted.Count > 0) Monitor.Pulse(gate);
                    return job;
                }
                if (running.Count == 0) break;
                Monitor.Wait(gate);
            }
            Monitor.PulseAll(gate);
            return null;
        }
    }

    /// <summary>A job that threw has no result.</summary>
    private void Finish(Job job, Fin<Outcome>? result)
    {
        lock (gate)
        {
            running.Remove(job);
            hasCrashed |= result is null;
            if (hasCrashed) Monitor.PulseAll(gate);
            result?.Match(Record, error => failure ??= error);
        }
    }

    private void Record(Outcome outcome)
    {
        settled.Add(outcome.Stage.Name, outcome);
        waiting.Finish(outcome.Stage);
    }

    private void AdmitWhatIsReady()
    {
        var free = settings.Threads - running.Sum(job => job.Share);
        var busy = running.Select(job => job.Stage.Queue).ToHashSet();
        var unblocked = waiting.Ready.Take(settings.Threads + LookAhead)
            .Where(stage => stage.Queue is null || busy.Add(stage.Queue));
        var ready = Fitting(unblocked, running.Sum(job => job.Stage.Cost.Bytes), settings.Memory).Take(free).ToList();
        // With the whole machine to use, each stage may spread over it, so the last one running leaves no core idle.
        var wholeMachine = settings.Threads >= Environment.ProcessorCount;
        foreach (var stage in ready)
        {
            var share = wholeMachine ? 1 : free / ready.Count;
            var inputs = stage.Inputs.Select(input => settled[input.Name]).ToImmutableArray();
            var job = new Job(stage, inputs, share, wholeMachine ? settings.Threads : share);
            waiting.Start(stage);
            running.Add(job);
            admitted.Enqueue(job);
        }
    }

    /// <summary>The stages that fit in turn beside the bytes in use. One that is too large still runs, alone.</summary>
    private static IEnumerable<Stage> Fitting(IEnumerable<Stage> stages, double used, double memory)
    {
        foreach (var stage in stages)
        {
            if (used > 0 && stage.Cost.Bytes > 0 && used + stage.Cost.Bytes > memory) continue;
            used += stage.Cost.Bytes;
            yield return stage;
        }
    }
}
