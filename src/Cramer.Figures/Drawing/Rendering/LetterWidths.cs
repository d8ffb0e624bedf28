using OxyPlot;

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>
/// The room that a character gets, whichever font a viewer has: the greater of its widths in Helvetica, which Arial and
/// Liberation Sans share, and in DejaVu Sans, which is among the widest fonts that a system falls back on.
/// </summary>
internal static class LetterWidths
{
    // The advances of DejaVu Sans, upright or oblique, in hundredths of an em and rounded up.
    private static ReadOnlySpan<byte> FromSpace =>
    [
        32, 41, 46, 84, 64, 96, 78, 28, 40, 40, 50, 84, 32, 37, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64,
        64, 64, 34, 34, 84, 84, 84, 54, 100, 69, 69, 70, 78, 64, 58, 78, 76, 30, 30, 66, 56, 87, 75, 79,
        61, 79, 70, 64, 62, 74, 69, 99, 69, 62, 69, 40, 34, 40, 84, 50, 50, 62, 64, 55, 64, 62, 36, 64,
        64, 28, 28, 58, 28, 98, 64, 62, 64, 64, 42, 53, 40, 64, 60, 82, 60, 60, 53, 64, 34, 64, 84,
    ];

    private static ReadOnlySpan<byte> FromNoBreakSpace =>
    [
        32, 41, 64, 64, 64, 64, 34, 50, 50, 100, 48, 62, 84, 37, 100, 50, 50, 84, 41, 41, 50, 64, 64, 32,
        50, 41, 48, 62, 97, 97, 97, 54, 69, 69, 69, 69, 69, 69, 98, 70, 64, 64, 64, 64, 30, 30, 30, 30,
        78, 75, 79, 79, 79, 79, 79, 84, 79, 74, 74, 74, 74, 62, 61, 63, 62, 62, 62, 62, 62, 62, 100, 55,
        62, 62, 62, 62, 28, 28, 28, 28, 62, 64, 62, 62, 62, 62, 62, 84, 62, 64, 64, 64, 64, 60, 64, 60,
    ];

    private static ReadOnlySpan<byte> FromAlpha =>
    [
        66, 64, 60, 62, 55, 55, 64, 62, 34, 59, 60, 64, 56, 56, 62, 61, 64, 59, 64, 61, 58, 66, 60, 66,
        84,
    ];

    /// <summary>Beyond Latin-1 and the small Greek letters it is an estimate, which errs wide over a word.</summary>
    public static double Ems(char letter) => letter switch
    {
        >= ' ' and <= '~' => Math.Max(Helvetica(letter), FromSpace[letter - ' '] / 100.0),
        >= '\u00A0' and <= 'ÿ' => Math.Max(Helvetica(letter), FromNoBreakSpace[letter - '\u00A0'] / 100.0),
        >= 'α' and <= 'ω' => Math.Max(0.6, FromAlpha[letter - 'α'] / 100.0),
        < '\u0530' => 0.8, // The rest of Latin, Greek and Cyrillic.
        >= '\u2200' and < '\u2300' => 0.84, // Mathematical operators, and the minus sign.
        >= '\uD800' and < '\uE000' => 0.75, // Each half of a surrogate pair, such as an emoji.
        _ => 1,
    };

    private static double Helvetica(char letter) => StandardFonts.Helvetica.RegularFont.Widths[letter] / 1000.0;
}
