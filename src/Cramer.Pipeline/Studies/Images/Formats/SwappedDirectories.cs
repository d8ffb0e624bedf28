using System.Buffers.Binary;

namespace Cramer.Pipeline.Studies;

/// <summary>
/// The directories of a big-endian BigTIFF, turned little-endian. Bio-Formats writes such files, and LibTiff.NET
/// cannot open them as they are.
/// </summary>
internal sealed class SwappedDirectories
{
    // An entry is a tag and a type of two bytes each, a count of eight, and eight for the values or their place.
    private const int EntryBytes = 20;
    private const int Word = 8;

    /// <summary>The bytes of each number, by its type in the standard. A rational is two numbers.</summary>
    private static readonly ImmutableArray<int> Widths = [1, 1, 1, 2, 4, 4, 1, 1, 2, 4, 4, 4, 8, 4, 1, 1, 8, 8, 8];

    private readonly Stream stream;
    private readonly Dictionary<long, byte[]> patches = [];
    private readonly long[] places;

    private SwappedDirectories(Stream stream)
    {
        this.stream = stream;
        "II"u8.CopyTo(Swap(0, Word, width: 2));
        var next = BinaryPrimitives.ReadInt64LittleEndian(Swap(Word, Word, Word));
        while (next != 0)
        {
            if (patches.ContainsKey(next)) throw UnreadableImageException.Damaged("its pages form a loop");
            next = SwapDirectory(next);
        }
        places = [.. patches.Keys.Order()];
    }

    /// <summary>Null for any other kind of TIFF.</summary>
    public static SwappedDirectories? Of(Stream stream)
    {
        Span<byte> start = stackalloc byte[4];
        stream.ReadExactly(start);
        var swapped = start is [(byte)'M', (byte)'M', 0, 43] ? new SwappedDirectories(stream) : null;
        stream.Position = 0;
        return swapped;
    }

    /// <summary>Corrects some bytes that were read from a place in the file.</summary>
    public void Apply(long place, Span<byte> bytes)
    {
        var found = Array.BinarySearch(places, place);
        var first = found >= 0 ? found : Math.Max(0, ~found - 1);
        for (var k = first; k < places.Length && places[k] < place + bytes.Length; k++)
        {
            var patch = patches[places[k]];
            var from = Math.Max(place, places[k]);
            var length = (int)(Math.Min(place + bytes.Length, places[k] + patch.Length) - from);
            if (length > 0) patch.AsSpan((int)(from - places[k]), length).CopyTo(bytes[(int)(from - place)..]);
        }
    }

    /// <summary>Returns the place of the next directory.</summary>
    private long SwapDirectory(long place)
    {
        var entries = BinaryPrimitives.ReadInt64LittleEndian(Swap(place, Word, Word));
        for (place += Word; entries > 0; entries--, place += EntryBytes)
        {
            var type = BinaryPrimitives.ReadUInt16LittleEndian(Swap(place, 4, width: 2).AsSpan(2));
            var count = BinaryPrimitives.ReadInt64LittleEndian(Swap(place + 4, Word, Word));
            var width = Widths.ElementAtOrDefault(type);
            var length = count * width * (type is 5 or 10 ? 2 : 1);
            var values = place + 4 + Word;
            if (length > Word) values = BinaryPrimitives.ReadInt64LittleEndian(Swap(values, Word, Word));
            if (width > 1) Swap(values, length, width);
        }
        return BinaryPrimitives.ReadInt64LittleEndian(Swap(place, Word, Word));
    }

    private byte[] Swap(long place, long length, int width)
    {
        if (length > stream.Length - place) throw UnreadableImageException.CutShort();
        var bytes = new byte[length];
        stream.Position = place;
        stream.ReadExactly(bytes);
        for (var at = 0; at < length; at += width) bytes.AsSpan(at, width).Reverse();
        return patches[place] = bytes;
    }
}
