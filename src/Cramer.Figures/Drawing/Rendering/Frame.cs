using OxyPlot;

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>A panel's scales, placed on the page.</summary>
internal sealed record Frame(Scale X, Scale Y, OxyRect Area)
{
    /// <summary>The scales that a panel's layers call for, not yet placed.</summary>
    public static Frame Of(Panel panel)
    {
        Vec[] points = [.. panel.Layers.SelectMany(layer => layer.Extent).Where(point => point.IsFinite)];
        var margin = panel.Layers.Any(layer => layer is ColourMap or Contours) ? 0 : 0.04;
        var loose = panel.Aspect is null || panel.Layers.Any(layer => layer is Markers);
        var x = Scale.Covering(panel.X, points.Select(point => point.X), loose ? margin : 0);
        var y = Scale.Covering(
            panel.Y, points.Where(point => x.Fraction(point.X) is > -1e-9 and < 1 + 1e-9).Select(point => point.Y), margin);
        // A sliver has no room for ticks.
        return panel.Aspect is null ? new(x.WidenedTo(y.Range / 3), y.WidenedTo(x.Range / 5), default) : new(x, y, default);
    }

    public ScreenPoint Place(Vec point) =>
        new(Area.Left + X.Fraction(point.X) * Area.Width, Area.Bottom - Y.Fraction(point.Y) * Area.Height);

    /// <summary>A bit for each side of the frame that the point lies beyond. Points that share a bit span nothing visible.</summary>
    public int SidesBeyond(Vec point) =>
        (point.X < X.Min ? 1 : 0) | (point.X > X.Max ? 2 : 0) | (point.Y < Y.Min ? 4 : 0) | (point.Y > Y.Max ? 8 : 0);

    public ImmutableArray<ImmutableArray<ScreenPoint>> Place(IEnumerable<ImmutableArray<Vec>> curves) =>
        [.. curves.Where(curve => curve.Aggregate(15, (sides, point) => sides & SidesBeyond(point)) == 0)
            .Select(curve => ImmutableArray.CreateRange(curve, Place))];
}
