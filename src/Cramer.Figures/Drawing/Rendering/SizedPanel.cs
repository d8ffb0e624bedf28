using OxyPlot;

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>A panel whose frame has a size, and so ticks, lettering and the margins that these need.</summary>
internal sealed class SizedPanel
{
    private const double TickGap = 7;
    private const double LineHeight = 1.3 * Style.FontSize;

    private readonly Panel panel;
    private readonly Frame frame;
    private readonly ColourBar? bar;
    private readonly double font;
    private readonly Ticks x;
    private readonly Ticks y;
    private readonly ImmutableArray<Text> title;
    private readonly ImmutableArray<Text> xTitle;
    private readonly ImmutableArray<Text> yTitle;

    public SizedPanel(Panel panel, Frame frame, OxySize size, ColourBar? bar = null, double font = Style.FontSize)
    {
        (this.panel, this.frame, this.bar, this.font, Size) = (panel, frame, bar, font, size);
        double Across(Text label) => Math.Max(label.Width(TickFont) + TickFont, 2.6 * TickFont);
        x = frame.X.TicksFor(size.Width, Across);
        y = frame.Y.TicksFor(size.Height, panel.Aspect is null ? Across : _ => 2.1 * TickFont);
        title = panel.Title.Wrapped(size.Width, font, 3);
        xTitle = x.Title.Wrapped(size.Width, font, 2);
        yTitle = y.Title.Wrapped(size.Height + 10, font, 2);
    }

    public OxySize Size { get; }

    public OxyThickness Margins => new(
        Math.Max(YLabelsWidth + yTitle.Length * LineHeight + 3, Overhang(0)),
        title.Length * LineHeight + 7,
        bar is { Below: false } ? bar.Width(Size.Height) : Math.Max(Overhang(1), bar?.Overhang(Size.Width) ?? 0),
        XAxisHeight + (bar is { Below: true } ? ColourBar.Height : 0));

    private double XAxisHeight => XLabelsHeight + xTitle.Length * LineHeight;

    private double TickFont => font - 1;

    private double YLabelsWidth => y.Major.Select(tick => TickGap + tick.Label.Width(TickFont)).DefaultIfEmpty().Max();

    private double XLabelsHeight => x.Major.IsEmpty ? 0 : TickGap + 1.25 * TickFont;

    public void Draw(Canvas canvas, double left, double top)
    {
        var area = new OxyRect(left, top, Size.Width, Size.Height);
        var placed = frame with { Area = area };
        Plot.Draw(canvas, placed, panel.Layers, x, y);
        void Write(Text text, double size, double across, double down, HorizontalAlignment align = HorizontalAlignment.Center) =>
            canvas.Add(new Lettering(new(across, down), text, size, align));
        foreach (var (at, label) in x.Major)
            Write(label, TickFont, left + frame.X.Fraction(at) * area.Width, area.Bottom + TickGap + 0.6 * TickFont);
        foreach (var (at, label) in y.Major)
            Write(label, TickFont, left - TickGap, area.Bottom - frame.Y.Fraction(at) * area.Height, HorizontalAlignment.Right);
        foreach (var (n, line) in title.Index())
            Write(line, font, left, top - 4 - (title.Length - n - 0.5) * LineHeight, HorizontalAlignment.Left);
        foreach (var (n, line) in xTitle.Index())
            Write(line, font, area.Center.X, area.Bottom + XLabelsHeight + (n + 0.5) * LineHeight);
        foreach (var (n, line) in yTitle.Index())
        {
            var across = left - YLabelsWidth - 3 - (yTitle.Length - n - 0.5) * LineHeight;
            canvas.Add(new Lettering(new(across, area.Center.Y), line, font) { Upwards = true });
        }
        if (bar is { Below: true }) bar.DrawBelow(canvas, area, XAxisHeight);
        else bar?.DrawBeside(canvas, area);
        if (panel.Inset is { } inset) DrawInset(canvas, placed, inset);
    }

    private void DrawInset(Canvas canvas, Frame outer, Panel inset)
    {
        SizedPanel Sized(OxySize size) => new(inset with { Title = "" }, Frame.Of(inset), size, font: Style.SmallFontSize);
        var area = InsetPlace.Find(outer, panel.Layers.OfType<Line>(), size => Sized(size).Margins);
        canvas.Box(area, OxyColors.White);
        Sized(new(area.Width, area.Height)).Draw(canvas, area.Left, area.Top);
    }

    /// <summary>How far the labels of the x axis reach past one of its ends, 0 or 1.</summary>
    private double Overhang(int end) =>
        x.Major.Select(tick => tick.Label.Width(TickFont) / 2 - Math.Abs(frame.X.Fraction(tick.At) - end) * Size.Width)
            .Append(0).Max();
}
