using OxyPlot;

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>Collects what OxyPlot and our own layers draw.</summary>
internal sealed class Canvas : ClippingRenderContext
{
    private readonly List<Ink> inks = [];
    private OxyRect? clip;

    public IReadOnlyList<Ink> Inks => inks;

    public void Add(Ink ink) => inks.Add(ink with { Clip = ink is Lettering ? null : clip });

    public void Stroke(ImmutableArray<ImmutableArray<ScreenPoint>> paths, Pen pen) =>
        Add(new Strokes(paths, false, OxyColors.Undefined, pen));

    public void Box(OxyRect box, OxyColor fill, Pen? pen = null) =>
        Add(new Strokes([[box.TopLeft, box.TopRight, box.BottomRight, box.BottomLeft]], true, fill, pen));

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray,
        LineJoin lineJoin)
    {
        if (PenOf(stroke, thickness, dashArray) is { } pen) Stroke([[.. points]], pen);
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray, LineJoin lineJoin)
    {
        if (fill.IsVisible() || PenOf(stroke, thickness, dashArray) is not null)
            Add(new Strokes([[.. points]], true, fill, PenOf(stroke, thickness, dashArray)));
    }

    public override void DrawEllipse(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        Add(new Dot(rect.Center, rect.Width / 2, fill));

    /// <summary>OxyPlot is given no words to set: it would read a user's <c>^{</c> as markup, and has no italics.</summary>
    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotation,
        HorizontalAlignment horizontalAlignment, VerticalAlignment verticalAlignment, OxySize? maxSize)
    {
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) => default;

    protected override void SetClip(OxyRect clippingRectangle) => clip = clippingRectangle;

    protected override void ResetClip() => clip = null;

    private static Pen? PenOf(OxyColor colour, double width, double[]? pattern) => !colour.IsVisible() || width <= 0 ? null
        : Enum.GetValues<Dash>().Select(dash => new Pen(colour, dash, width))
            .First(pen => (pen.Pattern ?? []).SequenceEqual(pattern ?? []));
}
