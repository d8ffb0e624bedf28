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
        cells = dialect.Split(text) is var alike && alike.Count >= headings.Length && !(dialect.IsSpaced && text.Contains(','))
            ? alike
            : new Dialect(' ').Split(text.Replace(',', ' ').Replace(';', ' '));
        found = [.. headings.Select(heading => heading.In(cells))];
        (this.headings, rowsMayEndEarly) = (headings, !dialect.IsSpaced && !line.IsComment);
    }

    public int Width => cells.Count;

    /// <summary>The wanted columns that it does not name.</summary>
    public string[] Missing => [.. headings.Where((_, k) => found[k].Length == 0).Select(heading => heading.Name)];

    public bool NamesAll => Missing.Length == 0 && Firsts.Distinct().Count() == found.Length;

    public bool IsInOrder => Firsts.SequenceEqual(Firsts.Order());

    private int[] Firsts => Array.ConvertAll(found, rivals => rivals[0]);

    public bool Fits(int rowWidth) => Width == rowWidth || (Width > rowWidth && rowsMayEndEarly);

    /// <summary>The cell of each wanted column, unless that is in doubt. The units may be in a row of their own.</summary>
    public Fin<int[]> Columns(Place place, List<string> unitRow)
    {
        if (Array.FindIndex(found, rivals => rivals.Length > 1) is >= 0 and var twice)
        {
            string[] rivals = [.. found[twice].Select(cell => Mistake.Quote(cells[cell]))];
            return place.Mistake($"The header is ambiguous: {headings[twice].Name} could be {Spelling.Either(rivals)}.");
        }
        var units = Firsts.Select(k => Wanted.UnitOf(k < unitRow.Count ? $"({unitRow[k]})" : cells[k]));
        return units.Where(unit => unit != "").Distinct().Select(Mistake.Quote).ToArray() is { Length: > 1 } several
            ? place.Mistake($"The columns are in different units, {string.Join(" and ", several)}. Convert them to one.")
            : Firsts;
    }
}
