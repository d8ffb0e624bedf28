using System.Runtime.CompilerServices;
using Cramer.Elements;
using Cramer.Kernels;
using Cramer.Operators;

namespace Cramer.LinearAlgebra;

/// <summary>The products aᵀAa, aᵀAb and bᵀAb of two vectors with a matrix.</summary>
internal readonly record struct Gram<T>(T AA, T AB, T BB);

/// <summary>Products with matrices that are kept element by element, on two vectors at once.</summary>
internal sealed unsafe class Products<T>(Numbering numbering, Arena arena)
    where T : unmanaged, ILanes<T>
{
    private const int RowsAtOnce = 4;

    private readonly int size = numbering.Size;

    // Both vectors, interleaved, on one element.
    private readonly T* input = arena.Take<T>(2 * numbering.Size);
    private readonly T* output = arena.Take<T>(2 * (numbering.Size + RowsAtOnce - 1));

    public T* NewVector() => arena.Take<T>(numbering.Count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Dot(T* a, T* b)
    {
        T sum = default;
        for (var i = 0; i < numbering.Count; i++) sum = T.MultiplyAdd(a[i], b[i], sum);
        return sum;
    }

    /// <summary>result = scale a + b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Combine(T* result, T scale, T* a, T* b)
    {
        for (var i = 0; i < numbering.Count; i++) result[i] = T.MultiplyAdd(scale, a[i], b[i]);
    }

    public void Copy(T* from, T* to) =>
        new Span<T>(from, numbering.Count).CopyTo(new Span<T>(to, numbering.Count));

    public void Clear(T* vector) => new Span<T>(vector, numbering.Count).Clear();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(ImmutableArray<double> matrix, T* a, T* b, T* onA, T* onB, bool withoutConstants = false)
    {
        Clear(onA);
        Clear(onB);
        for (var element = 0; element < numbering.Elements; element++)
        {
            var unknowns = numbering.Of(element);
            Gather(unknowns, a, b);
            if (withoutConstants) RemoveConstant(input);
            if (withoutConstants) RemoveConstant(input + 1);
            Multiply(matrix.AsSpan(element * size * size, size * size), size, input);
            for (var i = 0; i < unknowns.Length; i++)
            {
                onA[unknowns[i]] += output[2 * i];
                onB[unknowns[i]] += output[2 * i + 1];
            }
        }
    }

    /// <summary>Adds a multiple of a matrix, or of its transpose, times one vector to a sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accumulate(T* sum, T scale, ImmutableArray<double> matrix, T* a, bool isTransposed = false)
    {
        var (down, across) = isTransposed ? (1, size) : (size, 1);
        for (var element = 0; element < numbering.Elements; element++)
        {
            var unknowns = numbering.Of(element);
            var block = matrix.AsSpan(element * size * size, size * size);
            for (var i = 0; i < size; i++)
            {
                T row = default;
                for (var j = 0; j < size; j++) row = T.MultiplyAdd(block[i * down + j * across], a[unknowns[j]], row);
                sum[unknowns[i]] += scale * row;
            }
        }
    }

    /// <summary>
    /// The products of a form, with a as the test function in aᵀAb. Rounding leaves K·1 near 1e-12, which would swamp
    /// a small f. So where the form ignores constants, each element's constant is taken out first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Gram<T> Evaluate(Form form, ImmutableArray<double> matrix, T* a, T* b)
    {
        Gram<T> sum = default;
        for (var element = 0; element < numbering.Elements; element++)
        {
            Gather(numbering.Of(element), a, b);
            if (form.IgnoresConstantTest) RemoveConstant(input);
            if (form.IgnoresConstantTrial) RemoveConstant(input + 1);
            Multiply(matrix.AsSpan(element * size * size, size * size), size, input);
            var local = GramOf(input, output, size);
            sum = new Gram<T>(sum.AA + local.AA, sum.AB + local.AB, sum.BB + local.BB);
        }

        return sum;
    }

    /// <summary>aᵀAb alone, as <see cref="Evaluate"/> gives it, for half the work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Pair(Form form, ImmutableArray<double> matrix, T* a, T* b)
    {
        T sum = default;
        for (var element = 0; element < numbering.Elements; element++)
        {
            Gather(numbering.Of(element), a, b);
            if (form.IgnoresConstantTest) RemoveConstant(input);
            if (form.IgnoresConstantTrial) RemoveConstant(input + 1);
            MultiplySecond(matrix.AsSpan(element * size * size, size * size));
            T local = default;
            for (var i = 0; i < size; i++) local = T.MultiplyAdd(input[2 * i], output[i], local);
            sum += local;
        }

        return sum;
    }

    /// <summary>The energy products, on one element, of what the next lower order cannot hold of a and b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Gram<T> Errors(ErrorEstimator estimator, int element, T* a, T* b)
    {
        Gather(numbering.Of(element)[^estimator.Size..], a, b);
        Multiply(estimator.Of(element), estimator.Size, input);
        return GramOf(input, output, estimator.Size);
    }

    /// <summary>The constant is the sum of the three corner functions, which come first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RemoveConstant(T* interleaved)
    {
        interleaved[4] -= interleaved[0];
        interleaved[2] -= interleaved[0];
        interleaved[0] = default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Gram<T> GramOf(T* x, T* y, int count)
    {
        T aa = default, ab = default, bb = default;
        for (var i = 0; i < 2 * count; i += 2)
        {
            aa = T.MultiplyAdd(x[i], y[i], aa);
            ab = T.MultiplyAdd(x[i], y[i + 1], ab);
            bb = T.MultiplyAdd(x[i + 1], y[i + 1], bb);
        }

        return new Gram<T>(aa, ab, bb);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gather(ReadOnlySpan<int> unknowns, T* a, T* b)
    {
        for (var i = 0; i < unknowns.Length; i++)
        {
            input[2 * i] = a[unknowns[i]];
            input[2 * i + 1] = b[unknowns[i]];
        }
    }

    /// <summary>The same as <see cref="Multiply"/> for the second vector alone, and so six rows at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplySecond(ReadOnlySpan<double> block)
    {
        nint count = size;
        fixed (double* first = block)
        {
            for (nint i = 0; i < count; i += 6)
            {
                var r0 = first + i * count;
                var r1 = first + Math.Min(i + 1, count - 1) * count;
                var r2 = first + Math.Min(i + 2, count - 1) * count;
                var r3 = first + Math.Min(i + 3, count - 1) * count;
                var r4 = first + Math.Min(i + 4, count - 1) * count;
                var r5 = first + Math.Min(i + 5, count - 1) * count;
                T s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default;
                var b = input + 1;
                for (nint j = 0; j < count; j++, b += 2)
                {
                    Prefetch.Line(r0 + 6 * j, Prefetch.Lead);
                    var x = *b;
                    s0 = T.MultiplyAdd(r0[j], x, s0); s1 = T.MultiplyAdd(r1[j], x, s1);
                    s2 = T.MultiplyAdd(r2[j], x, s2); s3 = T.MultiplyAdd(r3[j], x, s3);
                    s4 = T.MultiplyAdd(r4[j], x, s4); s5 = T.MultiplyAdd(r5[j], x, s5);
                }

                var to = output + i;
                to[0] = s0; to[1] = s1; to[2] = s2; to[3] = s3; to[4] = s4; to[5] = s5;
            }
        }
    }

    /// <summary>Four rows at a time; past the last row it repeats that row, into spare room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(ReadOnlySpan<double> block, int count, T* pairs)
    {
        fixed (double* first = block)
        {
            for (var i = 0; i < count; i += RowsAtOnce)
            {
                var r0 = first + i * count;
                var r1 = first + Math.Min(i + 1, count - 1) * count;
                var r2 = first + Math.Min(i + 2, count - 1) * count;
                var r3 = first + Math.Min(i + 3, count - 1) * count;
                T a0 = default, a1 = default, a2 = default, a3 = default;
                T b0 = default, b1 = default, b2 = default, b3 = default;
                for (nint j = 0; j < count; j++)
                {
                    Prefetch.Line(r0 + RowsAtOnce * j, Prefetch.Lead);
                    var a = pairs[2 * j];
                    var b = pairs[2 * j + 1];
                    a0 = T.MultiplyAdd(r0[j], a, a0); b0 = T.MultiplyAdd(r0[j], b, b0);
                    a1 = T.MultiplyAdd(r1[j], a, a1); b1 = T.MultiplyAdd(r1[j], b, b1);
                    a2 = T.MultiplyAdd(r2[j], a, a2); b2 = T.MultiplyAdd(r2[j], b, b2);
                    a3 = T.MultiplyAdd(r3[j], a, a3); b3 = T.MultiplyAdd(r3[j], b, b3);
                }

                var to = output + 2 * i;
                to[0] = a0; to[1] = b0; to[2] = a1; to[3] = b1; to[4] = a2; to[5] = b2; to[6] = a3; to[7] = b3;
            }
        }
    }
}
