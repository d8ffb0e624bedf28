using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Graph;

/// <summary>The kinds of stage, in the order of the flow of data. Each has a target in Pipeline.targets.</summary>
internal enum StageKind
{
    Mesh,
    Assemble,
    Eigensolve,
    Legendre,
    Compare,
    Figures,
}

/// <summary>
/// A pure function from parameters and other stages' outputs to outputs of its own. A stage holds its inputs, so a list
/// of stages is a graph, with no cycle by construction.
/// </summary>
/// <param name="Name">
/// Unique in the graph, and unchanged when a parameter changes: "dense/mesh". Stages that differ only before the last
/// slash do the same work, and share it.
/// </param>
/// <param name="Kind">Which MSBuild target runs it.</param>
/// <param name="Compute">
/// The work. The assembly that holds this method, with those that it references, is the stage's code identity.
/// </param>
internal sealed record Stage(string Name, StageKind Kind, Func<IStageContext, Fin<StageResult>> Compute)
{
    /// <summary>Everything that <see cref="Compute"/> captures and that can change its outputs.</summary>
    public ImmutableArray<Fact> Parameters { get; init; } = [];

    /// <summary>The stages whose outputs <see cref="Compute"/> may read.</summary>
    public ImmutableArray<Stage> Inputs { get; init; } = [];

    /// <summary>The outputs to copy into the results folder.</summary>
    public ImmutableArray<Publication> Published { get; init; } = [];

    /// <summary>
    /// The name of the study file that declared the parameters, without its folder. Only provenance reads it.
    /// </summary>
    public string? Study { get; init; }

    /// <summary>
    /// Allows <see cref="IStageContext.Lineage"/>, and reruns the stage when any lineage behind it changes.
    /// </summary>
    public bool ReadsLineage { get; init; }

    /// <summary>
    /// Lets the stage run on whichever of its inputs gave a result, if any did; it asks <see cref="IStageContext.Has"/>
    /// which. Any other stage is skipped when one of its inputs gave none.
    /// </summary>
    public bool ToleratesGaps { get; init; }

    /// <summary>Given only where it is large. It changes when the stage runs, and never what it gives.</summary>
    public StageCost Cost { get; init; }

    /// <summary>Stages that name the same queue take turns, so that their memory does not add up.</summary>
    public string? Queue { get; init; }
}

/// <summary>Roughly what a stage takes.</summary>
/// <param name="Work">In proportion to its time, in any unit that all stages share.</param>
/// <param name="Bytes">The most memory that it holds.</param>
internal readonly record struct StageCost(double Work, double Bytes);

/// <summary>One output's place in the results folder, with forward slashes. A table is written as CSV.</summary>
internal sealed record Publication(string Output, string Path);

/// <summary>A stage's named outputs, and what it found on the way.</summary>
internal sealed class StageResult(params IEnumerable<(string Name, Artefact Value)> outputs)
{
    public ImmutableArray<(string Name, Artefact Value)> Outputs { get; } = [.. outputs];

    /// <summary>For provenance: the resolution and the error estimate.</summary>
    public ImmutableArray<Fact> Facts { get; init; } = [];
}

/// <summary>One stage of a lineage, as it may be published: with no time, path or hash of computed numbers.</summary>
internal sealed record Step(
    string Stage,
    string? Study,
    ImmutableArray<Fact> Parameters,
    ImmutableArray<string> Inputs,
    ImmutableArray<Fact> Facts);
