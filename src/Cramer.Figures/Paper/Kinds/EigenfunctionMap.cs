using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>A medium's mesh over its principal eigenfunction, and a close-up of its narrowest gap.</summary>
internal static class EigenfunctionMap
{
    public static Kind Kind { get; } = new("eigenfunction", [Key.P], item => Recipe.ByMedium(
        item,
        subject => EigenfunctionStage.Of(subject, item.Name, item.Pair(Key.P, subject.Tilt * new Vec(0.3, 0.1))),
        (context, stage) => context.Table(stage, "field"),
        Draw))
    { MostMedia = 2 };

    private static IEnumerable<Panel> Draw(Subject subject, Table rows)
    {
        var cell = subject.Medium.Lattice.Reduced();
        var field = new FieldRows(rows);
        var whole = new Window((cell.A + cell.B) / 2, 0.66 * cell.B.Length * new Vec(1, 1));
        var panel = Map(field, cell, whole) with { Title = subject.Title };
        if (Gap(subject.Medium, cell, whole.Centre) is not { } gap) return [panel];
        return
        [
            panel with { Layers = [.. panel.Layers, new Wires([gap.Outline], new(Style.Vermilion, Width: 1.3))] },
            Map(field, cell, gap) with
            {
                Title = gap.Half.X == gap.Half.Y ? "The marked gap" : "The marked gap, stretched across",
                Aspect = 1,
            },
        ];
    }

    /// <summary>Round the narrowest throat, as far as φ varies along it; less across, if it lies along an axis.</summary>
    private static Window? Gap(Medium medium, Lattice cell, Vec near)
    {
        var tidy = new Precision(2);
        if (medium.Throats.MinBy(throat => tidy.Round(throat.Width)) is not { } throat || throat.Width > medium.Scale / 4)
            return null;
        var here = medium.Obstacles[throat.First].Outline.At(throat.Here);
        var across = medium.Obstacles[throat.Second].Outline.At(throat.There) + cell.Shift(throat.Image) - here;
        var length = tidy.Round(Math.Min(3 * Math.Sqrt(throat.Width * medium.Scale / 2), medium.Scale / 4));
        var width = tidy.Round(Math.Min(7 * throat.Width, length));
        var half = new Vec(Math.Abs(across.Unit.X) > 0.99 ? width : length, Math.Abs(across.Unit.Y) > 0.99 ? width : length);
        var (middle, place) = (here + across / 2, new Precision(9, width / 10));
        var centre = cell.Around(near - middle, cell.B.Length).Select(image => middle + cell.Shift(image))
            .Select(at => new Vec(place.Round(at.X), place.Round(at.Y)))
            .MinBy(at => (tidy.Round((at - near).Length), at.X, at.Y));
        return new(centre, half);
    }

    private static Panel Map(FieldRows field, Lattice cell, Window view)
    {
        var middle = field.Points.Aggregate((sum, point) => sum + point) / field.Points.Length;
        var reach = field.Points.Max(point => (point - middle).Length) + view.Half.Length;
        Vec[] shifts = [.. cell.Around(view.Centre - middle, reach).Select(cell.Shift)
            .Where(shift =>
                field.Points.Any(point => (point + shift - view.Centre).Length < view.Half.Length + cell.A.Length / 10))];
        var edges = shifts.SelectMany(shift => field.Elements.Select(edge => ImmutableArray.CreateRange(edge, at => at + shift)));
        return new Panel(
            new(Text.Math($"$x$"), view.Centre.X - view.Half.X, view.Centre.X + view.Half.X),
            new(Text.Math($"$y$"), view.Centre.Y - view.Half.Y, view.Centre.Y + view.Half.Y),
            new Shapes([view.Outline], Style.Solid),
            new ColourMap(field.Surface("log_phi").Tiled(shifts), Text.Math($"log_(10)($φ$ / max $φ$)")),
            new Wires([.. edges], Style.Hairline))
            .WithEqualAspect();
    }

    private sealed record Window(Vec Centre, Vec Half)
    {
        public ImmutableArray<Vec> Outline =>
            [Centre - Half, Centre + Half with { Y = -Half.Y }, Centre + Half, Centre + Half with { X = -Half.X }, Centre - Half];
    }
}
