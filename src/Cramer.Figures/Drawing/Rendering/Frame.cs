using OxyPlot;

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>The sides of a frame that a point lies beyond. Points beyond one side span nothing visible.</summary>
[Flags]
internal enum Beyond
{
    None = 0,
    Left = 1,
    Right = 2,
    Bottom = 4,
    Top = 8,
    All = Left | Right | Bottom | Top,
}

/// <summary>A panel's scales, placed on the page.</summary>
internal sealed record Frame(Scale X, Scale Y, OxyRect Area)
{
    /// <summary>The fraction of its range by which an axis passes the data, to keep them off the border.</summary>
    private const double Margin = 0.04;

    /// <summary>A point that is outside an axis by this fraction of it is there only through rounding.</summary>
    private const double Rounding = 1e-9;

    // A thinner frame would have no room for ticks.
    private const double MostHeightOverWidth = 3;
    private const double MostWidthOverHeight = 5;

    /// <summary>The scales that a panel's layers call for, not yet placed.</summary>
    public static Frame Of(Panel panel)
    {
        Vec[] points = [.. panel.Layers.SelectMany(layer => layer.Extent).Where(point => point.IsFinite)];
        var equalUnits = panel.Aspect is null;

        // A surface fills its frame, and a graph of curves alone runs from side to side.
        var yMargin = panel.Layers.Any(layer => layer is ColourMap or Contours or Raster) ? 0 : Margin;
        var xMargin = equalUnits || panel.Layers.Any(layer => layer is Markers) ? yMargin : 0;
        var x = Scale.Covering(panel.X, points.Select(point => point.X), xMargin);
        var inView = points.Where(point => x.Fraction(point.X) is > -Rounding and < 1 + Rounding);
        var y = Scale.Covering(panel.Y, inView.Select(point => point.Y), yMargin);
        return equalUnits
            ? new(x.WidenedTo(y.Range / MostHeightOverWidth), y.WidenedTo(x.Range / MostWidthOverHeight), Area: default)
            : new(x, y, Area: default);
    }

    public ScreenPoint Place(Vec point) =>
        new(Area.Left + X.Fraction(point.X) * Area.Width, Area.Bottom - Y.Fraction(point.Y) * Area.Height);

    /// <summary>Leaves out the curves that lie wholly beyond one side.</summary>
    public ImmutableArray<ImmutableArray<ScreenPoint>> Place(IEnumerable<ImmutableArray<Vec>> curves) =>
        [.. curves.Where(MayShow).Select(curve => ImmutableArray.CreateRange(curve, Place))];

    public Beyond SidesBeyond(Vec point) =>
        (point.X < X.Min ? Beyond.Left : Beyond.None)
        | (point.X > X.Max ? Beyond.Right : Beyond.None)
        | (point.Y < Y.Min ? Beyond.Bottom : Beyond.None)
        | (point.Y > Y.Max ? Beyond.Top : Beyond.None);

    private bool MayShow(ImmutableArray<Vec> curve) =>
        curve.Aggregate(Beyond.All, (shared, point) => shared & SidesBeyond(point)) == Beyond.None;
}
