using System.Globalization;
using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>Where a table's numbers are, as told by its first lines.</summary>
/// <param name="Dialect">How its cells are separated.</param>
/// <param name="FirstLine">The number of the line where its rows start.</param>
/// <param name="Columns">The cell that holds each wanted column, and what it measures.</param>
/// <param name="Width">The most cells that a row may have.</param>
internal sealed record TableLayout(Dialect Dialect, int FirstLine, ColumnMatch[] Columns, int Width)
{
    /// <summary>The lines that are looked at. A title and a header end well within them.</summary>
    private const int Sample = 100;

    /// <summary>A longer line is a whole table written as one row.</summary>
    private const int LongestLine = 10_000;

    /// <summary>The name of each cell of a row. Empty if the table has no header that fits.</summary>
    public IReadOnlyList<Caption> Headings { get; init; } = [];

    /// <summary>How each part that needed interpreting was read.</summary>
    public ImmutableArray<string> Interpretations { get; init; } = [];

    /// <summary>The number of rows that the first line announces.</summary>
    public (int Line, int Rows)? Announced { get; init; }

    public static Fin<TableLayout> Of(string file, IEnumerable<TableLine> lines, ImmutableArray<Wanted> wanted)
    {
        var names = NamesOf(wanted);
        var sample = lines.Where(line => !line.IsComment).Take(Sample).ToArray();
        if (sample.FirstOrDefault(line => line.Text.Length > LongestLine) is { } endless)
            return new Place(file, endless.Number).Mistake($"This line is too long. Write one row of {names} a line.");

        var dialect = Dialect.Of([.. sample.Select(line => line.Text)], wanted.Length);
        var count = wanted.Length > 1 && sample.Length > 1 ? CountOn(sample[0], dialect, wanted.Length) : null;
        if (count is not null) sample = sample[1..];

        var rows = sample[FirstRow(sample, dialect, wanted)..];
        var topCells = rows is [var top, ..] ? dialect.Split(top.Text) : [];
        var units = topCells.TrueForAll(Caption.IsUnit) ? topCells : [];
        if (units.Count > 0) rows = rows[1..];
        if (rows is not [var first, ..])
            return new Place(file).Mistake($"The table has no rows. It needs the columns {names}.");

        var above = lines
            .TakeWhile(line => line.Number < first.Number)
            .Where(line => line.Text.Length <= LongestLine && line.Number != count?.Line)
            .TakeLast(Sample)
            .Reverse()
            .Select(line => new Header(line, dialect, wanted))
            .ToArray();
        var body = new Body(file, dialect, rows, wanted);
        var headers = Array.FindAll(above, header => header.NamesAll);
        var header = headers.FirstOrDefault(each => each.Fits(body.Width)) ?? headers.FirstOrDefault();
        var foreign = above.TakeWhile(each => each != header).FirstOrDefault(each => each.MayBeNames(body.Width));

        // A remark that mentions the columns does not excuse a header below it that names others.
        var isForeign = foreign is not null && (header is null || sample.Any(line => line.Number == foreign.Line));
        var isUnits = units.Count > 0 && header is not null;
        if (foreign is not null && isForeign && !isUnits) return foreign.NotUnderstood(file);
        var layout = header is null ? body.Unnamed() : body.Named(header, units);
        return layout.Map(found => found with { Announced = count });
    }

    private static string NamesOf(ImmutableArray<Wanted> wanted) => string.Join(", ", wanted.Select(each => each.Name));

