using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>Every numerical stage that a study runs for one of its media.</summary>
internal sealed class CaseStages
{
    public CaseStages(string prefix, Study study, Case @case)
    {
        var (chain, run) = (Chain = new MediumStages(prefix, study, @case), @case.Run);
        var (detail, isPlane) = (chain.Detail, chain.Medium.Channel is null);
        ImmutableArray<double> times = [.. run.Times.Order()];
        ImmutableArray<double> directions =
            chain.Medium.Channel is { } along ? [Defaults.AngleOf(along)]
            : run.Directions.IsEmpty ? Defaults.Directions(chain.Medium, detail.Curves)
            : run.Directions;
        ImmutableArray<double> angles =
            isPlane ? [.. Enumerable.Range(0, detail.Rays + 1).Select(k => 180.0 * k / detail.Rays)] : directions;

        Source = chain.Source();
        Timescale = chain.Timescale(Source);
        Outline = chain.Outline(Source);
        Map = isPlane
            ? chain.Compare("compare", chain.Legendre("legendre", Sampling.Square(run.XiMax, run.Grid.IfNone(detail.Grid))))
            : Option<Stage>.None;
        Sections = Sectioned(chain.Legendre("legendre-sections", Sampling.Rays(directions, run.XiMax, detail.Radii + 1)), directions);
        Profiles = isPlane ? chain.Profiles(Source, Timescale, times, directions) : Option<Stage>.None;
        Tails = chain.Tails(Source, Timescale);
        Reach = chain.Reach(Tails, Timescale, times);
        Fronts = chain.Fronts([.. run.Reactions.Order()], angles);
        Vtu = study.Formats.Contains("vtu") ? Exported(directions[0]) : Option<Stage>.None;
    }

    public MediumStages Chain { get; }

    public Stage Source { get; }

    public Stage Timescale { get; }

    /// <summary>Gives "outlines".</summary>
    public Stage Outline { get; }

    /// <summary>Gives "comparison", on a square grid. A channel has none, since its g is infinite off one line.</summary>
    public Option<Stage> Map { get; }

    /// <summary>Gives "comparison", along rays, with their direction and |ξ| first.</summary>
    public Stage Sections { get; }

    /// <summary>Gives "concentration". A channel has none.</summary>
    public Option<Stage> Profiles { get; }

    public Stage Tails { get; }

    /// <summary>Gives "reach" and "boundary".</summary>
    public Stage Reach { get; }

    /// <summary>Gives "fronts".</summary>
    public Stage Fronts { get; }

    /// <summary>Gives the documents "mesh" and "eigenfunction", if the study asks for them.</summary>
    public Option<Stage> Vtu { get; }

    private Stage Sectioned(Stage legendre, ImmutableArray<double> directions) => Chain.Define(
        "compare-sections",
        StageKind.Compare,
        [Fact.Of("tolerance", Chain.Tolerance), Fact.Of("directions", directions)],
        [legendre, Chain.Diffusivity],
        context =>
        {
            var compared = RateTable.Compared(context.Table(legendre, "rate"), Chain.ReadGaussian(context), Chain.Tolerance);
            var rays = directions.SelectMany(direction => Enumerable.Repeat(direction, compared.Rows / directions.Length));
            return new StageResult(("comparison", new Table(
                $"{compared.Description}, along rays",
                [
                    Column.Real("direction", "The ray, in degrees", rays),
                    Column.Real("speed", "|ξ|", compared.Vectors("xi", "eta").Select(xi => xi.Length)),
                    .. compared.Columns,
                ])));
        });

    /// <summary>The eigenfunction is the one at the end of the range of p, in the first direction.</summary>
    private Stage Exported(double direction) => Chain.Solving(
        "vtu", StageKind.Eigensolve, [Fact.Of("p_max", Chain.PMax), Fact.Of("direction", direction)], [], (solver, context) =>
            solver.Eigenfunction(Chain.PMax * Vec.Direction(direction)).Map(field => new StageResult(
                ("mesh", new Document(Export.Vtu.Of(MeshTables.Read(context, Chain.Mesh)))),
                ("eigenfunction", new Document(Export.Vtu.Of(field, "phi"))))));
}
