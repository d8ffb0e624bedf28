using Cramer.Pipeline.Graph;

namespace Cramer.Pipeline.Provenance;

/// <summary>Where a file came from.</summary>
/// <param name="File">Its name in the results folder.</param>
/// <param name="Sha256">The hash by which it was found.</param>
/// <param name="Status">Current, out of date, or unchecked where the studies cannot be found.</param>
/// <param name="Reason">What lies behind that status.</param>
/// <param name="Packages">The versions that computed it.</param>
/// <param name="Stages">Its lineage, each stage after its inputs.</param>
internal sealed record Origin(
    string File,
    string Sha256,
    string Status,
    string Reason,
    ImmutableArray<Fact> Packages,
    ImmutableArray<TracedStage> Stages)
{
    public const string Current = "current";
    public const string OutOfDate = "out of date";
    public const string Unchecked = "unchecked";
}

/// <summary>
/// A stage of a lineage. Inputs and outputs pair a name with a hash; only the store knows hashes, code and job.
/// </summary>
internal sealed record TracedStage(
    string Stage,
    string? Study,
    ImmutableArray<Fact> Parameters,
    ImmutableArray<Fact> Inputs,
    ImmutableArray<Fact> Outputs,
    ImmutableArray<Fact> Code,
    ImmutableArray<Fact> Facts,
    string? Job);
