using System.Runtime.CompilerServices;
using Cramer.Kernels;
using Cramer.Multigrid;
using Cramer.Voxels;
using LanguageExt;

namespace Cramer.Grids;

/// <summary>A grid that is periodic along the axes of a tilt. Across the other axes its mirrors are sealed.</summary>
/// <param name="Axes">A bit for each axis along which the tilt has a part.</param>
/// <param name="Hierarchy">The nodes, and their aggregates.</param>
/// <param name="Twins">Each node's reflection in those axes, if all of them were mirrored. φ† is φ at the twin.</param>
internal sealed record Unfolding(int Axes, Hierarchy Hierarchy, int[]? Twins)
{
    /// <summary>A part of a tilt below this fraction of the whole is rounding.</summary>
    private const double Rounding = 1e-15;

    /// <summary>What a solve holds at once, for each live cell and for each cell.</summary>
    private const long BytesPerNode = 160, BytesPerCell = 10;

    /// <summary>Before a solve of more bytes than this, the arrays of earlier ones are freed.</summary>
    private const double MuchMemory = 5e8;

    public CellGraph Cells { get; } = Hierarchy.Cells;

    public LinkGraph Graph => Cells.Graph;

    public GridShape Shape => Cells.Grid.Shape;

    public int ClusterCount { get; } = Hierarchy.Cells.Clusters.Spanning.Length;

    /// <summary>Whether every node's capacity is 1.</summary>
    private bool IsUniform { get; } = Hierarchy.Cells.Grid is PhaseGrid { IsPlain: true };

    /// <summary>The axes along which a tilt has a part, as bits.</summary>
    public static int AxesOf(Vec p) => Enumerable.Range(0, 3)
        .Sum(axis => Math.Abs(p.Dot(GridShape.Unit(axis))) > Rounding * p.Length ? 1 << axis : 0);

    /// <summary>The memory of a solve on so many unfolded cells.</summary>
    public static double Bytes(long cells, double liveShare) => cells * (BytesPerCell + liveShare * BytesPerNode);

    /// <summary>Refuses what the memory would not hold, given the share of the cells that are live.</summary>
    public static Fin<Unfolding> Of(Grid grid, int axes, double liveShare, Settings settings)
    {
        var cells = grid.Shape.CellsUnfolded(axes);
        var bytes = Bytes(cells, liveShare);
        var memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        const string Advice = "Crop the image. If it is mirrored, each axis along which p has a part doubles it.";
        if (cells > GridShape.MostCells)
            return Failure.BadInput($"This tilt needs {cells:N0} voxels, of at most {GridShape.MostCells:N0}.", Advice);
        if (bytes > memory)
            return Failure.BadInput($"This tilt needs {bytes / 1e9:F1} GB, and there are {memory / 1e9:F1}.", Advice);

        if (bytes > MuchMemory) GC.Collect();
        var hasTwins = (axes & ~grid.Shape.Mirrored) == 0;
        return Hierarchy.Of(grid.Unfolded(axes), settings).Map(hierarchy =>
            new Unfolding(axes, hierarchy, hasTwins ? FindTwins(hierarchy.Cells, axes, settings) : null));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ClusterOf(int node) => ClusterCount == 1 ? 0 : Cells.Clusters.Labels[Cells.Cells[node]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Capacity(int node) => IsUniform ? 1 : Cells.Grid.Capacity(Cells.Cells[node]);

    /// <summary>The node at a finite point of the repeated medium, or −1 where the solute cannot go.</summary>
    public int NodeAt(Vec point) => Cells.NodeOf(Shape.CellAt(point));

    /// <summary>Gathers something for each cluster, slab by slab, and merges the slabs' parts in their order.</summary>
    public TPart[] ByCluster<TPart>(Settings settings, Action<int, int, TPart[]> add, Func<TPart, TPart, TPart> merge)
    {
        var slabs = Graph.Map(settings, (first, end) =>
        {
            var parts = new TPart[ClusterCount];
            add(first, end, parts);
            return parts;
        });
        return slabs.Aggregate((whole, next) => [.. whole.Zip(next, merge)]);
    }

    private static int[] FindTwins(CellGraph cells, int axes, Settings settings)
    {
        var nodeOf = LargeArray.Of<int>(cells.Grid.Shape.Cells);
        var twins = LargeArray.Of<int>(cells.Graph.Nodes);
        cells.Graph.ForEach(settings, (first, end) => Reflect(cells, axes, first, end, nodeOf));
        cells.Graph.ForEach(settings, (first, end) =>
        {
            for (var node = first; node < end; node++) twins[node] = nodeOf[cells.Cells[node]];
        });
        return twins;
    }

    /// <summary>Writes some nodes at the reflections of their cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Reflect(CellGraph cells, int axes, int first, int end, int[] nodeOf)
    {
        var (width, height, depth, _, _) = cells.Grid.Shape;
        for (var node = first; node < end; node++)
        {
            var (row, x) = Math.DivRem(cells.Cells[node], width);
            var (z, y) = Math.DivRem(row, height);
            if ((axes & 1) != 0) x = width - 1 - x;
            if ((axes & 2) != 0) y = height - 1 - y;
            if ((axes & 4) != 0) z = depth - 1 - z;
            nodeOf[x + width * (y + height * z)] = node;
        }
    }
}
