namespace Cramer.Pipeline.Studies;

/// <summary>A box of voxels, from one corner up to another, which is left out.</summary>
internal readonly record struct Crop(VoxelCounts From, VoxelCounts To)
{
    public VoxelCounts Size => new(To.X - From.X, To.Y - From.Y, To.Z - From.Z);
}
