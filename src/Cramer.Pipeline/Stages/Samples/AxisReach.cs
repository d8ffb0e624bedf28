using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using Cramer.Transport;
using Cramer.Voxels;

namespace Cramer.Pipeline.Stages;

/// <summary>How far the Gaussian holds along each open axis of a sample, at any time.</summary>
internal sealed record AxisReach(ImmutableArray<(string Axis, AxisTail Tail)> Tails, double EarliestTime) : IReach
{
    /// <summary>A study with no times gets so many.</summary>
    private const int DefaultTimes = 3;

    /// <summary>Gives "reach", which has no rows where <see cref="Read"/> gives none.</summary>
    public static Stage StageOf(SampleChain chain, Stage tails)
    {
        ImmutableArray<double> times = [.. chain.Case.Run.Times.Order()];
        return chain.Define(
            "reach",
            StageKind.Compare,
            [Defaults.Parameter("times", times, DefaultTimes)],
            [chain.Cells, chain.Diffusivity, tails],
            context => Read(chain, tails, context) is { } reach
                ? reach.Tabulate(times.IsEmpty ? Defaults.Times(reach.EarliestTime, DefaultTimes) : times)
                : new AxisReach([], double.NaN).Tabulate([]));
    }

    /// <summary>Leaves out axes whose κ is the mean of separate channels. Null if no axis is left.</summary>
    public static AxisReach? Read(SampleChain chain, Stage tails, IStageContext context)
    {
        static string AxisOf(Table rows) => rows.Texts(Sample.AxisColumn)[0];
        var layout = context.Table(chain.Cells, "layout");
        var byAxis = context.Table(tails, "tails").Split(Sample.AxisColumn)
            .RemoveAll(rows => layout.Integers(CellTables.Channels)[Sample.AxisNamed(AxisOf(rows))] > 1);
        if (byAxis.IsEmpty) return null;

        // The solute must have crossed the sample along every open axis.
        var diffusivity = chain.ReadDiffusivity(context);
        var crossings = layout.Reals("length")
            .Select((length, axis) => length * length / (2 * diffusivity.Kappa.Along(GridShape.Unit(axis))));
        return new AxisReach(
            [.. byAxis.Select(rows => (AxisOf(rows), AxisTailStage.Read(rows, diffusivity)))],
            crossings.Where(double.IsFinite).Max());
    }

    public Crossing Nearest(double time, double factor) =>
        Tails.Select(one => Cross(one.Tail, time, factor)).MinBy(crossing => crossing.Offset.Length)!;

    private Crossing Cross(AxisTail tail, double time, double factor) =>
        time < EarliestTime ? Crossing.TooEarly(time, factor) : tail.Cross(time, factor);

    private StageResult Tabulate(ImmutableArray<double> times)
    {
        var rows = (
            from one in Tails
            from time in times.Union(times.Any(t => t < EarliestTime) ? [Defaults.FirstTime(EarliestTime)] : []).Order()
            from factor in GaussianReach.Factors
            select (one.Axis, Crossing: Cross(one.Tail, time, factor))).ToList();
        ImmutableArray<Crossing> crossings = [.. rows.Select(row => row.Crossing)];
        var table = new Table(
            "The least distance along each axis at which exp(−t g) and the Gaussian's differ by a factor",
            [
                Sample.Named(rows.Select(row => row.Axis)),
                .. ReachStage.Nearest(crossings).Columns.Where(column => column.Name != "angle"),
            ]);
        return new StageResult(("reach", table))
        {
            Facts = [Fact.Of("earliest time", EarliestTime, new Precision(2)), ReachStage.WorstError(crossings)],
        };
    }
}
