using System.Runtime.Intrinsics;

namespace Cramer.Multigrid;

/// <summary>
/// Nodes, and links that run both ways. The nodes lie in slabs, each linked only to itself and to the two beside it in
/// a ring. Threads take whole slabs, and sums are added slab by slab, so no result depends on their number.
/// </summary>
/// <param name="Slabs">The first node of each slab, and then the number of nodes.</param>
/// <param name="Starts">The first link of each node, and then the number of links.</param>
/// <param name="Targets">The node to which each link leads.</param>
internal sealed record LinkGraph(int[] Slabs, int[] Starts, int[] Targets)
{
    public int Nodes => Slabs[^1];

    public int Links => Starts[Nodes];

    public int SlabCount => Slabs.Length - 1;

    public int LargestSlab => Enumerable.Range(0, SlabCount).Max(slab => Slabs[slab + 1] - Slabs[slab]);

    public int LargestSlabLinks => Enumerable.Range(0, SlabCount).Max(k => Starts[Slabs[k + 1]] - Starts[Slabs[k]]);

    /// <summary>Does a job on each slab, given its first node and the one after its last.</summary>
    public void ForEach(Settings settings, Action<int, int> job)
    {
        if (SlabCount == 1) job(0, Nodes);
        else settings.InParallel(SlabCount, slab => job(Slabs[slab], Slabs[slab + 1]));
    }

    public void Clear<T>(Settings settings, T[] values) =>
        ForEach(settings, (first, end) => values.AsSpan(first..end).Clear());

    /// <summary>What a job gives for each slab, in order.</summary>
    public TPart[] Map<TPart>(Settings settings, Func<int, int, TPart> job)
    {
        if (SlabCount == 1) return [job(0, Nodes)];
        var parts = new TPart[SlabCount];
        settings.InParallel(SlabCount, slab => parts[slab] = job(Slabs[slab], Slabs[slab + 1]));
        return parts;
    }

    /// <summary>The totals of two sums over each slab.</summary>
    public (Vector256<double>, Vector256<double>) Sum(
        Settings settings, Func<int, int, (Vector256<double>, Vector256<double>)> job)
    {
        Vector256<double> one = default, other = default;
        foreach (var (first, second) in Map(settings, job)) (one, other) = (one + first, other + second);
        return (one, other);
    }

    /// <summary>
    /// Does a job on the even slabs, the odd ones and any left over, or in the opposite order. No two that are linked
    /// are worked on at once.
    /// </summary>
    public void ForEachApart(Settings settings, bool backward, Action<int, int> job)
    {
        void Do(int slab) => job(Slabs[slab], Slabs[slab + 1]);
        var leftOver = SlabCount % 2 == 1;
        if (leftOver && backward) Do(SlabCount - 1);
        for (var turn = 0; turn < 2 && SlabCount > 1; turn++)
        {
            var parity = backward ? 1 - turn : turn;
            settings.InParallel(SlabCount / 2, pair => Do(2 * pair + parity));
        }

        if (leftOver && !backward) Do(SlabCount - 1);
    }
}
