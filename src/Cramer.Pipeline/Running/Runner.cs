using System.Collections.Concurrent;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Storage;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Running;

/// <summary>Brings a results folder up to date with a graph, running only the stages that must run.</summary>
internal sealed class Runner
{
    private readonly ResultsFolder folder;
    private readonly RunSettings settings;
    private readonly StageGraph graph;
    private readonly Forecast forecast;
    private readonly bool dry;
    private readonly Ledger last;
    private readonly ConcurrentDictionary<string, Lock> keys = new();

    private Runner(StageGraph graph, ResultsFolder folder, RunSettings settings, bool dry)
    {
        this.graph = graph;
        this.folder = folder;
        this.settings = settings;
        this.dry = dry;
        forecast = new Forecast(graph, settings, TimeProvider.System);
        last = folder.Ledger ?? Ledger.Of(folder.Manifest ?? Manifest.Empty);
    }

    /// <summary>
    /// An outcome for each stage, inputs first. On an error the published files stay as they were. With
    /// <see cref="RunSettings.KeepGoing"/> a failed stage is an outcome, unless nothing is left to publish.
    /// </summary>
    public static Fin<ImmutableArray<Outcome>> Run(StageGraph graph, string results, RunSettings settings) =>
        Disk.Writing(results, () =>
        {
            // Taking the lock makes a store, which a refusal should not leave in the user's folder.
            var store = ResultsFolder.StoreIn(results);
            if (!Directory.Exists(store.Root) && OpenFor(graph, results) is { IsFail: true } refused)
                return (Error)refused;
            using var held = StoreLock.Exclusive(store, settings.Tell, settings.Cancellation);
            return OpenToBuild(graph, results, settings).Bind(folder =>
            {
                using var turn = Turn.Take(folder.Store, StoreUse.Computing, settings.Tell, settings.Cancellation);
                folder.Store.Prepare();
                var runner = new Runner(graph, folder, settings, dry: false);
                return runner.SettleAll().Bind(runner.Publish);
            });
        });

    /// <summary>What <see cref="Run"/> would do, or why it would refuse to start. It writes nothing.</summary>
    public static Fin<ImmutableArray<Outcome>> Plan(StageGraph graph, string results, RunSettings settings) =>
        Disk.Reading(results, () => OpenFor(graph, results).Bind(folder =>
        {
            var wanted = graph.Stages.SelectMany(stage => stage.Published).Select(publication => publication.Path);
            foreach (var path in folder.Paths.Except(wanted, ResultsFolder.PathComparer))
            {
                if (folder.Check(path) == Condition.Intact)
                    settings.Tell($"Would remove {path}, which is no longer a result.");
            }
            return Survey(graph, folder);
        }));

    /// <summary>
    /// Computes a <see cref="Share"/>'s stages into the store, and publishes nothing. It takes no lock, so any number
    /// may run at once. A failed stage is an outcome.
    /// </summary>
    public static Fin<ImmutableArray<Outcome>> RunShare(StageGraph share, string results, RunSettings settings) =>
        Disk.Writing(results, () => ResultsFolder.OpenStore(results).Bind(folder =>
        {
            using var turn = Turn.Take(folder.Store, StoreUse.Computing, settings.Tell, settings.Cancellation);
            folder.Store.Prepare();
            return new Runner(share, folder, settings with { KeepGoing = true }, dry: false).SettleAll();
        }));

    /// <summary>What <see cref="RunShare"/> would do. It writes nothing.</summary>
    public static Fin<ImmutableArray<Outcome>> PlanShare(StageGraph share, string results) =>
        Disk.Reading(results, () => ResultsFolder.OpenStore(results).Bind(folder => Survey(share, folder)));

    /// <summary>Which stages are cached and which stale, whether or not they could be published.</summary>
    public static Fin<ImmutableArray<Outcome>> Survey(StageGraph graph, ResultsFolder folder) =>
        new Runner(graph, folder, new RunSettings(), dry: true).SettleAll();

    /// <summary>Files that another build is publishing can look foreign, so a refusal is checked after it.</summary>
    private static Fin<ResultsFolder> OpenToBuild(StageGraph graph, string results, RunSettings settings)
    {
        if (OpenFor(graph, results) is { IsSucc: true } opened) return opened;
        var store = ResultsFolder.StoreIn(results);
        using var turn = Turn.Take(store, StoreUse.Publishing, settings.Tell, settings.Cancellation);
        return OpenFor(graph, results);
    }

    private static Fin<ResultsFolder> OpenFor(StageGraph graph, string results) =>
        from folder in ResultsFolder.Open(results)
        from clear in Trespass.For(graph, folder)
        select folder;

