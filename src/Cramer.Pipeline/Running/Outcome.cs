using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Storage;

namespace Cramer.Pipeline.Running;

internal enum Status
{
    Cached,
    Ran,
    Stale,
}

/// <summary>What became of one stage in one run.</summary>
/// <param name="Stage">The stage.</param>
/// <param name="Status">Stale means that it must run, and this run was not to run it.</param>
/// <param name="Reason">Why it ran, or must.</param>
/// <param name="Record">Its outputs. For a stale stage, those that it is known to give, if any.</param>
/// <param name="Inputs">What became of its inputs.</param>
internal sealed record Outcome(
    Stage Stage, Status Status, string Reason, StageRecord? Record, ImmutableArray<Outcome> Inputs)
{
    public Step Step { get; } = new(
        Stage.Name, Stage.Study, Stage.Parameters, [.. Stage.Inputs.Select(input => input.Name)], Record?.Facts ?? []);

    public ImmutableArray<Step> Lineage() =>
        [.. Ordering.InputsFirst([this], outcome => outcome.Inputs).Select(outcome => outcome.Step)];
}
