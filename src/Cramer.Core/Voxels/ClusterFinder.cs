using System.Runtime.CompilerServices;
using Cramer.Kernels;

namespace Cramer.Voxels;

/// <summary>
/// Finds the clusters of a grid: the pieces of each slab, then those of the box, and last how these join across the
/// outer faces.
/// </summary>
internal sealed class ClusterFinder(Grid grid)
{
    /// <summary>The faces that look back, along each of the axes.</summary>
    private const int Backward = 0b010101;

    private readonly GridShape shape = grid.Shape;
    private readonly int[] labels = LargeArray.Of<int>(grid.Shape.Cells);
    private readonly byte[] faces = LargeArray.Of<byte>(grid.Shape.Cells);

    public static Clusters Find(Grid grid, Settings settings) => new ClusterFinder(grid).Find(settings);

    private Clusters Find(Settings settings)
    {
        var firstCells = new List<int>[shape.Slabs];
        settings.InParallel(shape.Slabs, slab =>
        {
            Connect(slab);
            firstCells[slab] = NumberPieces(slab);
        });
        var offsets = Sums.Running(firstCells.Select(cells => cells.Count));
        var slabCells = shape.CellsOf(0).End;
        int PieceOf(int cell) => offsets[cell / slabCells] + labels[cell];

        var inBox = JoinSlabs(offsets);
        var winding = new Winding(shape, inBox.Length);
        JoinEdges(winding, cell => DisjointSets.Root(inBox, PieceOf(cell)));

        var (verdicts, spanning, sealedCount) = Judge(inBox, winding, [.. firstCells.SelectMany(cells => cells)]);
        settings.InParallel(shape.Slabs, slab => Relabel(slab, verdicts.AsSpan(offsets[slab])));
        return new Clusters(labels, faces, spanning, sealedCount);
    }

    /// <summary>Marks the faces that conduct, and makes the labels a forest of the pieces of a slab.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Connect(int slab)
    {
        var (first, end) = shape.CellsOf(slab);
        var stencil = new Stencil(shape);
        var count = 2 * shape.Dimensions;
        for (var cell = first; cell < end; cell++)
        {
            if (grid.Capacity(cell) == 0)
            {
                (labels[cell], faces[cell]) = (Clusters.SolidLabel, 0);
                continue;
            }

            stencil.MoveTo(cell);
            var open = 0;
            for (var face = 0; face < count; face++)
                open |= (grid.Conductance(cell, stencil.Neighbour(face), face) > 0 ? 1 : 0) << face;
            faces[cell] = (byte)open;

            var root = labels[cell] = cell;
            for (var back = open & Backward & ~stencil.Edges; back != 0; back &= back - 1)
            {
                var neighbour = stencil.Neighbour(int.TrailingZeroCount(back));
                if (neighbour >= first && labels[neighbour] != root) root = DisjointSets.Join(labels, root, neighbour);
            }

            labels[cell] = root;
        }
    }

    /// <summary>Labels each cell with the number of its piece within the slab. Gives each piece's first cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int> NumberPieces(int slab)
    {
        var (first, end) = shape.CellsOf(slab);
        List<int> roots = [];
        for (var cell = first; cell < end; cell++)
        {
            var parent = labels[cell];
            if (parent == Clusters.SolidLabel) continue;
            labels[cell] = parent == cell ? roots.Count : labels[parent];
            if (parent == cell) roots.Add(cell);
        }

        return roots;
    }

    /// <summary>A forest of the slabs' pieces, whose trees are the pieces of the box.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] JoinSlabs(int[] offsets)
    {
        int[] parents = [.. Enumerable.Range(0, offsets[^1])];
        var axis = shape.Dimensions - 1;
        var layer = shape.Stride(axis);
        for (var slab = 1; slab < shape.Slabs; slab++)
        {
            var first = shape.CellsOf(slab).First;
            for (var cell = first; cell < first + layer; cell++)
                if ((faces[cell] >> 2 * axis & 1) != 0)
                    DisjointSets.Join(parents, offsets[slab] + labels[cell], offsets[slab - 1] + labels[cell - layer]);
        }

        return parents;
    }

    private void JoinEdges(Winding winding, Func<int, int> pieceOf)
    {
        for (var axis = 0; axis < shape.Dimensions; axis++)
        {
            var stride = shape.Stride(axis);
            for (var k = 0; k < shape.Cells / shape.Size(axis); k++)
            {
                var near = k / stride * stride * shape.Size(axis) + k % stride;
                var far = near + stride * (shape.Size(axis) - 1);
                var nearIsOpen = (faces[near] >> 2 * axis & 1) != 0;
                if (shape.IsMirrored(axis))
                {
                    if (nearIsOpen) winding.TouchMirror(pieceOf(near), 2 * axis);
                    if ((faces[far] >> 2 * axis & 2) != 0) winding.TouchMirror(pieceOf(far), 2 * axis + 1);
                }
                else if (nearIsOpen) winding.Join(pieceOf(far), pieceOf(near), axis);
            }
        }
    }

    /// <summary>The last label of each of the slabs' pieces. Clusters that span alike share one subspace.</summary>
    private static (int[] Labels, ImmutableArray<Cluster> Spanning, int Sealed) Judge(
        int[] inBox, Winding winding, int[] firstCells)
    {
        var verdicts = new int[inBox.Length];
        var spanning = ImmutableArray.CreateBuilder<Cluster>();
        List<Subspace> kinds = [];
        var sealedCount = 0;
        for (var piece = 0; piece < verdicts.Length; piece++)
        {
            var root = winding.Root(DisjointSets.Root(inBox, piece)).Piece;
            if (root != piece) verdicts[piece] = verdicts[root];
            else if (winding.Open(root) is { } open)
            {
                var kind = kinds.Find(known => known.Rank == open.Rank && open.Axes.All(known.Contains));
                if (kind is null) kinds.Add(open);
                verdicts[piece] = spanning.Count;
                spanning.Add(new Cluster(kind ?? open, firstCells[piece]));
            }
            else
            {
                verdicts[piece] = Clusters.SealedLabel;
                sealedCount++;
            }
        }

        return (verdicts, spanning.ToImmutable(), sealedCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relabel(int slab, ReadOnlySpan<int> verdicts)
    {
        var (first, end) = shape.CellsOf(slab);
        foreach (ref var label in labels.AsSpan(first..end))
            if (label != Clusters.SolidLabel) label = verdicts[label];
    }
}
