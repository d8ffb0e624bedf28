using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>Where a table's numbers are, as told by its first lines.</summary>
/// <param name="Dialect">How its cells are separated.</param>
/// <param name="FirstLine">The number of the line where its rows start.</param>
/// <param name="Columns">The cell that holds each wanted column.</param>
/// <param name="Width">The most cells that a row may have.</param>
internal sealed record TableLayout(Dialect Dialect, int FirstLine, int[] Columns, int Width)
{
    /// <summary>The lines that are looked at. A title and a header end well within them.</summary>
    private const int Sample = 100;

    /// <summary>A longer line is a whole table written as one row.</summary>
    private const int LongestLine = 10_000;

    public static Fin<TableLayout> Of(PlainText text, ImmutableArray<Wanted> headings)
    {
        var wanted = string.Join(", ", headings.Select(heading => heading.Name));
        var sample = TableLine.In(text.Content).Where(line => !line.IsComment).Take(Sample).ToArray();
        if (sample.FirstOrDefault(line => line.Text.Length > LongestLine) is { } endless)
        {
            return new Place(text.File, endless.Number)
                .Mistake($"This line is too long. Write one row of {wanted} a line.");
        }

        var dialect = Dialect.Of([.. sample.Select(line => line.Text)], headings.Length);
        var rows = sample[FirstRow(sample, dialect, headings)..];
        var topCells = rows is [var top, ..] ? dialect.Split(top.Text) : [];
        var units = topCells.TrueForAll(Wanted.IsUnit) ? topCells : [];
        if (units.Count > 0) rows = rows[1..];
        if (rows is not [var first, ..])
            return new Place(text.File).Mistake($"The table has no rows. It needs the columns {wanted}.");

        var width = dialect.Split(first.Text).Count;
        var place = new Place(text.File, first.Number);
        var above = TableLine.In(text.Content).TakeWhile(line => line.Number < first.Number).TakeLast(Sample);
        foreach (var line in above.Where(line => line.Text.Length <= LongestLine).Reverse())
        {
            var header = new Header(line, dialect, headings);
            var headerPlace = place with { Line = line.Number };
            if (header.Fits(width) && header.NamesAll)
            {
                return header.Columns(headerPlace, units)
                    .Map(columns => new TableLayout(dialect, first.Number, columns, header.Width));
            }
            if (header.NamesAll && (width != headings.Length || !header.IsInOrder))
            {
                var advice = dialect.Advice(tooManyCells: width > header.Width);
                return place.Mistake($"This row has {width} cells, and the header {header.Width}.{advice}");
            }
            var namesOnlySome = header.Missing.Length > 0 && header.Missing.Length < headings.Length;
            if (namesOnlySome && !line.IsComment && header.Width == width)
            {
                var missing = Spelling.Either(header.Missing);
                return headerPlace.Mistake($"The header has no column {missing}. The table needs {wanted}.");
            }
        }

        // A spreadsheet's table may start in any column.
        var margin = rows.Min(line => dialect.Split(line.Text).TakeWhile(cell => cell == "").Count());
        if (width - margin > headings.Length)
        {
            var advice = dialect.Advice(tooManyCells: true);
            return place.Mistake($"There are {width - margin} columns, and no header says which are {wanted}.{advice}");
        }
        int[] inOrder = [.. Enumerable.Range(margin, headings.Length)];
        return new TableLayout(dialect, first.Number, inOrder, margin + headings.Length);
    }

    // The rows start below a header, or else at the first line that is half numbers: a faulty row must not pass for a
    // title.
    private static int FirstRow(TableLine[] lines, Dialect dialect, ImmutableArray<Wanted> headings)
    {
        var cells = Array.ConvertAll(lines, line => dialect.Split(line.Text).FindAll(cell => cell != ""));
        var clean = Array.FindIndex(cells, row => row.Count > 0 && row.TrueForAll(CellNumber.IsNumber));
        var aboveClean = clean < 0 ? lines : lines[..clean];
        var header = Array.FindLastIndex(aboveClean, line => new Header(line, dialect, headings).NamesAll);
        if (header >= 0) return header + 1;

        var width = clean < 0 ? headings.Length : cells[clean].Count;
        var first = Array.FindIndex(cells, LooksLikeRow);
        return first < 0 ? lines.Length : first;

        bool LooksLikeRow(List<string> row)
        {
            var numbers = row.Count(CellNumber.IsNumber);
            return numbers > 0 && (numbers == row.Count || (row.Count >= width && 2 * numbers >= row.Count));
        }
    }
}
