using System.Xml.Linq;
using Cramer.Pipeline.Tables;
using LanguageExt;
using SkiaSharp;

namespace Cramer.Figures.Drawing;

/// <summary>Turns the SVG that <see cref="Svg"/> wrote into PNG or PDF, with this machine's fonts.</summary>
internal static class Print
{
    private const float PixelsPerInch = 96;
    private const float PngDotsPerInch = 300;
    private const float PointsPerInch = 72;

    public static Fin<Document> Of(Document svg, string format)
    {
        if (format is not ("png" or "pdf"))
            return Failure.BadInput($"'{format}' is not a figure format; use png or pdf.");
        var page = XElement.Parse(svg.Text, LoadOptions.PreserveWhitespace);
        try
        {
            using var painter = new Painter();
            if (!painter.HasFonts)
            {
                return Failure.BadInput(
                    $"PNG and PDF need a font, and none is installed. Install one, such as Liberation Sans.");
            }
            using var data = format == "png" ? Png(page, painter) : Pdf(page, painter);
            return new Document([.. data.AsSpan()]);
        }
        catch (Exception fault) when (fault is DllNotFoundException or TypeInitializationException)
        {
            return Failure.BadInput(
                $"PNG and PDF need SkiaSharp's native library, which does not load on this system. SVG does not.");
        }
    }

    private static SKData Png(XElement page, Painter painter)
    {
        const float zoom = PngDotsPerInch / PixelsPerInch;
        using var surface = SKSurface.Create(new SKImageInfo((int)(zoom * Width(page)), (int)(zoom * Height(page))));
        surface.Canvas.Clear(SKColors.White);
        surface.Canvas.Scale(zoom);
        painter.Paint(surface.Canvas, page);
        using var image = surface.Snapshot();
        return image.Encode(SKEncodedImageFormat.Png, quality: 100);
    }

    private static SKData Pdf(XElement page, Painter painter)
    {
        const float zoom = PointsPerInch / PixelsPerInch;
        using var stream = new SKDynamicMemoryWStream();
        using var document = SKDocument.CreatePdf(stream);
        var canvas = document.BeginPage(zoom * Width(page), zoom * Height(page));
        canvas.Scale(zoom);
        painter.Paint(canvas, page);
        document.Close();
        return stream.DetachAsData();
    }

    private static float Width(XElement page) => (float)page.Attribute("width")!;

    private static float Height(XElement page) => (float)page.Attribute("height")!;
}
