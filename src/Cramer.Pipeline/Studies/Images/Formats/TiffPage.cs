using System.IO.Compression;
using BitMiracle.LibTiff.Classic;

namespace Cramer.Pipeline.Studies;

/// <summary>The directory of a TIFF at which the library stands, and its pixels.</summary>
internal sealed class TiffPage(Tiff tiff, TiffSource source)
{
    public int Width => Tag(TiffTag.IMAGEWIDTH);

    public int Height => Tag(TiffTag.IMAGELENGTH);

    public int Samples => Tag(TiffTag.SAMPLESPERPIXEL, 1);

    /// <summary>Whether each sample of the pixels has a plane to itself.</summary>
    public bool IsPlanar => Samples > 1 && Tag(TiffTag.PLANARCONFIG) == (int)PlanarConfig.SEPARATE;

    /// <summary>Whether it is a thumbnail, a level of a pyramid or a mask.</summary>
    public bool IsAside => (Tag(TiffTag.SUBFILETYPE) & (int)(FileType.REDUCEDIMAGE | FileType.MASK)) != 0;

    public Compression Compression => (Compression)Tag(TiffTag.COMPRESSION, (int)Compression.NONE);

    public SampleType Type => new(
        (SampleFormat)Tag(TiffTag.SAMPLEFORMAT, (int)SampleFormat.UINT) switch
        {
            SampleFormat.UINT or SampleFormat.VOID => SampleKind.Unsigned,
            SampleFormat.INT => SampleKind.Signed,
            SampleFormat.IEEEFP => SampleKind.Real,
            _ => throw Unsupported("complex numbers"),
        },
        Bits,
        IsBigEndian: source.IsSwapped && Bits > 8 && Predictor is not Predictor.FLOATINGPOINT);

    private int Bits => Tag(TiffTag.BITSPERSAMPLE, 1);

    private Predictor Predictor => (Predictor)Tag(TiffTag.PREDICTOR, (int)Predictor.NONE);

    private Photometric Photometric => (Photometric)Tag(TiffTag.PHOTOMETRIC, (int)Photometric.MINISBLACK);

    /// <summary>The pixels, with their channels together.</summary>
    public StoredSlice Read()
    {
        var isColour = Photometric is Photometric.RGB
            || (Photometric is Photometric.YCBCR && Compression is Compression.JPEG);
        var isGrey = Photometric is Photometric.MINISBLACK or Photometric.MINISWHITE or Photometric.PALETTE;
        if (!isColour && !isGrey) throw Unsupported($"colours as {Photometric}");
        if (Samples - (isColour ? 3 : 1) is not (0 or 1)) throw Unsupported($"{Samples} channels");
        if (Photometric is Photometric.YCBCR) tiff.SetField(TiffTag.JPEGCOLORMODE, JpegColorMode.RGB);
        return Shown(new StoredSlice(IsPlanar ? Interleaved() : Plane(0), Type, Width, Samples));
    }

    /// <summary>One plane of a page that has several.</summary>
    public StoredSlice ReadPlane(int plane) => new(Plane(plane), Type, Width);

    /// <summary>A slice with this page's palette.</summary>
    public StoredSlice Shown(StoredSlice slice)
    {
        slice = slice with { IsLossy = Compression is Compression.JPEG or Compression.OJPEG };
        if (Type is not { Kind: SampleKind.Unsigned, Bits: <= 16 }) return slice;
        if (Photometric is Photometric.MINISWHITE)
        {
            var greys = Type.Bits <= 8
                ? StoredSlice.Ramp(Type.Bits)
                : Enumerable.Range(0, 1 << Type.Bits).Select(value => (double)value);
            return slice with { Palette = [.. greys.Reverse()] };
        }
        if (Photometric is not Photometric.PALETTE || tiff.GetField(TiffTag.COLORMAP) is not { } map) return slice;

        // The standard has 16 bits for each colour, but some programs write 8.
        var channels = Array.ConvertAll(map, channel => Array.ConvertAll(channel.ToShortArray(), x => (ushort)x));
        var shift = channels.SelectMany(channel => channel).Max() > Colour.White ? 8 : 0;
        double Entry(int i) => Colour.Of(channels[0][i] >> shift, channels[1][i] >> shift, channels[2][i] >> shift);
        return slice.Showing([.. Enumerable.Range(0, channels[0].Length).Select(Entry)]);
    }

