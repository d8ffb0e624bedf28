using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cramer.Elements;
using Cramer.Kernels;
using Cramer.Operators;

namespace Cramer.Plane;

/// <summary>
/// σM − L(p) with the terms that depend alike on p added up once. A flow's seven matrices become four, which every
/// factorisation of a sweep then combines as quickly as those of a still medium.
/// </summary>
internal sealed class MergedTerms
{
    /// <summary>A term for each of the matrices after the first, whose own factors are already in it.</summary>
    private readonly Term[] merged;

    /// <summary>The terms of M itself, which join the shift.</summary>
    private readonly Term[] ofCapacity;

    public MergedTerms(ElementMatrices matrices)
    {
        var byCapacity = matrices.Pencil.Terms.ToLookup(term => term.Form == matrices.Pencil.Capacity);
        var groups = byCapacity[false].GroupBy(term => term.Dependence).ToList();
        ofCapacity = [.. byCapacity[true]];
        merged = [.. groups.Select(group => group.First() with { Factor = 1 })];
        Blocks = [matrices.Capacity, .. groups.Select(group => Sum(matrices, group))];
    }

    /// <summary>M, and then the sums.</summary>
    public ImmutableArray<ImmutableArray<double>> Blocks { get; }

    /// <summary>What multiplies each of <see cref="Blocks"/>, for a shift σ.</summary>
    public T[] Shifted<T>(T p, T q, T shift)
        where T : unmanaged, ILanes<T>
    {
        var weights = new T[Blocks.Length];
        weights[0] = shift;
        foreach (var term in ofCapacity) weights[0] -= term.At(p, q);
        for (var k = 0; k < merged.Length; k++) weights[k + 1] -= merged[k].At(p, q);
        return weights;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ImmutableArray<double> Sum(ElementMatrices matrices, IEnumerable<Term> terms)
    {
        var sum = new double[matrices.Capacity.Length];
        foreach (var term in terms)
        {
            var matrix = matrices[term.Form];
            for (var k = 0; k < sum.Length; k++) sum[k] += term.Factor * matrix[k];
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(sum);
    }
}
