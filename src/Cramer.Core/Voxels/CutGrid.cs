using System.Numerics;
using System.Runtime.CompilerServices;
using Cramer.Geometry;
using Cramer.Kernels;

namespace Cramer.Voxels;

/// <summary>The grid of smooth solids: each cell holds its true pore volume, and each face its open area.</summary>
internal sealed class CutGrid : Grid
{
    /// <summary>An open share below this is rounding. No cell with an open face holds less.</summary>
    public const float LeastShare = 1e-9f;

    public const int BytesPerCell = 16;

    /// <summary>For each cell, the open shares of its faces that look back along x, y and z, and of itself.</summary>
    private readonly Vector4[] cuts;

    /// <summary>For each mirrored axis, the open shares of the faces on the far mirror.</summary>
    private readonly float[][] farFaces;

    private CutGrid(GridShape shape)
        : base(shape)
    {
        cuts = LargeArray.Of<Vector4>(shape.Cells);
        int OnMirror(int axis) => shape.IsMirrored(axis) ? shape.Cells / shape.Size(axis) : 0;
        farFaces = [new float[OnMirror(0)], new float[OnMirror(1)], new float[OnMirror(2)]];
    }

    /// <summary>
    /// Slivers have far weaker faces, but each only follows its neighbours and so costs a solve no digits. This is
    /// about the contrast among the faces that carry the flux.
    /// </summary>
    public override double Contrast => 100;

    /// <summary>The shape covers the box, or half of it from a mirror along each mirrored axis.</summary>
    public static CutGrid Of(SolidBins solids, GridShape shape, Settings settings)
    {
        var grid = new CutGrid(shape);
        var whole = new Brick(shape.Origin, shape.Corner(shape.Width, shape.Height, shape.Depth));
        Solid[] images = [.. solids.ImagesIn(whole)];
        settings.InParallel(CellCutter.Jobs(shape), () => new CellCutter(grid), (job, own) => own.Cut(job, images));
        foreach (var (cell, axis) in ThinWalls.Leaks(grid, solids)) grid.cuts[cell][axis] = 0;
        settings.InParallel(shape.Slabs, grid.FillSlivers);
        return grid;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Capacity(int cell) => cuts[cell].W;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Conductance(int cell, int neighbour, int face)
    {
        var axis = face >> 1;
        if ((face & 1) == 0) return cuts[cell][axis];
        return neighbour == cell && Shape.IsMirrored(axis) ? FarFace(cell, axis) : cuts[neighbour][axis];
    }

    public override Grid Unfolded(int axes) => Enumerable.Range(0, 3)
        .Where(axis => (axes >> axis & 1) != 0 && Shape.IsMirrored(axis))
        .Aggregate(this, (grid, axis) => grid.Doubled(axis));

    /// <summary>Sets a cell while the grid is being cut.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int cell, Vector4 cut) => cuts[cell] = cut;

    /// <summary>The face on the far mirror of an axis, in line with a cell.</summary>
    public ref float FarFace(int cell, int axis)
    {
        var stride = Shape.Stride(axis);
        return ref farFaces[axis][cell / stride / Shape.Size(axis) * stride + cell % stride];
    }

    /// <summary>Gives some volume to each cell that rounding has left with an open face and none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillSlivers(int slab)
    {
        var (first, end) = Shape.CellsOf(slab);
        var stencil = new Stencil(Shape);
        for (var cell = first; cell < end; cell++)
        {
            if (cuts[cell].W >= LeastShare) continue;
            stencil.MoveTo(cell);
            var isOpen = false;
            for (var face = 0; face < 6; face++) isOpen |= Conductance(cell, stencil.Neighbour(face), face) > 0;
            cuts[cell].W = isOpen ? LeastShare : 0;
        }
    }

    /// <summary>The grid and its reflection in the far mirror of one axis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CutGrid Doubled(int axis)
    {
        var longer = new CutGrid(Shape.Unfolded(1 << axis));
        var (stride, size) = (Shape.Stride(axis), Shape.Size(axis));
        for (var cell = 0; cell < cuts.Length; cell++)
        {
            var (layer, inLayer) = Math.DivRem(cell, stride);
            var (block, place) = Math.DivRem(layer, size);
            var same = (2 * block * size + place) * stride + inLayer;
            var twin = (2 * (block + 1) * size - 1 - place) * stride + inLayer;
            var ahead = place == size - 1 ? FarFace(cell, axis) : cuts[cell + stride][axis];
            (longer.cuts[same], longer.cuts[twin]) = (cuts[cell], cuts[cell].WithElement(axis, ahead));
        }

        for (var other = 0; other < 3; other++)
        {
            var (run, count) = (other < axis ? stride / Shape.Size(other) : stride, longer.farFaces[other].Length);
            for (var face = 0; face < count; face++)
            {
                var (block, place) = Math.DivRem(face / run, 2 * size);
                var folded = block * size + Math.Min(place, 2 * size - 1 - place);
                longer.farFaces[other][face] = farFaces[other][folded * run + face % run];
            }
        }

        return longer;
    }
}
