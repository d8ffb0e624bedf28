using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Storage;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Running;

/// <summary>A stage with its inputs settled: what to look for in the store, and why it is not there.</summary>
internal sealed class StageRequest
{
    private readonly Stage stage;
    private readonly ImmutableArray<Outcome> inputs;

    public StageRequest(Stage stage, ImmutableArray<Outcome> inputs)
    {
        this.stage = stage;
        this.inputs = inputs;
        Code = CodeIdentity.Of(stage).Assemblies;
        Contents = [.. inputs.Select(input => input.Record?.Content() ?? "")];
        var method = stage.Compute.Method;
        var lineage = stage.ReadsLineage ? Ordering.InputsFirst(inputs, input => input.Inputs) : [];
        Key = inputs.Any(input => input.Record is null && !input.IsMissing) ? null : Digest.Of(
        [
            stage.Name[(stage.Name.LastIndexOf('/') + 1)..],
            $"{method.DeclaringType?.FullName}.{method.Name}",
            HashOf(stage.Parameters),
            HashOf(Code),
            .. Contents,
            .. lineage.Select(input => HashOf(input.Step)),
        ]);
    }

    /// <summary>Null while an input's content is not known, as in a dry run.</summary>
    public string? Key { get; }

    public ImmutableArray<Fact> Code { get; }

    public ImmutableArray<string> Contents { get; }

    /// <summary>
    /// The first rule that tells this request from the last. Only the first, so a dry run says the same.
    /// </summary>
    public string? ChangeSince(Ledger last)
    {
        if (last.Manifest.Stage(stage.Name) is not { } step) return Reasons.New;
        if (Reasons.ParameterChanged(step.Parameters, stage.Parameters) is { } reason) return reason;
        return last.Record(stage.Name) is { } record && record.Key != Key ? ChangeSince(step, record) : null;
    }

    private string? ChangeSince(Step step, StageRecord record)
    {
        var before = step.Inputs.Zip(record.Inputs).ToList();
        var now = inputs.Select(input => input.Stage.Name).Zip(Contents).ToList();
        var changed = now.Except(before).Concat(before.Except(now)).Select(input => input.Item1).Distinct();
        var reason = Reasons.CodeChanged(record.Code, Code) ?? Reasons.InputChanged(changed);
        // With no key and no reason, an input that was missing last time has yet to be tried again.
        if (reason is not null || Key is null) return reason;
        return Reasons.InputChanged([stage.ReadsLineage ? "the lineage that it shows" : "their order"]);
    }

    private static string HashOf(ImmutableArray<Fact> facts) => Digest.Of(facts
        .OrderBy(fact => fact.Name, StringComparer.Ordinal)
        .SelectMany(fact => new[] { fact.Name, fact.Value }));

    private static string HashOf(Step step) =>
        Digest.Of([step.Stage, step.Study ?? "", HashOf(step.Parameters), HashOf(step.Facts), .. step.Inputs]);
}
