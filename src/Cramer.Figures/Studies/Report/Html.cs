using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Cramer.Figures.Drawing;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>A piece of a page. Whatever fills a hole of <see cref="Of"/> is text, unless it is such a piece.</summary>
internal sealed partial class Html
{
    private const int DefaultDigits = 4;

    private Html(string markup) => Markup = markup;

    public static Html None { get; } = new("");

    public string Markup { get; }

    /// <summary>
    /// Outside the holes, mathematics is written as in <see cref="Text.Math"/>. A double is set as in print, to four
    /// digits or to as many as its format says: <c>{x:2}</c>.
    /// </summary>
    public static Html Of(FormattableString markup) =>
        new(string.Format(new Holes(), Expand(markup.Format), markup.GetArguments()));

    /// <summary>For what we wrote ourselves, such as a picture.</summary>
    public static Html Trusted(string markup) => new(markup);

    public static Html Join(string separator, IEnumerable<Html> pieces) =>
        new(string.Join(separator, pieces.Select(piece => piece.Markup)));

    /// <summary>One cell of a table, with the digits that its column supports.</summary>
    public static Html Cell(Column column, int row) =>
        column is RealColumn reals
            ? Number(reals.Precision.Round(reals.Values[row]), reals.Precision.Digits)
            : Of($"{column.Format(row)}");

    public static Html Number(double value, int digits) => value switch
    {
        double.NaN => new("–"),
        double.PositiveInfinity => new("∞"),
        double.NegativeInfinity => new("−∞"),
        _ => Typeset(Text.Number(value, digits)),
    };

    /// <summary>From the least to the greatest; one number if they print alike.</summary>
    public static Html Range(IEnumerable<double> values, int digits)
    {
        Html[] ends = [Number(values.Min(), digits), Number(values.Max(), digits)];
        return Join(" to ", ends.DistinctBy(end => end.Markup));
    }

    /// <summary>A table that scrolls sideways where it does not fit.</summary>
    public static Html Table(IEnumerable<Html> headings, IEnumerable<IEnumerable<Html>> rows) => Of($"""
        <div class="scroll"><table>
        <thead><tr>{headings.Select(heading => Of($"<th scope=\"col\">{heading}</th>"))}</tr></thead>
        <tbody>
        {rows.Select(row => Of($"<tr>{row.Select(cell => Of($"<td>{cell}</td>"))}</tr>\n"))}</tbody>
        </table></div>
        """);

    /// <summary>Our own headings, which may hold markup, separated by bars.</summary>
    public static IEnumerable<Html> Headings(string markup) =>
        Expand(markup).Split('|', StringSplitOptions.TrimEntries).Select(Trusted);

    private static string Expand(string markup) => Script().Replace(
        Variable().Replace(markup, "<var>$1</var>"),
        match => match.Groups[1].Value == "_" ? $"<sub>{match.Groups[2]}</sub>" : $"<sup>{match.Groups[2]}</sup>");

    private static Html Typeset(Text text) => Join("", text.Runs.Select(run =>
    {
        var letters = run.Italic ? Of($"<i>{run.Letters}</i>") : Of($"{run.Letters}");
        return run.Level switch { 0 => letters, > 0 => Of($"<sup>{letters}</sup>"), _ => Of($"<sub>{letters}</sub>") };
    }));

    private static string Escape(string text) => string.Concat(text.EnumerateRunes().Select(rune =>
        Rune.IsControl(rune) ? " " : rune.IsAscii ? WebUtility.HtmlEncode(rune.ToString()) : rune.ToString()));

    [GeneratedRegex(@"\$([^$]+)\$")]
    private static partial Regex Variable();

    [GeneratedRegex(@"([_^])\(([^)]*)\)")]
    private static partial Regex Script();

    private sealed class Holes : IFormatProvider, ICustomFormatter
    {
        public object? GetFormat(Type? formatType) => formatType == typeof(ICustomFormatter) ? this : null;

        public string Format(string? format, object? arg, IFormatProvider? formatProvider) => arg switch
        {
            Html html => html.Markup,
            IEnumerable<Html> pieces => Join("", pieces).Markup,
            double number => Number(number, Digits(format)).Markup,
            _ => Escape(Convert.ToString(arg, CultureInfo.InvariantCulture) ?? ""),
        };

        private static int Digits(string? format) =>
            format is null ? DefaultDigits : int.Parse(format, CultureInfo.InvariantCulture);
    }
}
