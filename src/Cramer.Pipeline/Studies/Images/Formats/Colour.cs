using System.Globalization;

namespace Cramer.Pipeline.Studies;

/// <summary>
/// Colours among the values of an image. A grey is its level, and any other colour is its 24 bits above an offset.
/// </summary>
internal static class Colour
{
    public const int White = 255;

    /// <summary>Beyond every 32-bit integer, so that no stored label is taken for a colour.</summary>
    private const double Offset = 1L << 40;

    private const int Colours = 1 << 24;

    public static double Of(int red, int green, int blue) =>
        red == green && green == blue ? red : Offset + ((red << 16) | (green << 8) | blue);

    public static bool Is(double value) => value is >= Offset and < Offset + Colours;

    /// <summary>The value that text such as "#ff8000" stands for, or null.</summary>
    public static double? Parse(string text) =>
        text is ['#', .. { Length: 6 } digits]
        && int.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out var rgb)
            ? Of(rgb >> 16, (rgb >> 8) & White, rgb & White)
            : null;

    /// <summary>The luma of ITU-R BT.601, rounded, which is the grey that most programs convert a colour to.</summary>
    public static double Grey(double colour)
    {
        var rgb = (int)(colour - Offset);
        return (299 * (rgb >> 16) + 587 * ((rgb >> 8) & White) + 114 * (rgb & White) + 500) / 1000;
    }

    /// <summary>Any value as a study would write it.</summary>
    public static string Written(double value) => value switch
    {
        _ when Is(value) => $"\"#{(int)(value - Offset):x6}\"",
        _ when !double.IsInteger(value) && (float)value == value => $"{(float)value}",
        _ => $"{value}",
    };

    /// <summary>What a colour or a grey of 8 bits looks like.</summary>
    public static string Named(double look) => look switch
    {
        0 => "black",
        White => "white",
        _ => Is(look) ? Written(look).Trim('"') : $"grey {look}",
    };
}
