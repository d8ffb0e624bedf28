namespace Cramer.Pipeline.Studies;

/// <summary>A file of one format whose header has been read. No voxel is read until its slice is asked for.</summary>
internal interface IImageDecoder
{
    /// <summary>Its columns, rows and slices, as they are stored.</summary>
    VoxelCounts Size { get; }

    /// <summary>The axes of the image along which its columns, rows and slices run.</summary>
    VoxelCounts Axes => new(0, 1, 2);

    /// <summary>What the user should hear about how it is read.</summary>
    IEnumerable<string> Notes => [];

    /// <summary>Slices are asked for in rising order.</summary>
    StoredSlice Read(int slice);
}
