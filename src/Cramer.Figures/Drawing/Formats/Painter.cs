using System.Globalization;
using System.Xml.Linq;
using SkiaSharp;

namespace Cramer.Figures.Drawing;

/// <summary>Paints, with Skia, the few kinds of element that <see cref="Svg"/> writes.</summary>
internal sealed class Painter : IDisposable
{
    private static readonly ImmutableArray<string> Preferred =
        ["Helvetica", "Arial", "Liberation Sans", "DejaVu Sans"];

    private readonly SKFontManager fonts = SKFontManager.CreateDefault();
    private readonly Dictionary<(int Letter, bool Italic), SKTypeface?> faces = [];

    public bool HasFonts => Face('g', italic: false) is not null;

    public void Dispose() => fonts.Dispose();

    public void Paint(SKCanvas canvas, XElement viewport)
    {
        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.ClipRect(Box(viewport));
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
                case "image":
                    PaintImage(canvas, element);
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

    private static void PaintImage(SKCanvas canvas, XElement element)
    {
        var png = Convert.FromBase64String(element.Attribute("href")!.Value[Svg.PngAddress.Length..]);
        using var image = SKImage.FromEncodedData(png);
        canvas.DrawImage(image, Box(element));
    }

    private static void PaintPath(SKCanvas canvas, XElement element, SKPaint paint)
    {
        using var path = SKPath.ParseSvgPathData((string?)element.Attribute("d"));
        path.FillType = SKPathFillType.EvenOdd;
        if (Colour(element, "fill") is not null) canvas.DrawPath(path, paint);
        if (Colour(element, "stroke") is not { } colour) return;
        using var dashes = Dashes(element);
        paint.IsStroke = true;
        paint.StrokeJoin = SKStrokeJoin.Round;
        paint.StrokeWidth = Number(element, "stroke-width");
        paint.Color = colour;
        paint.PathEffect = dashes;
        canvas.DrawPath(path, paint);
    }

    private static SKPathEffect? Dashes(XElement element)
    {
        if (element.Attribute("stroke-dasharray") is not { } pattern) return null;
        var lengths = pattern.Value.Split(' ').Select(length => float.Parse(length, CultureInfo.InvariantCulture));
        return SKPathEffect.CreateDash([.. lengths], phase: 0);
    }

    private void PaintText(SKCanvas canvas, XElement text, SKPaint paint)
    {
        // Unhinted letters keep their widths at any zoom.
        paint.SubpixelText = true;
        paint.IsLinearText = true;
        paint.HintingLevel = SKPaintHinting.NoHinting;
        var (glyphs, width) = Typeset(text, paint);
        var shareBeforeAnchor = (string?)text.Attribute("text-anchor") switch { "middle" => 0.5f, "end" => 1, _ => 0 };
        var start = Number(text, "x") - width * shareBeforeAnchor;

        using var restore = new SKAutoCanvasRestore(canvas);
        if (text.Attribute("transform") is not null) canvas.RotateDegrees(-90);
        foreach (var glyph in glyphs)
        {
            paint.Typeface = glyph.Face;
            paint.TextSize = glyph.Size;
            canvas.DrawText(glyph.Letter, start + glyph.Offset, glyph.Baseline, paint);
        }
    }

    /// <summary>Places the letters one by one, since each may come from another font.</summary>
    private (List<Glyph> Glyphs, float Width) Typeset(XElement text, SKPaint paint)
    {
        var glyphs = new List<Glyph>();
        var width = 0f;
        var baseline = Number(text, "y");
        foreach (var node in text.Nodes())
        {
            var span = node as XElement ?? new XElement("tspan", node);
            var size = Number(span.Attribute("font-size") is null ? text : span, "font-size");
            baseline += Number(span, "dy");
            foreach (var letter in span.Value.EnumerateRunes())
            {
                var face = Face(letter.Value, italic: span.Attribute("font-style") is not null);
                glyphs.Add(new(letter.ToString(), face, size, width, baseline));
                paint.Typeface = face;
                paint.TextSize = size;
                width += paint.MeasureText(letter.ToString());
            }
        }
        return (glyphs, width);
    }

    /// <summary>The first installed font that has the letter.</summary>
    private SKTypeface? Face(int letter, bool italic)
    {
        if (faces.TryGetValue((letter, italic), out var known)) return known;
        var installed = fonts.FontFamilies.Order(StringComparer.Ordinal);
        var found = Preferred.Intersect(installed).Concat(installed)
            .Select(family => fonts.MatchFamily(family, italic ? SKFontStyle.Italic : SKFontStyle.Normal))
            .FirstOrDefault(face => face is not null && face.GetGlyph(letter) != 0);
        faces[(letter, italic)] = found;
        return found;
    }

    private static SKRect Box(XElement element) =>
        SKRect.Create(Number(element, "x"), Number(element, "y"), Number(element, "width"), Number(element, "height"));

    private static float Number(XElement element, string name) => (float?)element.Attribute(name) ?? 0;

    private static SKColor? Colour(XElement element, string name) =>
        element.Attribute(name) is { Value: not "none" } colour ? SKColor.Parse(colour.Value) : null;

    private sealed record Glyph(string Letter, SKTypeface? Face, float Size, float Offset, float Baseline);
}
