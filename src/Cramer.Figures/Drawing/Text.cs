using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Cramer.Figures.Drawing;

/// <summary>A stretch of one typeface. Its level is 1 in a superscript, −1 in a subscript, else 0.</summary>
internal readonly record struct Run(string Letters, bool Italic = false, int Level = 0)
{
    public double Size(double fontSize) => Level == 0 ? fontSize : 0.75 * fontSize;

    /// <summary>How far the baseline lies below the line's.</summary>
    public double Drop(double fontSize) => Level switch { 0 => 0, > 0 => -0.38 * fontSize, _ => 0.2 * fontSize };
}

/// <summary>One line of type. A string converts to it letter for letter, so nothing that a user wrote is ever markup.</summary>
internal sealed partial record Text(ImmutableArray<Run> Runs)
{
    public bool IsEmpty => Runs.IsEmpty;

    public static implicit operator Text(string words) => new(words.Length == 0 ? [] : [new Run(Printable(words))]);

    public static Text operator +(Text a, Text b) => new([.. a.Runs, .. b.Runs]);

    /// <summary>
    /// Mathematics: <c>$g$</c> is italic, <c>_(eff)</c> a subscript and <c>^(2)</c> a superscript. The holes are not markup:
    /// a string stays as it is, and a double is set by <see cref="Number"/>.
    /// </summary>
    public static Text Math(FormattableString markup)
    {
        var runs = ImmutableArray.CreateBuilder<Run>();
        var (italic, level) = (false, 0);
        foreach (var token in Tokens().Split(markup.Format).Where(token => token.Length > 0))
        {
            if (token == "$") italic = !italic;
            else if (token is "_(" or "^(") level = token == "^(" ? 1 : -1;
            else if (token == ")" && level != 0) level = 0;
            else if (token[0] != '{') runs.Add(new Run(token, italic, level));
            else runs.AddRange(Hole(token, markup).Runs.Select(run => level == 0 ? run : run with { Level = level }));
        }
        return new(runs.ToImmutable());
    }

    /// <summary>A number as print has it: a true minus, and 2.5×10⁻⁹ for 2.5E-09.</summary>
    public static Text Number(double value, int digits = 4)
    {
        if (!double.IsFinite(value)) return Signed(value.ToString(CultureInfo.InvariantCulture));
        var parts = value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture).Split('E');
        var exponent = int.Parse(parts[1], CultureInfo.InvariantCulture);
        var rounded = double.Parse(string.Join('E', parts), CultureInfo.InvariantCulture) + 0;
        if (exponent is >= -3 and <= 4) return Signed(rounded.ToString("0.#################", CultureInfo.InvariantCulture));
        var mantissa = parts[0].Contains('.') ? parts[0].TrimEnd('0').TrimEnd('.') : parts[0];
        return (mantissa == "1" ? "" : Signed(mantissa) + "×") + PowerOfTen(exponent);
    }

    public static Text PowerOfTen(int exponent) =>
        new([new Run("10"), new Run(Signed(exponent.ToString(CultureInfo.InvariantCulture)), Level: 1)]);

    public bool Equals(Text? other) => other is not null && Runs.SequenceEqual(other.Runs);

    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    public override string ToString() => string.Concat(Runs.Select(run => run.Letters));

    internal static string Signed(string number) => number.Replace('-', '−');

    private static Text Hole(string token, FormattableString markup)
    {
        var parts = token[1..^1].Split(':', 2);
        return markup.GetArgument(int.Parse(parts[0], CultureInfo.InvariantCulture)) switch
        {
            Text text => text,
            double number when parts.Length == 1 => Number(number),
            IFormattable value => Signed(value.ToString(parts.ElementAtOrDefault(1), CultureInfo.InvariantCulture)),
            var other => other?.ToString() ?? "",
        };
    }

    /// <summary>XML cannot hold control characters or half a surrogate pair, and a line of type has no line ends.</summary>
    private static string Printable(string words) =>
        string.Concat(words.EnumerateRunes().Select(c => Rune.IsControl(c) || c.Value is 0xFFFE or 0xFFFF ? new Rune(' ') : c));

    [GeneratedRegex(@"(\$|[_^]\(|\)|\{[^}]*\})")]
    private static partial Regex Tokens();
}
