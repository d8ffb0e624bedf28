using System.Xml.Linq;
using Cramer.Figures.Drawing;
using Cramer.Figures.Drawing.Rendering;
using CsCheck;

namespace Cramer.Figures.Tests.Drawing;

public class LayoutTests
{
    private static readonly Gen<string> Words =
        Gen.Char["aWi mξ漢<&$^{_("].Array[0, 120].Select(letters => new string(letters));

    private static readonly Gen<double[]> Data =
        from exponent in Gen.Int[-30, 30]
        from offset in Gen.Int[0, 2].Select(n => n * n * -1e3)
        from values in Gen.Double[-1, 1].Array[0, 6]
        select values.Select(value => (value + offset) * Math.Pow(10, exponent)).ToArray();

    private static readonly Gen<Panel> Panels =
        from title in Words
        from label in Words
        from x in Data
        from y in Data
        from log in Gen.Bool.Array[2]
        from kind in Gen.Int[0, 2]
        let line = new Line(x, y, Style.Series(label.Length)) { Label = label }
        let cornerValues = x.Concat([0, 0, 0, 0]).Take(4).ToArray()
        let map = new ColourMap(Surface.OfGrid([0, 1, 0, 1], [0, 0, 1, 1], cornerValues), label)
        select kind switch
        {
            0 => new Panel(new(label) { Log = log[0] }, new(title) { Log = log[1] }, line) { Title = title },
            1 => new Panel(new(label), new(title), line) { Title = title }.WithEqualAspect(),
            _ => new Panel(new(title), new(title), map) { Title = title }.WithEqualAspect(),
        };

    [Fact]
    public void Lettering_neither_overlaps_nor_clips_whatever_the_words_and_units()
    {
        var random = new PCG(1, 2026);
        for (var trial = 0; trial < 80; trial++)
        {
            var figure = new Figure([.. Panels.Array[1, 4].Generate(random, null, out _)]);
            Assert.Empty(Legibility.Faults(figure).Select(fault => $"trial {trial}: {fault}"));
            Assert.DoesNotContain("NaN", figure.ToSvg());
        }
    }

    [Theory]
    [InlineData("</text><script>alert(1)</script>")]
    [InlineData("a^{2} $b$ c_(d) {0} &amp; \"q\"")]
    public void A_users_words_stay_text(string words)
    {
        var line = new Line([0, 1], [0, 1], Style.Numerical) { Label = words };
        var panel = new Panel(new(Text.Math($"{words}")), new("y"), line) { Title = words };
        var svg = XElement.Parse(new Figure(panel) { Name = words }.ToSvg());

        Assert.Equal(4, svg.Descendants().Count(element => element.Value == words && !element.HasElements));
    }

    [Fact]
    public void Characters_that_XML_cannot_hold_do_not_break_the_file()
    {
        var svg = XElement.Parse(new Figure(new Panel(new("a\0b\ud800c\uffff"), new("y"))).ToSvg());

        Assert.Contains("a b\ufffdc ", svg.Value);
    }

    [Fact]
    public void A_point_lands_where_the_ticks_say()
    {
        var marker = new Markers([3e-9], [1e-2], Style.Blue);
        var panel = new Panel(new("x", 0, 4e-9), new("y", 1e-6, 1) { Log = true }, marker);
        var inks = Layout.Of(new Figure(panel)).Inks;
        var dot = inks.OfType<Dot>().Single().Centre;
        Lettering Saying(string words) =>
            inks.OfType<Lettering>().Single(lettering => lettering.Text.ToString() == words);

        Assert.Equal(Saying("3.0").At.X, dot.X, 1e-6);
        Assert.Equal(Saying("10−2").At.Y, dot.Y, 1e-6);
        Assert.Equal(1, Saying("x (×10−9)").Text.Runs.Count(run => run.Level == 1));
    }

    [Fact]
    public void Equal_aspect_draws_a_square_square()
    {
        var square = new Shapes([[new(0, 0), new(1, 0), new(1, 1), new(0, 1)]], Style.Solid);
        var inks = Layout.Of(new Figure(new Panel(new("x", -3, 3), new("y", -1, 2), square).WithEqualAspect())).Inks;
        var corners = inks.OfType<Strokes>().Single(ink => ink.Fill == Style.Solid).Paths.Single();

        Assert.Equal(corners[0].DistanceTo(corners[1]), corners[1].DistanceTo(corners[2]), 1e-9);
    }

    [Theory]
    [InlineData(0.25, "0.25")]
    [InlineData(-1234.56, "−1235")]
    [InlineData(2.5e-9, "2.5×10−9")]
    [InlineData(0.99999e-5, "10−5")]
    [InlineData(-0.0, "0")]
    public void Numbers_are_set_as_print_has_them(double value, string expected) =>
        Assert.Equal(expected, Text.Number(value).ToString());
}
