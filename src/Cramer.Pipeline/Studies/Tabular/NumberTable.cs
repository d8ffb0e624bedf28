using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>The wanted columns of a user's table of points, discs, spheres or vertices.</summary>
/// <param name="File">The file's name, for messages.</param>
/// <param name="Width">The number of columns.</param>
/// <param name="Values">Finite numbers, row after row.</param>
/// <param name="Lines">The line of each row.</param>
internal sealed record NumberTable(string File, int Width, ImmutableArray<double> Values, ImmutableArray<int> Lines)
{
    // A table is held in memory whole, as text and as numbers.
    public const int MostRows = 1_000_000;
    private const int MostMegabytes = 64;

    /// <summary>By then the same mistake is probably on every row.</summary>
    private const int MostMistakes = 20;

    /// <summary>The labels of rows that sum up the others, as ImageJ and spreadsheets append them.</summary>
    private static readonly string[] Summaries = ["mean", "average", "median", "sd", "std", "total", "sum"];

    /// <summary>What the user should hear about how the table was read.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];

    /// <summary>The names of all its columns, wanted or not. Empty if it has no header.</summary>
    public IReadOnlyList<Caption> Headings { get; init; } = [];

    /// <summary>Whether the file has records, which <see cref="Lines"/> then counts, and no lines.</summary>
    public bool IsBinary { get; init; }

    public int Count => Lines.Length;

    public double this[int row, int column] => Values[row * Width + column];

    /// <summary>The first two columns, with any third as z.</summary>
    public ImmutableArray<Vec> Points
    {
        get
        {
            var points = ImmutableArray.CreateBuilder<Vec>(Count);
            for (var row = 0; row < Count; row++)
                points.Add(new Vec(this[row, 0], this[row, 1], Width > 2 ? this[row, 2] : 0));
            return points.MoveToImmutable();
        }
    }

    public Place PlaceOf(int row) => IsBinary ? new($"{File}, record {Lines[row]}") : new(File, Lines[row]);

    /// <summary>Where a row is, as in "on line 3".</summary>
    public string Whereabouts(int row) => IsBinary ? $"in record {Lines[row]}" : $"on line {Lines[row]}";

    public static Fin<NumberTable> Read(string path, ImmutableArray<Wanted> headings) =>
        UserFile.Read(path, MostMegabytes).Bind(bytes => Workbook.MayBe(bytes)
            ? Workbook.Sheets(path, bytes, MostMegabytes << 20).Bind(sheets => OnlyTable(path, sheets, headings))
            : PlainText.Decode(path, bytes).Bind(text => Parse(text, headings)));

    public static Fin<NumberTable> Parse(PlainText text, ImmutableArray<Wanted> headings) =>
        from lines in Lammps.TableIn(text)
        from layout in TableLayout.Of(text.File, lines, headings)
        from table in Rows(text.File, lines, layout, headings)
        select table;

    // A sheet with a faulty row is a candidate too: another sheet must not be read in its place.
    private static Fin<NumberTable> OnlyTable(
        string path, ImmutableArray<PlainText> sheets, ImmutableArray<Wanted> headings)
    {
        if (sheets is [var single]) return Parse(single with { File = path }, headings);
        var fitting = sheets.Where(sheet => LayoutOf(sheet).IsSucc).ToArray();
        var named = Array.FindAll(fitting, sheet => LayoutOf(sheet).Exists(layout => layout.Headings.Count > 0));
        return (named.Length > 0 ? named : fitting) switch
        {
            [] => Mistake.Together(sheets.Select(sheet => (Error)Parse(sheet, headings))),
            [var only] => Parse(only, headings).Map(table => table with
            {
                Notes = table.Notes.Add($"{Path.GetFileName(only.File)}: No other sheet names the columns."),
            }),
            var several => new Place(path).Mistake(
                $"{several.Length} sheets could hold the table. Hide all but one, or save that one by itself."),
        };

        Fin<TableLayout> LayoutOf(PlainText sheet) => TableLayout.Of(sheet.File, TableLine.In(sheet.Content), headings);
    }

