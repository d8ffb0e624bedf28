using Cramer.Pipeline.Graph;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Running;

/// <summary>Settles stages side by side, each after its inputs, within a number of threads.</summary>
internal static class Scheduler
{
    /// <summary>Looks a stage up or runs it, given its inputs and its share of the threads.</summary>
    public delegate Fin<Outcome> Settle(Stage stage, ImmutableArray<Outcome> inputs, int threads);

    /// <summary>After a failure nothing more starts, but what is running finishes, so that its work is kept.</summary>
    public static Fin<ImmutableArray<Outcome>> Run(
        StageGraph graph, int threads, Settle settle, CancellationToken cancellation)
    {
        var waiting = graph.Stages.ToList();
        var running = new List<(Task<Fin<Outcome>> Task, int Share)>();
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
                task.Result.Match(outcome => settled.Add(outcome.Stage.Name, outcome), error => failure ??= error);
            else
                crash ??= task;
        }
        cancellation.ThrowIfCancellationRequested();
        crash?.GetAwaiter().GetResult();
        return failure is null ? graph.Stages.Select(stage => settled[stage.Name]).ToImmutableArray() : failure;

        void StartWhatIsReady()
        {
            var free = threads - running.Sum(job => job.Share);
            var ready = waiting
                .Where(stage => stage.Inputs.All(input => settled.ContainsKey(input.Name)))
                .Take(free)
                .ToList();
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
                running.Add((task, share));
                waiting.Remove(stage);
            }
        }
    }
}
