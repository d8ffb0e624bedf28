using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Studies;

namespace Cramer.Pipeline.Stages.Paper;

/// <summary>One medium that a declared figure is about: a study, or one case of its sweep.</summary>
internal sealed record Subject(string StudyName, Study Study, Case Case)
{
    /// <summary>What the names of its stages start with.</summary>
    public string Name => Case.Label.Length == 0 ? StudyName : $"{StudyName}/{Case.Label}";

    /// <summary>What a panel or a claim calls it.</summary>
    public string Title => Study.Title.IfNone(StudyName) + (Case.Label.Length == 0 ? "" : $", {Case.Label}");

    public Medium Medium => Case.Medium;

    public MediumStages Stages => new($"{Name}/", Study, Case);

    /// <summary>The length that is 1 in the paper, whose cell has side 2π.</summary>
    public double Length => Medium.Scale / (2 * Math.PI);

    /// <summary>A round number near the ξ that is 1 in the paper. A default range of ξ is a multiple of it.</summary>
    public double Speed => RoundNumber.Below(Medium.Diffusivity / Length);

    /// <summary>The same for f, g and reaction rates.</summary>
    public double Rate => RoundNumber.Below(Speed * Speed / Medium.Diffusivity);

    /// <summary>The same for p.</summary>
    public double Tilt => RoundNumber.Below(1 / Length);

    /// <summary>Half the gap ε between neighbours, if the medium is one disc on an upright square lattice.</summary>
    public double? HalfGap =>
        Medium is { Obstacles: [{ Kind: ShapeKind.Disc } disc], Lattice: { A: { Y: 0 } a, B: var b } } && b == a.Left
            ? a.Length / 2 - disc.Numbers[2]
            : null;

    /// <summary>The comparison of g with some models that one figure asks for.</summary>
    public Stage Compare(string figure, Sampling sampling, ImmutableArray<Model> models) =>
        Stages.Compare(stage => $"{figure}/{stage}", sampling, models);

    /// <summary>The Legendre stage behind that comparison.</summary>
    public Stage Legendre(string figure, Sampling sampling) => Stages.Legendre($"{figure}/legendre", sampling);
}
