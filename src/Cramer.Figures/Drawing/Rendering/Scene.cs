using OxyPlot;

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>A figure laid out: ink on a white page, in pixels from the top left. Every format is written from this.</summary>
internal sealed record Scene(string Name, double Width, double Height, ImmutableArray<Ink> Inks);

internal abstract record Ink
{
    public OxyRect? Clip { get; init; }
}

/// <summary>Polygons or polylines, filled by the even-odd rule.</summary>
internal sealed record Strokes(ImmutableArray<ImmutableArray<ScreenPoint>> Paths, bool Closed, OxyColor Fill, Pen? Pen) : Ink;

internal sealed record Dot(ScreenPoint Centre, double Radius, OxyColor Fill) : Ink;

/// <summary>A line of type, centred on its point in height. Upright lettering reads upwards.</summary>
internal sealed record Lettering(
    ScreenPoint At, Text Text, double Size, HorizontalAlignment Align = HorizontalAlignment.Center) : Ink
{
    public OxyColor Colour { get; init; } = Style.Black;

    public bool Upwards { get; init; }

    /// <summary>From the point down to the baseline.</summary>
    public double Baseline => 0.35 * Size;

    public OxyRect Box
    {
        get
        {
            var (width, height) = (Text.Width(Size), 1.15 * Size);
            var start = -width * ((int)Align + 1) / 2;
            return Upwards ? new(At.X - height / 2, At.Y - start - width, height, width)
                : new(At.X + start, At.Y - height / 2, width, height);
        }
    }
}
