using OxyPlot;

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>The key to a colour map, to the right of its panel or below it.</summary>
internal sealed record ColourBar(Scale Scale, bool Below = false)
{
    public const double Height = Gap + Thickness + 6 + 2.6 * Style.FontSize;

    private const double Gap = 10;
    private const double Thickness = 10;

    public static ColourBar Of(ColourMap map) => new(Scale.Covering(new Axis(map.Title, map.Min, map.Max), map.Surface.Values, 0));

    /// <summary>Some twenty bands, which meet at round values.</summary>
    public ImmutableArray<(double From, OxyColor Colour)> Bands
    {
        get
        {
            var inner = Scale.Multiples(Scale.RoundSteps(Scale.Range / 30).First())
                .Where(at => Scale.Fraction(at) is > 1e-3 and < 0.999);
            double[] edges = [Scale.Min, .. inner];
            return [.. edges.Select((from, n) => (from, Style.Shade(n / (edges.Length - 1.0))))];
        }
    }

    public double Width(double height) => Gap + Thickness + 6 + LabelWidth(height) + 6 + Style.FontSize;

    /// <summary>How far the labels of a bar below may reach past its end.</summary>
    public double Overhang(double width) =>
        TicksAlong(width).Major.Select(tick => tick.Label.Width(Style.SmallFontSize) / 2).DefaultIfEmpty().Max();

    public void DrawBelow(Canvas canvas, OxyRect panel, double axisHeight)
    {
        var bar = new OxyRect(panel.Left, panel.Bottom + axisHeight + Gap, panel.Width, Thickness);
        double Level(double value) => bar.Left + Scale.Fraction(value) * bar.Width;
        foreach (var (from, colour) in Bands) canvas.Box(new(Level(from), bar.Top, bar.Right - Level(from), bar.Height), colour);
        canvas.Box(bar, OxyColors.Undefined, Style.Outline);
        var ticks = TicksAlong(bar.Width);
        foreach (var (at, label) in ticks.Major)
        {
            canvas.Stroke([[new(Level(at), bar.Bottom), new(Level(at), bar.Bottom + 3)]], Style.Outline);
            canvas.Add(new Lettering(new(Level(at), bar.Bottom + 11), label, Style.SmallFontSize));
        }
        foreach (var line in ticks.Title.Wrapped(bar.Width, Style.FontSize, 1))
            canvas.Add(new Lettering(new(bar.Center.X, bar.Bottom + 27), line, Style.FontSize));
    }

    public void DrawBeside(Canvas canvas, OxyRect panel)
    {
        var bar = new OxyRect(panel.Right + Gap, panel.Top, Thickness, panel.Height);
        double Level(double value) => bar.Bottom - Scale.Fraction(value) * bar.Height;
        foreach (var (from, colour) in Bands) canvas.Box(new(bar.Left, bar.Top, bar.Width, Level(from) - bar.Top), colour);
        canvas.Box(bar, OxyColors.Undefined, Style.Outline);
        var ticks = TicksFor(bar.Height);
        foreach (var (at, label) in ticks.Major)
        {
            canvas.Stroke([[new(bar.Right, Level(at)), new(bar.Right + 3, Level(at))]], Style.Outline);
            canvas.Add(new Lettering(new(bar.Right + 6, Level(at)), label, Style.SmallFontSize, HorizontalAlignment.Left));
        }
        var middle = new ScreenPoint(panel.Right + Width(bar.Height) - Style.FontSize / 2, bar.Center.Y);
        foreach (var line in ticks.Title.Wrapped(bar.Height + 20, Style.FontSize, 1))
            canvas.Add(new Lettering(middle, line, Style.FontSize) { Upwards = true });
    }

    private Ticks TicksAlong(double width) =>
        Scale.TicksFor(width, label => label.Width(Style.SmallFontSize) + Style.SmallFontSize);

    private Ticks TicksFor(double height) => Scale.TicksFor(height, _ => 2.2 * Style.SmallFontSize);

    private double LabelWidth(double height) =>
        TicksFor(height).Major.Select(tick => tick.Label.Width(Style.SmallFontSize)).DefaultIfEmpty().Max();
}
