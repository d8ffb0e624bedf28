namespace Cramer.Pipeline.Studies;

/// <summary>A line of a table that is not blank. A comment has lost its mark.</summary>
internal sealed record TableLine(int Number, string Text, bool IsComment)
{
    private static readonly string[] SpreadsheetErrors = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"];

    public static IEnumerable<TableLine> In(string content)
    {
        using var reader = new StringReader(content);
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            // Empty rows keep their separators, and a header may be underlined.
            var bare = line.AsSpan().Trim(" \t,;|\"");
            if (bare.IsEmpty || (bare.Trim(" \t-+|:").IsEmpty && line.Contains("--"))) continue;
            var start = line.TrimStart();
            var isComment = start is ['#' or '%', ..] or ['/', '/', ..] or ['"', '#', ..]
                && !SpreadsheetErrors.Any(error => start.StartsWith(error, StringComparison.Ordinal));
            var text = isComment ? start.TrimStart('#', '%', '/') : line.Split(" # ")[0];
            yield return new TableLine(number, text, isComment);
        }
    }
}
