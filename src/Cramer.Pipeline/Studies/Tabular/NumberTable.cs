using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>The wanted columns of a user's table of points, discs or vertices.</summary>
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

    public int Count => Lines.Length;

    public double this[int row, int column] => Values[row * Width + column];

    /// <summary>The first two columns.</summary>
    public ImmutableArray<Vec> Points
    {
        get
        {
            var points = ImmutableArray.CreateBuilder<Vec>(Count);
            for (var row = 0; row < Count; row++) points.Add(new Vec(this[row, 0], this[row, 1]));
            return points.MoveToImmutable();
        }
    }

    public Place PlaceOf(int row) => new(File, Lines[row]);

    public static Fin<NumberTable> Read(string path, ImmutableArray<Wanted> headings) =>
        PlainText.Read(path, MostMegabytes).Bind(text => Parse(text, headings));

    public static Fin<NumberTable> Parse(PlainText text, ImmutableArray<Wanted> headings) =>
        TableLayout.Of(text, headings).Bind(layout => Rows(text, layout, headings));

    private static Fin<NumberTable> Rows(PlainText text, TableLayout layout, ImmutableArray<Wanted> headings)
    {
        var values = ImmutableArray.CreateBuilder<double>();
        var lines = ImmutableArray.CreateBuilder<int>();
        var mistakes = new List<Error>();
        var marks = new DecimalMarks();
        foreach (var line in TableLine.In(text.Content))
        {
            if (line.IsComment || line.Number < layout.FirstLine) continue;
            var cells = layout.Dialect.Split(line.Text);
            var place = new Place(text.File, line.Number);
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
            for (var column = 0; column < headings.Length; column++)
            {
                var cell = layout.Columns[column] < cells.Count ? cells[layout.Columns[column]] : "";
                if (CellNumber.TryRead(cell, out var value) && double.IsFinite(value)) marks.Note(cell, place);
                else mistakes.Add(NotANumber(headings[column].Name, cell, place));
                values.Add(value);
            }
        }
        var table = new NumberTable(text.File, headings.Length, values.DrainToImmutable(), lines.DrainToImmutable());
        return Fin<NumberTable>.Succ(table).Unless([.. mistakes, .. marks.Doubts(layout.Dialect)]);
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
