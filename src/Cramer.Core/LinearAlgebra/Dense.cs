using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Cramer.LinearAlgebra;

/// <summary>
/// A small square matrix, by rows. The length of a vector says how large a leading block of it is meant. Sums run in
/// four lanes on every processor, so that all give the same bits.
/// </summary>
internal sealed unsafe class Dense(int capacity)
{
    private const int Width = 4;

    private readonly double[] entries = GC.AllocateArray<double>(capacity * capacity, pinned: true);

    public Span<double> Row(int row, int size) => entries.AsSpan(row * capacity, size);

    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        fixed (double* x = a, y = b)
        {
            Vector256<double> even = default, odd = default;
            nint k = 0;
            for (; k + 2 * Width <= a.Length; k += 2 * Width)
            {
                even = Vector256.MultiplyAddEstimate(Vector256.Load(x + k), Vector256.Load(y + k), even);
                odd = Vector256.MultiplyAddEstimate(Vector256.Load(x + k + Width), Vector256.Load(y + k + Width), odd);
            }

            var both = even + odd;
            var sum = both[0] + both[1] + (both[2] + both[3]);
            for (; k < a.Length; k++) sum += x[k] * y[k];
            return sum;
        }
    }

    /// <summary>Adds a multiple of one vector to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static void Add(Span<double> sum, double scale, ReadOnlySpan<double> a)
    {
        fixed (double* to = sum, x = a)
        {
            var factor = Vector256.Create(scale);
            nint k = 0;
            for (; k + Width <= sum.Length; k += Width)
                Vector256.MultiplyAddEstimate(factor, Vector256.Load(x + k), Vector256.Load(to + k)).Store(to + k);
            for (; k < sum.Length; k++) to[k] += scale * x[k];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static void Widen(ReadOnlySpan<float> values, double* to)
    {
        var k = 0;
        for (; k + 2 * Width <= values.Length; k += 2 * Width)
        {
            var (lower, upper) = Vector256.Widen(Vector256.Create(values[k..]));
            lower.Store(to + k);
            upper.Store(to + k + Width);
        }

        for (; k < values.Length; k++) to[k] = values[k];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Times(double[] x)
    {
        var product = new double[x.Length];
        for (var row = 0; row < x.Length; row++) product[row] = Dot(Row(row, x.Length), x);
        return product;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] TransposeTimes(double[] x)
    {
        var product = new double[x.Length];
        for (var row = 0; row < x.Length; row++) Add(product, x[row], Row(row, x.Length));
        return product;
    }

    /// <summary>Becomes its L and U. With no pivoting, they hold the factors of each leading block too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factorise(int size)
    {
        for (var pivot = 0; pivot < size; pivot++)
        {
            var upper = Row(pivot, size);
            var inverse = 1 / upper[pivot];
            for (var below = pivot + 1; below < size; below++)
            {
                var row = Row(below, size);
                row[pivot] *= inverse;
                Add(row[(pivot + 1)..], -row[pivot], upper[(pivot + 1)..]);
            }
        }
    }

    /// <summary>Overwrites b with A⁻¹ b, once this is factorised.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Solve(double[] b)
    {
        for (var k = 0; k < b.Length; k++) b[k] -= Dot(Row(k, k), b);
        for (var k = b.Length - 1; k >= 0; k--)
        {
            var row = Row(k, b.Length);
            b[k] = (b[k] - Dot(row[(k + 1)..], b.AsSpan(k + 1))) / row[k];
        }

        return b;
    }

    /// <summary>Overwrites b with A⁻ᵀ b, once this is factorised.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] SolveTransposed(double[] b)
    {
        for (var k = 0; k < b.Length; k++)
        {
            var row = Row(k, b.Length);
            b[k] /= row[k];
            Add(b.AsSpan(k + 1), -b[k], row[(k + 1)..]);
        }

        for (var k = b.Length - 1; k >= 0; k--) Add(b.AsSpan(0, k), -b[k], Row(k, k));
        return b;
    }
}
