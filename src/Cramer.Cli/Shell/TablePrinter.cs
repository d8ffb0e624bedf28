using System.Text.Encodings.Web;
using System.Text.Json;
using Cramer.Pipeline.Tables;

namespace Cramer.Cli.Shell;

internal enum Format
{
    Table,
    Csv,
    Json,
}

/// <summary>Prints rows: rounded and aligned for people, or with every digit for programs.</summary>
internal static class TablePrinter
{
    /// <summary>The rows formatted at a time, so that a long table is never held as text.</summary>
    private const int Page = 4096;

    /// <summary>The rows that a thread takes at a time.</summary>
    private const int Paragraph = 64;

    /// <summary>Each format gives the text of any row, and of the heading as this row.</summary>
    private const int HeadingRow = -1;

    public static void Print(Table table, Format format, TextWriter output, int threads = 1)
    {
        var line = format switch
        {
            Format.Csv => Separated(table),
            Format.Json => Objects(table),
            _ => Aligned(table, output.NewLine),
        };
        output.Write(line(HeadingRow));
        for (var start = 0; start < table.Rows; start += Page)
        {
            var lines = new string[Math.Min(Page, table.Rows - start)];
            var paragraphs = (lines.Length + Paragraph - 1) / Paragraph;
            new Settings { Threads = threads }.InParallel(paragraphs, paragraph =>
            {
                for (var k = paragraph * Paragraph; k < Math.Min((paragraph + 1) * Paragraph, lines.Length); k++)
                    lines[k] = line(start + k);
            });
            foreach (var text in lines) output.Write(text);
        }
    }

    private static Func<int, string> Aligned(Table table, string newLine)
    {
        var rows = Enumerable.Range(0, table.Rows).Prepend(HeadingRow);
        int[] widths = [.. table.Columns.Select(column => rows.Max(row => Cell(column, row).Length))];
        return row => string.Join("  ", Cells(row)).TrimEnd() + newLine;

        IEnumerable<string> Cells(int row) => table.Columns.Select((column, k) =>
            column is TextColumn ? Cell(column, row).PadRight(widths[k]) : Cell(column, row).PadLeft(widths[k]));

        static string Cell(Column column, int row) =>
            row == HeadingRow ? column.Name : column.Format(row).ReplaceLineEndings(" ");
    }

    private static Func<int, string> Separated(Table table) => row =>
        string.Join(',', table.Columns.Select(column => Field(column, row))) + '\n';

    private static string Field(Column column, int row) => column switch
    {
        _ when row == HeadingRow => Csv.Escape(column.Name),
        RealColumn { Values: var values } when double.IsFinite(values[row]) => Numeral.Of(values[row]),
        TextColumn => Csv.Escape(column.Format(row)),
        _ => column.Format(row),
    };

    private static Func<int, string> Objects(Table table)
    {
        string[] names = [.. table.Columns.Select(column => Quoted(column.Name))];
        return row =>
        {
            if (row == HeadingRow) return table.Rows == 0 ? "[]\n" : "[\n";
            var members = table.Columns.Select((column, k) => $"{names[k]}: {Value(column, row)}");
            var ending = row + 1 < table.Rows ? ",\n" : "\n]\n";
            return $"  {{{string.Join(", ", members)}}}{ending}";
        };
    }

    // JSON has no infinity and no NaN.
    private static string Value(Column column, int row) => column switch
    {
        RealColumn { Values: var values } => double.IsFinite(values[row]) ? Numeral.Of(values[row]) : "null",
        TextColumn => Quoted(column.Format(row)),
        _ => column.Format(row),
    };

    private static string Quoted(string text) =>
        $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";
}
