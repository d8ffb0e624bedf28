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
        double End(string name) => 1.08 * all[name].Where(double.IsFinite).DefaultIfEmpty(1).Max();
        var (wide, high) = (Math.Max(End("dx"), End("dy") / 1.3), Math.Max(End("dy"), End("dx") / 2));
        var panel = new Panel(
            new Axis(Text.Math($"$x$ − $x$_(0)"), -wide, wide),
            new Axis(Text.Math($"$y$ − $y$_(0)"), -high, high),
            [
                .. all.By("t").SelectMany(AtOneTime),
                Plotted.Key("factor of 2", Dash.Solid),
                Plotted.Key("factor of 10", Dash.Dashed),
                new Markers([default], Style.Black) { Label = "source" },
            ]);
        var shown = HasBoundary(boundary) ? panel.WithEqualAspect() : Nothing;
        return new Figure(shown) { Name = "Where the Gaussian fails", Width = 440 };
    }

    private static Panel Nothing => new(Blank, Blank, new Note(default, "No failure of the Gaussian was found at these times."))
    {
        Aspect = 0.2,
    };

    private static Axis Blank => Axis.Hidden with { Min = -1, Max = 1 };

    private static IEnumerable<Layer> AtOneTime(Plotted time, int n) =>
        time.By("factor").Where(rows => rows["dx"].Any(double.IsFinite)).SelectMany((rows, k) =>
        {
            var points = rows.Points("dx", "dy");
            var line = new Line(points.Add(points[0]), new Pen(Style.Colour(n), DashOf(rows)));
            bool IsFound(int j) => points[(j + points.Length) % points.Length].IsFinite;

            // A point whose neighbours were not found would otherwise not show.
            var alone = new Markers([.. points.Where((_, j) => IsFound(j) && !IsFound(j - 1) && !IsFound(j + 1))], Style.Colour(n));
            return new Layer[] { line with { Label = k == 0 ? Text.Math($"$t$ = {rows.First("t")}") : "" }, alone };
        });

    private static Dash DashOf(Plotted rows) => rows.First("factor") < 10 ? Dash.Solid : Dash.Dashed;
}
