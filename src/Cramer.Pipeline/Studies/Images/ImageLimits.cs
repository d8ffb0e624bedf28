using Cramer.Voxels;

namespace Cramer.Pipeline.Studies;

/// <summary>The largest image that is read. It is judged from the header first, and then by its pores.</summary>
internal static class ImageLimits
{
    /// <summary>The least that κ takes. More pores take more, but the header does not tell the porosity.</summary>
    private const int LeastBytesPerVoxel = 24;

    /// <summary>Roughly the least that κ takes for each voxel that is not solid.</summary>
    private const int BytesPerOpenVoxel = 100;

    private const double Gigabyte = 1e9;

    /// <summary>The machine's memory, or the container's limit.</summary>
    public static long Memory => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Why an image cannot be solved, or null if it may be.</summary>
    /// <param name="size">Its voxels, once cropped.</param>
    /// <param name="subdivide">The parts of each side of a voxel.</param>
    /// <param name="memory">The bytes that there are.</param>
    /// <param name="open">The share of it that is not solid, once that is known.</param>
    public static string? Excess(VoxelCounts size, int subdivide, long memory, double open = 0)
    {
        var bytesPerVoxel = Math.Max(LeastBytesPerVoxel, open * BytesPerOpenVoxel);
        var dimensions = size.Z == 1 ? 2 : 3;
        var voxels = size.Product * Math.Pow(subdivide, dimensions);
        var most = Math.Min(GridShape.MostCells, memory / bytesPerVoxel);
        if (voxels <= most) return null;

        var what = subdivide == 1 ? $"{size} voxels" : $"{size} voxels, subdivided by {subdivide},";
        var why = voxels > GridShape.MostCells
            ? $"are too many: the limit is {GridShape.MostCells:N0}"
            : $"need at least {voxels * bytesPerVoxel / Gigabyte:0.0} GB of memory to solve, "
                + $"and there are {memory / Gigabyte:0.0} GB";
        var side = (int)(Math.Pow(most, 1.0 / dimensions) / subdivide);
        var ranges = Enumerable.Range(0, dimensions).Select(axis => $"[0, {Math.Min(side, size[axis])}]");
        return $"{what} {why}. Take a part, no larger than crop = [{string.Join(", ", ranges)}].";
    }
}
