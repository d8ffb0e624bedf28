using System.Globalization;
using OxyPlot;

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>Measures type by Helvetica's widths, which Arial and Liberation Sans share, so layout needs no installed font.</summary>
internal static class Typesetting
{
    public static double Width(this Text text, double size) => text.Runs.Sum(run => run.Size(size) * run.Letters.Sum(Width));

    /// <summary>Lines no wider than given, broken at spaces where possible. What does not fit the last becomes an ellipsis.</summary>
    public static ImmutableArray<Text> Wrapped(this Text text, double width, double size, int lines)
    {
        if (text.Width(size) <= width) return text.IsEmpty ? [] : [text];
        Run[] letters = [.. text.Runs.SelectMany(run => Graphemes(run.Letters).Select(letter => run with { Letters = letter }))];
        var left = lines == 1 ? width - size : width;
        var fitting = Math.Max(1, letters.TakeWhile(letter => (left -= new Text([letter]).Width(size)) >= 0).Count());
        if (lines == 1) return [new Text([.. letters[..fitting]]) + "…"];
        var space = Array.FindLastIndex(letters, Math.Min(fitting, letters.Length - 1), letter => letter.Letters == " ");
        var (end, next) = space > fitting / 3 ? (space, space + 1) : (fitting, fitting);
        return [new Text([.. letters[..end]]), .. new Text([.. letters[next..]]).Wrapped(width, size, lines - 1)];
    }

    /// <summary>The runs, with neighbours in one typeface joined.</summary>
    public static IEnumerable<Run> Joined(this Text text) => text.Runs.Aggregate(ImmutableList<Run>.Empty, (runs, run) =>
        runs is [.., var last] && (last.Italic, last.Level) == (run.Italic, run.Level)
            ? runs.SetItem(runs.Count - 1, last with { Letters = last.Letters + run.Letters })
            : runs.Add(run));

    private static IEnumerable<string> Graphemes(string letters)
    {
        for (var graphemes = StringInfo.GetTextElementEnumerator(letters); graphemes.MoveNext();)
            yield return graphemes.GetTextElement();
    }

    /// <summary>In ems. Beyond Latin-1 it is an estimate that errs wide.</summary>
    private static double Width(char letter) => letter switch
    {
        < '\u0100' => StandardFonts.Helvetica.RegularFont.Widths[letter] / 1000.0,
        '−' or (>= 'α' and <= 'ω') => 0.6,
        < '\u0530' or (>= '\u2200' and < '\u2300') or (>= '\uD800' and < '\uE000') => 0.75,
        _ => 1,
    };
}
