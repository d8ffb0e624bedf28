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

    private static string Cell(Column column, int row) => column is TextColumn ? Escape(column.Format(row)) : column.Format(row);

    // A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
    private static string Escape(string text)
    {
        var inert = text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;
        return inert.AsSpan().ContainsAny(NeedsQuotes) ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : inert;
    }
}
