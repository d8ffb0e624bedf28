using Cramer.Figures.Drawing;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

internal static class MediumPicture
{
    /// <summary>A few cells round the source; little more than one, if it holds many obstacles.</summary>
    public static Figure Of(Table outlines)
    {
        var parts = new Plotted(outlines).By("part")
            .ToLookup(part => outlines.Texts("kind")[part.Rows[0]], part => part.Points("x", "y"));
        var (corners, source) = (parts["cell"].Single(), parts["source"].Single()[0]);
        var cell = Lattice.Of(corners[1] - corners[0], corners[3] - corners[0]).ThrowIfFail();
        double FromSource(Vec point) => Math.Max(Math.Abs(point.X - source.X), Math.Abs(point.Y - source.Y));
        var cells = parts["obstacle"].Count() switch { <= 4 => 3, <= 20 => 2, _ => 1.15 };
        var half = Math.Min(cells * corners.Max(FromSource), 8 * Math.Sqrt(cell.Area));

        ImmutableArray<ImmutableArray<Vec>> Tiled(string kind) =>
        [
            .. from outline in parts[kind]
               let size = outline.Max(point => (point - outline[0]).Length)
               from shift in cell.Around(source - outline[0], 1.5 * half + size).Select(cell.Shift)
               where FromSource(outline[0] + shift) <= half + size
               select outline.Select(point => point + shift).ToImmutableArray(),
        ];

        var specks = Tiled("obstacle").ToLookup(outline => outline.All(point => (point - outline[0]).Length < half / 100));
        var panel = new Panel(
            new Axis(Text.Math($"$x$"), source.X - half, source.X + half),
            new Axis(Text.Math($"$y$"), source.Y - half, source.Y + half),
            new Shapes(Tiled("strip"), Style.Solid) { Label = parts.Contains("strip") ? "solid" : "" },
            new Shapes([.. specks[false]], Style.Solid, Style.Outline) { Label = specks.Contains(false) ? "obstacle" : "" },
            new Markers([.. specks[true].Select(speck => speck[0])], Style.Grey)
            {
                Label = specks.Contains(true) ? "too small to draw" : "",
            },
            new Line(corners.Add(corners[0]), new Pen(Style.Blue, Dash.Dashed)) { Label = "one cell" },
            new Markers([source], Style.Vermilion) { Label = "source" });
        return new Figure(panel.WithEqualAspect()) { Name = "The medium", Width = 420 };
    }
}
