using Cramer.Meshing;

namespace Cramer.LinearAlgebra;

/// <summary>
/// The order of elimination, as a binary tree of patches of elements. Neighbours merge greedily, always the pair that
/// leaves the shortest border. That is minimum degree on the edges, and it cuts through the throats by itself.
/// </summary>
internal static class PatchTree
{
    /// <summary>The parent of each patch, or −1. The elements come first, and every parent follows its children.</summary>
    public static List<int> Parents(Mesh mesh)
    {
        var (parents, borders, sizes, shared) =
            (new List<int>(), new List<int>(), new List<int>(), new List<Dictionary<int, int>>());
        var pairs = new PriorityQueue<long, long>();
        void Add(Dictionary<int, int> neighbours, int size)
        {
            var (patch, border) = (parents.Count, 0);
            foreach (var edges in neighbours.Values) border += edges;
            parents.Add(-1);
            borders.Add(border);
            sizes.Add(size);
            shared.Add(neighbours);
            foreach (var (other, edges) in neighbours)
                if (other < patch)
                    pairs.Enqueue((long)patch << 32 | (uint)other,
                        (long)(border + borders[other] - 2 * edges) << 32 | (uint)(size + sizes[other]));
        }

        for (var t = 0; t < mesh.Triangles.Length; t++)
        {
            var neighbours = new Dictionary<int, int>();
            for (var side = 0; side < 3; side++)
                if (mesh.Owner(mesh.Triangles[t][side] ^ 1) is >= 0 and var other)
                    neighbours[other] = neighbours.GetValueOrDefault(other) + 1;
            Add(neighbours, 1);
        }

        while (pairs.TryDequeue(out var pair, out _))
        {
            var (a, b, merged) = ((int)(pair >> 32), (int)pair, parents.Count);
            if (parents[a] >= 0 || parents[b] >= 0) continue;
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

        return parents;
    }
}
