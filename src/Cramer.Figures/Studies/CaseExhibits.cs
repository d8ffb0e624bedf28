using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using LanguageExt;

namespace Cramer.Figures.Studies;

/// <summary>What a study publishes for one of its media, apart from the report.</summary>
internal sealed class CaseExhibits(string prefix, CaseStages numbers)
{
    public Stage Diffusivity { get; } =
        numbers.Chain.Diffusivity with { Published = [new("diffusivity", $"{prefix}diffusivity.csv")] };

    public Exhibit Medium { get; } = Exhibit.Of(prefix, "medium", numbers.Outline, "outlines", MediumPicture.Of);

    public Option<Exhibit> Rate { get; } = numbers.Map.Map(map => Exhibit.Of(prefix, "rate", map, "comparison", RatePictures.Map));

    public Exhibit Sections { get; } = Exhibit.Of(prefix, "rate-sections", numbers.Sections, "comparison", RatePictures.Sections);

    public Option<Exhibit> Concentration { get; } = numbers.Profiles.Map(profiles =>
        Exhibit.Of(prefix, "concentration", profiles, "concentration", TransportPictures.Concentration));

    public Exhibit Reach { get; } = Exhibit.Of(prefix, "reach", numbers.Reach, "reach", ReachPictures.InTime);

    public Option<Exhibit> Boundary { get; } =
        numbers.Map.Map(_ => Exhibit.Of(prefix, "reach-boundary", numbers.Reach, "boundary", ReachPictures.Boundary));

    public Exhibit Fronts { get; } = Exhibit.Of(prefix, "fronts", numbers.Fronts, "fronts", TransportPictures.Fronts);

    /// <summary>Separate channels have no principal mode in common, and so only κ.</summary>
    public bool HasTails => numbers.Chain.Medium.HasOneRegion;

    /// <summary>The stages that the report reads.</summary>
    public ImmutableArray<Stage> Reported => [Diffusivity, .. Shown.SelectMany(exhibit => exhibit.Stages)];

    public ImmutableArray<Stage> Stages => !HasTails ? Reported :
    [
        .. Reported,
        numbers.Chain.Eigensolve with { Published = [new("eigenvalues", $"{prefix}eigenvalues.csv")] },
        .. numbers.Vtu.Map(vtu =>
            vtu with { Published = [new("mesh", $"{prefix}mesh.vtu"), new("eigenfunction", $"{prefix}eigenfunction.vtu")] }),
    ];

    private Exhibit[] Shown => HasTails ? [Medium, Reach, .. Boundary, .. Rate, Sections, .. Concentration, Fronts] : [Medium];
}
