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

    public static void Print(Table table, Format format, TextWriter output, int threads = 1)
    {
        var line = format switch
        {
            Format.Csv => Separated(table),
            Format.Json => Objects(table),
            _ => Aligned(table, output.NewLine),
        };
        output.Write(line(-1));
        for (var start = 0; start < table.Rows; start += Page)
        {
            var lines = new string[Math.Min(Page, table.Rows - start)];
            new Settings { Threads = threads }.InParallel((lines.Length + Paragraph - 1) / Paragraph, paragraph =>
            {
                for (var k = paragraph * Paragraph; k < Math.Min((paragraph + 1) * Paragraph, lines.Length); k++)
                    lines[k] = line(start + k);
            });
            foreach (var text in lines) output.Write(text);
        }
    }

    // Each format gives the text of any row, and of the heading as row −1.
    private static Func<int, string> Aligned(Table table, string newLine)
    {
        int[] widths =
            [.. table.Columns.Select(column => Enumerable.Range(-1, table.Rows + 1).Max(row => Cell(column, row).Length))];
        return row => string.Join("  ", table.Columns.Select((column, k) =>
            column is TextColumn ? Cell(column, row).PadRight(widths[k]) : Cell(column, row).PadLeft(widths[k]))).TrimEnd() + newLine;

        static string Cell(Column column, int row) => row < 0 ? column.Name : column.Format(row).ReplaceLineEndings(" ");
    }

    private static Func<int, string> Separated(Table table) => row =>
        string.Join(',', table.Columns.Select(column => row < 0 ? Csv.Escape(column.Name) : Field(column, row))) + '\n';

    private static string Field(Column column, int row) => column switch
    {
        RealColumn { Values: var values } when double.IsFinite(values[row]) => Numeral.Of(values[row]),
        TextColumn => Csv.Escape(column.Format(row)),
        _ => column.Format(row),
    };

    private static Func<int, string> Objects(Table table)
    {
        string[] names = [.. table.Columns.Select(column => Quoted(column.Name))];
        string Members(int row) => string.Join(", ", table.Columns.Select((column, k) => $"{names[k]}: {Value(column, row)}"));
        return row => row < 0
            ? table.Rows == 0 ? "[]\n" : "[\n"
            : $"  {{{Members(row)}}}{(row + 1 < table.Rows ? ",\n" : "\n]\n")}";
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