    private Fin<ImmutableArray<Outcome>> Publish(ImmutableArray<Outcome> outcomes)
    {
        var hasFiles = outcomes.Any(outcome => !outcome.IsMissing && !outcome.Stage.Published.IsEmpty);
        if (!hasFiles && Outcome.FailureOf(outcomes) is { } failure)
            return failure;
        if (outcomes.Any(outcome => outcome.Status == Status.Stale))
            return outcomes;
        return Publisher.Publish(folder, outcomes, settings).Map(_ => outcomes);
    }

    private Fin<ImmutableArray<Outcome>> SettleAll() => Scheduler.Run(graph, settings, (stage, inputs, threads) =>
    {
        var outcome = Settle(stage, inputs, threads);
        forecast.Settled(stage);
        return outcome;
    });

    private Fin<Outcome> Settle(Stage stage, ImmutableArray<Outcome> inputs, int threads)
    {
        var missing = inputs.Where(input => input.IsMissing).Select(input => input.Stage.Name).ToList();
        var canMakeDo = stage.ToleratesGaps && missing.Count < inputs.Length;
        if (!canMakeDo && Reasons.InputMissing(missing) is { } whySkipped)
            return new Outcome(stage, Status.Skipped, whySkipped, null, inputs);

        var request = new StageRequest(stage, inputs);
        var change = request.ChangeSince(last);
        if (request.Key is not { } key)
            return new Outcome(stage, Status.Stale, change ?? NotInStore, null, inputs);

        // Two stages may ask for the same work. The second waits here, and then finds it done.
        lock (keys.GetOrAdd(key, _ => new Lock()))
        {
            var record = folder.Store.Load<StageRecord>(Store.RecordFile(key));
            var lost = LostFromStore(key, record);
            var unpublished = change is null && lost is null ? LostFromFolder(stage) : null;
            if (lost is null && unpublished is null)
            {
                var whyCached = change is null ? Reasons.UpToDate : Reasons.FoundInStore;
                return new Outcome(stage, Status.Cached, whyCached, record, inputs);
            }

            var reason = change ?? lost ?? unpublished!;
            // Only the last pass is sure to publish, so only then is it any use to run for a published file's sake.
            var dueAt = lost is null ? StageKind.Figures : stage.Kind;
            var known = record ?? (last.Record(stage.Name) is { } earlier && earlier.Key == key ? earlier : null);
            return dry || dueAt > settings.Through || inputs.Any(input => input.Status == Status.Stale)
                ? new Outcome(stage, Status.Stale, reason, known, inputs)
                : Compute(stage, inputs, request, reason, threads);
        }
    }

    private static string NotInStore => Reasons.OutputLost(Condition.Missing, "not in the store")!;

    private string? LostFromStore(string key, StageRecord? record)
    {
        if (record is null)
        {
            var isMissing = folder.Store.Check(Store.RecordFile(key)) == Condition.Missing;
            return isMissing ? NotInStore : Reasons.OutputLost(Condition.Damaged, "its record");
        }
        return record.Outputs
            .Select(output => Reasons.OutputLost(folder.Store.Check(output.File()), output.Name))
            .FirstOrDefault(Applies);
    }

    private string? LostFromFolder(Stage stage) =>
        stage.Published
            .Where(publication => last.Manifest.File(publication.Path) is not null)
            .Select(publication => Reasons.OutputLost(folder.Check(publication.Path), publication.Path))
            .FirstOrDefault(Applies);

    private static bool Applies(string? reason) => reason is not null;

    private Fin<Outcome> Compute(
        Stage stage, ImmutableArray<Outcome> inputs, StageRequest request, string reason, int threads)
    {
        settings.Starting(stage.Name, reason);
        forecast.Starting(stage);
        var context = new StageContext(stage, inputs, folder.Store, settings with { Threads = threads });
        return stage.Compute(context).Match<Fin<Outcome>>(
            result =>
            {
                var outputs = result.Outputs.Select(output => folder.Store.Put(output.Name, output.Value));
                var record = new StageRecord(request.Key!, request.Code, request.Contents, [.. outputs], result.Facts);
                return new Outcome(stage, Status.Ran, reason, Keep(record with { Job = settings.Job }), inputs);
            },
            error => settings.KeepGoing
                ? new Outcome(stage, Status.Failed, reason, null, inputs, error)
                : Error.New(error.Code, $"{stage.Name}: {error.Message}"));
    }

    // Another process may have done the same work meanwhile, on a CPU that gives other last bits. Its later stages rest
    // on its record, so the first record stands.
    private StageRecord Keep(StageRecord fresh)
    {
        var file = Store.RecordFile(fresh.Key);
        if (folder.Store.Load<StageRecord>(file) is { } first && LostFromStore(fresh.Key, first) is null)
            return first;
        folder.Store.Save(file, fresh);
        return fresh;
    }
}
