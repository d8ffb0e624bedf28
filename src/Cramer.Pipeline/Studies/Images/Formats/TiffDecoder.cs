using BitMiracle.LibTiff.Classic;

namespace Cramer.Pipeline.Studies;

/// <summary>A TIFF or BigTIFF of one slice or many, through LibTiff.</summary>
internal sealed class TiffDecoder : IImageDecoder
{
    /// <summary>A stack of no more "channels" than this may really be one slice in colour.</summary>
    private const int MostColours = 4;

    private readonly Tiff tiff;
    private readonly TiffSource source;
    private readonly TiffPage page;
    private readonly List<long> directories = [];
    private readonly Func<int, StoredSlice> read;

    /// <param name="stream">The file.</param>
    /// <param name="isWhole">False for one file of a series, whose description may be that of the whole stack.</param>
    public TiffDecoder(Stream stream, bool isWhole)
    {
        source = new TiffSource(stream);
        tiff = source.Open();
        page = new TiffPage(tiff, source);
        var text = isWhole ? tiff.GetField(TiffTag.IMAGEDESCRIPTION)?[0].ToString() : null;
        var description = new TiffDescription(text ?? "");

        Size = ListPages();
        Enter(0);
        Notes = NotesOn(description.AxesAcross(page.Samples));
        if (Size.Z == 1 && page.IsPlanar && !description.Shape.IsEmpty)
        {
            // tifffile saves an array of three or four slices as the colours of one page.
            (Size, read) = (Size with { Z = page.Samples }, page.ReadPlane);
        }
        else if (description.Slices is { } slices && slices > Size.Z)
        {
            Size = Size with { Z = slices };
            read = AfterFirstPage(stream);
        }
        else read = ReadPage;
    }

    public VoxelCounts Size { get; }

    public IEnumerable<string> Notes { get; }

    public StoredSlice Read(int slice) => read(slice);

    private VoxelCounts ListPages()
    {
        VoxelCounts? first = null;
        var start = tiff.CurrentDirOffset();
        var only = new VoxelCounts(page.Width, page.Height, 1);
        do
        {
            if (page.IsAside) continue;
            var size = new VoxelCounts(page.Width, page.Height, 1);
            if (size != (first ??= size))
                throw new UnreadableImageException(
                    $"Page {directories.Count + 1} has {size} pixels, but the first has {first}.");
            directories.Add(tiff.CurrentDirOffset());
        }
        while (source.Advance(tiff));

        if (first is null) directories.Add(start);
        return (first ?? only) with { Z = directories.Count };
    }

    private string[] NotesOn(ImmutableArray<string> axes) => axes switch
    {
        [_, _, ..] => throw new UnreadableImageException(
            $"This is a hyperstack of {string.Join(" × ", axes)}. Save one channel at one time as a stack of its own."),
        [var only] when only.EndsWith("channels", StringComparison.Ordinal) && Size.Z <= MostColours =>
            [$"Its {only} are read as slices along z."],
        _ => [],
    };

    private void Enter(int slice)
    {
        if (!tiff.SetSubDirectory(directories[slice])) throw source.Failed();
    }

    private StoredSlice ReadPage(int slice)
    {
        Enter(slice);
        return page.Read();
    }

    /// <summary>ImageJ gives a stack of over 4 GB one directory, and writes the other slices after the first.</summary>
    private Func<int, StoredSlice> AfterFirstPage(Stream stream)
    {
        var isPlain = directories.Count == 1 && page is { Compression: Compression.NONE, Samples: 1 }
            && !tiff.IsTiled();
        var start = isPlain ? tiff.GetField(TiffTag.STRIPOFFSETS)[0].TolongArray()[0] : stream.Length;
        if (start + (double)page.Type.BytesOf(Size.X) * Size.Y * Size.Z > stream.Length)
            throw new UnreadableImageException(
                $"The file's description gives {Size.Z} slices, but it holds fewer. It may be cut short.");

        stream.Position = start;
        var type = page.Type with { IsBigEndian = tiff.IsBigEndian() || source.IsSwapped };
        var body = new ArrayDecoder(stream, Size, type);
        return slice => page.Shown(body.Read(slice));
    }
}
