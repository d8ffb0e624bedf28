using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>A medium's mesh over its principal eigenfunction, and a close-up of its narrowest gap.</summary>
internal static class EigenfunctionMap
{
    public static Kind Kind { get; } = new("eigenfunction", [Key.P], item => Recipe.ByMedium(
        item,
        subject => EigenfunctionStage.Of(subject, item.Name, item.Pair(Key.P, new Vec(1, 0.5) / subject.Length)),
        (context, stage) => context.Table(stage, "field"),
        Draw))
    { MostMedia = 2 };

    private static IEnumerable<Panel> Draw(Subject subject, Table rows)
    {
        var cell = subject.Medium.Lattice.Reduced();
        var field = new FieldRows(rows);
        var whole = new Window((cell.A + cell.B) / 2, 0.66 * cell.B.Length);
        var panel = Map(field, cell, whole) with { Title = subject.Title };
        if (Gap(subject.Medium, cell, whole.Centre) is not { } gap) return [panel];
        return
        [
            panel with { Layers = [.. panel.Layers, new Wires([gap.Outline], new(Style.Vermilion, Width: 1.3))] },
            Map(field, cell, gap) with { Title = "The marked gap" },
        ];
    }

    /// <summary>Round the narrowest throat, as far as the solution varies along it.</summary>
    private static Window? Gap(Medium medium, Lattice cell, Vec near)
    {
        var tidy = new Precision(2);
        if (medium.Throats.MinBy(throat => tidy.Round(throat.Width)) is not { } throat) return null;
        var half = tidy.Round(Math.Min(1.5 * Math.Sqrt(throat.Width * medium.Scale / 2), medium.Scale / 4));
        var middle = (medium.Obstacles[throat.First].Outline.At(throat.Here)
            + medium.Obstacles[throat.Second].Outline.At(throat.There) + cell.Shift(throat.Image)) / 2;
        var place = new Precision(6, half / 10);
        var centre = cell.Around(near - middle, cell.B.Length).Select(image => middle + cell.Shift(image))
            .Select(at => new Vec(place.Round(at.X), place.Round(at.Y)))
            .MinBy(at => (tidy.Round((at - near).Length), at.X, at.Y));
        return new(centre, half);
    }

    private static Panel Map(FieldRows field, Lattice cell, Window view)
    {
        var middle = field.Points.Aggregate((sum, point) => sum + point) / field.Points.Length;
        var reach = field.Points.Max(point => (point - middle).Length) + 1.5 * view.Half;
        Vec[] shifts = [.. cell.Around(view.Centre - middle, reach).Select(cell.Shift)
            .Where(shift => field.Points.Any(point => (point + shift - view.Centre).Length < 1.5 * view.Half + cell.A.Length / 10))];
        return new Panel(
            new(Text.Math($"$x$"), view.Centre.X - view.Half, view.Centre.X + view.Half),
            new(Text.Math($"$y$"), view.Centre.Y - view.Half, view.Centre.Y + view.Half),
            new Shapes([view.Outline], Style.Solid),
            new ColourMap(field.Surface("log_phi").Tiled(shifts), Text.Math($"log_(10)($φ$ / max $φ$)")),
            new Wires([.. from shift in shifts from element in field.Elements select ImmutableArray.CreateRange(element, point => point + shift)], Style.Hairline))
            .WithEqualAspect();
    }

    private sealed record Window(Vec Centre, double Half)
    {
        public ImmutableArray<Vec> Outline => [.. Enumerable.Range(0, 5).Select(n => Centre + Math.Sqrt(2) * Half * Vec.Direction(45 + 90 * n))];
    }
}
