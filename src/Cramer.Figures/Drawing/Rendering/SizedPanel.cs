using OxyPlot;

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>A panel whose frame has a size, and so ticks, lettering and the margins that these need.</summary>
internal sealed class SizedPanel
{
    // Lengths are in pixels.
    private const double TickGap = 7;
    private const double YTitleGap = 3;
    private const double TitleGap = 4;
    private const double AboveTitle = 3;
    private const double LineHeight = 1.3 * Style.FontSize;

    /// <summary>How much longer than its axis an upright title may be: the panel's margins have that room.</summary>
    private const double YTitleExcess = 10;

    // In ems: the least distance between tick labels, side by side and one above another, that looks uncrowded.
    private const double PitchAcross = 2.6;
    private const double PitchUpwards = 2.1;

    // In ems: the height of the row of labels under the x axis, and the depth of its middle.
    private const double LabelRowHeight = 1.25;
    private const double LabelRowMiddle = 0.6;

    // Longer titles end in an ellipsis, so that words never crowd out the picture.
    private const int MostTitleLines = 3;
    private const int MostAxisTitleLines = 2;

    private readonly Panel panel;
    private readonly Frame frame;
    private readonly ColourBar? bar;
    private readonly double font;
    private readonly Ticks xTicks;
    private readonly Ticks yTicks;
    private readonly ImmutableArray<Text> title;
    private readonly ImmutableArray<Text> xTitle;
    private readonly ImmutableArray<Text> yTitle;

    public SizedPanel(Panel panel, Frame frame, OxySize size, ColourBar? bar = null, double font = Style.FontSize)
    {
        this.panel = panel;
        this.frame = frame;
        this.bar = bar;
        this.font = font;
        Size = size;

        double RoomAcross(Text label) => Math.Max(label.Width(TickFont) + TickFont, PitchAcross * TickFont);
        xTicks = frame.X.TicksFor(size.Width, RoomAcross);
        // Axes in equal units follow one rule, so that they get the same step.
        yTicks = frame.Y.TicksFor(size.Height, panel.Aspect is null ? RoomAcross : _ => PitchUpwards * TickFont);
        title = panel.Title.Wrapped(size.Width, font, MostTitleLines);
        xTitle = xTicks.Title.Wrapped(size.Width, font, MostAxisTitleLines);
        yTitle = yTicks.Title.Wrapped(size.Height + YTitleExcess, font, MostAxisTitleLines);
    }

    public OxySize Size { get; }

    public ImmutableArray<Layer> Layers => panel.Layers;

    public OxyThickness Margins => new(
        left: Math.Max(YLabelsWidth + yTitle.Length * LineHeight + YTitleGap, Overhang(end: 0)),
        top: title.Length * LineHeight + (TitleGap + AboveTitle),
        right: RightMargin,
        bottom: XAxisHeight + (bar is { Below: true } ? ColourBar.Height : 0));

    private double RightMargin => bar is { Below: false }
        ? bar.Width(Size.Height)
        : Math.Max(Overhang(end: 1), bar?.Overhang(Size.Width) ?? 0);

    private double XAxisHeight => XLabelsHeight + xTitle.Length * LineHeight;

    private double TickFont => font - 1;

    private double YLabelsWidth =>
        yTicks.Major.Select(tick => TickGap + tick.Label.Width(TickFont)).DefaultIfEmpty().Max();

    private double XLabelsHeight => xTicks.Major.IsEmpty ? 0 : TickGap + LabelRowHeight * TickFont;

    public void Draw(Canvas canvas, double left, double top)
    {
        var area = new OxyRect(left, top, Size.Width, Size.Height);
        var placed = frame with { Area = area };
        Plot.Draw(canvas, placed, panel.Layers, xTicks, yTicks);
        DrawTickLabels(canvas, area);
        DrawTitles(canvas, area);
        if (bar is { Below: true }) bar.DrawBelow(canvas, area, XAxisHeight);
        else bar?.DrawBeside(canvas, area);
        if (panel.Inset is { } inset) DrawInset(canvas, placed, inset);
    }

    private void DrawTickLabels(Canvas canvas, OxyRect area)
    {
        foreach (var (at, label) in xTicks.Major)
        {
            var x = area.Left + frame.X.Fraction(at) * area.Width;
            canvas.Add(new Lettering(new(x, area.Bottom + TickGap + LabelRowMiddle * TickFont), label, TickFont));
        }
        foreach (var (at, label) in yTicks.Major)
        {
            var y = area.Bottom - frame.Y.Fraction(at) * area.Height;
            canvas.Add(new Lettering(new(area.Left - TickGap, y), label, TickFont, HorizontalAlignment.Right));
        }
    }

    private void DrawTitles(Canvas canvas, OxyRect area)
    {
        foreach (var (n, line) in title.Index())
        {
            var y = area.Top - TitleGap - (title.Length - n - 0.5) * LineHeight;
            canvas.Add(new Lettering(new(area.Left, y), line, font, HorizontalAlignment.Left));
        }
        foreach (var (n, line) in xTitle.Index())
        {
            var y = area.Bottom + XLabelsHeight + (n + 0.5) * LineHeight;
            canvas.Add(new Lettering(new(area.Center.X, y), line, font));
        }
        foreach (var (n, line) in yTitle.Index())
        {
            var x = area.Left - YLabelsWidth - YTitleGap - (yTitle.Length - n - 0.5) * LineHeight;
            canvas.Add(new Lettering(new(x, area.Center.Y), line, font) { Upwards = true });
        }
    }

    private void DrawInset(Canvas canvas, Frame outer, Panel inset)
    {
        var untitled = inset with { Title = "" };
        SizedPanel Sized(OxySize size) => new(untitled, Frame.Of(inset), size, font: Style.SmallFontSize);
        var area = InsetPlace.Find(outer, panel.Layers.OfType<Line>(), size => Sized(size).Margins);
        canvas.Box(area, OxyColors.White);
        Sized(new(area.Width, area.Height)).Draw(canvas, area.Left, area.Top);
    }

    /// <summary>How far the labels of the x axis reach past its left end, 0, or its right end, 1.</summary>
    private double Overhang(int end)
    {
        double FromEnd(double at) => Math.Abs(frame.X.Fraction(at) - end) * Size.Width;
        return xTicks.Major.Select(tick => tick.Label.Width(TickFont) / 2 - FromEnd(tick.At)).Append(0).Max();
    }
}
