namespace Cramer.Pipeline.Studies;

/// <summary>A whole number of voxels along each axis: a size, or a corner.</summary>
internal readonly record struct VoxelCounts(int X, int Y, int Z)
{
    /// <summary>A double, since a damaged header may claim more than any integer holds.</summary>
    public double Product => (double)X * Y * Z;

    public int this[int axis] => axis switch { 0 => X, 1 => Y, _ => Z };

    public override string ToString() => Z == 1 ? $"{X} × {Y}" : $"{X} × {Y} × {Z}";
}
