using Cramer.Figures.Drawing;
using Cramer.Pipeline.Tables;
using SkiaSharp;

namespace Cramer.Figures.Tests.Drawing;

public class PrintTests
{
    private static readonly Shapes LargerThanFrame =
        new([[new(-9, -9), new(9, -9), new(9, 9), new(-9, 9)]], Style.Blue);

    private static readonly Document Picture =
        new(new Figure(new Panel(new("x", 0, 1), new("y", 0, 1), LargerThanFrame)).ToSvg());

    [Fact]
    public void A_PNG_has_300_dots_to_the_inch_and_its_ink_is_clipped_to_the_frame()
    {
        using var png = SKBitmap.Decode(Print.Of(Picture, "png").ThrowIfFail().Bytes.AsSpan());

        Assert.Equal(5 * 300, png.Width);
        Assert.Equal(SKColor.Parse("#0072B2"), png.GetPixel(png.Width / 2, png.Height / 2));
        Assert.Equal(SKColors.White, png.GetPixel(5, 5));
        // Only the axis title lies this far left.
        Assert.Contains(SKColors.Black,
            from x in Enumerable.Range(0, 70) from y in Enumerable.Range(0, png.Height) select png.GetPixel(x, y));
    }

    [Fact]
    public void A_PDF_embeds_its_font_and_is_the_same_each_time()
    {
        var pdf = Print.Of(Picture, "pdf").ThrowIfFail();

        Assert.StartsWith("%PDF-", pdf.Text);
        Assert.Contains("/FontDescriptor", pdf.Text);
        Assert.Equal(pdf.Hash(), Print.Of(Picture, "pdf").ThrowIfFail().Hash());
    }

    [Fact]
    public void Another_format_is_refused_by_name() =>
        Assert.Contains("'tiff'", Print.Of(Picture, "tiff").Match(_ => "", error => error.Message));
}
