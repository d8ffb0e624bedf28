using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Storage;
using LanguageExt.Common;

namespace Cramer.Pipeline.Running;

internal enum Status
{
    Cached,
    Ran,
    Stale,

    /// <summary>It ran, and missed its tolerance or refused its task.</summary>
    Failed,

    /// <summary>It could not run, because an input gave no result.</summary>
    Skipped,
}

/// <summary>What became of one stage in one run.</summary>
/// <param name="Stage">The stage.</param>
/// <param name="Status">Stale means that it must run, and this run was not to run it.</param>
/// <param name="Reason">Why it ran, or must, or could not.</param>
/// <param name="Record">Its outputs. For a stale stage, those that it is known to give, if any.</param>
/// <param name="Inputs">What became of its inputs.</param>
/// <param name="Error">Why it failed, if it did.</param>
internal sealed record Outcome(
    Stage Stage, Status Status, string Reason, StageRecord? Record, ImmutableArray<Outcome> Inputs, Error? Error = null)
{
    public Step Step { get; } = new(
        Stage.Name,
        Stage.Study,
        Stage.Parameters,
        [.. Stage.Inputs.Select(input => input.Name)],
        Status is Status.Failed or Status.Skipped ? Gap.FactsOf(Stage, Error) : Record?.Facts ?? []);

    /// <summary>Whether it gave no result, and will give none in this run.</summary>
    public bool IsMissing => Status is Status.Failed or Status.Skipped;

    /// <summary>A run's failures as one error, with a line for each. Null if there are none.</summary>
    public static Error? FailureOf(ImmutableArray<Outcome> outcomes)
    {
        var gaps = Gap.In([.. outcomes.Select(outcome => outcome.Step)]);
        return outcomes.Max(outcome => outcome.Error?.Code) is { } code
            ? Error.New(code, string.Join('\n', gaps))
            : null;
    }

    public ImmutableArray<Step> Lineage() =>
        [.. Ordering.InputsFirst([this], outcome => outcome.Inputs).Select(outcome => outcome.Step)];
}
