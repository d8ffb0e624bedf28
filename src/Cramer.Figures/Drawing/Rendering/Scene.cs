using OxyPlot;

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>A figure laid out as ink on a white page, in pixels from the top left. Every format starts here.</summary>
internal sealed record Scene(string Name, double Width, double Height, ImmutableArray<Ink> Inks);

internal abstract record Ink
{
    public OxyRect? Clip { get; init; }
}

/// <summary>Polygons or polylines, filled by the even-odd rule.</summary>
internal sealed record Strokes(
    ImmutableArray<ImmutableArray<ScreenPoint>> Paths, bool Closed, OxyColor Fill, Pen? Pen) : Ink;

internal sealed record Dot(ScreenPoint Centre, double Radius, OxyColor Fill) : Ink;

/// <summary>A picture in PNG, stretched over a box with no smoothing.</summary>
internal sealed record Bitmap(OxyRect Box, ImmutableArray<byte> Png) : Ink;

/// <summary>A line of type, centred on its point in height.</summary>
internal sealed record Lettering(
    ScreenPoint At, Text Text, double Size, HorizontalAlignment Align = HorizontalAlignment.Center) : Ink
{
    /// <summary>In ems: half the height of a capital or a digit.</summary>
    private const double HalfCapital = 0.35;

    /// <summary>In ems, from the top of an ascender to the foot of a descender.</summary>
    private const double FullHeight = 1.15;

    public OxyColor Colour { get; init; } = Style.Black;

    /// <summary>Turned to read upwards, as the title of a vertical axis is.</summary>
    public bool Upwards { get; init; }

    /// <summary>From the point down to the baseline.</summary>
    public double Baseline => HalfCapital * Size;

    public OxyRect Box
    {
        get
        {
            var width = Text.Width(Size);
            var height = FullHeight * Size;
            var beforePoint = Align switch
            {
                HorizontalAlignment.Left => 0,
                HorizontalAlignment.Center => width / 2,
                _ => width,
            };
            return Upwards
                ? new(At.X - height / 2, At.Y + beforePoint - width, height, width)
                : new(At.X - beforePoint, At.Y - height / 2, width, height);
        }
    }
}
