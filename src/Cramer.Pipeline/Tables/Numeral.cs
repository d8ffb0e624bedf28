using System.Globalization;

namespace Cramer.Pipeline.Tables;

/// <summary>The one spelling of a number in everything that is stored or published.</summary>
internal static class Numeral
{
    /// <summary>The shortest text that reads back as the same number: 0.25, 1e-6, 3.5e20.</summary>
    public static string Of(double value)
    {
        var text = value == 0 ? "0" : value.ToString("R", CultureInfo.InvariantCulture);
        if (text.IndexOf('E') is not (>= 0 and var mark)) return text;
        var exponent = int.Parse(text.AsSpan(mark + 1), CultureInfo.InvariantCulture);
        return string.Create(CultureInfo.InvariantCulture, $"{text.AsSpan(0, mark)}e{exponent}");
    }

    /// <summary>Reads what <see cref="Precision.Format"/> wrote; null for anything that is not a number.</summary>
    public static double? Read(string text) => text switch
    {
        "" => double.NaN,
        "inf" => double.PositiveInfinity,
        "-inf" => double.NegativeInfinity,
        _ => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null,
    };
}
