using System.Runtime.CompilerServices;
using Cramer.Kernels;

namespace Cramer.Multigrid;

/// <summary>
/// Groups the nodes of a slab into the pieces of each block that are well connected within it. Pores that are near
/// but not joined then keep their own values on every level. Each thread has one, as its workspace.
/// </summary>
internal sealed class Aggregator(LinkGraph graph, float[]? weights, int[] cells, Blocks blocks)
{
    /// <summary>A link joins two groups if its weight is this share of the heaviest in either.</summary>
    private const float Strong = 0.3f;

    /// <summary>A group grows no further in its block than a full cube and a half.</summary>
    private const int MostMembers = 12;

    private readonly int[] sets = new int[graph.LargestSlab];
    private readonly int[] blockOf = new int[graph.LargestSlab];
    private readonly int[] members = new int[graph.LargestSlab];
    private readonly float[] heaviest = new float[graph.LargestSlab];

    /// <summary>Writes each node's aggregate, counted from 0 in the slab, and gives the block of each.</summary>
    public int[] Group(int first, int end, int[] parents)
    {
        Begin(first, end);
        JoinWithinBlocks(first, end);
        AdoptLoners(first, end);
        return Number(parents.AsSpan(first..end));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Begin(int first, int end)
    {
        for (var own = 0; own < end - first; own++)
        {
            var node = first + own;
            (sets[own], members[own], blockOf[own]) = (own, 1, blocks.Of(cells[node]));
            heaviest[own] = weights is null ? 1 : 0;
            if (weights is null) continue;
            for (var link = graph.Starts[node]; link < graph.Starts[node + 1]; link++)
                if (graph.Targets[link] != node) heaviest[own] = float.MaxNative(heaviest[own], weights[link]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void JoinWithinBlocks(int first, int end)
    {
        var (_, starts, targets) = graph;
        for (var own = 0; own < end - first; own++)
        {
            var root = own;
            for (var link = starts[first + own]; link < starts[first + own + 1]; link++)
            {
                var other = targets[link] - first;
                if ((uint)other >= (uint)own || blockOf[other] != blockOf[own]) continue;
                other = DisjointSets.Root(sets, other);
                if (other == root || members[root] + members[other] > MostMembers) continue;
                if (WeightOf(link) >= Strong * float.MinNative(heaviest[root], heaviest[other]))
                    root = Join(root, other);
            }
        }
    }

    /// <summary>A node left alone follows its heaviest link into the smallest group, so that levels shrink.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AdoptLoners(int first, int end)
    {
        var (_, starts, targets) = graph;
        for (var own = 0; own < end - first; own++)
        {
            if (sets[own] != own || members[own] > 1) continue;
            var (best, bestWeight) = (own, Strong * heaviest[own]);
            for (var link = starts[first + own]; link < starts[first + own + 1]; link++)
            {
                var other = targets[link] - first;
                if ((uint)other >= (uint)(end - first) || other == own || WeightOf(link) < bestWeight) continue;
                other = DisjointSets.Root(sets, other);
                if (best == own || WeightOf(link) > bestWeight || members[other] < members[best])
                    (best, bestWeight) = (other, WeightOf(link));
            }

            if (best != own) Join(own, best);
        }
    }

    /// <summary>Numbers the groups of the red blocks, and then those of the black.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Number(Span<int> parents)
    {
        List<int> red = [], black = [];
        for (var own = 0; own < parents.Length; own++)
            if (sets[own] == own) (blocks.Colour(blockOf[own]) == 0 ? red : black).Add(own);
        int[] groups = [.. red, .. black];
        for (var group = 0; group < groups.Length; group++)
            (parents[groups[group]], groups[group]) = (group, blockOf[groups[group]]);
        for (var own = 0; own < parents.Length; own++) parents[own] = parents[sets[own]];
        return groups;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float WeightOf(int link) => weights is null ? 1 : weights[link];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Join(int one, int other)
    {
        var (root, joined) = (Math.Min(one, other), Math.Max(one, other));
        sets[joined] = root;
        members[root] += members[joined];
        heaviest[root] = float.MaxNative(heaviest[root], heaviest[joined]);
        return root;
    }
}
