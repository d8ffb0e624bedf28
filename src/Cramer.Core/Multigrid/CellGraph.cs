using System.Runtime.CompilerServices;
using Cramer.Kernels;
using Cramer.Voxels;
using LanguageExt;

namespace Cramer.Multigrid;

/// <summary>
/// The live cells of a grid as nodes, with a link through each face that conducts and is on no mirror. A node's links
/// are in the order of their faces. Each row holds its red cells and then its black ones, so that a sweep seldom waits
/// for the value that it has just written.
/// </summary>
internal sealed class CellGraph
{
    /// <summary>The first node of each row of the grid, and then the number of nodes.</summary>
    private readonly int[] rowStarts;
    private readonly double[] faceFactors;

    private CellGraph(Grid grid, Clusters clusters, int[] rowStarts, int[] slabLinks, Settings settings)
    {
        var shape = grid.Shape;
        Grid = grid;
        Clusters = clusters;
        this.rowStarts = rowStarts;
        var sides = Enumerable.Range(0, 2 * shape.Dimensions).Select(face => shape.Side(face / 2)).ToArray();
        Unit = sides.Min();
        faceFactors = [.. sides.Select(side => Unit / side * (Unit / side))];
        Contrast = grid.Contrast / faceFactors.Min();

        var nodes = rowStarts[^1];
        int[] slabs = [.. Enumerable.Range(0, shape.Slabs).Select(slab => rowStarts[shape.RowsOf(slab).First]), nodes];
        Cells = LargeArray.Of<int>(nodes);
        Faces = LargeArray.Of<byte>(nodes);
        Graph = new LinkGraph(slabs, LargeArray.Of<int>(nodes + 1), LargeArray.Of<int>(slabLinks[^1]));
        Graph.Starts[nodes] = slabLinks[^1];
        Weights = Contrast == 1 ? null : LargeArray.Of<float>(slabLinks[^1]);

        var numbers = LargeArray.Of<int>(shape.Cells);
        settings.InParallel(shape.Slabs, slab => Number(slab, numbers));
        settings.InParallel(shape.Slabs, slab => Link(slab, slabLinks[slab], numbers));
    }

    public Grid Grid { get; }

    public Clusters Clusters { get; }

    public LinkGraph Graph { get; }

    /// <summary>The cell of each node.</summary>
    public int[] Cells { get; }

    /// <summary>For each node, a bit for each face that has a link.</summary>
    public byte[] Faces { get; }

    /// <summary>The unit of length, which is the shortest side of a cell.</summary>
    public double Unit { get; }

    /// <summary>The largest weight over the least, or a bound on that.</summary>
    public double Contrast { get; }

    /// <summary>Each link's <see cref="Weight"/>, rounded; or null if all are 1.</summary>
    public float[]? Weights { get; }

    public static Fin<CellGraph> Of(Grid grid, Settings settings)
    {
        var shape = grid.Shape;
        var clusters = grid.Clusters(settings);
        if (clusters.Spanning.IsEmpty) return Failure.BadInput($"{Failure.Blocked}: every pore is sealed.");

        var inRows = new int[shape.Height * shape.Depth];
        var links = new long[shape.Slabs];
        settings.InParallel(shape.Slabs, slab => links[slab] = Count(shape, clusters, slab, inRows));
        return links.Sum() <= Array.MaxLength
            ? new CellGraph(grid, clusters, Sums.Running(inRows), Sums.Running(links.Select(n => (int)n)), settings)
            : Failure.BadInput(
                $"The connected voxels share {links.Sum() / 2:N0} faces, and the limit is {Array.MaxLength / 2:N0}.",
                "Crop the image.");
    }

    /// <summary>c/h² at a face that conducts, with h in the <see cref="Unit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Weight(int cell, int neighbour, int face) =>
        Weights is null ? 1 : faceFactors[face] * Grid.Conductance(cell, neighbour, face);

    /// <summary>The node of a cell, or −1 if the cell is not live.</summary>
    public int NodeOf(int cell)
    {
        var row = cell / Grid.Shape.Width;
        return Array.IndexOf(Cells, cell, rowStarts[row], rowStarts[row + 1] - rowStarts[row]);
    }

    /// <summary>The faces of a cell on the outside of the box that have no link, since they are mirrors.</summary>
    private static int MirrorFaces(GridShape shape) =>
        Enumerable.Range(0, shape.Dimensions).Where(shape.IsMirrored).Sum(axis => 3 << 2 * axis);

    /// <summary>Counts the nodes of each row of a slab, and gives the number of their links.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Count(GridShape shape, Clusters clusters, int slab, int[] inRows)
    {
        var labels = clusters.Labels;
        var faces = clusters.Faces;
        var mirrors = MirrorFaces(shape);
        var stencil = new Stencil(shape);
        var (first, end) = shape.RowsOf(slab);
        long links = 0;
        for (var row = first; row < end; row++)
        {
            var nodes = 0;
            for (var cell = row * shape.Width; cell < (row + 1) * shape.Width; cell++)
            {
                if (labels[cell] < 0) continue;
                stencil.MoveTo(cell);
                links += int.PopCount(faces[cell] & ~(stencil.Edges & mirrors));
                nodes++;
            }

            inRows[row] = nodes;
        }

        return links;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Number(int slab, int[] numbers)
    {
        var shape = Grid.Shape;
        var labels = Clusters.Labels;
        var (first, end) = shape.RowsOf(slab);
        for (var row = first; row < end; row++)
        {
            var (z, y) = Math.DivRem(row, shape.Height);
            var node = rowStarts[row];
            for (var colour = 0; colour < 2; colour++)
                for (var cell = row * shape.Width + (y + z + colour) % 2; cell < (row + 1) * shape.Width; cell += 2)
                {
                    if (labels[cell] < 0) continue;
                    Cells[node] = cell;
                    numbers[cell] = node++;
                }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Link(int slab, int link, int[] numbers)
    {
        var faces = Clusters.Faces;
        var mirrors = MirrorFaces(Grid.Shape);
        var stencil = new Stencil(Grid.Shape);
        var (slabs, starts, targets) = Graph;
        for (var node = slabs[slab]; node < slabs[slab + 1]; node++)
        {
            var cell = Cells[node];
            stencil.MoveTo(cell);
            var linked = faces[cell] & ~(stencil.Edges & mirrors);
            Faces[node] = (byte)linked;
            starts[node] = link;
            for (; linked != 0; linked &= linked - 1, link++)
            {
                var face = int.TrailingZeroCount(linked);
                var neighbour = stencil.Neighbour(face);
                targets[link] = numbers[neighbour];
                Weights?[link] = (float)Weight(cell, neighbour, face);
            }
        }
    }
}
