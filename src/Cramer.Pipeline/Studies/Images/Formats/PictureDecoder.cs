using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using StbImageSharp;

namespace Cramer.Pipeline.Studies;

/// <summary>
/// PNG, BMP and JPEG, through stb_image. That library fills in what a short file lacks and checks no checksum, so both
/// are checked here. It also returns colours in place of a palette's indices, so it is given a palette of those.
/// </summary>
internal sealed class PictureDecoder : IImageDecoder
{
    private readonly byte[] file;
    private readonly int bits;
    private readonly ImmutableArray<double> palette;
    private readonly bool isLossy;

    private PictureDecoder(byte[] file, VoxelCounts size, int bits, ImmutableArray<double> palette, bool isLossy)
    {
        (this.file, this.bits, this.palette, this.isLossy) = (file, bits, palette, isLossy);
        Size = size;
    }

    public VoxelCounts Size { get; }

    public static PictureDecoder Png(byte[] file)
    {
        // A chunk is its length, its name, its data and its checksum. The first holds the size and the depth.
        const int signature = 8, frame = 12, width = 16, height = 20, depth = 24, colourType = 25, indexed = 3;
        ImmutableArray<double> palette = [];
        for (var rest = file.AsSpan(signature); ;)
        {
            if (rest.Length < frame || BinaryPrimitives.ReadUInt32BigEndian(rest) > rest.Length - frame)
                throw UnreadableImageException.CutShort();
            var chunk = rest.Slice(4, 4 + BinaryPrimitives.ReadInt32BigEndian(rest));
            rest = rest[(4 + chunk.Length)..];
            if (Crc32.HashToUInt32(chunk) != BinaryPrimitives.ReadUInt32BigEndian(rest))
                throw UnreadableImageException.Damaged("a checksum is wrong");
            rest = rest[4..];

            if (chunk.StartsWith("IEND"u8)) break;
            if (chunk.StartsWith("acTL"u8))
                throw new UnreadableImageException("This PNG is animated. Save its frames as a TIFF stack.");
            if (chunk.StartsWith("PLTE"u8) && file[colourType] == indexed)
                palette = TakePalette(chunk[4..], entryBytes: 3, red: 0, file[depth]);
            // A colour that is marked transparent is still a value. A name in lower case is one that is skipped.
            if (chunk.StartsWith("tRNS"u8)) "skip"u8.CopyTo(chunk);
        }
        int Count(int at) => BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(at));
        return new PictureDecoder(file, new(Count(width), Count(height), 1), file[depth], palette, isLossy: false);
    }

    public static PictureDecoder Bmp(byte[] file)
    {
        const int fileHeader = 14, pixelsAt = 10, oldestHeader = 12, compressionAt = 30;
        int Whole(int at) => BinaryPrimitives.ReadInt32LittleEndian(file.AsSpan(at));
        var header = Whole(fileHeader);
        var isOldest = header == oldestHeader;
        var bits = file[isOldest ? 24 : 28];
        var isRunLength = !isOldest && Whole(compressionAt) is 1 or 2;
        var size = isOldest
            ? new VoxelCounts(Whole(18) & ushort.MaxValue, Whole(20) & ushort.MaxValue, 1)
            : new VoxelCounts(Whole(18), Math.Abs(Whole(22)), 1);
        var entries = file.AsSpan((fileHeader + header)..Whole(pixelsAt));
        var palette = bits <= 8 ? TakePalette(entries, entryBytes: isOldest ? 3 : 4, red: 2, bits) : [];

        var rowBytes = ((long)size.X * bits + 31) / 32 * 4;
        if (isRunLength)
        {
            ImageFile.RequireSliceOf(size);
            var rows = BmpRuns.Expand(file.AsSpan(Whole(pixelsAt)), bits, rowBytes, size.Y);
            file = [.. file[..Whole(pixelsAt)], .. rows];
            file[compressionAt] = 0;
        }
        if (file.Length < Whole(pixelsAt) + rowBytes * size.Y) throw UnreadableImageException.CutShort();
        return new PictureDecoder(file, size, Math.Min((int)bits, 8), palette, isLossy: false);
    }

    public static PictureDecoder Jpeg(byte[] file)
    {
        ReadOnlySpan<byte> startOfScan = [0xFF, 0xDA], endOfImage = [0xFF, 0xD9];
        if (file.AsSpan().LastIndexOf(endOfImage) <= file.AsSpan().LastIndexOf(startOfScan))
            throw UnreadableImageException.CutShort();
        var header = ImageInfo.FromStream(new MemoryStream(file)) ?? throw Undecodable();
        return new PictureDecoder(file, new(header.Width, header.Height, 1), 8, [], isLossy: true);
    }

    public StoredSlice Read(int slice)
    {
        var (pixels, channels) = Decode();
        if (bits < 8 || !palette.IsEmpty)
            return new StoredSlice(Packed(pixels, channels), new(SampleKind.Unsigned, bits), Size.X).Showing(palette);
        return new StoredSlice(pixels, new(SampleKind.Unsigned, bits), Size.X, channels) { IsLossy = isLossy };
    }

    /// <summary>Returns a palette's colours, and leaves in their place the greys that the indices would have.</summary>
    private static ImmutableArray<double> TakePalette(Span<byte> entries, int entryBytes, int red, int bits)
    {
        var colours = ImmutableArray.CreateBuilder<double>();
        foreach (var grey in StoredSlice.Ramp(Math.Min(bits, 8)).Take(entries.Length / entryBytes))
        {
            var entry = entries.Slice(colours.Count * entryBytes, 3);
            colours.Add(Colour.Of(entry[red], entry[1], entry[2 - red]));
            entry.Fill((byte)grey);
        }
        return colours.ToImmutable();
    }

    private static UnreadableImageException Undecodable() =>
        new("The file is damaged, or is a rare variant of its format. Save it again as PNG or TIFF.");

    private unsafe (byte[] Pixels, int Channels) Decode()
    {
        using var stream = new MemoryStream(file);
        var context = new StbImage.stbi__context(stream);
        int width, height, channels;
        var pixels = bits == 16
            ? (byte*)StbImage.stbi__load_and_postprocess_16bit(context, &width, &height, &channels, 0)
            : StbImage.stbi__load_and_postprocess_8bit(context, &width, &height, &channels, 0);
        if (pixels is null) throw Undecodable();
        try
        {
            if (new VoxelCounts(width, height, 1) != Size) throw Undecodable();
            var length = checked(width * height * channels * (bits == 16 ? 2 : 1));
            return (new ReadOnlySpan<byte>(pixels, length).ToArray(), channels);
        }
        finally
        {
            Marshal.FreeHGlobal((nint)pixels);
        }
    }

    // The library stretches a value by repeating its bits, so the highest of them are the value that was stored.
    private byte[] Packed(byte[] pixels, int channels)
    {
        var rowBytes = (Size.X * bits + 7) / 8;
        var packed = new byte[rowBytes * Size.Y];
        var highest = (byte)(Colour.White << (8 - bits));
        for (var y = 0; y < Size.Y; y++)
        {
            for (var x = 0; x < Size.X; x++)
            {
                var value = pixels[(y * Size.X + x) * channels] & highest;
                packed[y * rowBytes + x * bits / 8] |= (byte)(value >> (x * bits % 8));
            }
        }
        return packed;
    }
}
