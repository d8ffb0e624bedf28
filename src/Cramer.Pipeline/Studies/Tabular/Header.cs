using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>A line above a table's rows, read as if it were the header.</summary>
internal sealed class Header
{
    /// <summary>No column has one of these for its whole name, so a line with one is a sentence.</summary>
    private static readonly string[] Prose =
        ["the", "my", "our", "of", "by", "for", "from", "with", "and", "in", "on", "is", "are", "some", "="];

    private readonly TableLine line;
    private readonly ImmutableArray<Wanted> wanted;
    private readonly Caption[] cells;
    private readonly ColumnMatch?[] found;
    private readonly Dialect dialect;
    private readonly bool isSplitAsRows;

    public Header(TableLine line, Dialect dialect, ImmutableArray<Wanted> wanted)
    {
        // A header, above all one in a comment, is often separated differently from its rows: "# columns: x y radius".
        var text = line.IsComment ? line.Text.Split(':')[^1] : line.Text;
        var splitAsRows = dialect.Split(text);
        isSplitAsRows = splitAsRows.Count >= wanted.Length && !(dialect.IsSpaced && text.Contains(','));
        cells = Caption.Of(
            isSplitAsRows ? splitAsRows : new Dialect(' ').Split(text.Replace(',', ' ').Replace(';', ' ')));
        found = [.. wanted.Select(column => column.In(cells))];
        this.line = line;
        this.dialect = dialect;
        this.wanted = wanted;
    }

    public int Line => line.Number;

    public int Width => cells.Length;

    public bool NamesAll => Matches.DistinctBy(match => match.Cell).Count() == wanted.Length;

    public bool IsInOrder => Matches.SequenceEqual(Matches.OrderBy(match => match.Cell));

    public IReadOnlyList<Caption> Cells => cells;

    /// <summary>What was done with each column that does not simply bear the wanted name.</summary>
    public IEnumerable<string> Interpretations => wanted.Zip(Matches, Interpretation).OfType<string>();

    private ColumnMatch[] Matches => [.. found.OfType<ColumnMatch>()];

    public bool Fits(int rowWidth) => Width == rowWidth || (Width > rowWidth && !dialect.IsSpaced && !line.IsComment);

    /// <summary>Whether this may name the columns, although it lacks a wanted one. If not, it is a title.</summary>
    public bool MayBeNames(int rowWidth)
    {
        var mentionsDiameter = Matches.Any(match => match.Measure == Wanted.Diameter);
        if (Matches.Length > 1 || mentionsDiameter) return true;
        if (!line.IsComment && !dialect.IsSpaced) return isSplitAsRows && Width >= rowWidth;
        var isSentence = cells.Any(cell => Prose.Contains(cell.Name));
        var isRemark = line.IsComment && cells.Any(cell => cell.Name.Contains('=') || CellNumber.IsNumber(cell.Name));
        return Width == rowWidth && !isSentence && !isRemark;
    }

    /// <summary>Why a line that may name the columns cannot be used.</summary>
    public Error NotUnderstood(string file)
    {
        var missing = wanted.Where((_, k) => found[k] is null).Select(column => column.Choices).ToArray();
        var needed = string.Join(", ", wanted.Select(column => column.Name));
        var cause = missing.Length > 0 && missing.Length < wanted.Length
            ? $"The header has no column {string.Join(", and none ", missing)}."
            : $"{Mistake.Quote(line.Text.Trim())} may be a header, a title or a faulty row.";
        return new Place(file, Line).Mistake($"{cause} The table needs a header that names {needed}.");
    }

    /// <summary>Each wanted column, unless that is in doubt. The units may be in a row of their own.</summary>
    public Fin<ColumnMatch[]> Columns(string file, List<string> unitRow)
    {
        var place = new Place(file, Line);
        if (Matches.FirstOrDefault(match => match.Cells.Length > 1) is { } twice)
        {
            var rivals = Spelling.Either([.. twice.Cells.Select(cell => Mistake.Quote(cells[cell].Written))]);
            return place.Mistake($"The header is ambiguous: {twice.Measure.Column.Name} could be {rivals}.");
        }
        var units = Matches.Select(UnitOf).Where(unit => unit != "").Distinct().ToList();
        if (units.Count <= 1) return Matches;
        var listed = string.Join(" and ", units.Select(Mistake.Quote));
        return place.Mistake($"The columns are in different units, {listed}. Convert them to one.");

        string UnitOf(ColumnMatch match)
        {
            var cell = match.Cell;
            var unit = cell < unitRow.Count ? unitRow[cell].Trim(' ', '(', ')', '[', ']', '-') : cells[cell].Unit;
            return (match.Measure.Power > 1 ? Caption.Root(unit) : unit).Replace('µ', 'u').Replace('μ', 'u');
        }
    }

    private string? Interpretation(Wanted column, ColumnMatch match)
    {
        var cell = cells[match.Cell];
        var quoted = Mistake.Quote(cell.Written);
        var measure = match.Measure.Column;
        if (measure != column) return $"{quoted} as the {measure.Name}, which gives the {column.Name}";
        var isPlain = cell.Words is [var word] && word == cell.Name && (word == column.Name || word == "r");
        return isPlain ? null : $"{quoted} as {column.Name}";
    }
}
