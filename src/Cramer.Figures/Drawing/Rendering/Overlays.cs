using OxyPlot;

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>The layers that we draw ourselves. OxyPlot's heat maps and contours need a rectangular grid.</summary>
internal static class Overlays
{
    // Lengths are in pixels.
    private const double HeadLength = 7;
    private const double HeadHalfWidth = 2.4;

    /// <summary>An arrow's shaft stops inside its head, so that it does not blunt the tip.</summary>
    private const double ShaftSetback = 3;

    /// <summary>A contour's number needs only enough digits to tell it from its neighbours.</summary>
    private const int LevelDigits = 3;

    /// <summary>The fraction of a contour that its number may hide, so that a small loop stays visible.</summary>
    private const double MostHidden = 0.6;

    public static void Draw(Canvas canvas, Frame frame, Layer layer)
    {
        switch (layer)
        {
            case Shapes shapes:
                canvas.Add(new Strokes(frame.Place(shapes.Outlines), Closed: true, shapes.Fill, shapes.Edge));
                break;
            case Wires wires:
                canvas.Stroke(frame.Place(wires.Curves), wires.Pen);
                break;
            case ColourMap map:
                DrawBands(canvas, frame, map);
                break;
            case Raster raster:
                var box = new OxyRect(frame.Place(default(Vec)), frame.Place(raster.Corner));
                canvas.Add(new Bitmap(box, [.. PalettePng.Of(raster.Columns, raster.Pixels)]));
                break;
            case Contours contours:
                DrawContours(canvas, frame, contours);
                break;
            case Markers markers:
                var bars = markers.Errors.SelectMany((error, n) => ErrorBar(frame, markers.Points[n], error));
                canvas.Stroke([.. bars], new(markers.Colour, Width: 1));
                break;
            case Note note:
                var lettering = new Lettering(frame.Place(note.At), note.Text, Style.FontSize, note.Align);
                canvas.Add(lettering with { Colour = note.Colour });
                break;
            case Arrow arrow:
                DrawArrow(canvas, frame, arrow);
                break;
        }
    }

    /// <summary>Each band is painted over all those below it, which leaves no seams.</summary>
    private static void DrawBands(Canvas canvas, Frame frame, ColourMap map)
    {
        var sets = new LevelSets(map.Surface, frame);
        foreach (var (n, band) in ColourBar.Of(map).Bands.Index())
        {
            var region = sets.Above(n == 0 ? double.NegativeInfinity : band.From);
            canvas.Add(new Strokes(frame.Place(region), Closed: true, band.Colour, Pen: null));
        }
    }

    /// <summary>A bar that reaches below the frame, as it may on a logarithmic axis, stops there with no cap.</summary>
    private static IEnumerable<ImmutableArray<ScreenPoint>> ErrorBar(Frame frame, Vec at, double error)
    {
        var low = frame.Place(at with { Y = Math.Max(at.Y - error, frame.Y.Min) });
        var high = frame.Place(at with { Y = at.Y + error });
        if (!double.IsFinite(low.X + low.Y + high.Y)) yield break;
        var cap = new ScreenVector(Style.MarkerRadius, 0);
        yield return [low, high];
        yield return [high - cap, high + cap];
        if (at.Y - error >= frame.Y.Min) yield return [low - cap, low + cap];
    }

    private static void DrawArrow(Canvas canvas, Frame frame, Arrow arrow)
    {
        var from = frame.Place(arrow.From);
        var to = frame.Place(arrow.To);
        var along = (to - from) * (1 / (to - from).Length);
        var setback = along * ShaftSetback;
        canvas.Stroke([[arrow.TwoHeads ? from + setback : from, to - setback]], Style.Outline);
        ImmutableArray<ImmutableArray<ScreenPoint>> heads =
            arrow.TwoHeads ? [Head(to, along), Head(from, -along)] : [Head(to, along)];
        canvas.Add(new Strokes(heads, Closed: true, Style.Black, Pen: null));
    }

    private static ImmutableArray<ScreenPoint> Head(ScreenPoint tip, ScreenVector along)
    {
        var back = tip - along * HeadLength;
        var across = new ScreenVector(-along.Y, along.X) * HeadHalfWidth;
        return [tip, back + across, back - across];
    }

    private static void DrawContours(Canvas canvas, Frame frame, Contours contours)
    {
        var sets = new LevelSets(contours.Surface, frame);
        var levels = contours.Levels.Select(level => (Level: level, Curves: frame.Place(sets.Curves(level)))).ToArray();
        canvas.Stroke([.. levels.SelectMany(level => level.Curves)], contours.Pen);
        if (!contours.Numbered) return;
        foreach (var (level, curves) in levels.Reverse())
        {
            var longest = curves.DefaultIfEmpty([]).MaxBy(curve => curve.Length);
            DrawNumber(canvas, frame, longest, Text.Number(level, LevelDigits));
        }
    }

    /// <summary>Writes on a white patch, as near to the middle of the curve as there is room.</summary>
    private static void DrawNumber(Canvas canvas, Frame frame, ImmutableArray<ScreenPoint> curve, Text label)
    {
        var number = curve.Index()
            .OrderBy(point => Math.Abs(point.Index - curve.Length / 2))
            .Select(point => new Lettering(point.Item, label, Style.SmallFontSize))
            .FirstOrDefault(candidate => HasRoom(candidate, curve, canvas, frame));
        if (number is null) return;
        canvas.Box(number.Box.Inflate(dx: 1, dy: 0), OxyColors.White);
        canvas.Add(number);
    }

    /// <summary>Inside the frame, clear of other lettering, and hiding only a part of its curve.</summary>
    private static bool HasRoom(Lettering number, ImmutableArray<ScreenPoint> curve, Canvas canvas, Frame frame)
    {
        var padded = number.Box.Inflate(dx: 2, dy: 1);
        if (!frame.Area.Contains(padded.TopLeft) || !frame.Area.Contains(padded.BottomRight)) return false;
        if (canvas.Inks.OfType<Lettering>().Any(other => other.Box.Intersect(padded).Width > 0)) return false;
        var length = curve.Zip(curve.Skip(1), (from, to) => to.DistanceTo(from)).Sum();
        return padded.Width < MostHidden * length;
    }
}
