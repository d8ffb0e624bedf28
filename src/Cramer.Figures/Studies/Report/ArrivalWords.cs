using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>How much earlier or later than the Gaussian's a level arrives, in words.</summary>
internal static class ArrivalWords
{
    /// <summary>Times that differ by a smaller share agree, to the digits that they have.</summary>
    private const double LeastShift = 1e-3;

    private const string Headings = "Distance | Level of $θ$ | Arrives at | Gaussian | Difference";

    /// <summary>The lowest level at the nearest place, or at the nearest where the time is not too early.</summary>
    public static Html Headline(Table arrivals)
    {
        if (arrivals.Rows == 0)
            return Html.Of($"<p>The walls absorb the solute before any level worth stating arrives downstream.</p>");
        var rows = Each(arrivals);
        var row = rows.Find(one => one.First("too_early") == 0) ?? rows[0];
        var when = double.IsFinite(row.First("t"))
            ? Html.Of($"arrives at $t$ = {row.First("t")}, <strong>{Shift(row)} the Gaussian</strong> predicts")
            : Html.Of($"<strong>never arrives</strong>, although the Gaussian predicts it");
        var doubt = row.First("too_early") == 0 ? Html.None : Html.Of($"""
            That is too early to trust the leading order: check it with <code>cramer arrival --model exact</code>.
            """);
        return Html.Of($"""
            <p>At ({row.First("x"):5}, {row.First("y"):5}), a distance of {row.First("distance"):3} from the source, the
            level $θ$ = {row.First("level")} {when} ($t$ = {row.First("gaussian_t")}). {doubt}</p>
            """);
    }

    public static Html Table(Table arrivals) => Html.Of($"""
        {Html.Table(Html.Headings(Headings), Each(arrivals).Select(Row))}
        <p class="aside">The levels are about a millionth and a thousandth of the Gaussian’s peak at each place.
        <code>cramer arrival</code> answers for any place and level. {Page.Download("arrivals", arrivals)}</p>
        """);

    private static List<Plotted> Each(Table table) =>
        [.. Enumerable.Range(0, table.Rows).Select(row => new Plotted(table, [row]))];

    private static Html[] Row(Plotted row) =>
    [
        Html.Number(row.First("distance"), 3),
        Html.Number(row.First("level"), 1),
        Html.Of($"{row.First("t")}{(row.First("too_early") == 0 ? "" : " (too early)")}"),
        Html.Number(row.First("gaussian_t"), 4),
        double.IsFinite(row.First("t")) ? Difference(row) : Html.Of($"never"),
    ];

    private static Html Shift(Plotted row) =>
        Html.Of($"{Difference(row)} {(Math.Abs(Delay(row)) < LeastShift ? "of what" : "than")}");

    private static Html Difference(Plotted row) => Math.Abs(Delay(row)) < LeastShift
        ? Html.Of($"within {100 * LeastShift}%")
        : Html.Of($"{100 * Math.Abs(Delay(row)):2}% {(Delay(row) < 0 ? "earlier" : "later")}");

    private static double Delay(Plotted row) => row.First("ratio") - 1;
}
