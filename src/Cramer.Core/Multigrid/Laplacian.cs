using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Cramer.Kernels;

namespace Cramer.Multigrid;

/// <summary>
/// The matrix with (Ax)ᵢ = leakᵢ xᵢ + Σ wᵢⱼ (xᵢ − xⱼ). A link may weigh more one way than the other. Written with
/// differences it stays an M-matrix however its weights are rounded. Every array comes from <see cref="LargeArray"/>.
/// </summary>
/// <param name="graph">The links.</param>
/// <param name="weights">The weight of each, or null if all are 1.</param>
/// <param name="leaks">What each node loses, in each lane.</param>
/// <param name="leakOf">Where few nodes leak, each node's place among the leaks; otherwise null.</param>
internal sealed unsafe class Laplacian<T>(LinkGraph graph, float[]? weights, T[] leaks, int[]? leakOf = null)
    where T : unmanaged, IBundle<T>
{
    /// <summary>
    /// A row reads this many links whatever its length, and masks those of the next row. A loop of varying length would
    /// cost a mispredicted branch at most nodes of a porous medium.
    /// </summary>
    private const int Unrolled = 6;

    public LinkGraph Graph => graph;

    public float[]? Weights => weights;

    private T[] Leaks => leaks;

    private int[]? LeakOf => leakOf;

    private RowGroups Groups => new(graph, weights ?? [], (float*)leaks.Start());

    /// <summary>From n before the middle, n ones and then zeros.</summary>
    private static ReadOnlySpan<float> Masks => [1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0];

    /// <summary>Adds the leaks of some nodes to their aggregates, each up to a multiple of its links' weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddLeaks(int first, int end, double? mostPerWeight, int[] parents, T[] coarse)
    {
        for (var node = first; node < end; node++)
        {
            var leak = leaks[leakOf is null ? node : leakOf[node]];
            if (mostPerWeight is { } most && leak.Wide != default)
                leak = T.Of(Vector256.Min(leak.Wide, Vector256.Create(most * WeightAt(node))));
            coarse[parents[node]] += leak;
        }
    }

    /// <summary>A sweep of Gauss and Seidel's method for Ax = b, up through some nodes or down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(int first, int end, bool backward, T[] load, T[] solution)
    {
        var rows = new MatrixRows(this);
        T* b = load.Start(), x = solution.Start();
        var rest = Ungrouped(first, end);
        if (rest > first && !backward) Groups.Sweep(first, rest, backward, (float*)b, (float*)x);
        nint step = backward ? -1 : 1, stop = backward ? rest - 1 : end;
        for (nint node = backward ? end - 1 : rest; node != stop; node += step)
            x[node] += (b[node] - rows.Times(node, x, out var diagonal)) / diagonal.OrOne();
        if (rest > first && backward) Groups.Sweep(first, rest, backward, (float*)b, (float*)x);
    }

    /// <summary>Adds b − Ax at some nodes to their aggregates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddResidual(int first, int end, T[] load, T[] solution, int[] parents, T[] coarse)
    {
        var rows = new MatrixRows(this);
        T* b = load.Start(), x = solution.Start(), sums = coarse.Start();
        var parent = parents.Start();
        var rest = Ungrouped(first, end);
        if (rest > first) Groups.AddResidual(first, rest, (float*)b, (float*)x, parent, (float*)sums);
        for (nint node = rest; node < end; node++) sums[parent[node]] += b[node] - rows.Times(node, x, out _);
    }

    /// <summary>Writes Ax at some nodes, and gives their shares of x·Ax and of x·b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Vector256<double>, Vector256<double>) Apply(int first, int end, T[] vector, T[] product, T[] load)
    {
        var rows = new MatrixRows(this);
        T* b = load.Start(), x = vector.Start(), y = product.Start();
        var rest = Ungrouped(first, end);
        var (energy, _, work) =
            rest > first ? Groups.Project(first, rest, (float*)x, null, (float*)b, (float*)y) : default;
        for (nint node = rest; node < end; node++)
        {
            var value = rows.Times(node, x, out _);
            y[node] = value;
            energy += x[node].Wide * value.Wide;
            work += x[node].Wide * b[node].Wide;
        }

        return (energy, work);
    }

    /// <summary>Some nodes' shares of x·Ax, y·Ax and x·b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Projections Project(int first, int end, T[] vector, T[] other, T[] load)
    {
        var rows = new MatrixRows(this);
        T* b = load.Start(), x = vector.Start(), y = other.Start();
        var rest = Ungrouped(first, end);
        var (energy, overlap, work) =
            rest > first ? Groups.Project(first, rest, (float*)x, (float*)y, (float*)b, null) : default;
        for (nint node = rest; node < end; node++)
        {
            var value = rows.Times(node, x, out _).Wide;
            energy += x[node].Wide * value;
            overlap += y[node].Wide * value;
            work += x[node].Wide * b[node].Wide;
        }

        return new Projections(energy, overlap, work);
    }

    /// <summary>Takes a multiple of Ax from b, at some nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Subtract(int first, int end, Vector256<double> multiple, T[] vector, T[] load)
    {
        var rows = new MatrixRows(this);
        T* b = load.Start(), x = vector.Start();
        var scale = T.Of(multiple);
        for (nint node = first; node < end; node++) b[node] -= scale * rows.Times(node, x, out _);
    }

    /// <summary>The first node of a slab that is in none of the <see cref="Groups"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Ungrouped(int first, int end) =>
        typeof(T) == typeof(Unbundled<float>) && weights is not null && leakOf is null
            ? RowGroups.End(graph, first, end)
            : first;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double WeightAt(int node)
    {
        double total = 0;
        for (var link = graph.Starts[node]; link < graph.Starts[node + 1]; link++) total += weights?[link] ?? 1;
        return total;
    }

    private readonly struct MatrixRows
    {
        private readonly int* starts;
        private readonly int* targets;
        private readonly float* weights;
        private readonly T* leaks;
        private readonly int* leakOf;
        private readonly nint lastUnrolled;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public MatrixRows(Laplacian<T> matrix)
        {
            starts = matrix.Graph.Starts.Start();
            targets = matrix.Graph.Targets.Start();
            weights = matrix.Weights is { } given ? given.Start() : null;
            leaks = matrix.Leaks.Start();
            leakOf = matrix.LeakOf is { } places ? places.Start() : null;
            lastUnrolled = matrix.Graph.Links - Unrolled;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Times(nint node, T* x, out T diagonal)
        {
            nint link = starts[node], end = starts[node + 1];
            var own = x[node];
            var total = leaks[leakOf is null ? node : leakOf[node]];
            var sum = total * own;
            var to = targets + link;
            if (weights is null && end - link == Unrolled)
            {
                diagonal = total + T.Of(Unrolled);
                return sum + (own - x[to[0]] + (own - x[to[1]]) + (own - x[to[2]]))
                    + (own - x[to[3]] + (own - x[to[4]]) + (own - x[to[5]]));
            }

            if (link <= lastUnrolled)
            {
                var mask = (float*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(Masks)) + Missing(end - link);
                var w = weights is null ? mask : weights + link;
                Add(T.Of(mask[0]) * T.Of(w[0]), own - x[to[0]], ref sum, ref total);
                Add(T.Of(mask[1]) * T.Of(w[1]), own - x[to[1]], ref sum, ref total);
                Add(T.Of(mask[2]) * T.Of(w[2]), own - x[to[2]], ref sum, ref total);
                Add(T.Of(mask[3]) * T.Of(w[3]), own - x[to[3]], ref sum, ref total);
                Add(T.Of(mask[4]) * T.Of(w[4]), own - x[to[4]], ref sum, ref total);
                Add(T.Of(mask[5]) * T.Of(w[5]), own - x[to[5]], ref sum, ref total);
                link += Unrolled;
            }

            for (; link < end; link++)
                Add(T.Of(weights is null ? 1 : weights[link]), own - x[targets[link]], ref sum, ref total);
            diagonal = total;
            return sum;
        }

        /// <summary>How many links a row has fewer than are unrolled, found without a branch.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static nint Missing(nint count) => (Unrolled - count) & ~((Unrolled - count) >> 63);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Add(T weight, T drop, ref T sum, ref T total)
        {
            sum += weight * drop;
            total += weight;
        }
    }
}

/// <summary>What a step along x needs to know, in each lane.</summary>
/// <param name="Energy">x·Ax.</param>
/// <param name="Overlap">y·Ax, for the last direction y.</param>
/// <param name="Work">x·b.</param>
internal readonly record struct Projections(Vector256<double> Energy, Vector256<double> Overlap, Vector256<double> Work)
{
    public static Projections operator +(Projections a, Projections b) =>
        new(a.Energy + b.Energy, a.Overlap + b.Overlap, a.Work + b.Work);
}
