using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cramer.Geometry;

namespace Cramer.Voxels;

/// <summary>The grid of an image: a byte for each voxel, which is 0 in the solid and 1 in the pores.</summary>
internal sealed class PhaseGrid : Grid
{
    public const byte Solid = 0;

    public const byte Pore = 1;

    private readonly ImmutableArray<Material> materials;
    private readonly double[] capacities;

    /// <summary>The harmonic mean of mD, for each pair of phases.</summary>
    private readonly double[] conductances;

    /// <summary>The k-th material fills the phase k + 1, and the first is that of the pores.</summary>
    public PhaseGrid(GridShape shape, ImmutableArray<byte> phases, ImmutableArray<Material> materials)
        : base(shape)
    {
        Phases = phases;
        this.materials = materials;
        capacities = [0, .. materials.Select(material => material.Partition)];
        double[] own = [0, .. materials.Select(material => material.Conductivity / materials[0].Diffusivity)];
        conductances = [.. from a in own from b in own select a == b ? a : 2 * (a * b) / (a + b)];
        Contrast = own.Max() / own.Skip(1).Min();
    }

    public ImmutableArray<byte> Phases { get; }

    public override double Contrast { get; }

    /// <summary>Whether all that is not solid holds as much as the pores.</summary>
    public bool IsPlain => materials.All(material => material.Partition == 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Capacity(int cell) => capacities[Phases[cell]];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Conductance(int cell, int neighbour, int face) =>
        conductances[Phases[cell] * capacities.Length + Phases[neighbour]];

    public override Grid Unfolded(int axes)
    {
        var longer = Shape.Unfolded(axes);
        if (longer == Shape) return this;
        int Folded(int axis, int place) => Math.Min(place, 2 * Shape.Size(axis) - 1 - place);
        return new PhaseGrid(longer, Resampled(Phases, Shape, longer, Folded), materials);
    }

    /// <summary>Voxels in another shape, given the old place along an axis of each new place.</summary>
    public static ImmutableArray<byte> Resampled(
        ImmutableArray<byte> phases, GridShape old, GridShape shape, Func<int, int, int> source)
    {
        var columns = Enumerable.Range(0, shape.Width).Select(x => source(0, x)).ToArray();
        var copy = GC.AllocateUninitializedArray<byte>(shape.Cells);
        for (var row = 0; row < shape.Height * shape.Depth; row++)
        {
            var (z, y) = Math.DivRem(row, shape.Height);
            var from = phases.AsSpan(old.Width * (source(1, y) + old.Height * source(2, z)), old.Width);
            var to = copy.AsSpan(row * shape.Width, shape.Width);
            for (var x = 0; x < to.Length; x++) to[x] = from[columns[x]];
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(copy);
    }
}
