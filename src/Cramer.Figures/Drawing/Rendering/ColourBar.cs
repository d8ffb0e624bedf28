using OxyPlot;

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>The key to a colour map, to the right of its panel or below it.</summary>
internal sealed record ColourBar(Scale Scale, bool Below = false)
{
    /// <summary>Of a bar below its panel, with a line of labels and a line of title.</summary>
    public const double Height = Gap + Thickness + Padding + 2.6 * Style.FontSize;

    // Lengths are in pixels.
    private const double Gap = 10;
    private const double Thickness = 10;
    private const double Padding = 6;
    private const double TickLength = 3;
    private const double LabelsBelowBar = 11;
    private const double TitleBelowBar = 27;

    /// <summary>How much longer than its bar an upright title may be: the panel's margins have that room.</summary>
    private const double TitleExcess = 20;

    /// <summary>Labels one above another keep about a blank line between them.</summary>
    private const double LabelPitch = 2.2 * Style.SmallFontSize;

    /// <summary>With more, neighbouring bands could not be told apart. Rounding the step leaves some twenty.</summary>
    private const int MostBands = 30;

    /// <summary>A band at either end that takes less of the bar than this would not show.</summary>
    private const double ThinnestBand = 1e-3;

    public static ColourBar Of(ColourMap map) =>
        new(Scale.Covering(new Axis(map.Title, map.Min, map.Max), map.Surface.Values, margin: 0));

    /// <summary>The bands, lowest first. They meet at round values.</summary>
    public ImmutableArray<(double From, OxyColor Colour)> Bands
    {
        get
        {
            var step = Scale.RoundSteps(Scale.Range / MostBands).First();
            var inner = Scale.Multiples(step).Where(at => Scale.Fraction(at) is > ThinnestBand and < 1 - ThinnestBand);
            double[] edges = [Scale.Min, .. inner];
            return [.. edges.Select((from, n) => (from, Style.Shade(n / (edges.Length - 1.0))))];
        }
    }

    /// <summary>Of a bar beside its panel, with its labels and title.</summary>
    public double Width(double height) =>
        Gap + Thickness + Padding + WidestLabel(TicksBeside(height)) + Padding + Style.FontSize;

    /// <summary>How far the labels of a bar below may reach past its end.</summary>
    public double Overhang(double width) => WidestLabel(TicksBelow(width)) / 2;

    public void DrawBelow(Canvas canvas, OxyRect panel, double axisHeight)
    {
        var bar = new OxyRect(panel.Left, panel.Bottom + axisHeight + Gap, panel.Width, Thickness);
        double X(double value) => bar.Left + Scale.Fraction(value) * bar.Width;
        foreach (var (from, colour) in Bands)
            canvas.Box(new(X(from), bar.Top, bar.Right - X(from), bar.Height), colour);
        canvas.Box(bar, OxyColors.Undefined, Style.Outline);

        var ticks = TicksBelow(bar.Width);
        foreach (var (at, label) in ticks.Major)
        {
            canvas.Stroke([[new(X(at), bar.Bottom), new(X(at), bar.Bottom + TickLength)]], Style.Outline);
            canvas.Add(new Lettering(new(X(at), bar.Bottom + LabelsBelowBar), label, Style.SmallFontSize));
        }
        foreach (var line in ticks.Title.Wrapped(bar.Width, Style.FontSize, lines: 1))
            canvas.Add(new Lettering(new(bar.Center.X, bar.Bottom + TitleBelowBar), line, Style.FontSize));
    }

    public void DrawBeside(Canvas canvas, OxyRect panel)
    {
        var bar = new OxyRect(panel.Right + Gap, panel.Top, Thickness, panel.Height);
        double Y(double value) => bar.Bottom - Scale.Fraction(value) * bar.Height;
        foreach (var (from, colour) in Bands)
            canvas.Box(new(bar.Left, bar.Top, bar.Width, Y(from) - bar.Top), colour);
        canvas.Box(bar, OxyColors.Undefined, Style.Outline);

        var ticks = TicksBeside(bar.Height);
        foreach (var (at, label) in ticks.Major)
        {
            canvas.Stroke([[new(bar.Right, Y(at)), new(bar.Right + TickLength, Y(at))]], Style.Outline);
            var start = new ScreenPoint(bar.Right + Padding, Y(at));
            canvas.Add(new Lettering(start, label, Style.SmallFontSize, HorizontalAlignment.Left));
        }
        var middle = new ScreenPoint(panel.Right + Width(bar.Height) - Style.FontSize / 2, bar.Center.Y);
        foreach (var line in ticks.Title.Wrapped(bar.Height + TitleExcess, Style.FontSize, lines: 1))
            canvas.Add(new Lettering(middle, line, Style.FontSize) { Upwards = true });
    }

    private Ticks TicksBelow(double width) =>
        Scale.TicksFor(width, label => label.Width(Style.SmallFontSize) + Style.SmallFontSize);

    private Ticks TicksBeside(double height) => Scale.TicksFor(height, _ => LabelPitch);

    private static double WidestLabel(Ticks ticks) =>
        ticks.Major.Select(tick => tick.Label.Width(Style.SmallFontSize)).DefaultIfEmpty().Max();
}
