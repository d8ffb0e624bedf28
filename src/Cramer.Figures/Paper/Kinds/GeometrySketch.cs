using Cramer.Figures.Drawing;
using Cramer.Figures.Studies;
using Cramer.Media;
using Cramer.Meshing;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;
using LanguageExt;
using OxyPlot;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>Three by three cells of a medium. Discs on a square lattice are labelled as in Figure 1.</summary>
internal static class GeometrySketch
{
    private const string Cell = "cell";

    /// <summary>In pixels: narrower than a graph, since the sketch is square.</summary>
    private const double FigureWidth = 420;

    /// <summary>More obstacles than this are drawn small, and so need fewer points to look smooth.</summary>
    private const int FewObstacles = 10;
    private const int PointsOfLargeOutline = 120;
    private const int PointsOfSmallOutline = 32;

    /// <summary>How well a point is placed, in units of the medium's scale: far finer than a pixel.</summary>
    private const double PlaceTolerance = 1e-5;

    private static readonly Pen CellPen = new(Style.Black, Width: 1.3);

    public static Kind Kind { get; } = new("geometry", [], Plan) { MostMedia = 1 };

    private static Fin<Recipe> Plan(Declaration item)
    {
        var subject = item.Subjects[0];
        if (subject is not { Medium.Geometry: ShapeGeometry shapes })
        {
            return Failure.BadInput(
                $"{subject.Name} is given as a mesh, and has no outlines. An eigenfunction figure shows it.");
        }
        if (subject.Medium.HasGrains || !shapes.Arrangement.IsApart) return FromMesh(subject, shapes);

        Figure Picture(Table table) => new(Draw(subject, table)) { Width = FigureWidth };
        return new Recipe([], _ => Outlines(subject.Medium), Picture) { Parameters = subject.Case.Facts };
    }

    /// <summary>Unions, phases and sealed pores are drawn as the mesh has them.</summary>
    private static Fin<Recipe> FromMesh(Subject subject, ShapeGeometry shapes)
    {
        Figure Picture(Table table)
        {
            var parts = MediumPicture.Parts(table);
            var lattice = shapes.Lattice.Reduced();
            var panel = ThreeCells(parts[Cell].Single(), half => MediumPicture.Filling(parts, lattice, default, half));
            return new(panel with { Title = subject.Title }) { Width = FigureWidth };
        }

        Table Tabulate(Mesh mesh) => OutlineStage.Tabulate(mesh, shapes.Sealed, default);
        return shapes.FirstMesh(new Settings()).Map(mesh => new Recipe([], _ => Tabulate(mesh), Picture)
        {
            Parameters = subject.Case.Facts,
        });
    }

    private static Table Outlines(Medium medium)
    {
        var a = medium.Lattice.Reduced().A;
        var b = medium.Lattice.Reduced().B;
        var corners = new[] { -a - b, a - b, a + b, b - a }.Select(corner => (Cell, corner / 2));
        var count = medium.Obstacles.Length > FewObstacles ? PointsOfSmallOutline : PointsOfLargeOutline;
        var walls = medium.Obstacles.SelectMany(
            (obstacle, n) => obstacle.Trace(count).Select(point => ($"obstacle {n + 1}", point)));
        (string Part, Vec At)[] points = [.. corners, .. walls];
        var place = Precision.Within(PlaceTolerance, medium.Scale);
        return new(
            "The outlines of one cell and of its obstacles",
            Column.Text("part", "Whose outline it is", points.Select(point => point.Part)),
            Column.Real("x", "A point's first coordinate", points.Select(point => point.At.X), place),
            Column.Real("y", "Its second", points.Select(point => point.At.Y), place));
    }

    private static Panel Draw(Subject subject, Table table)
    {
        var parts = table.Split("part").Select(part => part.Points("x", "y")).ToArray();
        var cell = parts[0];
        var obstacles = parts[1..];
        // A disc's numbers are the two coordinates of its centre, and its radius.
        return subject.HalfGap is { } gap && subject.Medium.Obstacles[0].Numbers is [0, 0, var radius]
            ? LabelledDiscs(cell, obstacles[0], radius, side: 2 * (radius + gap))
            : AnyMedium(subject.Medium, cell, obstacles) with { Title = subject.Title };
    }

