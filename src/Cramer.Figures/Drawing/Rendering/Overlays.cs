using OxyPlot;

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>The layers that we draw ourselves. OxyPlot's heat maps are bitmaps, and its contours need a rectangular grid.</summary>
internal static class Overlays
{
    public static void Draw(Canvas canvas, Frame frame, Layer layer)
    {
        switch (layer)
        {
            case Shapes shapes:
                canvas.Add(new Strokes(frame.Place(shapes.Outlines), true, shapes.Fill, shapes.Edge));
                break;
            case Wires wires:
                canvas.Stroke(frame.Place(wires.Curves), wires.Pen);
                break;
            case ColourMap map:
                var sets = new LevelSets(map.Surface, frame);
                // Each band is painted over all those below it, which leaves no seams.
                foreach (var (band, n) in ColourBar.Of(map).Bands.Select((band, n) => (band, n)))
                    canvas.Add(new Strokes(
                        frame.Place(sets.Above(n == 0 ? double.NegativeInfinity : band.From)), true, band.Colour, null));
                break;
            case Contours contours:
                DrawContours(canvas, frame, contours);
                break;
            case Markers markers:
                var bars = markers.Errors.SelectMany((error, n) => ErrorBar(frame, markers.Points[n], error));
                canvas.Stroke([.. bars], new(markers.Colour, Width: 1));
                break;
            case Note note:
                canvas.Add(new Lettering(frame.Place(note.At), note.Text, Style.FontSize, note.Align) { Colour = note.Colour });
                break;
            case Arrow arrow:
                var (from, to) = (frame.Place(arrow.From), frame.Place(arrow.To));
                var along = (to - from) * (1 / (to - from).Length);
                canvas.Stroke([[arrow.TwoHeads ? from + along * 3 : from, to - along * 3]], Style.Outline);
                ImmutableArray<ImmutableArray<ScreenPoint>> heads = arrow.TwoHeads
                    ? [Head(to, along), Head(from, -along)]
                    : [Head(to, along)];
                canvas.Add(new Strokes(heads, true, Style.Black, null));
                break;
        }
    }

    /// <summary>A bar that reaches below the frame, as it may past zero on a logarithmic axis, stops there with no cap.</summary>
    private static IEnumerable<ImmutableArray<ScreenPoint>> ErrorBar(Frame frame, Vec at, double error)
    {
        var (low, high) =
            (frame.Place(at with { Y = Math.Max(at.Y - error, frame.Y.Min) }), frame.Place(at with { Y = at.Y + error }));
        if (!double.IsFinite(low.X + low.Y + high.Y)) yield break;
        var cap = new ScreenVector(Style.MarkerRadius, 0);
        yield return [low, high];
        yield return [high - cap, high + cap];
        if (at.Y - error >= frame.Y.Min) yield return [low - cap, low + cap];
    }

    private static ImmutableArray<ScreenPoint> Head(ScreenPoint tip, ScreenVector along)
    {
        var across = new ScreenVector(-along.Y, along.X) * 2.4;
        return [tip, tip - along * 7 + across, tip - along * 7 - across];
    }

    private static void DrawContours(Canvas canvas, Frame frame, Contours contours)
    {
        var sets = new LevelSets(contours.Surface, frame);
        var levels = contours.Levels.Select(level => (Label: Text.Number(level, 3), Curves: frame.Place(sets.Curves(level))))
            .ToArray();
        canvas.Stroke([.. levels.SelectMany(level => level.Curves)], contours.Pen);
        if (!contours.Numbered) return;
        foreach (var (label, curves) in levels.Reverse())
        {
            var curve = curves.DefaultIfEmpty([]).MaxBy(curve => curve.Length);
            var place = curve.Index().OrderBy(point => Math.Abs(point.Index - curve.Length / 2))
                .Select(point => new Lettering(point.Item, label, Style.SmallFontSize))
                .FirstOrDefault(number => HasRoom(number.Box.Inflate(2, 1), curve, canvas, frame));
            if (place is null) continue;
            canvas.Box(place.Box.Inflate(1, 0), OxyColors.White);
            canvas.Add(place);
        }
    }

    /// <summary>Inside the frame, clear of other lettering, and hiding only a small part of its curve.</summary>
    private static bool HasRoom(OxyRect box, ImmutableArray<ScreenPoint> curve, Canvas canvas, Frame frame) =>
        frame.Area.Contains(box.TopLeft) && frame.Area.Contains(box.BottomRight)
        && !canvas.Inks.OfType<Lettering>().Any(other => other.Box.Intersect(box).Width > 0)
        && box.Width < 0.6 * curve.Skip(1).Select((point, n) => point.DistanceTo(curve[n])).Sum();
}
