using System.Globalization;

namespace Cramer.Pipeline.Studies;

/// <summary>
/// A number in a table's cell: with a decimal point or comma, a typographic minus, or Fortran's D exponent.
/// </summary>
internal static class CellNumber
{
    public static bool IsNumber(string cell) => TryRead(cell, out _);

    /// <summary>NaN and infinity are read too, so that they are refused by name and not taken for a title.</summary>
    public static bool TryRead(string cell, out double value)
    {
        value = double.NaN;
        if (cell is [',', ..] or [.., ',']) return false;
        if (double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value)) return true;

        var plain = cell.ToLowerInvariant().Replace(',', '.').Replace('−', '-').Replace('–', '-').Replace('d', 'e')
            .TrimStart('\'');
        var spelledOut = plain.Replace("inf", "infinity");
        return double.TryParse(spelledOut, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>Whether a comma could as well be grouping thousands, as in 1,234.</summary>
    public static bool MayGroupThousands(string cell) =>
        cell.TrimStart('+', '-').Split(',') is [[not '0', ..] and { Length: <= 3 }, { Length: 3 } group]
            && group.All(char.IsAsciiDigit);
}
