using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>Where a table's numbers are, as told by its first lines.</summary>
/// <param name="Dialect">How its cells are separated.</param>
/// <param name="FirstLine">The number of the line where its rows start.</param>
/// <param name="Columns">The cell that holds each wanted column.</param>
/// <param name="Width">The most cells that a row may have.</param>
internal sealed record Layout(Dialect Dialect, int FirstLine, int[] Columns, int Width)
{
    private const int Sample = 100;
    private const int LongestLine = 10_000;

    public static Fin<Layout> Of(PlainText text, ImmutableArray<Wanted> headings)
    {
        var wanted = string.Join(", ", headings.Select(heading => heading.Name));
        var sample = TableLine.In(text.Content).Where(line => !line.IsComment).Take(Sample).ToArray();
        if (sample.FirstOrDefault(line => line.Text.Length > LongestLine) is { } endless)
            return new Place(text.File, endless.Number).Mistake($"This line is too long. Write one row of {wanted} a line.");

        var dialect = Dialect.Of([.. sample.Select(line => line.Text)], headings.Length);
        var rows = sample[FirstRow(sample, dialect, headings)..];
        var units = rows is [var top, ..] && dialect.Split(top.Text) is var cells && cells.TrueForAll(Wanted.IsUnit) ? cells : [];
        rows = rows[(units.Count > 0 ? 1 : 0)..];
        if (rows is not [var first, ..])
            return new Place(text.File).Mistake($"The table has no rows. It needs the columns {wanted}.");

        var (width, place) = (dialect.Split(first.Text).Count, new Place(text.File, first.Number));
        var above = TableLine.In(text.Content).TakeWhile(line => line.Number < first.Number).TakeLast(Sample);
        foreach (var line in above.Where(line => line.Text.Length <= LongestLine).Reverse())
        {
            var header = new Header(line, dialect, headings);
            var headerPlace = place with { Line = line.Number };
            if (header.Fits(width) && header.NamesAll)
                return header.Columns(headerPlace, units).Map(columns => new Layout(dialect, first.Number, columns, header.Width));
            if (header.NamesAll && (width != headings.Length || !header.IsInOrder))
                return place.Mistake(
                    $"This row has {width} cells, and the header {header.Width}.{dialect.Advice(width > header.Width)}");
            if (!line.IsComment && header.Width == width && header.Missing.Length is > 0 and var missing && missing < headings.Length)
                return headerPlace.Mistake(
                    $"The header has no column {Spelling.Either(header.Missing)}. The table needs {wanted}.");
        }

        // A spreadsheet's table may start in any column.
        var margin = rows.Min(line => dialect.Split(line.Text).TakeWhile(cell => cell == "").Count());
        return width - margin <= headings.Length
            ? new Layout(dialect, first.Number, [.. Enumerable.Range(margin, headings.Length)], margin + headings.Length)
            : place.Mistake($"There are {width - margin} columns, and no header says which are {wanted}.{dialect.Advice(true)}");
    }

    // The rows start below a header, or else at the first line that is half numbers: a faulty row must not pass for a title.
    private static int FirstRow(TableLine[] lines, Dialect dialect, ImmutableArray<Wanted> headings)
    {
        var cells = Array.ConvertAll(lines, line => dialect.Split(line.Text).FindAll(cell => cell != ""));
        var clean = Array.FindIndex(cells, row => row.Count > 0 && row.TrueForAll(CellNumber.IsNumber));
        var header = Array.FindLastIndex(clean < 0 ? lines : lines[..clean], line => new Header(line, dialect, headings).NamesAll);
        if (header >= 0) return header + 1;

        var width = clean < 0 ? headings.Length : cells[clean].Count;
        var first = Array.FindIndex(cells, row => row.Count(CellNumber.IsNumber) is > 0 and var numbers
            && (numbers == row.Count || (row.Count >= width && 2 * numbers >= row.Count)));
        return first < 0 ? lines.Length : first;
    }
}
