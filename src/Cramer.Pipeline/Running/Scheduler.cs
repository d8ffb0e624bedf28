using Cramer.Pipeline.Graph;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Running;

/// <summary>Settles stages side by side, each after its inputs, within some threads and memory.</summary>
internal static class Scheduler
{
    /// <summary>How far past stages that do not fit in memory a smaller one is looked for.</summary>
    private const int LookAhead = 1000;

    /// <summary>Looks a stage up or runs it, given its inputs and its share of the threads.</summary>
    public delegate Fin<Outcome> Settle(Stage stage, ImmutableArray<Outcome> inputs, int threads);

    /// <summary>After a failure nothing more starts, but what is running finishes, so that its work is kept.</summary>
    public static Fin<ImmutableArray<Outcome>> Run(StageGraph graph, RunSettings settings, Settle settle)
    {
        var (threads, cancellation) = (settings.Threads, settings.Cancellation);
        var waiting = new Frontier(graph.Stages);
        var running = new List<(Task<Fin<Outcome>> Task, int Share, double Bytes)>();
        var settled = new Dictionary<string, Outcome>();
        Error? failure = null;
        Task? crash = null;
        while (true)
        {
            if (failure is null && crash is null && !cancellation.IsCancellationRequested)
                StartWhatIsReady();
            if (running.Count == 0)
                break;
            // Not cancelled from here: nothing may still be writing when the caller gives up the store's lock.
            var finished = Task.WaitAny([.. running.Select(job => job.Task)], CancellationToken.None);
            var task = running[finished].Task;
            running.RemoveAt(finished);
            if (task.IsCompletedSuccessfully)
                task.Result.Match(Record, error => failure ??= error);
            else
                crash ??= task;
        }
        cancellation.ThrowIfCancellationRequested();
        crash?.GetAwaiter().GetResult();
        return failure is null ? graph.Stages.Select(stage => settled[stage.Name]).ToImmutableArray() : failure;

        void Record(Outcome outcome)
        {
            settled.Add(outcome.Stage.Name, outcome);
            waiting.Finish(outcome.Stage);
        }

        void StartWhatIsReady()
        {
            var free = threads - running.Sum(job => job.Share);
            var unblocked = waiting.Ready.Take(threads + LookAhead);
            var ready = Fitting(unblocked, running.Sum(job => job.Bytes), settings.Memory).Take(free).ToList();
            foreach (var stage in ready)
            {
                // With the whole machine to use, each stage may spread over it, so the last one running leaves no core
                // idle.
                var wholeMachine = threads >= Environment.ProcessorCount;
                var share = wholeMachine ? 1 : free / ready.Count;
                var inputs = stage.Inputs.Select(input => settled[input.Name]).ToImmutableArray();
                var task = Task.Factory.StartNew(
                    () => settle(stage, inputs, wholeMachine ? threads : share),
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default);
                running.Add((task, share, stage.Cost.Bytes));
                waiting.Start(stage);
            }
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
