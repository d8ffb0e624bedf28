using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>Takes a run of voxels of one value, which lie at first, first + step, … of the cropped image.</summary>
internal delegate void RunTaker(double value, int count, long first, long step);

/// <summary>An image on disk, in one file or in many, of which only a header has been read.</summary>
internal sealed class Scan
{
    /// <summary>Red, green, blue and alpha.</summary>
    private const int MostChannels = 4;

    private readonly ImmutableArray<string> paths;
    private readonly RawLayout raw;
    private readonly VoxelCounts stored;
    private readonly VoxelCounts axes;

    private Scan(ImmutableArray<string> paths, RawLayout raw, ImageFile first, ImmutableArray<string> warnings)
    {
        (this.paths, this.raw, axes) = (paths, raw, first.Axes);
        stored = paths.Length == 1 ? first.Size : first.Size with { Z = paths.Length };
        Warnings = [.. warnings, .. first.Notes];
    }

    /// <summary>Along x, y and z.</summary>
    public VoxelCounts Size => Permuted(stored);

    public ImmutableArray<string> Paths => paths;

    public ImmutableArray<string> Warnings { get; }

    /// <summary>Opens a file, a folder or a pattern.</summary>
    public static Fin<Scan> Open(string path, RawLayout raw) => SliceFiles.Find(path).Bind(found =>
    {
        var paths = found.Value;
        if (paths.Length > 1 && raw.Size is { } size && size.Z == paths.Length)
            raw = raw with { Size = size with { Z = 1 } };
        return Using<Scan>(paths, 0, raw, first => new Scan(paths, raw, first, found.Warnings));
    });

    /// <summary>Reads a box, a slice at a time. Each slice chooses what takes its voxels.</summary>
    public Fin<Unit> Read(Crop crop, Func<StoredSlice, RunTaker> takerOf)
    {
        var (from, to, size) = (Permuted(crop.From), Permuted(crop.To), crop.Size);
        long[] steps = [1, size.X, (long)size.X * size.Y];
        var buffer = new double[stored.X * MostChannels];
        void Take(StoredSlice slice, int z)
        {
            var take = takerOf(slice);
            for (var y = from.Y; y < to.Y; y++)
            {
                var first = (y - from.Y) * steps[axes.Y] + (z - from.Z) * steps[axes.Z];
                Split(slice.Row(y, buffer)[from.X..to.X], first, steps[axes.X], take);
            }
        }

        Fin<Unit> Each(Func<int, Fin<Unit>> read) => Enumerable.Range(from.Z, to.Z - from.Z)
            .Select(read)
            .Where(result => result.IsFail)
            .Append(Unit.Default)
            .First();
        if (paths.Length == 1) return Using(paths, 0, raw, file => Each(z => file.Read(z, slice => Take(slice, z))));
        return Each(z => Using(paths, z, raw, file => Misfit(file) ?? file.Read(0, slice => Take(slice, z))));
    }

    // A segmented image has long runs, so most voxels cost one comparison.
    private static void Split(ReadOnlySpan<double> row, long first, long step, RunTaker take)
    {
        for (int start = 0, end = 0; start < row.Length; start = end)
        {
            var value = row[start];
            do end++;
            while (end < row.Length && row[end] == value);
            take(value, end - start, first + start * step, step);
        }
    }

    private static Fin<T> Using<T>(
        ImmutableArray<string> paths, int index, RawLayout raw, Func<ImageFile, Fin<T>> use) =>
        ImageFile.Open(paths[index], raw, isWhole: paths.Length == 1).Bind(opened =>
        {
            using var file = opened;
            return paths.Length > 1 && (file.Size.Z > 1 || file.Axes.Z != 2)
                ? file.Place.Mistake($"This file is a stack, and not one slice of {paths.Length}. Name it alone.")
                : use(file);
        });

    private Error? Misfit(ImageFile file)
    {
        var first = Path.GetFileName(paths[0]);
        if (file.Axes != axes) return file.Place.Mistake($"This array is not stored in the order of {first}.");
        var (own, wanted) = (Permuted(file.Size), Size with { Z = 1 });
        return own == wanted ? null : file.Place.Mistake($"This slice has {own} pixels, but {first} has {wanted}.");
    }

    // The axes are swapped in pairs at most, so this goes either way between the file's order and the image's.
    private VoxelCounts Permuted(VoxelCounts counts) => new(counts[axes.X], counts[axes.Y], counts[axes.Z]);
}
