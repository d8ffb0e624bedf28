using Cramer.Figures.Drawing;
using Cramer.Media;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>A medium's mesh over its principal eigenfunction, and a close-up of its narrowest gap.</summary>
internal static class EigenfunctionMap
{
    /// <summary>Half the side of the whole view, in lengths of a cell: one cell and a rim of its neighbours.</summary>
    private const double WholeView = 0.66;

    /// <summary>In units of the medium's scale. A wider gap shows well enough in the whole view.</summary>
    private const double WidestCloseUp = 0.25;

    /// <summary>φ varies along a throat over √(width × radius). A close-up reaches this many times as far.</summary>
    private const double ReachAlong = 3;

    /// <summary>A close-up reaches this many widths across a throat, which leaves room for its curved walls.</summary>
    private const double ReachAcross = 7;

    /// <summary>A direction whose cosine with an axis is above this counts as lying along it.</summary>
    private const double AlongAxis = 0.99;

    /// <summary>Lengths are compared at two digits, so that rounding never chooses between equal throats.</summary>
    private static readonly Precision Tidy = new(2);

    public static Kind Kind { get; } = new("eigenfunction", [Key.P], item => Recipe.ByMedium(
        item,
        subject => EigenfunctionStage.Of(subject, item.Name, TiltOf(item, subject)),
        (context, stage) => context.Table(stage, "field"),
        Draw))
    { MostMedia = 2 };

    /// <summary>The item's p. The default is moderate, and lies on no mirror line of a lattice.</summary>
    public static Vec TiltOf(Declaration item, Subject subject) => item.Pair(Key.P, subject.Tilt * new Vec(0.3, 0.1));

    private static IEnumerable<Panel> Draw(Subject subject, Table rows)
    {
        var cell = subject.Medium.Lattice.Reduced();
        var field = new FieldRows(rows);
        var whole = new MapView((cell.A + cell.B) / 2, WholeView * cell.B.Length * new Vec(1, 1));
        var overview = Map(field, cell, whole) with { Title = subject.Title };
        if (NarrowestGap(subject.Medium, cell, whole.Centre) is not { } gap) return [overview];

        var mark = new Wires([gap.Outline], new(Style.Vermilion, Width: 1.3));
        var closeUp = Map(field, cell, gap) with
        {
            Title = gap.HalfSize.X == gap.HalfSize.Y ? "The marked gap" : "The marked gap, stretched across",
            Aspect = 1,
        };
        return [overview with { Layers = [.. overview.Layers, mark] }, closeUp];
    }

    /// <summary>A view of the narrowest throat, which is thinner across it if it lies along an axis.</summary>
    private static MapView? NarrowestGap(Medium medium, Lattice cell, Vec near)
    {
        var widest = WidestCloseUp * medium.Scale;
        var throats = medium.Geometry is ShapeGeometry shapes ? shapes.Arrangement.Throats : [];
        if (throats.MinBy(throat => Tidy.Round(throat.Width)) is not { } throat) return null;
        if (throat.Width > widest) return null;

        var here = medium.Obstacles[throat.First].Outline.At(throat.Here);
        var there = medium.Obstacles[throat.Second].Outline.At(throat.There) + cell.Shift(throat.Image);
        var across = there - here;
        var length = Tidy.Round(Math.Min(ReachAlong * Math.Sqrt(throat.Width * medium.Scale / 2), widest));
        var width = Tidy.Round(Math.Min(ReachAcross * throat.Width, length));
        double Reach(double cosine) => Math.Abs(cosine) > AlongAxis ? width : length;

        // Of the throat's periodic copies, take the nearest, with its centre rounded to a tenth of the width.
        var middle = here + across / 2;
        var place = new Precision(9, width / 10);
        var centre = cell.Around(near - middle, cell.B.Length)
            .Select(image => middle + cell.Shift(image))
            .Select(at => new Vec(place.Round(at.X), place.Round(at.Y)))
            .MinBy(at => (Tidy.Round((at - near).Length), at.X, at.Y));
        return new(centre, new Vec(Reach(across.Unit.X), Reach(across.Unit.Y)));
    }

    private static Panel Map(FieldRows field, Lattice cell, MapView view)
    {
        var shifts = ShiftsIntoView(field.Points, cell, view);
        var edges =
            from shift in shifts
            from outline in field.Elements
            select ImmutableArray.CreateRange(outline, at => at + shift);
        var low = view.Centre - view.HalfSize;
        var high = view.Centre + view.HalfSize;
        return new Panel(
            new(Text.Math($"$x$"), low.X, high.X),
            new(Text.Math($"$y$"), low.Y, high.Y),
            new Shapes([view.Outline], Style.Solid),
            new ColourMap(field.Surface("log_phi").Tiled(shifts), Text.Math($"log_(10)($φ$ / max $φ$)")),
            new Wires([.. edges], Style.Hairline))
            .WithEqualAspect();
    }

    /// <summary>The lattice vectors that bring some of the points into the view.</summary>
    private static Vec[] ShiftsIntoView(ImmutableArray<Vec> points, Lattice cell, MapView view)
    {
        var middle = points.Aggregate((sum, point) => sum + point) / points.Length;
        var reach = points.Max(point => (point - middle).Length) + view.HalfSize.Length;
        // A triangle may reach into the view from corners that lie a little outside it.
        var radius = view.HalfSize.Length + cell.A.Length / 10;
        bool Shows(Vec shift) => points.Any(point => (point + shift - view.Centre).Length < radius);
        return [.. cell.Around(view.Centre - middle, reach).Select(cell.Shift).Where(Shows)];
    }

    private sealed record MapView(Vec Centre, Vec HalfSize)
    {
        public ImmutableArray<Vec> Outline =>
        [
            Centre - HalfSize,
            Centre + new Vec(HalfSize.X, -HalfSize.Y),
            Centre + HalfSize,
            Centre + new Vec(-HalfSize.X, HalfSize.Y),
            Centre - HalfSize,
        ];
    }
}
