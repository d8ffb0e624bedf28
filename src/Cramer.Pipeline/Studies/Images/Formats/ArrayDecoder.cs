namespace Cramer.Pipeline.Studies;

/// <summary>Numbers that follow one another from where a stream stands: a raw file, or the body of another.</summary>
internal sealed class ArrayDecoder(Stream stream, VoxelCounts size, SampleType type) : IImageDecoder
{
    private byte[]? bytes;
    private int next;

    public VoxelCounts Size => size;

    public VoxelCounts Axes { get; init; } = new(0, 1, 2);

    public StoredSlice Read(int slice)
    {
        bytes ??= new byte[type.BytesOf(size.X) * size.Y];
        if (stream.CanSeek)
        {
            stream.Seek((long)(slice - next) * bytes.Length, SeekOrigin.Current);
            next = slice;
        }
        for (; next <= slice; next++) stream.ReadExactly(bytes);
        return new StoredSlice(bytes, type, size.X);
    }
}
