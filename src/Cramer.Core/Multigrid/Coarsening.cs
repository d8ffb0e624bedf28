using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Cramer.Kernels;

namespace Cramer.Multigrid;

/// <summary>The step from one level to the next, whose nodes are aggregates. None reaches across two slabs.</summary>
/// <param name="Fine">The finer level.</param>
/// <param name="Parents">The aggregate of each of its nodes.</param>
/// <param name="Firsts">The first aggregate of each of its slabs, and then the number of aggregates.</param>
/// <param name="Coarse">The aggregates, linked where any of their members are.</param>
internal sealed record Coarsening(LinkGraph Fine, int[] Parents, int[] Firsts, LinkGraph Coarse)
{
    /// <summary>Slabs with fewer nodes than this are not worth a thread's turn.</summary>
    private const int LeastSlab = 4096;

    /// <summary>The next level, and the block of each of its nodes. Pairs of slabs merge if they grow thin.</summary>
    public static (Coarsening Step, int[] Cells) Of(
        LinkGraph fine, float[]? weights, int[] cells, Blocks blocks, bool thinsSlabs, Settings settings)
    {
        var parents = LargeArray.Of<int>(fine.Nodes);
        var groups = new int[fine.SlabCount][];
        settings.InParallel(
            fine.SlabCount,
            () => new Aggregator(fine, weights, cells, blocks),
            (slab, own) => groups[slab] = own.Group(fine.Slabs[slab], fine.Slabs[slab + 1], parents));
        var firsts = Sums.Running(groups.Select(own => own.Length));
        var coarseCells = new int[firsts[^1]];
        settings.InParallel(fine.SlabCount, slab =>
        {
            groups[slab].CopyTo(coarseCells, firsts[slab]);
            Add(firsts[slab], parents.AsSpan(fine.Slabs[slab]..fine.Slabs[slab + 1]));
        });

        var merged = thinsSlabs ? 2 : 1;
        while (merged < fine.SlabCount && (long)firsts[^1] * merged < (long)LeastSlab * fine.SlabCount) merged *= 2;
        int[] slabs = [.. firsts.SkipLast(1).Where((_, slab) => slab % merged == 0), firsts[^1]];
        return (new Coarsening(fine, parents, firsts, Linked(fine, parents, firsts, slabs, settings)), coarseCells);
    }

    /// <summary>The weight of each coarse link: the sum of the fine ones that run the same way.</summary>
    public float[] Weights(float[]? fine, Settings settings, float[]? reused = null)
    {
        var coarse = reused ?? LargeArray.Of<float>(Coarse.Links);
        settings.InParallel(Fine.SlabCount, slab => AddWeights(slab, fine, coarse));
        return coarse;
    }

    /// <summary>
    /// A link is compared with a whole vector of its aggregate's targets, since a search would mispredict. The last
    /// vector reaches past the slab, so the work is done in padded copies.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWeights(int slab, float[]? fine, float[] coarse)
    {
        var (slabs, starts, targets) = Fine;
        var (parents, coarseStarts) = (Parents, Coarse.Starts);
        var offset = coarseStarts[Firsts[slab]];
        var count = coarseStarts[Firsts[slab + 1]] - offset;
        var others = ArrayPool<int>.Shared.Rent(count + Vector256<int>.Count);
        var sums = ArrayPool<float>.Shared.Rent(count + Vector256<int>.Count);
        Coarse.Targets.AsSpan(offset, count).CopyTo(others);
        Array.Clear(sums, 0, count + Vector256<int>.Count);
        for (var node = slabs[slab]; node < slabs[slab + 1]; node++)
        {
            var end = coarseStarts[parents[node] + 1] - offset;
            for (var place = coarseStarts[parents[node]] - offset; place < end; place += Vector256<int>.Count)
            {
                var candidates = Vector256.Create(others, place);
                Vector256<float> sum = default;
                for (int link = starts[node], last = starts[node + 1]; link < last; link++)
                    sum += Vector256.Equals(candidates, Vector256.Create(parents[targets[link]])).AsSingle()
                        & Vector256.Create(fine is null ? 1 : fine[link]);
                var isOwn = Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(end - place)).AsSingle();
                (Vector256.Create(sums, place) + (sum & isOwn)).CopyTo(sums, place);
            }
        }

        sums.AsSpan(0, count).CopyTo(coarse.AsSpan(offset));
        ArrayPool<int>.Shared.Return(others);
        ArrayPool<float>.Shared.Return(sums);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(int offset, Span<int> numbers)
    {
        foreach (ref var number in numbers) number += offset;
    }

    private static LinkGraph Linked(LinkGraph fine, int[] parents, int[] firsts, int[] slabs, Settings settings)
    {
        var starts = LargeArray.Of<int>(firsts[^1] + 1);
        var parts = new int[fine.SlabCount][];
        settings.InParallel(
            fine.SlabCount,
            () => new Linker(fine, parents, firsts[^1]),
            (slab, own) => parts[slab] = own.Link(slab, firsts[slab], starts.AsSpan(firsts[slab]..firsts[slab + 1])));
        var offsets = Sums.Running(parts.Select(part => part.Length));
        var targets = LargeArray.Of<int>(offsets[^1]);
        settings.InParallel(fine.SlabCount, slab =>
        {
            parts[slab].CopyTo(targets, offsets[slab]);
            Add(offsets[slab], starts.AsSpan(firsts[slab]..firsts[slab + 1]));
        });
        starts[^1] = offsets[^1];
        return new LinkGraph(slabs, starts, targets);
    }

    /// <summary>A thread's workspace for finding the links of aggregates.</summary>
    private sealed class Linker(LinkGraph fine, int[] parents, int aggregates)
    {
        private readonly int[] nextMember = new int[fine.LargestSlab];

        /// <summary>For each aggregate, one more than the last that was linked to it.</summary>
        private readonly int[] seenFrom = new int[aggregates];
        private readonly int[] found = new int[fine.LargestSlabLinks + 1];

        /// <summary>The targets of the aggregates of a slab. It writes where those of each start.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int[] Link(int slab, int firstAggregate, Span<int> coarseStarts)
        {
            var (slabs, starts, targets) = fine;
            var first = slabs[slab];

            // Until its start is known, an aggregate's place holds the head of a list of its members.
            coarseStarts.Fill(-1);
            for (var node = slabs[slab + 1] - 1; node >= first; node--)
            {
                ref var head = ref coarseStarts[parents[node] - firstAggregate];
                (nextMember[node - first], head) = (head, node);
            }

            var count = 0;
            for (var own = 0; own < coarseStarts.Length; own++)
            {
                var mark = seenFrom[firstAggregate + own] = firstAggregate + own + 1;
                var node = coarseStarts[own];
                for (coarseStarts[own] = count; node >= 0; node = nextMember[node - first])
                    for (var link = starts[node]; link < starts[node + 1]; link++)
                    {
                        var other = parents[targets[link]];
                        found[count] = other;
                        count += seenFrom[other] != mark ? 1 : 0;
                        seenFrom[other] = mark;
                    }
            }

            return found[..count];
        }
    }
}
