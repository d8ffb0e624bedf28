using System.Globalization;

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>Measures type by <see cref="LetterWidths"/>, so that layout needs no installed font.</summary>
internal static class Typesetting
{
    public static double Width(this Text text, double size) => text.Runs.Sum(run => Width(run, size));

    /// <summary>Breaks text into lines, at spaces if it can. An ellipsis ends a last line that overflows.</summary>
    public static ImmutableArray<Text> Wrapped(this Text text, double width, double size, int lines)
    {
        if (text.Width(size) <= width) return text.IsEmpty ? [] : [text];
        Run[] letters = [.. text.Runs.SelectMany(Letters)];
        if (lines == 1)
        {
            // An ellipsis is one em wide.
            var kept = CountFitting(letters, width - size, size);
            return [new Text([.. letters[..kept]]) + "…"];
        }

        var fitting = CountFitting(letters, width, size);
        var space = Enumerable.Range(0, Math.Min(fitting + 1, letters.Length))
            .Where(n => letters[n].Letters == " ")
            .OrderBy(n => n > fitting / 3 && !IsInFormula(letters, n))
            .LastOrDefault();
        // A break in the first third would waste most of the line, so the word is cut instead.
        var breaksAtSpace = space > fitting / 3;
        var first = letters[..(breaksAtSpace ? space : fitting)];
        var rest = letters[(breaksAtSpace ? space + 1 : fitting)..];
        return [new Text([.. first]), .. new Text([.. rest]).Wrapped(width, size, lines - 1)];
    }

    /// <summary>The runs, with neighbours in one typeface joined.</summary>
    public static IEnumerable<Run> Joined(this Text text)
    {
        var joined = new List<Run>();
        foreach (var run in text.Runs)
        {
            if (joined is [.., var last] && last.Italic == run.Italic && last.Level == run.Level)
                joined[^1] = last with { Letters = last.Letters + run.Letters };
            else
                joined.Add(run);
        }
        return joined;
    }

    /// <summary>A space beside an operator is the last resort for a break.</summary>
    private static bool IsInFormula(Run[] letters, int space) =>
        letters[Math.Max(0, space - 1)..Math.Min(letters.Length, space + 2)]
            .Any(letter => letter.Letters is "=" or "+" or "−" or "×" or "/");

    /// <summary>How many letters fit in a width, but at least one, so that wrapping always moves on.</summary>
    private static int CountFitting(Run[] letters, double width, double size)
    {
        var room = width;
        foreach (var (n, letter) in letters.Index())
        {
            room -= Width(letter, size);
            if (room < 0) return Math.Max(1, n);
        }
        return letters.Length;
    }

    /// <summary>A run for each letter as a reader sees it, with any accents.</summary>
    private static IEnumerable<Run> Letters(Run run)
    {
        var graphemes = StringInfo.GetTextElementEnumerator(run.Letters);
        while (graphemes.MoveNext()) yield return run with { Letters = graphemes.GetTextElement() };
    }

    private static double Width(Run run, double size) => run.Size(size) * run.Letters.Sum(LetterWidths.Ems);
}
