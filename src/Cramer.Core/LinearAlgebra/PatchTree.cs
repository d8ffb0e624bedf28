using Cramer.Meshing;

namespace Cramer.LinearAlgebra;

/// <summary>
/// The order of elimination, as a binary tree of patches of elements. Neighbours merge greedily, always the pair that
/// leaves the shortest border. That is minimum degree on the edges, and it cuts through the throats by itself.
/// </summary>
internal sealed class PatchTree
{
    private readonly List<int> parents = [];
    private readonly List<int> borders = [];
    private readonly List<int> sizes = [];

    /// <summary>For each patch, the number of edges that it shares with each neighbour.</summary>
    private readonly List<Dictionary<int, int>> shared = [];

    /// <summary>Pairs of patches, by their border once merged and then by their size. Each pair is one long.</summary>
    private readonly PriorityQueue<long, long> pairs = new();

    /// <summary>The parent of each patch, or −1. The elements come first, and a parent follows its children.</summary>
    public static List<int> Parents(Mesh mesh)
    {
        var tree = new PatchTree();
        for (var triangle = 0; triangle < mesh.Triangles.Length; triangle++) tree.Add(Neighbours(mesh, triangle), 1);
        while (tree.pairs.TryDequeue(out var pair, out _))
        {
            var (a, b) = Unpack(pair);
            if (tree.parents[a] < 0 && tree.parents[b] < 0) tree.Merge(a, b);
        }

        return tree.parents;
    }

    private static Dictionary<int, int> Neighbours(Mesh mesh, int triangle)
    {
        var neighbours = new Dictionary<int, int>();
        for (var side = 0; side < 3; side++)
            if (mesh.Owner(mesh.Triangles[triangle][side] ^ 1) is >= 0 and var other)
                neighbours[other] = neighbours.GetValueOrDefault(other) + 1;
        return neighbours;
    }

    private static long Pack(int high, int low) => (long)high << 32 | (uint)low;

    private static (int High, int Low) Unpack(long packed) => ((int)(packed >> 32), (int)packed);

    private void Add(Dictionary<int, int> neighbours, int size)
    {
        var patch = parents.Count;
        var border = 0;
        foreach (var edges in neighbours.Values) border += edges;
        parents.Add(-1);
        borders.Add(border);
        sizes.Add(size);
        shared.Add(neighbours);
        foreach (var (other, edges) in neighbours)
            if (other < patch)
                pairs.Enqueue(Pack(patch, other), Pack(border + borders[other] - 2 * edges, size + sizes[other]));
    }

    private void Merge(int a, int b)
    {
        var merged = parents.Count;
        var neighbours = shared[a];
        foreach (var (other, edges) in shared[b]) neighbours[other] = neighbours.GetValueOrDefault(other) + edges;
        neighbours.Remove(a);
        neighbours.Remove(b);
        foreach (var (other, edges) in neighbours)
        {
            shared[other].Remove(a);
            shared[other].Remove(b);
            shared[other][merged] = edges;
        }

        parents[a] = parents[b] = merged;
        Add(neighbours, sizes[a] + sizes[b]);
    }
}