    private static Fin<NumberTable> Rows(
        string file, IEnumerable<TableLine> source, TableLayout layout, ImmutableArray<Wanted> headings)
    {
        var values = ImmutableArray.CreateBuilder<double>();
        var lines = ImmutableArray.CreateBuilder<int>();
        var mistakes = new List<Error>();
        var marks = new DecimalMarks();
        var isPlane = headings.Contains(Wanted.Y) && !headings.Contains(Wanted.Z);
        var depth = isPlane ? Wanted.Z.In(layout.Headings)?.Cell : null;
        double? level = null;
        foreach (var line in source)
        {
            if (line.IsComment || line.Number < layout.FirstLine) continue;
            var cells = layout.Dialect.Split(line.Text);
            var place = new Place(file, line.Number);
            if (lines.Count == MostRows) return place.Mistake($"The table is too long: the limit is {MostRows} rows.");
            if (mistakes.Count >= MostMistakes)
                return Mistake.Together([.. mistakes, place.Mistake($"The rest of the table was not checked.")]);

            lines.Add(line.Number);
            // Between spaces, there is no telling which cell is missing.
            if (cells.Count > layout.Width || (cells.Count < layout.Width && layout.Dialect.IsSpaced))
            {
                var advice = layout.Dialect.Advice(cells.Count > layout.Width);
                var row = Mistake.Quote(line.Text);
                mistakes.Add(place.Mistake($"Expected {layout.Width} cells and found {cells.Count}: {row}.{advice}"));
                continue;
            }
            if (cells.Count > headings.Length && cells.Find(IsSummary) is { } label)
                mistakes.Add(place.Mistake($"The row {Mistake.Quote(label)} sums up the others. Remove such rows."));
            if (depth is { } z && z < cells.Count && CellNumber.TryRead(cells[z], out var height))
            {
                level ??= height;
                if (!height.Equals(level))
                    return place.Mistake($"z differs from the rows above, so the table does not lie in one plane.");
            }
            foreach (var column in layout.Columns)
            {
                var cell = column.Cell < cells.Count ? cells[column.Cell] : "";
                var name = column.Measure.Column.Name;
                if (CellNumber.TryRead(cell, out var value) && double.IsFinite(value)) marks.Note(cell, place);
                else mistakes.Add(NotANumber(name, cell, place));
                var converted = column.Measure.Convert(value);
                if (double.IsFinite(value) && double.IsNaN(converted))
                    mistakes.Add(place.Mistake($"{name} must be positive, not {Mistake.Quote(cell)}."));
                values.Add(converted);
            }
        }
        if (layout.Announced is { } count && count.Rows != lines.Count)
        {
            mistakes.Add(new Place(file, count.Line).Mistake(
                $"This line is neither a whole row nor the count of rows: it says {count.Rows}, of {lines.Count}."));
        }
        var table = new NumberTable(file, headings.Length, values.DrainToImmutable(), lines.DrainToImmutable())
        {
            Headings = layout.Headings,
            Notes = NotesOn(file, layout),
        };
        return Fin<NumberTable>.Succ(table).Unless([.. mistakes, .. marks.Doubts(layout.Dialect)]);
    }

    private static bool IsSummary(string cell) => Summaries.Contains(cell, StringComparer.OrdinalIgnoreCase);

    private static ImmutableArray<string> NotesOn(string file, TableLayout layout)
    {
        var parts = layout.Interpretations;
        if (layout.Announced is { } count) parts = parts.Add($"line {count.Line} as the count of rows");
        var source = file == UserFile.StandardInput ? "Standard input" : Path.GetFileName(file);
        return parts.IsEmpty ? [] : [$"{source}: Read {string.Join("; ", parts)}."];
    }

    private static Error NotANumber(string column, string cell, Place place)
    {
        if (cell == "") return place.Mistake($"{column} is missing.");
        var isGrouped = cell.Count(c => c is ',' or '.' or ' ') > 1 && !cell.Any(char.IsLetter);
        return isGrouped
            ? place.Mistake($"{column} is {Mistake.Quote(cell)}. Write it without thousands separators.")
            : place.Mistake($"{column} must be a finite number, not {Mistake.Quote(cell)}.");
    }

    // A comma in a number is a decimal mark, unless the table gives reason to doubt it.
    private sealed class DecimalMarks
    {
        private Place? point;
        private (Place Place, string Cell)? comma;
        private bool commaIsDecimal;

        public void Note(string cell, Place place)
        {
            if (cell.Contains('.')) point ??= place;
            if (!cell.Contains(',')) return;
            comma ??= (place, cell);
            commaIsDecimal = commaIsDecimal || !CellNumber.MayGroupThousands(cell);
        }

        public Error[] Doubts(Dialect dialect) => (comma, point) switch
        {
            ({ } first, { } other) => [Ambiguous(first, $"it has a comma, and line {other.Line} has a decimal point")],
            ({ } first, null) when !commaIsDecimal && dialect.Separator != ';' =>
                [Ambiguous(first, "its comma may mark decimals or thousands")],
            _ => [],
        };

        private static Error Ambiguous((Place Place, string Cell) first, string why)
        {
            const string advice = "Write decimal points throughout, and no thousands separators.";
            return first.Place.Mistake($"{Mistake.Quote(first.Cell)} is ambiguous: {why}. {advice}");
        }
    }
}
