using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;
using LanguageExt;
using OxyPlot;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>Three by three cells of a medium. Discs on a square lattice are labelled as in the paper's Figure 1.</summary>
internal static class GeometrySketch
{
    private const string Cell = "cell";

    public static Kind Kind { get; } = new("geometry", [], Plan) { MostMedia = 1 };

    private static Fin<Recipe> Plan(Declaration item) => item.Subjects[0] is { Medium.Given: null } subject
        ? new Recipe([], _ => Outlines(subject.Medium), table => new(Draw(subject, table)) { Width = 420 })
        {
            Parameters = subject.Case.Facts,
        }
        : Failure.BadInput($"{item.Subjects[0].Name} is given as a mesh, and has no outlines. An eigenfunction figure shows it.");

    private static Table Outlines(Medium medium)
    {
        var (a, b) = (medium.Lattice.Reduced().A, medium.Lattice.Reduced().B);
        var count = medium.Obstacles.Length > 10 ? 32 : 120;
        (string Part, Vec At)[] points =
        [
            .. new[] { -a - b, a - b, a + b, b - a }.Select(corner => (Cell, corner / 2)),
            .. medium.Obstacles.SelectMany((obstacle, n) => obstacle.Trace(count).Select(point => ($"obstacle {n + 1}", point))),
        ];
        var place = Precision.Within(1e-5, medium.Scale);
        return new(
            "The outlines of one cell and of its obstacles",
            Column.Text("part", "Whose outline it is", points.Select(point => point.Part)),
            Column.Real("x", "A point's first coordinate", points.Select(point => point.At.X), place),
            Column.Real("y", "Its second", points.Select(point => point.At.Y), place));
    }

    private static Panel Draw(Subject subject, Table table)
    {
        var parts = table.Split("part").Select(part => part.Points("x", "y")).ToArray();
        var lattice = subject.Medium.Lattice.Reduced();
        var half = 3 * parts[0].Max(corner => Math.Max(Math.Abs(corner.X), Math.Abs(corner.Y)));
        ImmutableArray<ImmutableArray<Vec>> Copies(double reach) =>
            [.. from part in parts[1..] from image in lattice.Around(-part[0], reach) select Moved(part, lattice.Shift(image))];
        var cell = new Shapes([parts[0]], OxyColors.Undefined, new(Style.Black, Width: 1.3));
        if (subject.HalfGap is not { } gap || subject.Medium.Obstacles[0].Numbers is not [0, 0, var radius])
        {
            var reach = 1.5 * half + 2 * subject.Medium.Obstacles.Select(obstacle => obstacle.Radius).DefaultIfEmpty().Max();
            var (x, y) = (new Axis(Text.Math($"$x$"), -half, half), new Axis(Text.Math($"$y$"), -half, half));
            var solid = new Shapes(Copies(reach), Style.Solid, Style.Outline);
            return new Panel(x, y, solid, cell) { Title = subject.Title }.WithEqualAspect();
        }
        var side = 2 * (radius + gap);
        Vec[] centres = [.. from i in Enumerable.Range(-1, 3) from j in Enumerable.Range(-1, 3) select new Vec(i * side, j * side)];
        var across = Axis.Hidden with { Min = -2.1 * side, Max = 1.7 * side };
        return new Panel(across, Axis.Hidden with { Min = -1.9 * side, Max = 1.5 * side },
        [
            new Shapes([.. centres.Select(centre => Moved(parts[1], centre))], Style.Solid, Style.Outline),
            cell,
            new Shapes([Moved(parts[0], new Vec(side, -side) / 2)], OxyColors.Undefined, new(Style.Vermilion, Width: 1.3)),
            new Markers([.. centres], Style.Black),
            new Note(side * new Vec(-0.41, 0.41), Text.Math($"$ω$")),
            new Note(side * new Vec(0.6, -0.58), Text.Math($"$ω$′")) { Colour = Style.Vermilion },
            .. Dimensions(side, radius),
        ]).WithEqualAspect();
    }

    private static IEnumerable<Layer> Dimensions(double side, double radius)
    {
        var (left, bottom, gap) = (-1.62 * side, -1.62 * side, new Vec(0.05 * side, 0));
        IEnumerable<Layer> Span(Vec from, Vec to, Vec lead, Vec offset, Text label, HorizontalAlignment align) =>
        [
            new Wires([[from, from + lead], [to, to + lead]], Style.Guide),
            new Arrow(from, to, TwoHeads: true),
            new Note((from + to) / 2 + offset, label, align),
        ];
        var origin = side * new Vec(-2, -1.8);
        return
        [
            .. Span(new(left, side - radius), new(left, side + radius), new(-side - left, 0), -gap, Text.Math($"2$a$"),
                HorizontalAlignment.Right),
            .. Span(new(left, radius - side), new(left, -radius), new(-side - left, 0), -gap, Text.Math($"2$ε$"),
                HorizontalAlignment.Right),
            .. Span(new(-side, bottom), new(0, bottom), new(0, -side - bottom), -2 * gap.Left,
                Math.Abs(side / (2 * Math.PI) - 1) < 1e-9 ? "2π" : Text.Number(side), HorizontalAlignment.Center),
            new Arrow(origin, origin + 7 * gap),
            new Arrow(origin, origin + 7 * gap.Left),
            new Note(origin + 8.5 * gap, Text.Math($"$x$")),
            new Note(origin + 9 * gap.Left, Text.Math($"$y$")),
        ];
    }

    private static ImmutableArray<Vec> Moved(ImmutableArray<Vec> points, Vec shift) => [.. points.Select(point => point + shift)];
}
