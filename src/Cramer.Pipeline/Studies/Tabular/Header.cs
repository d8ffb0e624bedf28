using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>A line above a table's rows, read as if it were the header.</summary>
internal sealed class Header
{
    private readonly ImmutableArray<Wanted> headings;
    private readonly List<string> cells;
    private readonly int[][] found;
    private readonly bool rowsMayEndEarly;

    public Header(TableLine line, Dialect dialect, ImmutableArray<Wanted> headings)
    {
        // A header, above all one in a comment, is often separated differently from its rows: "# columns: x y radius".
        var text = line.IsComment ? line.Text.Split(':')[^1] : line.Text;
        var splitAsRows = dialect.Split(text);
        var isAlike = splitAsRows.Count >= headings.Length && !(dialect.IsSpaced && text.Contains(','));
        cells = isAlike ? splitAsRows : new Dialect(' ').Split(text.Replace(',', ' ').Replace(';', ' '));
        found = [.. headings.Select(heading => heading.In(cells))];
        rowsMayEndEarly = !dialect.IsSpaced && !line.IsComment;
        this.headings = headings;
    }

    public int Width => cells.Count;

    /// <summary>The wanted columns that it does not name.</summary>
    public string[] Missing => [.. headings.Where((_, k) => found[k].Length == 0).Select(heading => heading.Name)];

    public bool NamesAll => Missing.Length == 0 && Firsts.Distinct().Count() == found.Length;

    public bool IsInOrder => Firsts.SequenceEqual(Firsts.Order());

    private int[] Firsts => Array.ConvertAll(found, rivals => rivals[0]);

    public bool Fits(int rowWidth) => Width == rowWidth || (Width > rowWidth && rowsMayEndEarly);

    /// <summary>
    /// The cell of each wanted column, unless that is in doubt. The units may be in a row of their own.
    /// </summary>
    public Fin<int[]> Columns(Place place, List<string> unitRow)
    {
        var twice = Array.FindIndex(found, rivals => rivals.Length > 1);
        if (twice >= 0)
        {
            var rivals = Spelling.Either([.. found[twice].Select(cell => Mistake.Quote(cells[cell]))]);
            return place.Mistake($"The header is ambiguous: {headings[twice].Name} could be {rivals}.");
        }
        var units = Firsts
            .Select(k => Wanted.UnitOf(k < unitRow.Count ? $"({unitRow[k]})" : cells[k]))
            .Where(unit => unit != "")
            .Distinct()
            .ToList();
        if (units.Count <= 1) return Firsts;
        var listed = string.Join(" and ", units.Select(Mistake.Quote));
        return place.Mistake($"The columns are in different units, {listed}. Convert them to one.");
    }
}
