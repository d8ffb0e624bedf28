using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>The rate function against the Gaussian's.</summary>
internal static class RatePictures
{
    public static Figure Map(Table comparison)
    {
        var rows = new Plotted(comparison);
        Surface Over(string name) => Surface.OfGrid(rows["xi"], rows["eta"], rows[name]);
        var (g, end) = (Over("g"), rows["xi"].Max());

        // The highest contour closes inside the frame, unless g is so anisotropic that it would be too thin to resolve.
        double[] frame = [.. rows.Points("xi", "eta")
            .Zip(rows["g"], (xi, value) => Math.Max(Math.Abs(xi.X), Math.Abs(xi.Y)) == end ? value : double.NaN)
            .Where(double.IsFinite)];
        var highest = Math.Max(frame.Min(), frame.Max() / 4);
        ImmutableArray<double> levels = [.. ImmutableArray.Create(0.11, 0.42, 0.95).Select(part => RoundNumber.Below(part * highest))];
        var panel = new Panel(
            new Axis(Text.Math($"$ξ$"), -end, end),
            new Axis(Text.Math($"$η$"), -end, end),
            new ColourMap(g, Text.Math($"$g$"), 0),
            new Contours(g, levels, Style.Numerical with { Width = 1.4 }) { Label = "computed", Numbered = true },
            new Contours(Over("gaussian"), levels, Style.Gaussian) { Label = "Gaussian" });
        return new Figure(panel.WithEqualAspect()) { Name = "The rate function", Width = 440 };
    }

    public static Figure Sections(Table comparison)
    {
        var rays = new Plotted(comparison).By("direction");
        var panel = Curves([.. rays.Select((ray, n) => (ray, n, Text.Math($"along {ray.First("direction"):0.#}°")))]);
        return new Figure(panel) { Name = "Cross-sections of the rate function", Width = 440 };
    }

    /// <summary>g and the Gaussian's against |ξ|.</summary>
    public static Panel Curves(ImmutableArray<(Plotted Rows, int Colour, Text Label)> curves) => new(
        new Axis(Text.Math($"|$ξ$|"), 0, curves.Max(curve => curve.Rows["speed"].Max())),
        new Axis(Text.Math($"$g$"), 0, 1.2 * curves.Max(curve => curve.Rows["g"].Max())),
        [
            .. curves.Select(
                curve => curve.Rows.Curve("speed", "g", new Pen(Style.Colour(curve.Colour))) with { Label = curve.Label }),
            .. curves.Select(curve => curve.Rows.Curve("speed", "gaussian", new Pen(Style.Colour(curve.Colour), Dash.Dashed, 1.1))),
            Plotted.Key("Gaussian", Dash.Dashed),
        ])
    { Aspect = 0.85 };
}
