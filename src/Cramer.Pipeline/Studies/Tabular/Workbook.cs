using System.Globalization;
using System.Text;
using ExcelDataReader;
using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>The sheets of an Excel workbook, each as a text table with a line for each row.</summary>
internal static class Workbook
{
    /// <summary>Whether a file starts as a zip archive does, such as .xlsx, or as an older Office file.</summary>
    public static bool MayBe(byte[] bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The visible sheets that are not empty.</summary>
    public static Fin<ImmutableArray<PlainText>> Sheets(string file, byte[] bytes, int mostCharacters)
    {
        // The library asks for Windows-1252 whatever the file's format.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var sheets = ImmutableArray.CreateBuilder<PlainText>();
        try
        {
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            do
            {
                if (reader.VisibleState is "hidden" or "veryhidden") continue;
                var text = new StringBuilder();
                while (reader.Read())
                {
                    text.AppendJoin('|', Enumerable.Range(0, reader.FieldCount).Select(k => Cell(reader, k)));
                    text.Append('\n');
                    if (text.Length > mostCharacters) return new Place(file).Mistake($"The workbook is too large.");
                }
                mostCharacters -= text.Length;
                var sheet = new PlainText($"{file}, sheet {Mistake.Quote(reader.Name ?? "")}", text.ToString());
                if (TableLine.In(sheet.Content).Any()) sheets.Add(sheet);
            }
            while (reader.NextResult());
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // A damaged file surfaces as any exception of the zip reader, the XML reader or the library.
            return new Place(file).Mistake($"This cannot be read as an Excel workbook. Save it as .xlsx or CSV.");
        }
        return sheets.Count > 0 ? sheets.ToImmutable() : new Place(file).Mistake($"The workbook has no rows.");
    }

    private static string Cell(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => "",
        double number => number.ToString("R", CultureInfo.InvariantCulture),
        var other => string.Concat(
            (Convert.ToString(other, CultureInfo.InvariantCulture) ?? "")
                .Select(c => char.IsControl(c) || c is '|' or '"' ? ' ' : c)),
    };
}
