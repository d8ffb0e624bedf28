using Cramer.Figures.Drawing;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Figures.Studies;

/// <summary>What a study publishes for a medium on a grid.</summary>
internal sealed class SampleExhibits(string prefix, SampleStages numbers) : ICaseExhibits
{
    public ICaseStages Numbers => numbers;

    public Stage Diffusivity => numbers.Diffusivity.Publishing(prefix, ".csv", "diffusivity");

    public Exhibit Medium => Pixels("medium", numbers.Chain.Cells, "slices", SlicePictures.Medium);

    public Exhibit Porosity => Show("porosity", numbers.Chain.Cells, SamplePictures.Porosity);

    public Exhibit Flux => Pixels("flux", numbers.Flux, "flux", SlicePictures.Flux);

    public Option<Exhibit> Growth => numbers.Growth.Map(boxes => Show("growth", boxes, SamplePictures.Growth));

    public Exhibit Tails => Show("tails", numbers.Sections, SamplePictures.Tails);

    public Exhibit Fronts => Show("fronts", numbers.Sections, SamplePictures.Fronts);

    public Stage Reach => numbers.Reach.Publishing(prefix, ".csv", "reach");

    public ImmutableArray<Stage> Stages =>
    [
        Diffusivity,
        .. Pictures.SelectMany(exhibit => exhibit.Stages),
        Reach,
        numbers.Sections.Publishing(prefix, ".csv", "eigenvalues"),
        .. numbers.Fields.Map(fields => fields.Publishing(prefix, ".vti", "fields")),
    ];

    private Exhibit[] Pictures => [Medium, Porosity, Flux, .. Growth, Tails, Fronts];

    public Html Report(PageHeader header, IStageContext context) => new SampleReport(this, context).Under(header);

    private Exhibit Show(string name, Stage data, Func<Table, Figure> draw) =>
        Exhibit.Of(prefix, name, data, name, draw);

    private Exhibit Pixels(string name, Stage data, string output, Func<Table, Figure> draw) =>
        Exhibit.Of(prefix, name, data, output, draw) with { IsBulky = true };
}
