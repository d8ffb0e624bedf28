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

    public static Figure Map(Table comparison)
    {
        var rows = new Plotted(comparison);
        var panel = RatePanels.Map(rows, Model.Gaussian, Levels(rows));
        return new Figure(panel) { Name = "The rate function", Width = PictureWidth.Half };
    }

    public static Figure Sections(Table comparison) => Sections(RatePanels.ByDirection(new Plotted(comparison))) with
    {
        Name = "Cross-sections of the rate function",
        Width = PictureWidth.Half,
    };

    public static Figure Sections(ImmutableArray<RateSection> sections) =>
        new(RatePanels.Sections(sections, [Model.Gaussian], smooth: true) with { Aspect = SectionAspect });

    /// <summary>The highest contour closes inside the frame, unless g is too anisotropic for that.</summary>
    private static ImmutableArray<double> Levels(Plotted rows)
    {
        var end = rows["xi"].Max();
        var onFrame = rows.Points("xi", "eta").Zip(rows["g"], (xi, g) => (Xi: xi, G: g))
            .Where(point => Math.Max(Math.Abs(point.Xi.X), Math.Abs(point.Xi.Y)) == end)
            .Select(point => point.G)
            .Where(double.IsFinite)
            .ToList();
        var highest = Math.Max(onFrame.Min(), ThinnestContour * onFrame.Max());
        return [.. Contours.Select(share => RoundNumber.Below(share * highest))];
    }
}
