using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using System.Xml.Linq;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Export;

/// <summary>A value for each cell of a grid, x fastest, as deflated blocks behind a header.</summary>
internal sealed record VtiArray(string Name, string Type, ImmutableArray<byte[]> Parts)
{
    private const int BlockValues = 1 << 18;

    public long Bytes => Parts.Sum(part => (long)part.Length);

    public static VtiArray Of(string name, ReadOnlyMemory<byte> values, Settings settings) =>
        new(name, "UInt8", Packed(values, sizeof(byte), settings));

    public static VtiArray Of(string name, ReadOnlyMemory<float> values, Settings settings) =>
        new(name, "Float32", Packed(values, sizeof(float), settings));

    private static ImmutableArray<byte[]> Packed<T>(ReadOnlyMemory<T> values, long valueBytes, Settings settings)
        where T : struct
    {
        var blocks = new byte[(values.Length - 1) / BlockValues + 1][];
        settings.InParallel(blocks.Length, k =>
        {
            var rest = values.Span[(k * BlockValues)..];
            blocks[k] = Deflated(MemoryMarshal.AsBytes(rest[..Math.Min(BlockValues, rest.Length)]));
        });

        // The number of blocks, the size of a whole one, that of a last one which is shorter, and each deflated size.
        long[] header =
        [
            blocks.Length, BlockValues * valueBytes, values.Length % BlockValues * valueBytes,
            .. blocks.Select(block => block.LongLength),
        ];
        return [MemoryMarshal.AsBytes(header.AsSpan()).ToArray(), .. blocks];
    }

    private static byte[] Deflated(ReadOnlySpan<byte> bytes)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
            zlib.Write(bytes);
        return packed.ToArray();
    }
}

/// <summary>VTK's XML format for images, which ParaView opens: binary and compressed, with a cell a voxel.</summary>
/// <param name="Counts">The cells along each axis: two numbers in the plane, and three in space.</param>
/// <param name="Sides">The sides of a cell.</param>
/// <param name="Arrays">The last is the one that ParaView shows first.</param>
internal sealed record Vti(ImmutableArray<int> Counts, ImmutableArray<double> Sides, ImmutableArray<VtiArray> Arrays)
{
    /// <summary>Marks where the bytes go. VTK wants an underscore before them.</summary>
    private const string Appended = "_</AppendedData>";

    public void Write(Stream stream)
    {
        var text = $"<?xml version=\"1.0\"?>\n{Outline().ToString().ReplaceLineEndings("\n")}\n";
        var cut = text.LastIndexOf(Appended, StringComparison.Ordinal) + 1;
        stream.Write(Encoding.UTF8.GetBytes(text[..cut]));
        foreach (var part in Arrays.SelectMany(array => array.Parts))
            stream.Write(part);
        stream.Write(Encoding.UTF8.GetBytes($"\n{text[cut..]}"));
    }

    public Document ToDocument()
    {
        using var stream = new MemoryStream();
        Write(stream);
        return new Document(ImmutableCollectionsMarshal.AsImmutableArray(stream.ToArray()));
    }

    private XElement Outline()
    {
        var extent = string.Join(' ', Counts.Append(0).Take(3).Select(count => $"0 {Numeral.Of(count)}"));
        var arrays = Arrays.Select((array, k) => new XElement(
            "DataArray",
            new XAttribute("type", array.Type),
            new XAttribute("Name", array.Name),
            new XAttribute("format", "appended"),
            new XAttribute("offset", Arrays[..k].Sum(earlier => earlier.Bytes))));
        var cells = new XElement("CellData", new XAttribute("Scalars", Arrays[^1].Name), arrays);
        var image = new XElement(
            "ImageData",
            new XAttribute("WholeExtent", extent),
            new XAttribute("Origin", "0 0 0"),
            new XAttribute("Spacing", string.Join(' ', Sides.Append(Sides[0]).Take(3).Select(Numeral.Of))),
            new XElement("Piece", new XAttribute("Extent", extent), cells));
        return new XElement(
            "VTKFile",
            new XAttribute("type", "ImageData"),
            new XAttribute("version", "1.0"),
            new XAttribute("byte_order", BitConverter.IsLittleEndian ? "LittleEndian" : "BigEndian"),
            new XAttribute("header_type", "UInt64"),
            new XAttribute("compressor", "vtkZLibDataCompressor"),
            image,
            new XElement("AppendedData", new XAttribute("encoding", "raw"), "_"));
    }
}
