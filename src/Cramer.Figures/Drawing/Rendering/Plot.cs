using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>Draws what lies inside a frame, as an OxyPlot model: the layers, the border and the tick marks.</summary>
internal static class Plot
{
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
            model.Series.Add(layer is Line line ? SeriesOf(line, frame) : new Overlay(() => Overlays.Draw(canvas, frame, layer)));
        ((IPlotModel)model).Update(true);
        ((IPlotModel)model).Render(canvas, frame.Area);
        if (model.GetLastPlotException() is { } fault) throw new InvalidOperationException("A panel could not be drawn.", fault);
        if (!frame.X.Axis.IsHidden) DrawBorder(canvas, frame, x, y);

        // Last and unclipped, so that a marker on the border is whole.
        foreach (var markers in layers.OfType<Markers>())
        {
            var points = markers.Points.Select(frame.Place).Where(frame.Area.Inflate(0.1, 0.1).Contains).ToList();
            canvas.DrawMarkers(points, markers.Shape, null, [Style.MarkerRadius], markers.Colour, OxyColors.Undefined, 0, default);
        }
    }

    private static void DrawBorder(Canvas canvas, Frame frame, Ticks x, Ticks y)
    {
        canvas.Box(frame.Area, OxyColors.Undefined, Style.Outline);
        canvas.Stroke(
            [
                .. Marks(x).Select(tick => Mark(frame.Place(new Vec(tick.At, frame.Y.Min)), new(0, tick.Length))),
                .. Marks(y).Select(tick => Mark(frame.Place(new Vec(frame.X.Min, tick.At)), new(-tick.Length, 0))),
            ],
            Style.Outline);
    }

    private static IEnumerable<(double At, double Length)> Marks(Ticks ticks) =>
        ticks.Major.Select(tick => (tick.At, 4.0)).Concat(ticks.Minor.Select(at => (at, 2.0)));

    private static ImmutableArray<ScreenPoint> Mark(ScreenPoint at, ScreenVector outwards) => [at, at + outwards];

    private static OxyPlot.Axes.Axis AxisOf(Scale scale, AxisPosition position)
    {
        OxyPlot.Axes.Axis axis = scale.Axis.Log ? new LogarithmicAxis() : new LinearAxis();
        (axis.Position, axis.Minimum, axis.Maximum, axis.IsAxisVisible) = (position, scale.Min, scale.Max, false);
        return axis;
    }

    private static LineSeries SeriesOf(Line line, Frame frame) => new()
    {
        ItemsSource = line.Points.Select(point => Placeable(point, frame) ? new(point.X, point.Y) : DataPoint.Undefined).ToList(),
        Color = line.Pen.Colour,
        StrokeThickness = line.Pen.Width,
        Dashes = line.Pen.Pattern,
        LineStyle = LineStyle.Solid,
        MinimumSegmentLength = 0,
    };

    private static bool Placeable(Vec point, Frame frame) => double.IsFinite(frame.X.Fraction(point.X) + frame.Y.Fraction(point.Y));

    /// <summary>What OxyPlot has no series for, drawn in its turn and clipped like the rest.</summary>
    private sealed class Overlay(Action draw) : XYAxisSeries
    {
        public override void Render(IRenderContext rc) => draw();

        public override void RenderLegend(IRenderContext rc, OxyRect legendBox)
        {
        }
    }
}
