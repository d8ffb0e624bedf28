using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;
using Cramer.Transport;

namespace Cramer.Figures.Studies;

/// <summary>Beyond what distance the Gaussian is wrong, in words.</summary>
internal static class ReachWords
{
    /// <summary>A smaller relative error in a distance is within that of the leading order, and is not shown.</summary>
    private const double NotableError = 0.05;

    /// <summary>Below this power of ten, a concentration's leading digit means nothing.</summary>
    private const double FarDecades = -12;

    private const string Columns = "Time | Factor of 2 beyond | $θ$ / peak | Factor of 10 beyond | $θ$ / peak";

    private static Html Further =>
        Html.Of($"A larger <code>p_max</code> looks further, as far as the tolerance allows.");

    /// <summary>The answer at the first of the study's times that has one, or else at the earliest that does.</summary>
    /// <param name="crossings">For each time in order, a factor of 2 and then of 10.</param>
    /// <param name="asked">The study's times.</param>
    /// <param name="cell">The cell's shorter side.</param>
    public static Html Headline(ImmutableArray<Crossing> crossings, IReadOnlyCollection<double> asked, double cell) =>
        Headline(crossings, asked, cell, "cell", Html.Of($"in the worst direction"));

    /// <summary>The same for the axis of a sample on which the Gaussian fails soonest, if there is one.</summary>
    public static Html OnAxes(Table reach, Table layout, string whole)
    {
        static double Soonest(Table rows) => ReachStage.Read(rows).First(one => one.Verdict != Verdict.TooEarly)
            is { IsFound: true } first ? first.Distance : double.MaxValue;
        if (reach.Split(Sample.AxisColumn).MinBy(Soonest) is not { } worst) return Html.None;
        var axis = worst.Texts(Sample.AxisColumn)[0];
        var where = Html.Of($"along {SampleWords.Letter(axis)}");
        var length = layout.Reals("length")[Sample.AxisNamed(axis)];
        return Headline(ReachStage.Read(worst), [], length, $"{whole} length", where);
    }

    public static Html Table(ImmutableArray<Crossing> crossings) =>
        Html.Table(Html.Headings(Columns), crossings.Chunk(2).Select(pair => AtOneTime(pair, withAngle: true)));

    public static Html ByAxis(Table reach) => Html.Table(
        Html.Headings($"Axis | {Columns}"),
        from rows in reach.Split(Sample.AxisColumn)
        from pair in ReachStage.Read(rows).Chunk(2)
        select AtOneTime(pair, withAngle: false).Prepend(SampleWords.Letter(rows.Texts(Sample.AxisColumn)[0])));

    private static Html Headline(
        ImmutableArray<Crossing> crossings, IReadOnlyCollection<double> asked, double cell, string unit, Html where)
    {
        var early = crossings.Where(one => one.Verdict == Verdict.TooEarly).Select(one => one.Time).Distinct().ToList();
        var answered = crossings.Chunk(2).Where(two => !early.Contains(two[0].Time)).ToList();
        var pair = answered.Find(two => asked.Contains(two[0].Time)) ?? answered[0];
        var (twice, tenfold) = (pair[0], pair[1]);
        var time = twice.Time;
        var first = Html.Of($"""
            At time $t$ = {time:6} the Gaussian is wrong by
            <strong>a factor of 2 beyond a distance of {twice.Distance:2}</strong>{Doubt(twice)}
            from the source ({twice.Distance / cell:2} {unit}s, {where})
            """);
        var answer = (twice.IsFound, tenfold.IsFound) switch
        {
            (true, true) => Html.Of($"""
                {first}, and by <strong>a factor of 10 beyond {tenfold.Distance:2}</strong>{Doubt(tenfold)}.
                It is {ReachStage.Word(twice.Verdict)} there. At those distances the concentration has fallen to
                {Level(twice)} and {Level(tenfold)} of its peak.
                """),
            (true, false) => Html.Of($"""
                {first}. It is {ReachStage.Word(twice.Verdict)} there, where the concentration has fallen to
                {Level(twice)} of its peak. <strong>A factor of 10 is not reached within the range computed</strong>,
                a distance of {tenfold.Offset.Length:2}. {Further}
                """),
            _ => Html.Of($"""
                At time $t$ = {time:6} the Gaussian is
                <strong>not wrong by a factor of 2, or of 10, within the range computed</strong>: out to a distance of
                {twice.Offset.Length:2} from the source ({twice.Offset.Length / cell:2} {unit}s), where the
                concentration has fallen to {Level(twice)} of its peak. {Further}
                """),
        };
        var refusal = early.Count == 0 ? Html.None : Html.Of($"""
            <p>At $t$ = {Html.Join(", ", early.Select(t => Html.Number(t, 6)))} it is <strong>too early to say</strong>:
            the solute has not yet spread over a {unit}, so neither the Gaussian nor its correction holds.</p>
            """);
        return Html.Of($"<p>{answer}</p>{refusal}");
    }

    private static Html[] AtOneTime(Crossing[] pair, bool withAngle) =>
        [Html.Number(pair[0].Time, 6), .. pair.SelectMany(one => new[] { Place(one, withAngle), Level(one) })];

    private static Html Place(Crossing crossing, bool withAngle)
    {
        var tooHigh = crossing.Verdict == Verdict.TooHigh;
        var aside = withAngle
            ? Html.Of($"along\n{Defaults.AngleOf(crossing.Offset):3}°{(tooHigh ? ", too high" : "")}")
            : Html.Of($"{(tooHigh ? "too high" : "")}");
        return crossing.Verdict switch
        {
            Verdict.TooEarly => Html.Of($"too early"),
            Verdict.NotWithinRange => Html.Of($"not within {crossing.Offset.Length:3}"),
            _ => Html.Of($"<b>{crossing.Distance:3}</b>{Doubt(crossing)} <span class=\"aside formula\">{aside}</span>"),
        };
    }

    private static Html Doubt(Crossing crossing) =>
        crossing.Error > NotableError ? Html.Of($" (±{100 * crossing.Error:1}%)") : Html.None;

    /// <summary>One digit, or far out only the power of ten, which may lie beyond the range of doubles.</summary>
    private static Html Level(Crossing crossing)
    {
        var decades = crossing.LogLevel / Math.Log(10);
        return decades < FarDecades
            ? Html.Of($"10<sup>{Math.Round(decades):9}</sup>")
            : Html.Number(Math.Exp(crossing.LogLevel), 1);
    }
}
