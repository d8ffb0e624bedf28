using System.Text;
using System.Text.Unicode;
using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>The text of a file, however it was saved, with every line ended by a line feed.</summary>
/// <param name="File">The file's name, for messages.</param>
/// <param name="Content">The text.</param>
/// <param name="IsGuessed">
/// Whether the file is in a legacy code page, which it cannot name, and was read as Windows-1252.
/// </param>
internal sealed record PlainText(string File, string Content, bool IsGuessed = false)
{
    public static Fin<PlainText> Read(string path, int mostMegabytes) =>
        UserFile.Read(path, mostMegabytes).Bind(bytes => Decode(path, bytes));

    public static Fin<PlainText> Decode(string file, byte[] bytes)
    {
        if (Workbook.MayBe(bytes))
        {
            return new Place(file)
                .Mistake($"This is a workbook, a document or an archive. Save it as plain text or CSV.");
        }

        var unicode = UnicodeOf(bytes);
        var encoding = unicode ?? CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;
        // Old editors end a file with Ctrl-Z.
        var content = encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
        if (content.Contains('\0')) return new Place(file).Mistake($"This is not a text file.");
        return new PlainText(file, Tidy(content), unicode is null);
    }

    // Text pasted from a page brings no-break spaces, and other code pages use the bytes that Windows-1252 leaves as
    // controls.
    private static string Tidy(string content)
    {
        var lines = content.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');
        return Ascii.IsValid(lines) ? lines : string.Create(lines.Length, lines, (tidy, text) =>
        {
            for (var k = 0; k < text.Length; k++)
                tidy[k] = text[k] switch
                {
                    '\u00A0' or '\u202F' or '\u200B' => ' ',
                    (>= '\u0080' and <= '\u009F') or '\uFFFD' => '?',
                    var other => other,
                };
        });
    }

    // Without a byte-order mark, UTF-16 shows itself by the zero byte in each Latin letter or digit.
    private static Encoding? UnicodeOf(byte[] bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
    };
}
