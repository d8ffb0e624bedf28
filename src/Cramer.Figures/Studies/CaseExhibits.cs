using Cramer.Figures.Drawing;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Figures.Studies;

/// <summary>What a study publishes for a medium on a mesh.</summary>
internal sealed class CaseExhibits(string prefix, CaseStages numbers) : ICaseExhibits
{
    public ICaseStages Numbers => numbers;

    public Stage Diffusivity => numbers.Chain.Diffusivity.Publishing(prefix, ".csv", "diffusivity");

    public Exhibit Medium => Show("medium", numbers.Outline, "outlines", MediumPicture.Of);

    public Medium Physical => numbers.Chain.Medium;

    public Option<Stage> Permeability =>
        numbers.Stream.Map(_ => numbers.Chain.Permeability.Publishing(prefix, ".csv", "permeability"));

    public Option<Exhibit> Streamlines => numbers.Stream
        .Map(stream => Studies.Streamlines.Of(prefix, stream, numbers.Outline))
        .Map(curves => Show("streamlines", curves, "streamlines", MediumPicture.Of));

    public Option<Stage> Dispersion => Physical.IsStill
        ? Option<Stage>.None
        : numbers.Chain.Dispersion.Publishing(prefix, ".csv", "dispersion");

    public Option<Exhibit> Plume => numbers.Plume.Map(plume => Show("plume", plume, "plume", PlumePictures.Map));

    public Option<Exhibit> Breakthrough =>
        numbers.Breakthrough.Map(curves => Show("breakthrough", curves, "breakthrough", PlumePictures.Breakthrough));

    public Option<Stage> Arrivals => numbers.Arrivals.Map(arrivals => arrivals.Publishing(prefix, ".csv", "arrivals"));

    public Option<Exhibit> Rate =>
        numbers.Map.Map(map => Centred("rate", map, ComparisonStage.Comparison, RatePictures.Map));

    public Exhibit Sections =>
        Centred("rate-sections", numbers.Sections, ComparisonStage.Comparison, RatePictures.Sections);

    public Option<Exhibit> Concentration =>
        numbers.Profiles.Map(profiles => Centred("concentration", profiles, "concentration", ConcentrationPicture.Of));

    public Option<Exhibit> Reach => numbers.Reach.Map(reach => Show("reach", reach, "reach", ReachPictures.InTime));

    public Option<Exhibit> Boundary => numbers.Reach
        .Filter(_ => numbers.Map.IsSome)
        .Map(reach => Show("reach-boundary", reach, "boundary", ReachPictures.Boundary));

    public Exhibit Fronts => Show("fronts", numbers.Fronts, "fronts", FrontPicture.Of);

    public ImmutableArray<Stage> Stages => [.. Reported, .. Unreported];

    private ImmutableArray<Stage> Reported =>
        [Diffusivity, .. Permeability, .. Dispersion, .. Arrivals, .. Shown.SelectMany(exhibit => exhibit.Stages)];

    private Exhibit[] Shown => [Medium, .. Streamlines, .. OfTails];

    private Exhibit[] OfTails =>
        [.. Reach, .. Boundary, .. Plume, .. Breakthrough, .. Rate, Sections, .. Concentration, Fronts];

    private Stage[] Unreported =>
    [
        numbers.Chain.Eigensolve.Publishing(prefix, ".csv", "eigenvalues"),
        .. numbers.Vtu.Map(vtu => vtu.Publishing(prefix, ".vtu", "mesh", "eigenfunction")),
        .. numbers.FlowVtu.Map(vtu => vtu.Publishing(prefix, ".vtu", "flow")),
    ];

    public Html Report(PageHeader header, IStageContext context) => new CaseReport(this, context).Under(header);

    private Exhibit Show(string name, Stage data, string output, Func<Table, Figure> draw) =>
        Exhibit.Of(prefix, name, data, output, draw);

    /// <summary>For a picture that is told whether its centre may drift, as with flow or absorbing walls.</summary>
    private Exhibit Centred(string name, Stage data, string output, Func<Table, bool, Figure> draw)
    {
        var drifts = !Physical.IsStill;
        return Show(name, data, output, table => draw(table, drifts)).Drifting(drifts);
    }
}
