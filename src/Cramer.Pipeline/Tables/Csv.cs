using System.Buffers;
using System.Text;

namespace Cramer.Pipeline.Tables;

/// <summary>A table as RFC 4180 text with LF line ends: a header, then each number to its column's precision.</summary>
internal static class Csv
{
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",;\"\t\r\n");

    public static string Write(Table table)
    {
        var text = new StringBuilder();
        text.AppendJoin(',', table.Columns.Select(column => Escape(column.Name))).Append('\n');
        for (var row = 0; row < table.Rows; row++)
            text.AppendJoin(',', table.Columns.Select(column => Cell(column, row))).Append('\n');
        return text.ToString();
    }

    /// <summary>The cells of each line, header first. It reads what <see cref="Write"/> wrote, and no more.</summary>
    public static List<List<string>> Read(string text)
    {
        var lines = new List<List<string>>();
        var cells = new List<string>();
        var cell = new StringBuilder();
        var quoted = false;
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
    /// Whether text written earlier still stands for the table. Among thousands of numbers some lie on the edge between
    /// two roundings, and the last bits, which differ between CPUs, would tip them.
    /// </summary>
    public static bool StillHolds(string earlier, Table table)
    {
        var was = Read(earlier);
        var now = Read(Write(table));
        var sameShape = was.Count == now.Count
            && was[0].SequenceEqual(now[0])
            && was.All(line => line.Count == table.Columns.Length);

        bool Holds(int column, int row) =>
            was[row + 1][column] == now[row + 1][column] || Admits(table.Columns[column], row, was[row + 1][column]);

        return sameShape && Enumerable.Range(0, table.Columns.Length)
            .All(column => Enumerable.Range(0, table.Rows).All(row => Holds(column, row)));
    }

    /// <summary>A text as <see cref="Read"/> gives it back, so that no spreadsheet runs it as a formula.</summary>
    public static string Inert(string text) =>
        text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;

    public static string Escape(string text) => text.AsSpan().ContainsAny(NeedsQuotes)
        ? $"\"{Inert(text).Replace("\"", "\"\"", StringComparison.Ordinal)}\""
        : Inert(text);

    private static bool Admits(Column column, int row, string earlier) =>
        column is RealColumn reals
        && Numeral.Read(earlier) is { } printed
        && reals.Precision.Admits(printed, reals.Values[row]);

    private static string Cell(Column column, int row) =>
        column is TextColumn ? Escape(column.Format(row)) : column.Format(row);
}
