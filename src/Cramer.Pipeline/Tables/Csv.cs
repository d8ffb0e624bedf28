using System.Buffers;
using System.Text;

namespace Cramer.Pipeline.Tables;

/// <summary>A table as RFC 4180 text with LF line ends: a header, then each number to its column's precision.</summary>
internal static class Csv
{
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",;\"\t\r\n");

    public static string Write(Table table)
    {
        var text = new StringBuilder().AppendJoin(',', table.Columns.Select(column => Escape(column.Name))).Append('\n');
        for (var row = 0; row < table.Rows; row++)
            text.AppendJoin(',', table.Columns.Select(column => Cell(column, row))).Append('\n');
        return text.ToString();
    }

    /// <summary>The cells of each line, header first. It reads what <see cref="Write"/> wrote, not users' files.</summary>
    public static List<List<string>> Read(string text)
    {
        var (lines, cells, cell, quoted) = (new List<List<string>>(), new List<string>(), new StringBuilder(), false);
        var whole = text.EndsWith('\n') ? text : text + "\n";
        for (var i = 0; i < whole.Length; i++)
        {
            if (quoted && whole.AsSpan(i).StartsWith("\"\""))
                cell.Append(whole[i++]);
            else if (whole[i] == '"')
                quoted = !quoted;
            else if (quoted || whole[i] is not (',' or '\r' or '\n'))
                cell.Append(whole[i]);
            else if (whole[i] != '\r')
            {
                cells.Add(cell.ToString());
                cell.Clear();
                if (whole[i] == '\n')
                {
                    lines.Add(cells);
                    cells = [];
                }
            }
        }
        return lines;
    }

    /// <summary>
    /// Whether text written earlier still stands for the table. Among thousands of numbers some lie on the edge between two
    /// roundings, and the last bits, which differ between CPUs, would tip them.
    /// </summary>
    public static bool StillHolds(string earlier, Table table)
    {
        var (was, now) = (Read(earlier), Read(Write(table)));
        return was.Count == now.Count
            && was[0].SequenceEqual(now[0])
            && was.All(line => line.Count == table.Columns.Length)
            && table.Columns.Index().All(column => Enumerable.Range(0, table.Rows).All(row =>
                was[row + 1][column.Index] == now[row + 1][column.Index]
                || (column.Item is RealColumn reals
                    && Numeral.Read(was[row + 1][column.Index]) is { } printed
                    && reals.Precision.Admits(printed, reals.Values[row]))));
    }

    /// <summary>A text as <see cref="Read"/> gives it back. A spreadsheet would run one that starts like a formula.</summary>
    public static string Inert(string text) =>
        text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;

    private static string Cell(Column column, int row) => column is TextColumn ? Escape(column.Format(row)) : column.Format(row);

    public static string Escape(string text) =>
        text.AsSpan().ContainsAny(NeedsQuotes) ? $"\"{Inert(text).Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : Inert(text);
}
