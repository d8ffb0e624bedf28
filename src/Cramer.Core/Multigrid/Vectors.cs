using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Cramer.Multigrid;

/// <summary>Sums and products of a range of nodes' values, lane by lane.</summary>
internal static class Vectors
{
    /// <summary>a/b, and 0 in the lanes in which b is not positive.</summary>
    public static Vector256<double> Over(this Vector256<double> a, Vector256<double> b) =>
        Vector256.GreaterThan(b, Vector256<double>.Zero) & (a / b);

    /// <summary>The products of eight pairs of floats, as four partial sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Products(Vector256<float> a, Vector256<float> b) =>
        Vector256.WidenLower(a) * Vector256.WidenLower(b) + Vector256.WidenUpper(a) * Vector256.WidenUpper(b);

    /// <summary>The total of some partial sums, in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Total(Vector256<double> parts) =>
        Vector256.Create(parts[0] + parts[1] + (parts[2] + parts[3]));

    /// <summary>Makes y = ay + bx.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine<T>(int first, int end, Vector256<double> a, T[] y, Vector256<double> b, T[] x)
        where T : unmanaged, IBundle<T>
    {
        if (typeof(T) == typeof(Unbundled<float>))
        {
            // One problem leaves the lanes free for as many nodes as fill whole vectors.
            var changed = MemoryMarshal.Cast<T, Vector<float>>(y.AsSpan(first..end));
            var other = MemoryMarshal.Cast<T, Vector<float>>(x.AsSpan(first..end));
            var (own, foreign) = (new Vector<float>((float)a[0]), new Vector<float>((float)b[0]));
            for (var k = 0; k < changed.Length; k++) changed[k] = own * changed[k] + foreign * other[k];
            first += changed.Length * Vector<float>.Count;
        }

        var (kept, added) = (T.Of(a), T.Of(b));
        for (var node = first; node < end; node++) y[node] = kept * y[node] + added * x[node];
    }

    /// <summary>a·b and c·d.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (Vector256<double>, Vector256<double>) Dots<T>(int first, int end, T[] a, T[] b, T[] c, T[] d)
        where T : unmanaged, IBundle<T>
    {
        Vector256<double> one = default, other = default;
        if (typeof(T) == typeof(Unbundled<float>))
        {
            for (; first + RowGroups.Size <= end; first += RowGroups.Size)
            {
                one += Products(Group(a, first), Group(b, first));
                other += Products(Group(c, first), Group(d, first));
            }

            (one, other) = (Total(one), Total(other));
        }

        for (var node = first; node < end; node++)
        {
            one += a[node].Wide * b[node].Wide;
            other += c[node].Wide * d[node].Wide;
        }

        return (one, other);
    }

    /// <summary>Adds the value of each node to its aggregate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Restrict<T>(int first, int end, int[] parents, T[] fine, T[] coarse)
        where T : unmanaged, IBundle<T>
    {
        for (var node = first; node < end; node++) coarse[parents[node]] += fine[node];
    }

    /// <summary>Adds to each node the value of its aggregate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Prolong<T>(int first, int end, int[] parents, T[] coarse, T[] fine)
        where T : unmanaged, IBundle<T>
    {
        for (var node = first; node < end; node++) fine[node] += coarse[parents[node]];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Group<T>(T[] values, int first)
        where T : unmanaged => Vector256.Create(MemoryMarshal.Cast<T, float>(values.AsSpan(first, RowGroups.Size)));
}
