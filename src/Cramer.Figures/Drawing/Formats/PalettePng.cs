using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using OxyPlot;

namespace Cramer.Figures.Drawing;

/// <summary>A PNG of up to 256 colours. Skia's encoder is native code, which SVG must not need.</summary>
internal static class PalettePng
{
    /// <summary>Some viewers always smooth a picture, so a small one's pixels are repeated up to this side.</summary>
    private const int SharpSide = 512;

    private const int MostColours = 256;
    private const byte BitsPerPixel = 8;
    private const byte Indexed = 3;
    private const byte Unfiltered = 0;

    /// <param name="columns">The width in pixels.</param>
    /// <param name="pixels">Row after row, from the top.</param>
    public static byte[] Of(int columns, ImmutableArray<OxyColor> pixels)
    {
        OxyColor[] palette = [.. pixels.Distinct()];
        ArgumentOutOfRangeException.ThrowIfGreaterThan(palette.Length, MostColours);
        var numbers = palette.Index().ToDictionary(entry => entry.Item, entry => (byte)entry.Index);
        var lines = pixels.Length / columns;
        var zoom = Math.Max(1, SharpSide / Math.Max(columns, lines));
        var rows = pixels.SelectMany(pixel => Enumerable.Repeat(numbers[pixel], zoom))
            .Chunk(zoom * columns)
            .SelectMany(row => Enumerable.Repeat(row, zoom))
            .SelectMany(row => row.Prepend(Unfiltered));
        byte[] header = [.. Word((uint)(zoom * columns)), .. Word((uint)(zoom * lines)), BitsPerPixel, Indexed];
        return
        [
            0x89, .. "PNG\r\n\x1a\n"u8,

            // The zeros say: deflated, with the standard filters, and not interlaced.
            .. Chunk("IHDR"u8, [.. header, 0, 0, 0]),
            .. Chunk("PLTE"u8, [.. palette.SelectMany(colour => new[] { colour.R, colour.G, colour.B })]),
            .. Chunk("IDAT"u8, Deflated([.. rows])),
            .. Chunk("IEND"u8, []),
        ];
    }

    private static byte[] Chunk(ReadOnlySpan<byte> name, ReadOnlySpan<byte> data)
    {
        byte[] body = [.. name, .. data];
        return [.. Word((uint)data.Length), .. body, .. Word(Crc32.HashToUInt32(body))];
    }

    private static byte[] Deflated(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.SmallestSize))
            zlib.Write(bytes);
        return packed.ToArray();
    }

    private static byte[] Word(uint value)
    {
        var bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
