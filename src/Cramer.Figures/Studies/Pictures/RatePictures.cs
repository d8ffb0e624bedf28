using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>A study's rate function against the Gaussian's.</summary>
internal static class RatePictures
{
    /// <summary>Height over width.</summary>
    private const double SectionAspect = 0.85;

    /// <summary>A contour below this share of the frame's largest g is too thin for the grid to resolve.</summary>
    private const double ThinnestContour = 0.25;

    /// <summary>As shares of the highest. The contours of a parabola are then about evenly spaced.</summary>
    private static readonly ImmutableArray<double> Contours = [0.11, 0.42, 0.95];

    public static Figure Map(Table comparison, bool drifts)
    {
        var rows = new Plotted(comparison);
        var panel = RatePanels.Map(rows, Model.Gaussian, Levels(rows));

        // Fast flow makes the range of ξ too long and thin for equal units.
        var shaped = drifts ? AboutDrift(panel) with { Aspect = 1 } : panel;
        return new Figure(shaped) { Name = "The rate function", Width = PictureWidth.Half };
    }

    public static Figure Sections(Table comparison, bool drifts) =>
        Sections(RatePanels.ByDirection(new Plotted(comparison)), drifts) with
        {
            Name = "Cross-sections of the rate function",
            Width = PictureWidth.Half,
        };

    public static Figure Sections(ImmutableArray<RateSection> sections, bool drifts)
    {
        // A spline would ring where g turns sharply up, at the speed of the fastest streamline.
        var panel = RatePanels.Sections(sections, [Model.Gaussian], smooth: !drifts) with { Aspect = SectionAspect };
        if (!drifts) return new(panel);
        var least = sections.Min(section => section.Rows["g"].Min());
        var most = sections.Max(section => section.Rows["g"].Max());
        return new(AboutDrift(panel) with
        {
            X = new Axis(Text.Math($"|$ξ$ − drift|")),
            Y = panel.Y with { Min = least > most / 2 ? least : 0, Max = most },
        });
    }

    /// <summary>The Gaussian is that of the dispersion, so its label names no κ. Colours start at the decay.</summary>
    private static Panel AboutDrift(Panel panel)
    {
        static Layer Adapted(Layer layer) => layer switch
        {
            ColourMap map => map with { Min = Math.Max(0, map.Surface.Values.Where(double.IsFinite).Min()) },
            _ when layer.Label.Runs.SequenceEqual(Model.Gaussian.Label().Runs) => layer with { Label = "Gaussian" },
            _ => layer,
        };
        return panel with { Layers = [.. panel.Layers.Select(Adapted)] };
    }

    /// <summary>The highest contour closes inside the frame, unless g is too anisotropic for that.</summary>
    private static ImmutableArray<double> Levels(Plotted rows)
    {
        var points = rows.Points("xi", "eta");
        var (low, high) = (points[0], points[^1]);
        var least = rows["g"].Min();
        var onFrame = points.Zip(rows["g"], (xi, g) => (Xi: xi, Rise: g - least))
            .Where(point => point.Xi.X == low.X || point.Xi.X == high.X || point.Xi.Y == low.Y || point.Xi.Y == high.Y)
            .Select(point => point.Rise)
            .Where(double.IsFinite)
            .ToList();
        var highest = Math.Max(onFrame.Min(), ThinnestContour * onFrame.Max());

        // Absorbing walls lift all of g by the decay.
        var floor = Precision.Decimals(Contours[0], highest).Round(least);
        return [.. Contours.Select(share => Precision.Given.Round(floor + RoundNumber.Below(share * highest)))];
    }
}
