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
    public static void Print(Table table, Format format, TextWriter output)
    {
        Action<Table, TextWriter> print = format switch { Format.Csv => Separated, Format.Json => Objects, _ => Aligned };
        print(table, output);
    }

    // Cells are formatted twice, to measure and to print, so that a long table is never held as text.
    private static void Aligned(Table table, TextWriter output)
    {
        int[] widths =
            [.. table.Columns.Select(column => Enumerable.Range(-1, table.Rows + 1).Max(row => Cell(column, row).Length))];
        for (var row = -1; row < table.Rows; row++)
        {
            var cells = table.Columns.Select((column, k) =>
                column is TextColumn ? Cell(column, row).PadRight(widths[k]) : Cell(column, row).PadLeft(widths[k]));
            output.WriteLine(string.Join("  ", cells).TrimEnd());
        }

        static string Cell(Column column, int row) => row < 0 ? column.Name : column.Format(row).ReplaceLineEndings(" ");
    }

    private static void Separated(Table table, TextWriter output)
    {
        for (var row = -1; row < table.Rows; row++)
        {
            for (var k = 0; k < table.Columns.Length; k++)
            {
                output.Write(row < 0 ? Csv.Escape(table.Columns[k].Name) : Field(table.Columns[k], row));
                output.Write(k + 1 < table.Columns.Length ? ',' : '\n');
            }
        }
    }

    private static string Field(Column column, int row) => column switch
    {
        RealColumn { Values: var values } when double.IsFinite(values[row]) => Numeral.Of(values[row]),
        TextColumn => Csv.Escape(column.Format(row)),
        _ => column.Format(row),
    };

    private static void Objects(Table table, TextWriter output)
    {
        string[] names = [.. table.Columns.Select(column => Quoted(column.Name))];
        output.Write('[');
        for (var row = 0; row < table.Rows; row++)
        {
            var members = table.Columns.Select((column, k) => $"{names[k]}: {Value(column, row)}");
            output.Write($"{(row == 0 ? "" : ",")}\n  {{{string.Join(", ", members)}}}");
        }
        output.Write(table.Rows == 0 ? "]\n" : "\n]\n");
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
