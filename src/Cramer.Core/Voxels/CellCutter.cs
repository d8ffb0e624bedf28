using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cramer.Geometry;

namespace Cramer.Voxels;

/// <summary>
/// Fills a cut grid. It halves a block of cells, and keeps the solids that reach each half, until a block is all pore,
/// all solid or a single cell. Each thread has one, as its workspace.
/// </summary>
internal sealed class CellCutter
{
    /// <summary>The layers of cells in a thread's turn.</summary>
    private const int JobLayers = 4;

    private readonly CutGrid grid;
    private readonly GridShape shape;
    private readonly CrossSection section = new();
    private readonly PoreVolume volume;

    /// <summary>For each depth of halving, the solids that reach the present block.</summary>
    private readonly List<List<Solid>> reaching = [];

    public CellCutter(CutGrid grid) => (this.grid, shape, volume) = (grid, grid.Shape, new PoreVolume(section));

    public static int Jobs(GridShape shape) => (shape.Depth - 1) / JobLayers + 1;

    public void Cut(int job, ReadOnlySpan<Solid> solids)
    {
        var first = job * JobLayers;
        Cut(new Lot(0, 0, first, shape.Width, shape.Height, Math.Min(JobLayers, shape.Depth - first)), solids, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cut(Lot lot, ReadOnlySpan<Solid> candidates, int halvings)
    {
        var (x, y, z, width, height, depth) = lot;
        var brick = new Brick(shape.Corner(x, y, z), shape.Corner(x + width, y + height, z + depth));
        if (halvings == reaching.Count) reaching.Add([]);
        var kept = reaching[halvings];
        kept.Clear();
        foreach (ref readonly var solid in candidates)
        {
            if (!brick.Meets(solid)) continue;
            if (brick.IsWithin(solid))
            {
                Fill(lot, 0);
                return;
            }

            kept.Add(solid);
        }

        var solids = CollectionsMarshal.AsSpan(kept);
        if (solids.IsEmpty) Fill(lot, 1);
        else if (width * height * depth == 1) CutCell(x, y, z, brick, solids);
        else
        {
            var (near, far) = lot.Halves();
            Cut(near, solids, halvings + 1);
            Cut(far, solids, halvings + 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(Lot lot, float share)
    {
        for (var z = lot.Z; z < lot.Z + lot.Depth; z++)
            for (var y = lot.Y; y < lot.Y + lot.Height; y++)
                for (var x = lot.X; x < lot.X + lot.Width; x++)
                {
                    var cell = CellAt(x, y, z);
                    grid.Set(cell, new Vector4(share));
                    for (var far = FarMirrors(x, y, z); far != 0; far &= far - 1)
                        grid.FarFace(cell, int.TrailingZeroCount(far)) = share;
                }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CutCell(int x, int y, int z, in Brick brick, ReadOnlySpan<Solid> solids)
    {
        var cell = CellAt(x, y, z);
        var cut = new Vector4((float)volume.OpenShare(solids, brick));
        for (var axis = 0; axis < 3; axis++) cut[axis] = Face(solids, brick, axis, brick.Low[axis]);
        grid.Set(cell, cut);
        for (var far = FarMirrors(x, y, z); far != 0; far &= far - 1)
        {
            var axis = int.TrailingZeroCount(far);
            grid.FarFace(cell, axis) = Face(solids, brick, axis, brick.High[axis]);
        }
    }

    private float Face(ReadOnlySpan<Solid> solids, in Brick brick, int axis, double level) =>
        (float)section.OpenShare(solids, brick, axis, level) is >= CutGrid.LeastShare and var share ? share : 0;

    private int CellAt(int x, int y, int z) => x + shape.Width * (y + shape.Height * z);

    /// <summary>A bit for each axis along which a cell lies against the far mirror.</summary>
    private int FarMirrors(int x, int y, int z) => shape.Mirrored
        & ((x == shape.Width - 1 ? 1 : 0) | (y == shape.Height - 1 ? 2 : 0) | (z == shape.Depth - 1 ? 4 : 0));

    /// <summary>A block of cells: the place of its first, and its sizes.</summary>
    private readonly record struct Lot(int X, int Y, int Z, int Width, int Height, int Depth)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (Lot Near, Lot Far) Halves() =>
            Depth >= Width && Depth >= Height
                ? (this with { Depth = Depth / 2 }, this with { Z = Z + Depth / 2, Depth = Depth - Depth / 2 })
            : Height >= Width
                ? (this with { Height = Height / 2 }, this with { Y = Y + Height / 2, Height = Height - Height / 2 })
            : (this with { Width = Width / 2 }, this with { X = X + Width / 2, Width = Width - Width / 2 });
    }
}
