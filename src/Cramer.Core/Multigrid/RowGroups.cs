using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Cramer.Kernels;

namespace Cramer.Multigrid;

/// <summary>
/// The rows of a <see cref="Laplacian{T}"/> in floats, eight at a time. One problem leaves the lanes free, so the links
/// of a row take them, and then the rows of a group. Sums are made in one order on every processor.
/// </summary>
internal readonly unsafe struct RowGroups(LinkGraph graph, float[] weights, float* leaks)
{
    public const int Size = 8;

    /// <summary>The links that a row reads at once, which are all that a cell has.</summary>
    private const int Faces = 6;

    /// <summary>A sweep changes a group at once. In a slab of fewer nodes, too many of them would be linked.</summary>
    private const int LeastSlab = 256;

    private readonly int* starts = graph.Starts.Start();
    private readonly int* targets = graph.Targets.Start();
    private readonly float* weights = weights.Start();

    /// <summary>From n before the middle, n lanes that are set and then clear ones.</summary>
    private static ReadOnlySpan<int> Masks => [-1, -1, -1, -1, -1, -1, -1, -1, 0, 0, 0, 0, 0, 0, 0, 0];

    /// <summary>The node after the last whole group of a slab. A row reads a vector's length past its links.</summary>
    public static int End(LinkGraph graph, int first, int end)
    {
        if (end - first < LeastSlab) return first;
        end -= (end - first) % Size;
        while (end > first && graph.Starts[end] > graph.Links - Size) end -= Size;
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(int first, int end, bool backward, float* b, float* x)
    {
        nint step = backward ? -Size : Size, stop = backward ? first - Size : end;
        for (nint node = backward ? end - Size : first; node != stop; node += step)
        {
            var residual = Vector256.Load(b + node) - Times(node, x, out var diagonal);
            diagonal += Vector256.IsZero(diagonal) & Vector256<float>.One;
            (Vector256.Load(x + node) + residual / diagonal).Store(x + node);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddResidual(int first, int end, float* b, float* x, int* parents, float* sums)
    {
        var residuals = stackalloc float[Size];
        for (nint node = first; node < end; node += Size)
        {
            (Vector256.Load(b + node) - Times(node, x, out _)).Store(residuals);
            for (var k = 0; k < Size; k++) sums[parents[node + k]] += residuals[k];
        }
    }

    /// <summary>Gives x·Ax, y·Ax and x·b, and writes Ax if there is a place for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Projections Project(int first, int end, float* x, float* y, float* b, float* product)
    {
        Vector256<double> energy = default, overlap = default, work = default;
        for (nint node = first; node < end; node += Size)
        {
            var value = Times(node, x, out _);
            if (product is not null) value.Store(product + node);
            energy += Vectors.Products(Vector256.Load(x + node), value);
            if (y is not null) overlap += Vectors.Products(Vector256.Load(y + node), value);
            work += Vectors.Products(Vector256.Load(x + node), Vector256.Load(b + node));
        }

        return new Projections(Vectors.Total(energy), Vectors.Total(overlap), Vectors.Total(work));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> Times(nint node, float* x, out Vector256<float> diagonal)
    {
        var low = Four(node, x, out var lowRates);
        var high = Four(node + 4, x, out var highRates);
        var leak = Vector256.Load(leaks + node);
        diagonal = leak + AddHalves(lowRates, highRates);
        return leak * Vector256.Load(x + node) + AddHalves(low, high);
    }

    /// <summary>Each half holds part of the sums of four rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> Four(nint node, float* x, out Vector256<float> rates)
    {
        var flows = AddPairs(Row(node, x, out var first), Row(node + 1, x, out var second));
        rates = AddPairs(first, second);
        flows = AddPairs(flows, AddPairs(Row(node + 2, x, out var third), Row(node + 3, x, out var fourth)));
        rates = AddPairs(rates, AddPairs(third, fourth));
        return flows;
    }

    /// <summary>The flows along the links of a row, and their weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> Row(nint node, float* x, out Vector256<float> rates)
    {
        nint link = starts[node], end = starts[node + 1];
        var own = Vector256.Create(x[node]);
        if (end - link <= Faces)
        {
            rates = Vector256.Load(weights + link) & First(end - link);
            return rates * (own - Gather(x, targets + link));
        }

        rates = default;
        Vector256<float> flows = default;
        for (; link < end; link += Faces)
        {
            var more = Vector256.Load(weights + link) & First(Math.Min(end - link, Faces));
            flows += more * (own - Gather(x, targets + link));
            rates += more;
        }

        return flows;
    }

    /// <summary>A mask that keeps so many lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> First(nint count) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(Masks), (nuint)(Size - count)).AsSingle();

    /// <summary>The values at six places. Many processors take three times as long with their own gather.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Gather(float* x, int* at) => Vector256.Create(
        Vector128.Create(x[at[0]], x[at[1]], x[at[2]], x[at[3]]),
        Vector128.Create(x[at[4]]).WithElement(1, x[at[5]]));

    /// <summary>In each half, the sums of a's pairs of lanes and then of b's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> AddPairs(Vector256<float> a, Vector256<float> b) => Avx.IsSupported
        ? Avx.Shuffle(a, b, 0b10_00_10_00) + Avx.Shuffle(a, b, 0b11_01_11_01)
        : Vector256.Create(a[0], a[2], b[0], b[2], a[4], a[6], b[4], b[6])
            + Vector256.Create(a[1], a[3], b[1], b[3], a[5], a[7], b[5], b[7]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> AddHalves(Vector256<float> a, Vector256<float> b) =>
        Vector256.Create(a.GetLower() + a.GetUpper(), b.GetLower() + b.GetUpper());
}
