using System.Text;

namespace Cramer.Pipeline.Studies;

/// <summary>How the cells of a table are separated. A space stands for any run of white space.</summary>
internal sealed record Dialect(char Separator)
{
    private static readonly Dialect[] All = [new('\t'), new(';'), new(','), new('|'), new(' ')];

    public bool IsSpaced => Separator == ' ';

    /// <summary>
    /// The dialect under which the most lines hold enough numbers. Ties go to the one that leaves the fewest other
    /// cells, then to the one whose lines are most alike in length, then to one that occurs.
    /// </summary>
    public static Dialect Of(IReadOnlyList<string> sample, int columns)
    {
        var scores = Array.ConvertAll(All, dialect => dialect.ScoreOn(sample, columns));
        return All[Array.IndexOf(scores, scores.Max())];
    }

    /// <summary>The likely reason for a row's length, as a sentence to append.</summary>
    public string Advice(bool tooManyCells) => Separator == ',' && tooManyCells
        ? " If some commas are decimal marks, separate the cells with semicolons."
        : "";

    /// <summary>The trimmed cells of a line, without quotes, and without empty cells at the end.</summary>
    public List<string> Split(string line)
    {
        var cells = new List<string>();
        var cell = new StringBuilder(line.Length);
        var quoted = false;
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

    // Higher is better. The four criteria lie in separate bits, so each counts only where those before it tie.
    private long ScoreOn(IReadOnlyList<string> sample, int columns)
    {
        var rows = 0L;
        var otherCells = 0L;
        var mostNumbers = 0;
        var widths = new HashSet<int>();
        foreach (var cells in sample.Select(Split))
        {
            var numbers = cells.Count(CellNumber.IsNumber);
            mostNumbers = Math.Max(mostNumbers, numbers);
            widths.Add(cells.Count);
            if (numbers < columns) continue;
            rows++;
            otherCells += cells.Count - numbers;
        }

        // With no full row, the dialect that comes nearest gives the most helpful message.
        if (rows == 0) return mostNumbers;
        var occurs = sample.Any(line => line.Contains(Separator)) ? 1 : 0;
        return (rows << 48) - (otherCells << 16) - (widths.Count << 1) + occurs;
    }
}
