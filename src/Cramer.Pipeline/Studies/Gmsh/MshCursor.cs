using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace Cramer.Pipeline.Studies;

/// <summary>
/// Reads the fields of an MSH file in order, as words or in binary. A bad field throws <see cref="FormatException"/>.
/// </summary>
internal sealed class MshCursor(byte[] bytes)
{
    private int at;

    /// <summary>Whether numbers are in binary. Even in a binary file, some are words.</summary>
    public bool IsBinary { get; set; }

    /// <summary>The line reached, counted from 1.</summary>
    public int Line => bytes.AsSpan(0, at).Count((byte)'\n') + 1;

    public int Int() => IsBinary
        ? BinaryPrimitives.ReadInt32LittleEndian(Take(sizeof(int)))
        : (int)Math.Clamp(Whole(), int.MinValue, int.MaxValue);

    public long Size() => IsBinary ? BinaryPrimitives.ReadInt64LittleEndian(Take(sizeof(long))) : Whole();

    public double Real()
    {
        if (IsBinary) return BinaryPrimitives.ReadDoubleLittleEndian(Take(sizeof(double)));
        var word = NextWord();
        return double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw Unexpected("a number", word);
    }

    /// <summary>A whole number written as a word.</summary>
    public long Whole()
    {
        var word = NextWord();
        return long.TryParse(word, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw Unexpected("a whole number", word);
    }

    /// <summary>The next word. Empty at the end of the file.</summary>
    public string Word() => Encoding.UTF8.GetString(NextWord());

    public string RestOfLine()
    {
        var start = at;
        while (at < bytes.Length && bytes[at] is not ((byte)'\n' or (byte)'\r')) at++;
        return Encoding.UTF8.GetString(bytes.AsSpan(start, at - start));
    }

    public static void Skip<T>(long count, Func<T> field)
    {
        for (; count > 0; count--) field();
    }

    public void Expect(string word)
    {
        var found = NextWord();
        if (!Ascii.EqualsIgnoreCase(found, word)) throw Unexpected(word, found);
    }

    /// <summary>Passes over the next word if it is this one.</summary>
    public bool Accept(string word)
    {
        var start = at;
        if (Ascii.EqualsIgnoreCase(NextWord(), word)) return true;
        at = start;
        return false;
    }

    /// <summary>
    /// Moves to where binary data starts. Words need no such care, since they skip the space before them.
    /// </summary>
    public void SkipLine() => at += bytes.AsSpan(at) switch
    {
        [(byte)'\r', (byte)'\n', ..] => 2,
        [(byte)'\n', ..] => 1,
        _ => 0,
    };

    public void SkipPast(string text)
    {
        var found = bytes.AsSpan(at).IndexOf(Encoding.UTF8.GetBytes(text));
        at = found >= 0 ? at + found + Encoding.UTF8.GetByteCount(text) : throw CutShort();
    }

    private ReadOnlySpan<byte> NextWord()
    {
        while (at < bytes.Length && bytes[at] <= ' ') at++;
        var start = at;
        while (at < bytes.Length && bytes[at] > ' ') at++;
        return bytes.AsSpan(start, at - start);
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        at += count;
        return at <= bytes.Length ? bytes.AsSpan(at - count, count) : throw CutShort();
    }

    private FormatException CutShort()
    {
        at = bytes.Length;
        return new FormatException("The file ends too soon: it was cut short.");
    }

    private FormatException Unexpected(string wanted, ReadOnlySpan<byte> found) =>
        found.IsEmpty
            ? CutShort()
            : new FormatException($"Expected {wanted}, not {Mistake.Quote(Encoding.UTF8.GetString(found))}.");
}
