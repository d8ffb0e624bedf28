using OxyPlot;

namespace Cramer.Figures.Drawing;

internal enum Dash
{
    Solid,
    Dashed,
    DashDot,
    Dotted,
}

internal sealed record Pen(OxyColor Colour, Dash Dash = Dash.Solid, double Width = 1.5)
{
    /// <summary>Lengths of ink and gap, in widths of the pen.</summary>
    public double[]? Pattern => Dash switch
    {
        Dash.Dashed => [4, 2.5],
        Dash.DashDot => [6, 2, 1, 2],
        Dash.Dotted => [1, 1.8],
        _ => null,
    };
}

/// <summary>
/// The one style. Its colours are Okabe and Ito's, which colour-blind readers can tell apart, and a model keeps its
/// dashes and colour in every figure, so that a print in grey still reads.
/// </summary>
internal static class Style
{
    public const double FontSize = 12;
    public const double SmallFontSize = 10.5;
    public const double MarkerRadius = 3;

    public static OxyColor Black { get; } = OxyColors.Black;
    public static OxyColor Blue { get; } = OxyColor.Parse("#0072B2");
    public static OxyColor Vermilion { get; } = OxyColor.Parse("#D55E00");
    public static OxyColor Green { get; } = OxyColor.Parse("#009E73");
    public static OxyColor Pink { get; } = OxyColor.Parse("#CC79A7");
    public static OxyColor Orange { get; } = OxyColor.Parse("#E69F00");
    public static OxyColor Sky { get; } = OxyColor.Parse("#56B4E9");
    public static OxyColor Grey { get; } = OxyColor.Parse("#777777");

    /// <summary>The fill of an obstacle.</summary>
    public static OxyColor Solid { get; } = OxyColor.Parse("#D4D4D4");

    /// <summary>The fill of a pore that nothing reaches.</summary>
    public static OxyColor SealedPore { get; } = OxyColor.Parse("#B5578C");

    public static Pen Numerical { get; } = new(Black, Width: 1.8);
    public static Pen Gaussian { get; } = new(Vermilion, Dash.Dashed);
    public static Pen Network { get; } = new(Green, Dash.DashDot);
    public static Pen Asymptotic { get; } = new(Pink);

    /// <summary>For walls and frames.</summary>
    public static Pen Outline { get; } = new(Black, Width: 0.8);

    /// <summary>For the edges of a mesh.</summary>
    public static Pen Hairline { get; } = new(OxyColor.Parse("#333333"), Width: 0.4);

    /// <summary>For a reference level or slope.</summary>
    public static Pen Guide { get; } = new(Grey, Dash.Dotted, 1);

    /// <summary>Brewer's yellow, green and blue, less its darkest end, so that black curves show on it.</summary>
    private static OxyPalette Ramp { get; } = OxyPalette.Interpolate(
        paletteSize: 256,
        [.. "#FFFFD9 #EDF8B1 #C7E9B4 #7FCDBB #41B6C4 #1D91C0 #2A6FB5".Split(' ').Select(OxyColor.Parse)]);

    private static ImmutableArray<OxyColor> Cycle { get; } = [Blue, Vermilion, Green, Pink, Orange, Sky, Black];

    /// <summary>Pale orange, sky, green and yellow, on which curves still show.</summary>
    private static ImmutableArray<OxyColor> Tints { get; } =
        [.. "#F5D999 #BBE1F6 #99D8C7 #F9F4B3".Split(' ').Select(OxyColor.Parse)];

    private static ImmutableArray<Dash> Dashes { get; } = [.. Enum.GetValues<Dash>()];

    private static ImmutableArray<MarkerType> Symbols { get; } =
        [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    /// <summary>The colour of the n-th of several like curves.</summary>
    public static OxyColor Colour(int n) => Cycle[n % Cycle.Length];

    /// <summary>The pen of the n-th of several like curves; the dashes change when the colours run out.</summary>
    public static Pen Series(int n) => new(Colour(n), Dashes[n / Cycle.Length % Dashes.Length]);

    /// <summary>The fill of a permeable phase, counted from 1.</summary>
    public static OxyColor Phase(int phase) => Tints[(phase - 1) % Tints.Length];

    public static MarkerType Symbol(int n) => Symbols[n % Symbols.Length];

    /// <summary>The colour map, from 0 to 1.</summary>
    public static OxyColor Shade(double fraction) =>
        Ramp.Colors[(int)Math.Round((Ramp.Colors.Count - 1) * Math.Clamp(fraction, 0, 1))];
}
