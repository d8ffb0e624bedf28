using OxyPlot;

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>Collects what OxyPlot and our own layers draw.</summary>
internal sealed class Canvas : ClippingRenderContext
{
    private readonly List<Ink> inks = [];
    private OxyRect? clip;

    public IReadOnlyList<Ink> Inks => inks;

    /// <summary>Lettering is never clipped.</summary>
    public void Add(Ink ink) => inks.Add(ink with { Clip = ink is Lettering ? null : clip });

    public void Stroke(ImmutableArray<ImmutableArray<ScreenPoint>> paths, Pen pen) =>
        Add(new Strokes(paths, Closed: false, OxyColors.Undefined, pen));

    public void Box(OxyRect box, OxyColor fill, Pen? pen = null) =>
        Add(new Strokes([[box.TopLeft, box.TopRight, box.BottomRight, box.BottomLeft]], Closed: true, fill, pen));

    public void Mark(IList<ScreenPoint> points, MarkerType shape, OxyColor colour) =>
        this.DrawMarkers(points, shape, null, [Style.MarkerRadius], colour, OxyColors.Undefined, 0, default);

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray, LineJoin lineJoin)
    {
        if (PenOf(stroke, thickness, dashArray) is { } pen) Stroke([[.. points]], pen);
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness,
        EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin)
    {
        var pen = PenOf(stroke, thickness, dashArray);
        if (fill.IsVisible() || pen is not null) Add(new Strokes([[.. points]], Closed: true, fill, pen));
    }

    public override void DrawEllipse(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        Add(new Dot(rect.Center, rect.Width / 2, fill));

    /// <summary>OxyPlot sets no words: it would read a user's <c>^{</c> as markup, and it has no italics.</summary>
    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight,
        double rotation, HorizontalAlignment horizontalAlignment, VerticalAlignment verticalAlignment, OxySize? maxSize)
    {
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) => default;

    protected override void SetClip(OxyRect clippingRectangle) => clip = clippingRectangle;

    protected override void ResetClip() => clip = null;

    /// <summary>The pen that OxyPlot was given, recovered from the parts that it hands back.</summary>
    private static Pen? PenOf(OxyColor colour, double width, double[]? pattern)
    {
        if (!colour.IsVisible() || width <= 0) return null;
        var pens = Enum.GetValues<Dash>().Select(dash => new Pen(colour, dash, width));
        return pens.First(pen => (pen.Pattern ?? []).SequenceEqual(pattern ?? []));
    }
}
