using System.Globalization;
using System.Xml.Linq;
using SkiaSharp;

namespace Cramer.Figures.Drawing;

/// <summary>Paints, with Skia, the few kinds of element that <see cref="Svg"/> writes.</summary>
internal sealed class Painter : IDisposable
{
    private static readonly ImmutableArray<string> Preferred = ["Helvetica", "Arial", "Liberation Sans", "DejaVu Sans"];

    private readonly SKFontManager fonts = SKFontManager.CreateDefault();
    private readonly Dictionary<(int Letter, bool Italic), SKTypeface?> faces = [];

    public bool HasFonts => Face('g', italic: false) is not null;

    public void Dispose() => fonts.Dispose();

    public void Paint(SKCanvas canvas, XElement viewport)
    {
        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.ClipRect(
            SKRect.Create(Number(viewport, "x"), Number(viewport, "y"), Number(viewport, "width"), Number(viewport, "height")));
        foreach (var element in viewport.Elements())
        {
            using var fill = new SKPaint { IsAntialias = true, Color = Colour(element, "fill") ?? SKColors.Black };
            switch (element.Name.LocalName)
            {
                case "svg":
                    Paint(canvas, element);
                    break;
                case "circle":
                    canvas.DrawCircle(Number(element, "cx"), Number(element, "cy"), Number(element, "r"), fill);
                    break;
                case "path":
                    PaintPath(canvas, element, fill);
                    break;
                case "text":
                    PaintText(canvas, element, fill);
                    break;
            }
        }
    }

    private static void PaintPath(SKCanvas canvas, XElement element, SKPaint paint)
    {
        using var path = SKPath.ParseSvgPathData((string?)element.Attribute("d"));
        path.FillType = SKPathFillType.EvenOdd;
        if (Colour(element, "fill") is not null) canvas.DrawPath(path, paint);
        if (Colour(element, "stroke") is not { } colour) return;
        using var dashes = element.Attribute("stroke-dasharray") is { } pattern
            ? SKPathEffect.CreateDash(
                [.. pattern.Value.Split(' ').Select(length => float.Parse(length, CultureInfo.InvariantCulture))], 0)
            : null;
        (paint.IsStroke, paint.StrokeJoin, paint.StrokeWidth) = (true, SKStrokeJoin.Round, Number(element, "stroke-width"));
        (paint.Color, paint.PathEffect) = (colour, dashes);
        canvas.DrawPath(path, paint);
    }

    private void PaintText(SKCanvas canvas, XElement text, SKPaint paint)
    {
        var (x, y) = (0f, Number(text, "y"));
        var letters = new List<(string Letter, SKTypeface? Face, float Size, float X, float Y)>();
        (paint.SubpixelText, paint.IsLinearText, paint.HintingLevel) = (true, true, SKPaintHinting.NoHinting);
        foreach (var node in text.Nodes())
        {
            var span = node as XElement ?? new XElement("tspan", node);
            var size = Number(span.Attribute("font-size") is null ? text : span, "font-size");
            y += Number(span, "dy");
            foreach (var letter in span.Value.EnumerateRunes())
            {
                var face = Face(letter.Value, span.Attribute("font-style") is not null);
                letters.Add((letter.ToString(), face, size, x, y));
                (paint.Typeface, paint.TextSize) = (face, size);
                x += paint.MeasureText(letter.ToString());
            }
        }
        using var restore = new SKAutoCanvasRestore(canvas);
        if (text.Attribute("transform") is not null) canvas.RotateDegrees(-90);
        var start = Number(text, "x") - x * (string?)text.Attribute("text-anchor") switch { "middle" => 0.5f, "end" => 1, _ => 0 };
        foreach (var letter in letters)
        {
            (paint.Typeface, paint.TextSize) = (letter.Face, letter.Size);
            canvas.DrawText(letter.Letter, start + letter.X, letter.Y, paint);
        }
    }

    /// <summary>The first installed font that has the letter.</summary>
    private SKTypeface? Face(int letter, bool italic) => faces.TryGetValue((letter, italic), out var known) ? known
        : faces[(letter, italic)] = Preferred.Intersect(fonts.FontFamilies).Concat(fonts.FontFamilies.Order(StringComparer.Ordinal))
            .Select(family => fonts.MatchFamily(family, italic ? SKFontStyle.Italic : SKFontStyle.Normal))
            .FirstOrDefault(face => face is not null && face.GetGlyph(letter) != 0);

    private static float Number(XElement element, string name) => (float?)element.Attribute(name) ?? 0;

    private static SKColor? Colour(XElement element, string name) =>
        element.Attribute(name) is { Value: not "none" } colour ? SKColor.Parse(colour.Value) : null;
}
