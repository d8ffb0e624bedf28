using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Cramer.Figures.Drawing;

/// <summary>A stretch of one typeface. Its level is 1 in a superscript, −1 in a subscript, else 0.</summary>
internal readonly record struct Run(string Letters, bool Italic = false, int Level = 0)
{
    // In ems of the line's font: the usual proportions of superscripts and subscripts in print.
    private const double ScriptSize = 0.75;
    private const double SuperscriptRise = 0.38;
    private const double SubscriptDrop = 0.2;

    public double Size(double fontSize) => Level == 0 ? fontSize : ScriptSize * fontSize;

    /// <summary>How far the baseline lies below the line's.</summary>
    public double Drop(double fontSize) => Level switch
    {
        0 => 0,
        > 0 => -SuperscriptRise * fontSize,
        _ => SubscriptDrop * fontSize,
    };
}

/// <summary>One line of type. A string converts letter for letter, so a user's words are never markup.</summary>
internal sealed partial record Text(ImmutableArray<Run> Runs)
{
    // Numbers from 0.001 to 99999 are no longer written out than with a power of ten.
    private const int LeastPlainExponent = -3;
    private const int MostPlainExponent = 4;

    public bool IsEmpty => Runs.IsEmpty;

    public static implicit operator Text(string words) => new(words.Length == 0 ? [] : [new Run(Printable(words))]);

    public static Text operator +(Text a, Text b) => new([.. a.Runs, .. b.Runs]);

    /// <summary>
    /// Mathematics: <c>$g$</c> is italic, <c>_(eff)</c> a subscript and <c>^(2)</c> a superscript. The holes
    /// are not markup: a string stays as it is, and a double is set by <see cref="Number"/>.
    /// </summary>
    public static Text Math(FormattableString markup)
    {
        var runs = ImmutableArray.CreateBuilder<Run>();
        var italic = false;
        var level = 0;
        foreach (var token in Tokens().Split(markup.Format).Where(token => token.Length > 0))
        {
            switch (token)
            {
                case "$":
                    italic = !italic;
                    break;
                case "^(":
                    level = 1;
                    break;
                case "_(":
                    level = -1;
                    break;
                case ")" when level != 0:
                    level = 0;
                    break;
                case ['{', ..]:
                    var filling = Hole(token, markup).Runs;
                    runs.AddRange(filling.Select(run => level == 0 ? run : run with { Level = level }));
                    break;
                default:
                    runs.Add(new Run(token, italic, level));
                    break;
            }
        }
        return new(runs.ToImmutable());
    }

    /// <summary>A number as print has it: a true minus, and 2.5×10⁻⁹ for 2.5E-09.</summary>
    public static Text Number(double value, int digits = 4)
    {
        if (!double.IsFinite(value)) return Signed(value.ToString(CultureInfo.InvariantCulture));
        if (value == 0) return "0";
        var scientific = value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture);
        var parts = scientific.Split('E');
        var exponent = int.Parse(parts[1], CultureInfo.InvariantCulture);
        if (exponent is >= LeastPlainExponent and <= MostPlainExponent)
        {
            var rounded = double.Parse(scientific, CultureInfo.InvariantCulture);
            return Signed(rounded.ToString("0.#################", CultureInfo.InvariantCulture));
        }
        var mantissa = parts[0].Contains('.') ? parts[0].TrimEnd('0').TrimEnd('.') : parts[0];
        return (mantissa == "1" ? "" : Signed(mantissa) + "×") + PowerOfTen(exponent);
    }

    public static Text PowerOfTen(int exponent) =>
        new([new Run("10"), new Run(Signed(exponent.ToString(CultureInfo.InvariantCulture)), Level: 1)]);

    public bool Equals(Text? other) => other is not null && Runs.SequenceEqual(other.Runs);

    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    public override string ToString() => string.Concat(Runs.Select(run => run.Letters));

    internal static string Signed(string number) => number.Replace('-', '−');

    /// <summary>The argument that a token such as <c>{0}</c> or <c>{0:F2}</c> stands for.</summary>
    private static Text Hole(string token, FormattableString markup)
    {
        var parts = token[1..^1].Split(':', 2);
        var index = int.Parse(parts[0], CultureInfo.InvariantCulture);
        var format = parts.ElementAtOrDefault(1);
        return markup.GetArgument(index) switch
        {
            Text text => text,
            double number when format is null => Number(number),
            IFormattable value => Signed(value.ToString(format, CultureInfo.InvariantCulture)),
            var other => other?.ToString() ?? "",
        };
    }

    /// <summary>XML cannot hold control characters or half a surrogate pair, and a line has no line ends.</summary>
    private static string Printable(string words)
    {
        static bool IsUnprintable(Rune letter) => Rune.IsControl(letter) || letter.Value is 0xFFFE or 0xFFFF;
        return string.Concat(words.EnumerateRunes().Select(letter => IsUnprintable(letter) ? new Rune(' ') : letter));
    }

    /// <summary>A dollar, the start or end of a subscript or superscript, or a hole.</summary>
    [GeneratedRegex(@"(\$|[_^]\(|\)|\{[^}]*\})")]
    private static partial Regex Tokens();
}
