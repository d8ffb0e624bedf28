using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using Cramer.Transport;

namespace Cramer.Pipeline.Stages;

/// <summary>
/// Beyond what distance, at a given time, the Gaussian is wrong by a factor of 2 and of 10. It solves nothing.
/// </summary>
internal static class ReachStage
{
    /// <summary>The leading-order concentration is itself good to only a few per cent at the earliest time.</summary>
    private const double Accuracy = 1e-2;

    public static Precision Digits { get; } = Precision.Within(Accuracy);

    /// <summary>
    /// Gives "boundary", all round the source at the study's times, and "reach", its nearest point at those times and
    /// at a ladder of others. With no times, they suit the medium.
    /// </summary>
    public static Stage Reach(
        this MediumStages stages, Stage tails, Stage source, Stage timescale,
        ImmutableArray<double> times) => stages.Define(
        "reach",
        StageKind.Compare,
        [Defaults.Parameter("times", times, stages.Detail.Curves)],
        [stages.Diffusivity, source, timescale, tails],
        context =>
        {
            var reach = stages.ReadReach(context, tails, source, timescale);
            var asked = times.IsEmpty ? Defaults.Times(reach.EarliestTime, stages.Detail.Curves) : times;
            var all = asked.Union(Defaults.Times(reach.EarliestTime, Defaults.Ladder.Length)).Order();
            ImmutableArray<Crossing> nearest = [.. all.SelectMany(_ => GaussianReach.Factors, reach.Nearest)];
            var around = asked.SelectMany(_ => GaussianReach.Factors, reach.Around)
                .SelectMany(part => stages.Medium.Symmetry.IsReciprocal ? WholeTurn(part) : part);
            return new StageResult(("reach", Nearest(nearest)), ("boundary", Boundary([.. around])))
            {
                Facts = [WorstError(nearest)],
            };
        });

    public static Fact WorstError(ImmutableArray<Crossing> rows)
    {
        var errors = rows.Where(row => row.IsFound).Select(row => row.Error);
        return Fact.Of("error", errors.DefaultIfEmpty(double.NaN).Max(), Precision.Estimate(Accuracy));
    }

    public static string Word(Verdict verdict) => verdict switch
    {
        Verdict.TooLow => "too low",
        Verdict.TooHigh => "too high",
        Verdict.NotWithinRange => "not within the range",
        _ => "too early",
    };

    public static ImmutableArray<Crossing> Read(Table table) =>
    [
        .. table.Texts("verdict").Select((word, row) =>
        {
            double Cell(string name) => table.Reals(name)[row];
            var verdict = Enum.GetValues<Verdict>().Single(known => Word(known) == word);
            var offset = Cell("trusted") * Vec.Direction(table.Has("angle") ? Cell("angle") : 0);
            return new Crossing(
                Cell("t"), Cell("factor"), verdict, offset, Cell("log_level"), Cell("worst"), Cell("error"));
        }),
    ];

    private static IEnumerable<Crossing> WholeTurn(ImmutableArray<Crossing> half) =>
        half.Concat(half.Select(crossing => crossing with { Offset = -crossing.Offset }));

    private static Column[] Question(ImmutableArray<Crossing> rows) =>
    [
        Column.Real("t", "The time since the release", rows.Select(row => row.Time)),
        Column.Real("factor", "The factor by which the Gaussian is wrong", rows.Select(row => row.Factor)),
    ];

    public static Table Nearest(ImmutableArray<Crossing> rows) => new(
        "The nearest place to the source at which the Gaussian is wrong by a factor",
        [
            .. Question(rows),
            Column.Text("verdict", "too low, too high, not within the range, or too early",
                rows.Select(row => Word(row.Verdict))),
            Column.Real("distance", "From the source; missing if no such place was found",
                rows.Select(row => row.Distance), Digits),
            Column.Real("trusted", "The same, or else where the search ended",
                rows.Select(row => row.Offset.Length), Digits),
            Column.Real("angle", "The line of that place, in degrees",
                rows.Select(Angle), Precision.Within(Accuracy, 100)),
            Column.Real("log_level", "ln θ there, less ln θ at the source", rows.Select(row => row.LogLevel), Digits),
            Column.Real("worst", "A bound on the factor by which it is wrong up to there",
                rows.Select(row => row.Worst), Digits),
            ErrorColumn.Of(rows.Select(row => row.Error), Accuracy),
        ]);

    private static Table Boundary(ImmutableArray<Crossing> rows) => new(
        "Where the Gaussian is first wrong by a factor, all round the source; missing where it was not seen to be",
        [
            .. Question(rows),
            Column.Integer(
                "point",
                "The place in order round the source",
                rows.GroupBy(row => (row.Time, row.Factor)).SelectMany(curve => curve.Select((_, k) => k))),
            .. VectorColumns.Offset.Computed(
                "x − x₀", rows.Select(row => row.IsFound ? row.Offset : double.NaN * row.Offset), Accuracy / 10),
        ]);

    /// <summary>In whole degrees, since the rays are several apart.</summary>
    private static double Angle(Crossing row) =>
        Math.Round(Defaults.AngleOf(row.Offset), MidpointRounding.AwayFromZero) % 180;
}
