using System.IO.Compression;
using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>One open file of an image. Its first bytes tell its format, and its name does not.</summary>
internal sealed class ImageFile : IDisposable
{
    /// <summary>16,384², since a slice is decoded whole before it is cropped.</summary>
    private const int MostPixels = 1 << 28;

    private const int LongestSignature = 16;

    private readonly Stream stream;
    private readonly IImageDecoder decoder;

    private ImageFile(Place place, Stream stream, IImageDecoder decoder) =>
        (Place, this.stream, this.decoder) = (place, stream, decoder);

    public Place Place { get; }

    /// <inheritdoc cref="IImageDecoder.Size"/>
    public VoxelCounts Size => decoder.Size;

    /// <inheritdoc cref="IImageDecoder.Axes"/>
    public VoxelCounts Axes => decoder.Axes;

    public IEnumerable<string> Notes => decoder.Notes.Select(note => $"{Path.GetFileName(Place.File)}: {note}");

    /// <summary>Reads the header of a file, which is a whole image or one slice of a series.</summary>
    public static Fin<ImageFile> Open(string path, RawLayout raw, bool isWhole) => UserFile.Open(path).Bind(file =>
    {
        var place = new Place(path);
        var opened = Guarded(place, () =>
        {
            var decoder = Decoder(file, raw, isWhole);
            RequireSliceOf(decoder.Size);
            return new ImageFile(place, file, decoder);
        });
        if (opened.IsFail) file.Dispose();
        return opened;
    });

    public static void RequireSliceOf(VoxelCounts size)
    {
        if (Math.Min(size.X, Math.Min(size.Y, size.Z)) < 1) throw new UnreadableImageException("The image is empty.");
        if ((long)size.X * size.Y > MostPixels)
            throw new UnreadableImageException(
                $"A slice of {size with { Z = 1 }} pixels is too large: the limit is {MostPixels:N0}.");
    }

    /// <summary>Decodes a slice and hands it on. A fault in its pixels may show only as they are used.</summary>
    public Fin<Unit> Read(int slice, Action<StoredSlice> use) => Guarded(Place, () =>
    {
        use(decoder.Read(slice));
        return Unit.Default;
    });

    public void Dispose() => stream.Dispose();

    private static Fin<T> Guarded<T>(Place place, Func<T> decode)
    {
        try
        {
            return decode();
        }
        catch (Exception e)
        {
            // A damaged file surfaces as any exception of a library.
            var why = e switch
            {
                UnreadableImageException => e.Message,
                EndOfStreamException => UnreadableImageException.CutShort().Message,
                IOException => $"The file cannot be read. {e.Message}",
                OutOfMemoryException => "A slice of it does not fit in memory.",
                _ => "The file is damaged or cut short, and cannot be decoded.",
            };
            return place.Mistake($"{why}");
        }
    }

    private static IImageDecoder Decoder(Stream file, RawLayout raw, bool isWhole)
    {
        if (!file.CanSeek) throw new UnreadableImageException("An image must be a file, and not a pipe.");
        if (file.Length == 0) throw new UnreadableImageException("The file is empty.");

        // Raw voxels may begin as any format does, but hardly have just the right length as well.
        var isGzip = Start(file) is [0x1F, 0x8B, 8, ..] && !raw.Fits(file.Length);
        Stream Content()
        {
            file.Position = 0;
            return isGzip ? new GZipStream(file, CompressionMode.Decompress, leaveOpen: true) : file;
        }

        var length = isGzip ? LengthOf(Content()) : file.Length;
        if (raw.Fits(length)) return raw.Open(Content());

        byte[] Whole()
        {
            var bytes = new byte[length];
            Content().ReadExactly(bytes);
            return bytes;
        }

        var start = Start(Content());
        IImageDecoder? decoder = start switch
        {
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => PictureDecoder.Png(Whole()),
            [0xFF, 0xD8, 0xFF, ..] => PictureDecoder.Jpeg(Whole()),
            [(byte)'B', (byte)'M', .., >= 12, 0] => PictureDecoder.Bmp(Whole()),
            [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] =>
                new TiffDecoder(isGzip ? new MemoryStream(Whole()) : Content(), isWhole),
            _ when start.AsSpan().StartsWith(NpyHeader.Signature) => NpyHeader.Open(Content(), length),
            _ => null,
        };
        if (decoder is null) throw new UnreadableImageException(Foreign(start) ?? raw.Misfit(length));
        return raw == new RawLayout()
            ? decoder
            : throw new UnreadableImageException("size and type describe a raw file, but this one has a header.");
    }

    private static string? Foreign(ReadOnlySpan<byte> start) => start switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] => "This is a zip archive or an .npz. Unpack it, and name the image within.",
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => "This is an HDF5 file. Save its array as TIFF or .npy.",
        _ when start.StartsWith("GIF8"u8) => "This is a GIF. Save it as PNG or TIFF.",
        _ when start.StartsWith("NRRD"u8) => "This is an NRRD file. Save it as TIFF or .npy.",
        _ when start.StartsWith("MATLAB"u8) => "This is a MATLAB file. Save its array as TIFF.",
        _ when start.StartsWith("version https"u8) => "This is only a pointer of Git LFS. Run git lfs pull.",
        _ => null,
    };

    private static byte[] Start(Stream stream)
    {
        var start = new byte[LongestSignature];
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }

    // Gzip records the length only modulo 4 GB. Reading to the end also checks its checksum.
    private static long LengthOf(Stream packed)
    {
        using var stream = packed;
        var buffer = new byte[1 << 16];
        var length = 0L;
        while (stream.Read(buffer) is > 0 and var count) length += count;
        return length;
    }
}