    private static Panel AnyMedium(Medium medium, ImmutableArray<Vec> cell, ImmutableArray<Vec>[] obstacles)
    {
        var lattice = medium.Lattice.Reduced();
        var largestRadius = medium.Obstacles.Select(obstacle => obstacle.Radius).DefaultIfEmpty().Max();
        // They reach past the corners of the view, by the width of an obstacle.
        IEnumerable<ImmutableArray<Vec>> Copies(double halfView) =>
            from outline in obstacles
            from image in lattice.Around(-outline[0], 1.5 * halfView + 2 * largestRadius)
            select Moved(outline, lattice.Shift(image));
        return ThreeCells(cell, halfView => [new Shapes([.. Copies(halfView)], Style.Solid, Style.Outline)]);
    }

    /// <summary>A view round one cell, filled by layers that depend on half its side.</summary>
    private static Panel ThreeCells(ImmutableArray<Vec> cell, Func<double, Layer[]> filling)
    {
        var halfView = 3 * cell.Max(corner => Math.Max(Math.Abs(corner.X), Math.Abs(corner.Y)));
        return new Panel(
            new(Text.Math($"$x$"), -halfView, halfView),
            new(Text.Math($"$y$"), -halfView, halfView),
            [.. filling(halfView), new Shapes([cell], OxyColors.Undefined, CellPen)])
            .WithEqualAspect();
    }

    /// <summary>The places of the labels, and the room left for them, are in units of the cell's side.</summary>
    private static Panel LabelledDiscs(ImmutableArray<Vec> cell, ImmutableArray<Vec> disc, double radius, double side)
    {
        int[] steps = [-1, 0, 1];
        Vec[] centres = [.. from i in steps from j in steps select new Vec(i * side, j * side)];
        var cellAroundPore = Moved(cell, new Vec(side, -side) / 2);
        return new Panel(
            Axis.Hidden with { Min = -2.1 * side, Max = 1.7 * side },
            Axis.Hidden with { Min = -1.9 * side, Max = 1.5 * side },
            [
                new Shapes([.. centres.Select(centre => Moved(disc, centre))], Style.Solid, Style.Outline),
                new Shapes([cell], OxyColors.Undefined, CellPen),
                new Shapes([cellAroundPore], OxyColors.Undefined, CellPen with { Colour = Style.Vermilion }),
                new Markers([.. centres], Style.Black),
                new Note(side * new Vec(-0.41, 0.41), Text.Math($"$ω$")),
                new Note(side * new Vec(0.6, -0.58), Text.Math($"$ω$′")) { Colour = Style.Vermilion },
                .. Dimensions(side, radius),
                .. CoordinateArrows(side),
            ]).WithEqualAspect();
    }

    /// <summary>The diameter and the gap, to the left of the discs, and the period below them.</summary>
    private static IEnumerable<Layer> Dimensions(double side, double radius)
    {
        // The dimension lines lie just outside the discs, and guides lead from them to the nearest centres.
        var edge = -1.62 * side;
        var lead = -side - edge;
        var space = LabelSpace(side);
        IEnumerable<Layer> AtLeft(double from, double to, Text label) => Dimension(
            new(edge, from), new(edge, to), new(lead, 0), new Note(new(-space, 0), label, HorizontalAlignment.Right));
        var isPapersPeriod = Math.Abs(side / (2 * Math.PI) - 1) < 1e-9;
        var period = new Note(new(0, -2 * space), isPapersPeriod ? "2π" : Text.Number(side));
        return
        [
            .. AtLeft(side - radius, side + radius, Text.Math($"2$a$")),
            .. AtLeft(radius - side, -radius, Text.Math($"2$ε$")),
            .. Dimension(new(-side, edge), new(0, edge), new(0, lead), period),
        ];
    }

    /// <summary>A dimension line with a guide at each end. The label's place is measured from its middle.</summary>
    private static IEnumerable<Layer> Dimension(Vec from, Vec to, Vec guide, Note label) =>
    [
        new Wires([[from, from + guide], [to, to + guide]], Style.Guide),
        new Arrow(from, to, TwoHeads: true),
        label with { At = (from + to) / 2 + label.At },
    ];

    private static IEnumerable<Layer> CoordinateArrows(double side)
    {
        var origin = side * new Vec(-2, -1.8);
        var right = new Vec(LabelSpace(side), 0);
        var up = right.Left;
        return
        [
            new Arrow(origin, origin + 7 * right),
            new Arrow(origin, origin + 7 * up),
            new Note(origin + 8.5 * right, Text.Math($"$x$")),
            new Note(origin + 9 * up, Text.Math($"$y$")),
        ];
    }

    /// <summary>About the width of a letter.</summary>
    private static double LabelSpace(double side) => 0.05 * side;

    private static ImmutableArray<Vec> Moved(ImmutableArray<Vec> points, Vec shift) =>
        [.. points.Select(point => point + shift)];
}
