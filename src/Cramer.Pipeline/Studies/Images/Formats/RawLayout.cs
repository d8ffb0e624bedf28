namespace Cramer.Pipeline.Studies;

/// <summary>What a study says of a raw file, which has no header to say it.</summary>
/// <param name="Size">The key <c>size</c>, if it is given.</param>
/// <param name="Type">The key <c>type</c>, if it is given: one of <see cref="Types"/>.</param>
internal sealed record RawLayout(VoxelCounts? Size = null, string? Type = null)
{
    public const string Unknown = "This is not a PNG, BMP, JPEG, TIFF or .npy file.";

    /// <summary>Enough to hold the right size as a rule, and few enough to read.</summary>
    private const int MostSuggested = 4;

    /// <summary>A scan is seldom thinner than this, unless it is one slice.</summary>
    private const int ThinnestSuggested = 4;

    private static readonly ImmutableArray<(string Name, SampleType Type)> Known =
    [
        ("uint8", SampleType.Byte),
        ("int8", new(SampleKind.Signed, 8)),
        .. BothOrders("uint16", SampleKind.Unsigned, 16),
        .. BothOrders("int16", SampleKind.Signed, 16),
        .. BothOrders("float32", SampleKind.Real, 32),
        .. BothOrders("uint32", SampleKind.Unsigned, 32),
        .. BothOrders("int32", SampleKind.Signed, 32),
        .. BothOrders("float64", SampleKind.Real, 64),
    ];

    public static IEnumerable<string> Types => Known.Select(known => known.Name);

    /// <summary>Without a type, only a file of one byte a voxel fits: any other has several readings.</summary>
    private SampleType Sample => Known.First(known => known.Name == (Type ?? "uint8")).Type;

    public bool Fits(long length) => Size?.Product * (Sample.Bits / 8) == length;

    public ArrayDecoder Open(Stream stream) => new(stream, Size!.Value, Sample);

    /// <summary>Why a file of some length cannot be read so, and how it could be.</summary>
    public string Misfit(long length)
    {
        var fault = Size is { } size
            ? $"The file holds {length:N0} bytes, but {size} voxels of {Type ?? "uint8"} take "
                + $"{size.Product * (Sample.Bits / 8):N0}."
            : $"{Unknown} If its {length:N0} bytes are raw voxels, give their size and type in the study's [image].";
        var fits = Known.DistinctBy(known => known.Type.Bits)
            .Where(known => length % (known.Type.Bits / 8) == 0)
            .Select(known => (known.Name, Sizes: SizesOf(length / (known.Type.Bits / 8))))
            .Where(fit => fit.Sizes.Length > 0)
            .Select(fit => $"type = \"{fit.Name}\" with size = {string.Join(" or ", fit.Sizes)}")
            .ToList();
        var excess = length - Size?.Product * (Sample.Bits / 8);
        var header = excess > 0 ? $" If the first {excess:N0} bytes are a header, remove them." : "";
        return fits.Count == 0 ? fault + header : $"{fault} These would fit: {string.Join("; ", fits)}.{header}";
    }

    private static (string, SampleType)[] BothOrders(string name, SampleKind kind, int bits) =>
        [(name, new(kind, bits)), ($"{name}-big", new(kind, bits, IsBigEndian: true))];

    // First those that keep two of the given counts, and then square slices, from the nearest to a cube.
    private string[] SizesOf(long voxels)
    {
        (long X, long Y, long Z)[] near = Size is var (x, y, z)
            ? [(x, y, voxels / x / y), (x, voxels / x / z, z), (voxels / y / z, y, z)]
            : [];
        var square = Enumerable.Range(ThinnestSuggested, (int)Math.Sqrt(voxels))
            .Select(side => (X: (long)side, Y: (long)side, Z: voxels / side / side))
            .Where(size => size.Z is 1 or >= ThinnestSuggested && size.X * size.Y * size.Z == voxels)
            .OrderBy(size => size.Z == 1 ? 1 : Math.Abs(Math.Log((double)size.Z / size.X)));
        return
        [
            .. near.Where(size => size.X * size.Y * size.Z == voxels)
                .Concat(square)
                .Distinct()
                .Take(MostSuggested)
                .Select(size => $"[{size.X}, {size.Y}, {size.Z}]"),
        ];
    }
}
