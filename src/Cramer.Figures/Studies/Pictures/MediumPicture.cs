using Cramer.Figures.Drawing;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

internal static class MediumPicture
{
    /// <summary>A long thin cell is cut off at this many √area from the source, so that its obstacles show.</summary>
    private const double FarthestShown = 8;

    /// <summary>An obstacle so many times smaller than half the picture is drawn as a marker.</summary>
    private const double SpeckRatio = 100;

    /// <summary>A little over √2, so that a search within a circle reaches the picture's corners.</summary>
    private const double ToCorner = 1.5;

    /// <summary>The medium, with its streamlines if the table has any.</summary>
    public static Figure Of(Table outlines)
    {
        var parts = new Plotted(outlines).By("part")
            .ToLookup(part => outlines.Texts("kind")[part.Rows[0]], part => part.Points("x", "y"));
        var corners = parts["cell"].Single();
        var source = parts["source"].Single()[0];
        var cell = Lattice.Of(corners[1] - corners[0], corners[3] - corners[0]).ThrowIfFail();
        double FromSource(Vec point) => Math.Max(Math.Abs(point.X - source.X), Math.Abs(point.Y - source.Y));
        var cellsAcross = CellsAcross(parts["obstacle"].Count());
        var half = parts["view"].Select(view => FromSource(view[0]))
            .FirstOrDefault(Math.Min(cellsAcross * corners.Max(FromSource), FarthestShown * Math.Sqrt(cell.Area)));
        var flows = parts.Contains("view");
        Layer guide = flows
            ? new Wires([.. parts["streamline"]], new Pen(Style.Blue, Width: 0.8)) { Label = "streamline" }
            : new Line(corners.Add(corners[0]), new Pen(Style.Blue, Dash.Dashed)) { Label = "one cell" };

        ImmutableArray<ImmutableArray<Vec>> Tiled(string kind) =>
        [
            .. from outline in parts[kind]
               let size = Size(outline)
               from shift in cell.Around(source - outline[0], ToCorner * half + size).Select(cell.Shift)
               where FromSource(outline[0] + shift) <= half + size
               select outline.Select(point => point + shift).ToImmutableArray(),
        ];

        var isSpeck = Tiled("obstacle").ToLookup(outline => Size(outline) < half / SpeckRatio);
        ImmutableArray<ImmutableArray<Vec>> obstacles = [.. isSpeck[false]];
        ImmutableArray<Vec> specks = [.. isSpeck[true].Select(speck => speck[0])];
        var panel = new Panel(
            new Axis(Text.Math($"$x$"), source.X - half, source.X + half),
            new Axis(Text.Math($"$y$"), source.Y - half, source.Y + half),
            new Shapes(Tiled("strip"), Style.Solid) { Label = parts.Contains("strip") ? "solid" : "" },
            new Shapes(obstacles, Style.Solid, Style.Outline) { Label = obstacles.IsEmpty ? "" : "obstacle" },
            new Markers(specks, Style.Grey) { Label = specks.IsEmpty ? "" : "too small to draw" },
            guide,
            new Markers([source], Style.Vermilion) { Label = "source" });
        var name = flows ? "Streamlines" : "The medium";
        return new Figure(panel.WithEqualAspect()) { Name = name, Width = PictureWidth.BesideTable };
    }

    /// <summary>A few cells round the source; little more than one, if it holds many obstacles.</summary>
    private static double CellsAcross(int obstacles) => obstacles switch { <= 4 => 3, <= 20 => 2, _ => 1.15 };

    private static double Size(ImmutableArray<Vec> outline) => outline.Max(point => (point - outline[0]).Length);
}
