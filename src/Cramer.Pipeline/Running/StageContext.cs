using System.Collections.Concurrent;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Storage;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Running;

/// <summary>Gives a stage its inputs from the store, and nothing that it has not declared.</summary>
internal sealed class StageContext(Stage stage, ImmutableArray<Outcome> inputs, Store store, RunSettings settings)
    : IStageContext
{
    /// <summary>Held weakly, since a table of matrices is large and is read only once.</summary>
    private readonly ConcurrentDictionary<StoredOutput, WeakReference<Artefact>> loaded = new();
    private readonly ILookup<string, Outcome> byName = inputs.ToLookup(outcome => outcome.Stage.Name);

    public int Threads => settings.Threads;

    public CancellationToken Cancellation => settings.Cancellation;

    public bool Has(Stage input) => !Declared(input).IsMissing;

    public Table Table(Stage input, string output) => (Table)Load(input, output);

    public Document Document(Stage input, string output) => (Document)Load(input, output);

    public ImmutableArray<Step> Lineage(Stage input) =>
        stage.ReadsLineage
            ? Declared(input).Lineage()
            : throw new InvalidOperationException($"{stage.Name} must set {nameof(Stage.ReadsLineage)}.");

    public void Report(string task, int done, int total) => settings.Progress($"{stage.Name}: {task}", done, total);

    private Artefact Load(Stage input, string name)
    {
        var output = Declared(input).Record!.Output(name);
        if (loaded.TryGetValue(output, out var held) && held.TryGetTarget(out var known)) return known;
        var artefact = store.Get(output);
        loaded[output] = new(artefact);
        return artefact;
    }

    private Outcome Declared(Stage input) =>
        byName[input.Name].FirstOrDefault()
        ?? throw new InvalidOperationException($"{input.Name} is not an input of {stage.Name}.");
}