    // A whole number alone, or one such as "12 random discs", which has as many cells as a row.
    private static (int Line, int Rows)? CountOn(TableLine line, Dialect dialect, int width) =>
        dialect.Split(line.Text) is [var number, .. var words]
        && (words.Count == 0 || (dialect.IsSpaced && words.Count < width))
        && words.TrueForAll(word => word.All(char.IsLetter) && !IsNumeric(word))
        && int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var rows)
            ? (line.Number, rows)
            : null;

    private static bool IsNumeric(string cell) => CellNumber.IsNumber(cell) || Arithmetic.Constant(cell).IsSucc;

    // The rows start below a header, or else at the first line that is half numbers: a faulty row must not pass for a
    // title.
    private static int FirstRow(TableLine[] lines, Dialect dialect, ImmutableArray<Wanted> wanted)
    {
        var cells = Array.ConvertAll(lines, line => dialect.Split(line.Text).FindAll(cell => cell != ""));
        var clean = Array.FindIndex(cells, row => row.Count > 0 && row.TrueForAll(CellNumber.IsNumber));
        var aboveClean = clean < 0 ? lines : lines[..clean];
        var header = Array.FindIndex(aboveClean, NamesAll);
        if (header >= 0)
        {
            // A title may mention the columns too, so the header is the last such line before any row.
            var preamble = aboveClean.TakeWhile((_, k) => k <= header || !LooksLikeRow(cells[k], wanted.Length));
            return Array.FindLastIndex([.. preamble], NamesAll) + 1;
        }

        var width = clean < 0 ? wanted.Length : cells[clean].Count;
        var first = Array.FindIndex(cells, row => LooksLikeRow(row, width));
        return first < 0 ? lines.Length : first;

        bool NamesAll(TableLine line) => new Header(line, dialect, wanted).NamesAll;
    }

    private static bool LooksLikeRow(List<string> row, int width) =>
        row.Count > 0
        && 2 * row.Count(IsNumeric) >= row.Count
        && (row.Count >= width || CellNumber.IsNumber(row[0]) || (row.Count > 1 && row.TrueForAll(IsNumeric)));

    /// <summary>The first rows of a table.</summary>
    private sealed record Body(string File, Dialect Dialect, TableLine[] Rows, ImmutableArray<Wanted> Wanted)
    {
        public int Width => Dialect.Split(Rows[0].Text).Count;

        private Place Top => new(File, Rows[0].Number);

        public Fin<TableLayout> Named(Header header, List<string> units) => header.Columns(File, units).Bind(columns =>
        {
            var layout = new TableLayout(Dialect, Top.Line, columns, header.Width)
            {
                Headings = header.Cells,
                Interpretations = [.. header.Interpretations],
            };
            if (header.Fits(Width)) return Fin<TableLayout>.Succ(layout);
            if (Width == header.Width + 1 && AreLabelled())
            {
                return layout with
                {
                    Columns = [.. columns.Select(column => column with { Cells = [column.Cell + 1] })],
                    Width = Width,
                    Headings = [.. Caption.Of([""]), .. header.Cells],
                    Interpretations = layout.Interpretations.Add("the first column, which has no name, as row labels"),
                };
            }

            // A sentence such as "Discs as x y radius" gives the columns' order, and what they measure.
            if (Width == Wanted.Length && header.IsInOrder)
            {
                ColumnMatch[] inOrder = [.. columns.Select((column, k) => column with { Cells = [k] })];
                return layout with { Columns = inOrder, Width = Width, Headings = [] };
            }
            var advice = Dialect.Advice(tooManyCells: Width > header.Width);
            return Top.Mistake($"This row has {Width} cells, and the header {header.Width}.{advice}");
        });

        public Fin<TableLayout> Unnamed()
        {
            // A spreadsheet's table may start in any column.
            var margin = Rows.Min(line => Dialect.Split(line.Text).TakeWhile(cell => cell == "").Count());
            var names = NamesOf(Wanted);
            var top = Dialect.Split(Rows[0].Text).SkipWhile(cell => cell == "").ToList();
            if (top.Count > 1 && Counts(top, 0))
            {
                const string either = "may be a row, or the header that pandas gives to columns without names";
                return Top.Mistake(
                    $"{Mistake.Quote(Rows[0].Text)} {either}. Write the header {names} above it, or in its place.");
            }
            if (Width - margin > Wanted.Length)
            {
                var advice = Dialect.Advice(tooManyCells: true);
                return Top.Mistake(
                    $"There are {Width - margin} columns, and no header says which are {names}.{advice}");
            }
            var inOrder = Wanted.Select((column, k) => new ColumnMatch(new Measure(column, x => x), [margin + k]));
            return new TableLayout(Dialect, Top.Line, [.. inOrder], margin + Wanted.Length);
        }

        private static bool Counts(List<string> cells, int start) =>
            cells.SequenceEqual(Enumerable.Range(start, cells.Count).Select(k => $"{k}"));

        // R puts its row names in quotes. Without them, only rows that are numbered in turn are beyond doubt.
        private bool AreLabelled()
        {
            if (Rows.All(row => row.Text.Trim() is ['"', .., not '"'])) return true;
            var labels = Rows.Select(row => Dialect.Split(row.Text).FirstOrDefault("")).ToList();
            if (!labels.Exists(CellNumber.IsNumber)) return true;
            return (labels.Count > 1 || Dialect.IsSpaced) && (Counts(labels, 0) || Counts(labels, 1));
        }
    }
}
