using Cramer.Figures.Drawing;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>Where the Gaussian fails.</summary>
internal static class ReachPictures
{
    /// <summary>Keeps the outermost boundary off the frame.</summary>
    private const double Margin = 1.08;

    // However long and thin the boundary, its picture keeps a shape that fits the page.
    private const double MostHeightOverWidth = 1.3;
    private const double MostWidthOverHeight = 2;

    private static Panel Nothing => Saying("No failure of the Gaussian was found at these times.");

    private static Axis Blank => Axis.Hidden with { Min = -1, Max = 1 };

    /// <summary>Words in the place of a graph.</summary>
    public static Panel Saying(Text words) => new(Blank, Blank, new Note(default, words)) { Aspect = 0.2 };

    public static bool HasDistances(Table reach) => reach.Reals("distance").Any(double.IsFinite);

    public static bool HasBoundary(Table boundary) => boundary.Reals("dx").Any(double.IsFinite);

    /// <summary>The nearest failure against time.</summary>
    public static Figure InTime(Table reach)
    {
        var panel = new Panel(
            new Axis(Text.Math($"time $t$")) { Log = true },
            new Axis("distance from the source") { Log = true },
            [.. new Plotted(reach).By("factor").SelectMany(ForOneFactor)]);
        var shown = HasDistances(reach) ? panel with { Aspect = 0.95 } : Nothing;
        return new Figure(shown) { Name = "The reach of the Gaussian in time", Width = PictureWidth.Half };
    }

    /// <summary>The failures all round the source.</summary>
    public static Figure Boundary(Table boundary)
    {
        var all = new Plotted(boundary);
        double End(string name) => Margin * all[name].Where(double.IsFinite).DefaultIfEmpty(1).Max();
        var wide = Math.Max(End("dx"), End("dy") / MostHeightOverWidth);
        var high = Math.Max(End("dy"), End("dx") / MostWidthOverHeight);
        var panel = new Panel(
            new Axis(Text.Math($"$x$ − $x$_(0)"), -wide, wide),
            new Axis(Text.Math($"$y$ − $y$_(0)"), -high, high),
            [
                .. all.By("t").SelectMany(AtOneTime),
                LegendOnly.Of(Dash.Solid, "factor of 2"),
                LegendOnly.Of(Dash.Dashed, "factor of 10"),
                new Markers([default], Style.Black) { Label = "source" },
            ]);
        var shown = HasBoundary(boundary) ? panel.WithEqualAspect() : Nothing;
        return new Figure(shown) { Name = "Where the Gaussian fails", Width = PictureWidth.Half };
    }

    private static IEnumerable<Layer> ForOneFactor(Plotted rows, int n)
    {
        var label = Text.Math($"wrong by a factor of {rows.First("factor")}");
        var line = rows.Line("t", "distance", new Pen(Style.Black, DashOf(rows))) with { Label = label };
        return [line, new Markers(line.Points, Style.Black, Style.Symbol(n)) { Label = label }];
    }

    private static IEnumerable<Layer> AtOneTime(Plotted time, int n) => time.By("factor")
        .Where(rows => rows["dx"].Any(double.IsFinite))
        .SelectMany((rows, k) => Loop(rows, n, k == 0 ? Text.Math($"$t$ = {rows.First("t")}") : ""));

    private static Layer[] Loop(Plotted rows, int n, Text label)
    {
        var points = rows.Points("dx", "dy");
        var line = new Line(points.Add(points[0]), new Pen(Style.Colour(n), DashOf(rows))) { Label = label };
        bool IsFound(int j) => points[(j + points.Length) % points.Length].IsFinite;

        // A point whose neighbours were not found would otherwise not show.
        var alone = points.Where((_, j) => IsFound(j) && !IsFound(j - 1) && !IsFound(j + 1));
        return [line, new Markers([.. alone], Style.Colour(n))];
    }

    private static Dash DashOf(Plotted rows) => rows.First("factor") < 10 ? Dash.Solid : Dash.Dashed;
}
