using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using Cramer.Transport;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>Every numerical stage that a study runs for a medium on a mesh.</summary>
internal sealed class CaseStages : ICaseStages
{
    public CaseStages(string prefix, Study study, Case @case)
    {
        Chain = new MediumStages(prefix, study, @case);
        var run = @case.Run;
        var isPlane = Chain.Medium.Channel is null;
        var directions = Directions(Chain);
        ImmutableArray<double> times = [.. run.Times.Order()];
        var grid = Sampling.EvenGrid(Chain.Medium, run.XiMax, run.Grid.IfNone(Chain.Detail.Grid));
        var rays = Sampling.EvenRays(Chain.Medium, directions, run.XiMax, Chain.Detail.Radii + 1);

        Source = Chain.Source();
        Timescale = Chain.Timescale(Source);
        Outline = Chain.Outline(Source);
        Map = isPlane ? Chain.Compare(stage => stage, grid, [Model.Gaussian]) : Option<Stage>.None;
        Sections = Chain.Compare(stage => $"{stage}-sections", rays, [Model.Gaussian]);
        Profiles = isPlane ? Chain.Profiles(Source, Timescale, times, directions) : Option<Stage>.None;
        if (Chain.Medium is { IsStill: true, HasOneRegion: true })
        {
            Tails = Chain.Tails(Source, Timescale);
            Reach = Tails.Map(tails => Chain.Reach(tails, Source, Timescale, times));
        }
        else if (!Chain.Medium.IsStill)
        {
            Plume = Chain.Plume(Source, Timescale, times);
            Breakthrough = Chain.Breakthrough(Source, Timescale, times, directions[0]);
            Arrivals = Chain.Arrivals(Source, Timescale, times, directions[0]);
        }
        if (Chain is { HasStokesFlow: true, Medium.Flow: { } flow }) Stream = Chain.Stream(flow, Source);
        var around = Angles(Chain.Medium.Symmetry.DistinctTurn, Chain.Detail.Rays);
        Fronts = Chain.Fronts([.. run.Reactions.Order()], isPlane ? around : directions);
        Vtu = study.Formats.Contains("vtu") ? Exported(directions[0]) : Option<Stage>.None;
        FlowVtu = Vtu.IsSome && Chain is { HasStokesFlow: true, Medium.Flow: { } drive }
            ? Exported(drive)
            : Option<Stage>.None;
    }

    public MediumStages Chain { get; }

    public Case Case => Chain.Case;

    public Stage Diffusivity => Chain.Diffusivity;

    public Stage Source { get; }

    public Stage Timescale { get; }

    /// <summary>Gives "outlines".</summary>
    public Stage Outline { get; }

    /// <summary>Gives "comparison", on a grid. A channel has none, since its g is infinite off one line.</summary>
    public Option<Stage> Map { get; }

    /// <summary>Gives "comparison", along rays, with their direction and |ξ| first.</summary>
    public Stage Sections { get; }

    /// <summary>Gives "concentration". A channel has none.</summary>
    public Option<Stage> Profiles { get; }

    /// <summary>Gives "tails", in a medium of one piece with neither flow nor absorbing walls.</summary>
    public Option<Stage> Tails { get; }

    /// <summary>Gives "reach" and "boundary", in a still medium.</summary>
    public Option<Stage> Reach { get; }

    /// <summary>Gives "stream" and "view", if there is a flow past walls.</summary>
    public Option<Stage> Stream { get; }

    /// <summary>Gives "plume". Like the next two, it is for a medium with flow or absorbing walls.</summary>
    public Option<Stage> Plume { get; }

    /// <summary>Gives "breakthrough".</summary>
    public Option<Stage> Breakthrough { get; }

    /// <summary>Gives "arrivals".</summary>
    public Option<Stage> Arrivals { get; }

    /// <summary>Gives "fronts".</summary>
    public Stage Fronts { get; }

    /// <summary>Gives the documents "mesh" and "eigenfunction", if the study asks for them.</summary>
    public Option<Stage> Vtu { get; }

    /// <summary>Gives the document "flow", if the study asks for it and has a flow past walls.</summary>
    public Option<Stage> FlowVtu { get; }

    public IEnumerable<Stage> ForSummary =>
        [.. Tails.IsSome ? [Source, Timescale] : (Stage[])[], .. Tails, .. new SweptFlow(Chain.Study).Inputs(Chain)];

    public Table FirstSection(IStageContext context) => context.Table(Sections, ComparisonStage.Comparison)
        .Only("direction", "speed", "g", "gaussian", ErrorColumn.Name)
        .Split("direction")[0];

    public IReach? ReadReach(IStageContext context) => Tails.Filter(context.Has)
        .Map(tails => Chain.ReadReach(context, tails, Source, Timescale))
        .AsEnumerable()
        .FirstOrDefault();

    public IEnumerable<Column> OfFlow(IStageContext context) => new SweptFlow(Chain.Study).Columns(Chain, context);

    /// <summary>The rays of sections and profiles, in degrees.</summary>
    private static ImmutableArray<double> Directions(MediumStages chain)
    {
        var medium = chain.Medium;
        var given = chain.Case.Run.Directions;
        if (medium.Channel is null && !given.IsEmpty) return given;
        if (medium.Flow is { } flow) return Defaults.Directions(flow, medium.Channel, chain.Detail.Curves);
        if (medium.Channel is { } along) return [Defaults.AngleOf(along)];
        return Defaults.Directions(medium, chain.Detail.Curves);
    }

    /// <summary>From 0° to a half or a whole turn, with both ends.</summary>
    private static ImmutableArray<double> Angles(double last, int stepsToHalfTurn) =>
        [.. Enumerable.Range(0, (int)(last / 180) * stepsToHalfTurn + 1).Select(k => 180.0 * k / stepsToHalfTurn)];

    private Stage Exported(Flow drive) => Chain.Define(
        "flow-vtu",
        StageKind.Compare,
        Chain.Case.Facts,
        [Chain.Flow],
        context => Chain.ReadFlow(context).For(drive, Chain.Medium.Porosity)
            .Map(flow => new StageResult(("flow", new Document(Export.Vtu.Of(flow))))));

    /// <summary>The eigenfunction is the one at the end of the range of p, in the first direction.</summary>
    private Stage Exported(double direction) => Chain.Solving(
        "vtu",
        StageKind.Eigensolve,
        [Fact.Of("p_max", Chain.PMax), Fact.Of("direction", direction)],
        [],
        (solver, context) => solver.Eigenfunction(Chain.PMax * Vec.Direction(direction)).Map(field => new StageResult(
            ("mesh", new Document(Export.Vtu.Of(MeshTables.Read(context, Chain.Mesh)))),
            ("eigenfunction", new Document(Export.Vtu.Of(field, "phi"))))));
}
