using System.Runtime.CompilerServices;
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
internal sealed unsafe class Laplacian<T>(LinkGraph graph, float[]? weights, T[] leaks)
    where T : unmanaged, IBundle<T>
{
    public LinkGraph Graph => graph;

    public float[]? Weights => weights;

    public T[] Leaks => leaks;

    /// <summary>A sweep of Gauss and Seidel's method for Ax = b, up through some nodes or down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(int first, int end, bool backward, T[] load, T[] solution)
    {
        var rows = new MatrixRows(this);
        T* b = load.Start(), x = solution.Start();
        nint step = backward ? -1 : 1, stop = backward ? first - 1 : end;
        for (nint node = backward ? end - 1 : first; node != stop; node += step)
            x[node] += (b[node] - rows.Times(node, x, out var diagonal)) / diagonal.OrOne();
    }

    /// <summary>Adds b − Ax at some nodes to their aggregates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddResidual(int first, int end, T[] load, T[] solution, int[] parents, T[] coarse)
    {
        var rows = new MatrixRows(this);
        T* b = load.Start(), x = solution.Start(), sums = coarse.Start();
        var parent = parents.Start();
        for (nint node = first; node < end; node++) sums[parent[node]] += b[node] - rows.Times(node, x, out _);
    }

    /// <summary>Writes Ax at some nodes, and gives their shares of x·Ax and of x·b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Vector256<double>, Vector256<double>) Apply(int first, int end, T[] vector, T[] product, T[] load)
    {
        var rows = new MatrixRows(this);
        T* b = load.Start(), x = vector.Start(), y = product.Start();
        Vector256<double> energy = default, work = default;
        for (nint node = first; node < end; node++)
        {
            var value = rows.Times(node, x, out _);
            y[node] = value;
            energy += x[node].Wide * value.Wide;
            work += x[node].Wide * b[node].Wide;
        }

        return (energy, work);
    }

    private readonly struct MatrixRows(Laplacian<T> matrix)
    {
        private readonly int* starts = matrix.Graph.Starts.Start();
        private readonly int* targets = matrix.Graph.Targets.Start();
        private readonly float* weights = matrix.Weights is { } given ? given.Start() : null;
        private readonly T* leaks = matrix.Leaks.Start();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Times(nint node, T* x, out T diagonal)
        {
            nint link = starts[node], end = starts[node + 1];
            var own = x[node];
            var total = leaks[node];
            var sum = total * own;
            if (weights is null)
            {
                total += T.Of(end - link);
                for (; link < end; link++) sum += own - x[targets[link]];
            }
            else
                for (; link < end; link++)
                {
                    var weight = T.Of(weights[link]);
                    total += weight;
                    sum += weight * (own - x[targets[link]]);
                }

            diagonal = total;
            return sum;
        }
    }
}