    private static UnreadableImageException Unsupported(string what) =>
        new($"This TIFF has {what}, which Cramer does not read. Save it as grey, plain or with LZW or deflate.");

    private int Tag(TiffTag tag, int absent = 0) => tiff.GetField(tag)?[0].ToInt() ?? absent;

    private byte[] Interleaved()
    {
        if (Type.Bits % 8 != 0) throw Unsupported($"planes of {Type.Bits} bits");
        var (size, samples) = (Type.Bits / 8, Samples);
        var pixels = new byte[(long)Width * Height * samples * size];
        for (var sample = 0; sample < samples; sample++)
        {
            var plane = Plane(sample);
            for (var i = 0; i < plane.Length; i++) pixels[(i / size * samples + sample) * size + i % size] = plane[i];
        }
        return pixels;
    }

    private byte[] Plane(int plane)
    {
        if (!Type.IsReadable) throw Unsupported($"numbers of {Type.Bits} bits");
        if (Type.IsBigEndian && Predictor is Predictor.HORIZONTAL)
            throw Unsupported("a predictor in big-endian BigTIFF");
        if (Tag(TiffTag.IMAGEDEPTH, 1) > 1) throw Unsupported("a volume on one page");
        if (!tiff.IsCodecConfigured(Compression)) throw Unsupported($"compression number {(int)Compression}");

        var rowBytes = checked((int)Type.BytesOf((long)Width * (IsPlanar ? 1 : Samples)));
        var pixels = new byte[checked(rowBytes * Height)];
        if (tiff.IsTiled()) ReadTiles(pixels, rowBytes, (short)plane);
        else ReadStrips(pixels, rowBytes, (short)plane);
        return pixels;
    }

    private void ReadStrips(byte[] pixels, int rowBytes, short plane)
    {
        var height = Height;
        var rows = (int)Math.Min((uint)Tag(TiffTag.ROWSPERSTRIP, height), height);
        for (var top = 0; top < height; top += rows)
        {
            var length = Math.Min(rows, height - top) * rowBytes;
            Decode(tiff.ComputeStrip(top, plane), new ArraySegment<byte>(pixels, top * rowBytes, length));
        }
    }

    private void ReadTiles(byte[] pixels, int rowBytes, short plane)
    {
        var (across, down, height) = (Tag(TiffTag.TILEWIDTH), Tag(TiffTag.TILELENGTH), Height);
        var tileRow = tiff.TileRowSize();
        var tile = new byte[tiff.TileSize()];
        for (var top = 0; top < height; top += down)
        {
            for (var (left, at) = (0, 0); at < rowBytes; left += across, at += tileRow)
            {
                Decode(tiff.ComputeTile(left, top, 0, plane), tile);
                for (var y = 0; y < Math.Min(down, height - top); y++)
                    Array.Copy(tile, y * tileRow, pixels, (top + y) * rowBytes + at, Math.Min(tileRow, rowBytes - at));
            }
        }
    }

    private void Decode(int piece, ArraySegment<byte> into)
    {
        var isDeflated = Compression is Compression.DEFLATE or Compression.ADOBE_DEFLATE
            && Tag(TiffTag.FILLORDER) != (int)FillOrder.LSB2MSB;
        if (isDeflated) Inflate(piece, into);
        if (isDeflated && Predictor is Predictor.NONE && (Bits <= 8 || !tiff.IsByteSwapped())) return;
        source.Decode(() => tiff.IsTiled()
            ? tiff.ReadEncodedTile(piece, into.Array, into.Offset, into.Count)
            : tiff.ReadEncodedStrip(piece, into.Array, into.Offset, into.Count));
    }

    // LibTiff stops before deflate's checksum, and so takes damaged pixels for good ones. .NET reads on, and faster.
    private void Inflate(int piece, Span<byte> into)
    {
        var packed = new byte[tiff.RawStripSize(piece)];
        source.Decode(() => tiff.IsTiled()
            ? tiff.ReadRawTile(piece, packed, 0, packed.Length)
            : tiff.ReadRawStrip(piece, packed, 0, packed.Length));
        using var inflated = new ZLibStream(new MemoryStream(packed), CompressionMode.Decompress);
        inflated.ReadExactly(into);
        inflated.CopyTo(Stream.Null);
    }
}
