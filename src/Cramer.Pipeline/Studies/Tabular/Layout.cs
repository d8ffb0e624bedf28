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

    public static Fin<Layout> Of(PlainText text, ImmutableArray<Heading> headings)
    {
        var wanted = string.Join(", ", headings.Select(heading => heading.Name));
        var sample = TableLine.In(text.Content).Where(line => !line.IsComment).Take(Sample).ToArray();
        if (sample.FirstOrDefault(line => line.Text.Length > LongestLine) is { } endless)
            return new Place(text.File, endless.Number).Mistake($"This line is too long. Write one row of {wanted} a line.");

        var dialect = Dialect.Of([.. sample.Select(line => line.Text)], headings.Length);
        var first = FirstRow(sample, dialect, headings);
        if (first is null) return new Place(text.File).Mistake($"The table has no rows of numbers. It needs the columns {wanted}.");

        var (row, place) = (dialect.Split(first.Text), new Place(text.File, first.Number));
        var above = TableLine.In(text.Content).TakeWhile(line => line.Number < first.Number).TakeLast(Sample);
        foreach (var line in above.Where(line => line.Text.Length <= LongestLine).Reverse())
        {
            var header = HeaderCells(line, dialect, headings.Length);
            var found = headings.Select(heading => heading.In(header)).ToArray();
            var headerPlace = place with { Line = line.Number };
            if (NamesAll(found))
            {
                int[] columns = [.. found.Select(cells => cells[0])];
                var fits = header.Count == row.Count || (header.Count > row.Count && !dialect.IsSpaced && !line.IsComment);
                if (fits) return Named(headerPlace, header, found, headings).Map(_ => new Layout(dialect, first.Number, columns, header.Count));
                if (row.Count != headings.Length || !columns.SequenceEqual(columns.Order()))
                    return place.Mistake($"This row has {row.Count} cells, but the header has {header.Count}.{CommaAdvice(dialect, row.Count > header.Count)}");
            }
            else if (!line.IsComment && header.Count == row.Count && found.Any(cells => cells.Length > 0))
            {
                var missing = headings.Where((_, i) => found[i].Length == 0).Select(heading => heading.Name).ToArray();
                if (missing.Length > 0) return headerPlace.Mistake($"The header has no column {Spelling.Either(missing)}. The table needs {wanted}.");
            }
        }

        var margin = row.TakeWhile(cell => cell == "").Count();
        return row.Count - margin <= headings.Length
            ? new Layout(dialect, first.Number, [.. Enumerable.Range(margin, headings.Length)], margin + headings.Length)
            : place.Mistake($"There are {row.Count - margin} columns, and no header says which are {wanted}.{CommaAdvice(dialect, true)}");
    }

    public static string CommaAdvice(Dialect dialect, bool tooManyCells) =>
        dialect.Separator == ',' && tooManyCells ? " If some commas are decimal marks, separate the cells with semicolons." : "";

    // The rows start below a header, or else at the first line that is mostly numbers: a faulty row must not pass for a title.
    private static TableLine? FirstRow(TableLine[] lines, Dialect dialect, ImmutableArray<Heading> headings)
    {
        var cells = Array.ConvertAll(lines, line => dialect.Split(line.Text).FindAll(cell => cell != ""));
        var numbers = Array.FindIndex(cells, row => row.Count > 0 && row.TrueForAll(CellNumber.IsNumber));
        var top = lines.Take(numbers < 0 ? lines.Length : numbers).ToList();
        var header = top.FindLastIndex(line =>
            NamesAll([.. headings.Select(heading => heading.In(HeaderCells(line, dialect, headings.Length)))]));
        if (header >= 0) return lines.ElementAtOrDefault(header + 1);

        var width = numbers < 0 ? headings.Length : cells[numbers].Count;
        return lines.Where((_, i) => cells[i].Count(CellNumber.IsNumber) is var count && count > 0
            && (count == cells[i].Count || (cells[i].Count >= width && 2 * count >= cells[i].Count))).FirstOrDefault();
    }

    // A header, above all one in a comment, is often separated differently from its rows: "# columns: x y radius".
    private static List<string> HeaderCells(TableLine line, Dialect dialect, int least)
    {
        var text = line.IsComment ? line.Text.Split(':')[^1] : line.Text;
        var cells = dialect.Split(text);
        return cells.Count >= least && !(dialect.IsSpaced && text.Contains(','))
            ? cells
            : new Dialect(' ').Split(text.Replace(',', ' ').Replace(';', ' '));
    }

    private static bool NamesAll(int[][] found) =>
        found.All(cells => cells.Length > 0) && found.DistinctBy(cells => cells[0]).Count() == found.Length;

    private static Fin<Unit> Named(Place place, List<string> header, int[][] found, ImmutableArray<Heading> headings)
    {
        if (Array.FindIndex(found, cells => cells.Length > 1) is var twice and >= 0)
        {
            string[] rivals = [.. found[twice].Select(cell => Mistake.Quote(header[cell]))];
            return place.Mistake($"The header is ambiguous: {headings[twice].Name} could be {Spelling.Either(rivals)}.");
        }
        string[] units = [.. found.Select(cells => Heading.UnitOf(header[cells[0]])).Where(unit => unit != "").Distinct()];
        return units.Length > 1
            ? place.Mistake($"The columns are in different units ({string.Join(", ", units.Select(Mistake.Quote))}). Convert them to one.")
            : Unit.Default;
    }
}
