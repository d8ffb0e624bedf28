using Cramer.Figures.Drawing;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>Where the Gaussian fails.</summary>
internal static class ReachPictures
{
    public static bool HasDistances(Table reach) => reach.Reals("distance").Any(double.IsFinite);

    public static bool HasBoundary(Table boundary) => boundary.Reals("dx").Any(double.IsFinite);

    /// <summary>The nearest failure against time.</summary>
    public static Figure InTime(Table reach)
    {
        var panel = new Panel(
            new Axis(Text.Math($"time $t$")) { Log = true },
            new Axis("distance from the source") { Log = true },
            [
                .. new Plotted(reach).By("factor").SelectMany((rows, n) =>
                {
                    var label = Text.Math($"wrong by a factor of {rows.First("factor")}");
                    var line = rows.Line("t", "distance", new Pen(Style.Black, DashOf(rows))) with { Label = label };
                    return new Layer[] { line, new Markers(line.Points, Style.Black, Style.Symbol(n)) { Label = label } };
                }),
            ])
        { Aspect = 0.95 };
        return new Figure(HasDistances(reach) ? panel : Nothing) { Name = "The reach of the Gaussian in time", Width = 440 };
    }

    /// <summary>The failures all round the source.</summary>
    public static Figure Boundary(Table boundary)
    {
        var all = new Plotted(boundary);
        var end = 1.08 * all["dx"].Concat(all["dy"]).Where(double.IsFinite).DefaultIfEmpty(1).Max();
        var curves = all.By("t").SelectMany((time, n) => time.By("factor").Where(rows => rows["dx"].Any(double.IsFinite)).SelectMany((rows, k) =>
        {
            var points = rows.Points("dx", "dy");
            var line = new Line(points.Add(points[0]), new Pen(Style.Colour(n), DashOf(rows)));

            // A point whose neighbours were not found would otherwise not show.
            var alone = points.Where((point, j) => point.IsFinite && !points[(j + 1) % points.Length].IsFinite && !points[(j + points.Length - 1) % points.Length].IsFinite);
            return new Layer[] { line with { Label = k == 0 ? Text.Math($"$t$ = {rows.First("t")}") : "" }, new Markers([.. alone], Style.Colour(n)) };
        }));
        var panel = new Panel(
            new Axis(Text.Math($"$x$ − $x$_(0)"), -end, end),
            new Axis(Text.Math($"$y$ − $y$_(0)"), -end, end),
            [.. curves, Plotted.Key("factor of 2", Dash.Solid), Plotted.Key("factor of 10", Dash.Dashed), new Markers([default], Style.Black)]);
        return new Figure(HasBoundary(boundary) ? panel.WithEqualAspect() : Nothing) { Name = "Where the Gaussian fails", Width = 440 };
    }

    private static Panel Nothing =>
        new(Axis.Hidden with { Min = -1, Max = 1 }, Axis.Hidden with { Min = -1, Max = 1 }, new Note(default, "No failure of the Gaussian was found at these times."))
        {
            Aspect = 0.2,
        };

    private static Dash DashOf(Plotted rows) => rows.First("factor") < 10 ? Dash.Solid : Dash.Dashed;
}
