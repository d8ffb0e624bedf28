using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>Draws what lies inside a frame, as an OxyPlot model: the layers, the border and the tick marks.</summary>
internal static class Plot
{
    // Lengths are in pixels.
    private const double MajorTickLength = 4;
    private const double MinorTickLength = 2;

    /// <summary>A marker this near to the frame is on its border, but for rounding.</summary>
    private const double BorderSlack = 0.1;

    public static void Draw(Canvas canvas, Frame frame, IEnumerable<Layer> layers, Ticks x, Ticks y)
    {
        var model = new PlotModel
        {
            Padding = new(0),
            PlotMargins = new(0),
            PlotAreaBorderThickness = new(0),
            Axes = { AxisOf(frame.X, AxisPosition.Bottom), AxisOf(frame.Y, AxisPosition.Left) },
        };
        foreach (var layer in layers)
        {
            model.Series.Add(
                layer is Line line ? SeriesOf(line, frame) : new Overlay(() => Overlays.Draw(canvas, frame, layer)));
        }
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(canvas, frame.Area);
        if (model.GetLastPlotException() is { } fault)
            throw new InvalidOperationException("A panel could not be drawn.", fault);
        if (!frame.X.Axis.IsHidden) DrawBorder(canvas, frame, x, y);

        // Markers come last and are not clipped, so that one on the border is whole.
        var area = frame.Area.Inflate(BorderSlack, BorderSlack);
        foreach (var markers in layers.OfType<Markers>())
            canvas.Mark([.. markers.Points.Select(frame.Place).Where(area.Contains)], markers.Shape, markers.Colour);
    }

    private static void DrawBorder(Canvas canvas, Frame frame, Ticks x, Ticks y)
    {
        ImmutableArray<ScreenPoint> Mark(Vec at, ScreenVector outwards) =>
            [frame.Place(at), frame.Place(at) + outwards];
        var below = Marks(x).Select(tick => Mark(new(tick.At, frame.Y.Min), new(0, tick.Length)));
        var left = Marks(y).Select(tick => Mark(new(frame.X.Min, tick.At), new(-tick.Length, 0)));
        canvas.Box(frame.Area, OxyColors.Undefined, Style.Outline);
        canvas.Stroke([.. below, .. left], Style.Outline);
    }

    private static IEnumerable<(double At, double Length)> Marks(Ticks ticks) =>
        [.. ticks.Major.Select(tick => (tick.At, MajorTickLength)), .. ticks.Minor.Select(at => (at, MinorTickLength))];

    private static OxyPlot.Axes.Axis AxisOf(Scale scale, AxisPosition position)
    {
        OxyPlot.Axes.Axis axis = scale.Axis.Log ? new LogarithmicAxis() : new LinearAxis();
        axis.Position = position;
        axis.Minimum = scale.Min;
        axis.Maximum = scale.Max;
        axis.IsAxisVisible = false;
        return axis;
    }

    private static LineSeries SeriesOf(Line line, Frame frame) => new()
    {
        ItemsSource = line.Points.Select(point => DataPointOf(point, frame)).ToList(),
        Color = line.Pen.Colour,
        StrokeThickness = line.Pen.Width,
        Dashes = line.Pen.Pattern,
        LineStyle = LineStyle.Solid,
        MinimumSegmentLength = 0,
    };

    /// <summary>A point that the axes cannot place is undefined, which breaks the line there.</summary>
    private static DataPoint DataPointOf(Vec point, Frame frame)
    {
        var hasPlace = double.IsFinite(frame.X.Fraction(point.X)) && double.IsFinite(frame.Y.Fraction(point.Y));
        return hasPlace ? new(point.X, point.Y) : DataPoint.Undefined;
    }

    /// <summary>What OxyPlot has no series for, drawn in its turn and clipped like the rest.</summary>
    private sealed class Overlay(Action draw) : XYAxisSeries
    {
        public override void Render(IRenderContext rc) => draw();

        public override void RenderLegend(IRenderContext rc, OxyRect legendBox)
        {
        }
    }
}
