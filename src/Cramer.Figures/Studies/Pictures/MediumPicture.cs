using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

internal static class MediumPicture
{
    /// <summary>A long thin cell is cut off at this many √area from the source, so that its obstacles show.</summary>
    private const double FarthestShown = 8;

    /// <summary>An obstacle so many times smaller than half the picture is drawn as a marker.</summary>
    private const double SpeckRatio = 100;

    private const int MostNamed = 4;

    /// <summary>The medium, with its streamlines if the table has any.</summary>
    public static Figure Of(Table outlines)
    {
        var parts = Parts(outlines);
        var corners = parts["cell"].Single();
        var source = parts["source"].Single()[0];
        var cell = Lattice.Of(corners[1] - corners[0], corners[3] - corners[0]).ThrowIfFail();
        double FromSource(Vec point) => Tiling.Distance(point, source);
        var loops = Phases(parts).Select(OutlineKinds.OfPhase).Concat([OutlineKinds.Solid, OutlineKinds.Sealed]);
        var cellsAcross = CellsAcross(loops.Sum(kinds => parts[kinds.Loop].Count()));
        var half = parts["view"].Select(view => FromSource(view[0]))
            .FirstOrDefault(Math.Min(cellsAcross * corners.Max(FromSource), FarthestShown * Math.Sqrt(cell.Area)));
        var flows = parts.Contains("view");
        Layer guide = flows
            ? new Wires([.. parts["streamline"]], new Pen(Style.Blue, Width: 0.8)) { Label = "streamline" }
            : new Line(corners.Add(corners[0]), new Pen(Style.Blue, Dash.Dashed)) { Label = "one cell" };

        var panel = new Panel(
            new Axis(Text.Math($"$x$"), source.X - half, source.X + half),
            new Axis(Text.Math($"$y$"), source.Y - half, source.Y + half),
            [
                .. Filling(parts, cell, source, half),
                guide,
                new Markers([source], Style.Vermilion) { Label = "source" },
            ]);
        var name = flows ? "Streamlines" : "The medium";
        return new Figure(panel.WithEqualAspect()) { Name = name, Width = PictureWidth.BesideTable };
    }

    /// <summary>The outlines of each kind.</summary>
    public static ILookup<string, ImmutableArray<Vec>> Parts(Table outlines) => new Plotted(outlines).By("part")
        .ToLookup(part => outlines.Texts("kind")[part.Rows[0]], part => part.Points("x", "y"));

    /// <summary>The phases, the solid and the sealed pores, over a square with a centre and half a side.</summary>
    public static Layer[] Filling(ILookup<string, ImmutableArray<Vec>> parts, Lattice cell, Vec centre, double half)
    {
        var phases = Phases(parts);
        var tiling = new Tiling(parts, cell, centre, half);
        var isSpeck = tiling.Images("obstacle").ToLookup(outline => Tiling.Size(outline) < half / SpeckRatio);
        ImmutableArray<ImmutableArray<Vec>> obstacles = [.. isSpeck[false]];
        ImmutableArray<Vec> specks = [.. isSpeck[true].Select(speck => speck[0])];
        Layer[] solid = parts.Contains("strip") ? tiling.Filled(OutlineKinds.Solid, Style.Solid, "solid") :
        [
            new Shapes(obstacles, Style.Solid, Style.Outline) { Label = obstacles.IsEmpty ? "" : "obstacle" },
            new Markers(specks, Style.Grey) { Label = specks.IsEmpty ? "" : "too small to draw" },
        ];
        return
        [
            .. phases.SelectMany(phase =>
                tiling.Filled(OutlineKinds.OfPhase(phase), Style.Phase(phase), NameOf(phase, phases.Length))),
            .. solid,
            .. tiling.Filled(OutlineKinds.Sealed, Style.SealedPore, "sealed pore"),
        ];
    }

    private static int[] Phases(ILookup<string, ImmutableArray<Vec>> parts) =>
        [.. parts.Select(kind => OutlineKinds.PhaseIn(kind.Key)).OfType<int>().Distinct().Order()];

    /// <summary>A legend has room for a few phases. Further ones repeat their colours.</summary>
    private static string NameOf(int phase, int phases) =>
        phases == 1 ? "permeable" : phase <= MostNamed ? OutlineKinds.OfPhase(phase).Loop : "";

    /// <summary>A few cells round the source; little more than one, if it holds many obstacles.</summary>
    private static double CellsAcross(int obstacles) => obstacles switch { <= 4 => 3, <= 20 => 2, _ => 1.15 };
}
