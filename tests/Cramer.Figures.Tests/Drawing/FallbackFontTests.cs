using Cramer.Figures.Drawing;
using Cramer.Figures.Drawing.Rendering;

namespace Cramer.Figures.Tests.Drawing;

public class FallbackFontTests
{
    // The widths at 100 pixels to the em, as FreeType measures DejaVu Sans without kerning.
    [Theory]
    [InlineData("network model, with its first correction", 1941.3)]
    [InlineData("−0.125 × 10", 644.6)]
    [InlineData("κ = 0.5, ξ ≈ 2π", 755.8)]
    [InlineData("Größe (µm²)", 615.2)]
    public void Words_get_the_room_that_they_take_in_DejaVu_Sans(string words, double width) =>
        Assert.InRange(((Text)words).Width(100), width, 1.05 * width);

    [Fact]
    public void A_title_that_needs_two_lines_keeps_its_formula_whole()
    {
        var lines = ((Text)"The largest radius, π − 0.01").Wrapped(width: 150, size: 12, lines: 2);
        Assert.Equal(["The largest radius,", "π − 0.01"], lines.Select(line => line.ToString()));
    }
}
