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
        {
            model.Series.Add(new Overlay(() => Overlays.Draw(canvas, frame, layer)));
            if (SeriesOf(layer, frame) is { } series) model.Series.Add(series);
        }
        ((IPlotModel)model).Update(true);
        ((IPlotModel)model).Render(canvas, frame.Area);
        if (model.GetLastPlotException() is { } fault) throw new InvalidOperationException("A panel could not be drawn.", fault);
        if (frame.X.Axis.IsHidden) return;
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

    private static Series? SeriesOf(Layer layer, Frame frame) => layer switch
    {
        Line line => new LineSeries
        {
            ItemsSource = line.Points.Select(point => Placeable(point, frame) ? new(point.X, point.Y) : DataPoint.Undefined).ToList(),
            Color = line.Pen.Colour,
            StrokeThickness = line.Pen.Width,
            Dashes = line.Pen.Pattern,
            LineStyle = LineStyle.Solid,
            MinimumSegmentLength = 0,
        },
        Markers markers => new ScatterSeries
        {
            ItemsSource = markers.Points.Where(point => Placeable(point, frame)).Select(at => new ScatterPoint(at.X, at.Y)).ToList(),
            MarkerType = markers.Shape,
            MarkerFill = markers.Colour,
            MarkerSize = Style.MarkerRadius,
            MarkerStrokeThickness = 0,
        },
        _ => null,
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
