using Cramer.Figures.Drawing;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Figures.Studies;

/// <summary>What a study publishes for one of its media, apart from the report.</summary>
internal sealed class CaseExhibits(string prefix, CaseStages numbers)
{
    public Stage Diffusivity => Publishing(numbers.Chain.Diffusivity, ".csv", "diffusivity");

    public Exhibit Medium => Show("medium", numbers.Outline, "outlines", MediumPicture.Of);

    public Option<Exhibit> Rate =>
        numbers.Map.Map(map => Show("rate", map, ComparisonStage.Comparison, RatePictures.Map));

    public Exhibit Sections =>
        Show("rate-sections", numbers.Sections, ComparisonStage.Comparison, RatePictures.Sections);

    public Option<Exhibit> Concentration =>
        numbers.Profiles.Map(profiles => Show("concentration", profiles, "concentration", ConcentrationPicture.Of));

    public Exhibit Reach => Show("reach", numbers.Reach, "reach", ReachPictures.InTime);

    public Option<Exhibit> Boundary =>
        numbers.Map.Map(_ => Show("reach-boundary", numbers.Reach, "boundary", ReachPictures.Boundary));

    public Exhibit Fronts => Show("fronts", numbers.Fronts, "fronts", FrontPicture.Of);

    /// <summary>Separate channels have no principal mode in common, and so only κ.</summary>
    public bool HasTails => numbers.Chain.Medium.HasOneRegion;

    public ImmutableArray<Stage> Stages => HasTails ? [.. Reported, .. Unreported] : Reported;

    private ImmutableArray<Stage> Reported => [Diffusivity, .. Shown.SelectMany(exhibit => exhibit.Stages)];

    private Exhibit[] Shown =>
        HasTails ? [Medium, Reach, .. Boundary, .. Rate, Sections, .. Concentration, Fronts] : [Medium];

    private Stage[] Unreported =>
    [
        Publishing(numbers.Chain.Eigensolve, ".csv", "eigenvalues"),
        .. numbers.Vtu.Map(vtu => Publishing(vtu, ".vtu", "mesh", "eigenfunction")),
    ];

    private Exhibit Show(string name, Stage data, string output, Func<Table, Figure> draw) =>
        Exhibit.Of(prefix, name, data, output, draw);

    /// <summary>The stage, with some outputs published under their own names.</summary>
    private Stage Publishing(Stage stage, string extension, params string[] outputs) =>
        stage with { Published = [.. outputs.Select(output => new Publication(output, prefix + output + extension))] };
}
