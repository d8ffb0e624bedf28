using System.Text;

namespace Cramer.Pipeline.Studies;

/// <summary>How the cells of a table are separated. A space stands for any run of white space.</summary>
internal sealed record Dialect(char Separator)
{
    private static readonly Dialect[] All = [new('\t'), new(';'), new(','), new('|'), new(' ')];

    public bool IsSpaced => Separator == ' ';

    /// <summary>
    /// The dialect under which the most lines hold enough numbers. Ties go to the one that leaves the fewest other cells, then
    /// to the one whose lines are most alike in length, then to one that occurs.
    /// </summary>
    public static Dialect Of(IReadOnlyList<string> sample, int columns)
    {
        var scores = Array.ConvertAll(All, Score);
        return All[Array.IndexOf(scores, scores.Max())];

        long Score(Dialect dialect)
        {
            var (rows, clutter, most, widths) = (0L, 0L, 0, new HashSet<int>());
            foreach (var cells in sample.Select(dialect.Split))
            {
                var numbers = cells.Count(CellNumber.IsNumber);
                if (numbers >= columns) (rows, clutter) = (rows + 1, clutter + cells.Count - numbers);
                most = Math.Max(most, numbers);
                widths.Add(cells.Count);
            }
            if (rows == 0) return most;
            var occurs = sample.Any(line => line.Contains(dialect.Separator)) ? 1 : 0;
            return (rows << 48) - (clutter << 16) - (widths.Count << 1) + occurs;
        }
    }

    /// <summary>The likely reason for a row's length, as a sentence to append.</summary>
    public string Advice(bool tooManyCells) =>
        Separator == ',' && tooManyCells ? " If some commas are decimal marks, separate the cells with semicolons." : "";

    /// <summary>The trimmed cells of a line, without quotes, and without empty cells at the end.</summary>
    public List<string> Split(string line)
    {
        var (cells, cell, quoted) = (new List<string>(), new StringBuilder(line.Length), false);
        foreach (var c in line)
        {
            if (c == '"') quoted = !quoted;
            else if (!quoted && (IsSpaced ? char.IsWhiteSpace(c) : c == Separator)) EndCell();
            else cell.Append(c);
        }
        EndCell();
        while (cells is [.., ""]) cells.RemoveAt(cells.Count - 1);
        return cells;

        void EndCell()
        {
            var text = cell.ToString().Trim();
            cell.Clear();
            // Between spaces, the unit in "x (mm)" belongs to the cell before it.
            if (IsSpaced && text is ['(' or '[', ..] && cells.Count > 0) cells[^1] += $" {text}";
            else if (!IsSpaced || text != "") cells.Add(text);
        }
    }
}
