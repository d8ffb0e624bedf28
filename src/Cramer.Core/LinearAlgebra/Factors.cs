using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using Cramer.Elements;

namespace Cramer.LinearAlgebra;

/// <summary>
/// The numeric half: A = K − p·B + s M = L D⁻¹ U without pivoting, for a different p and s in each lane. Columns of L
/// and rows of U are packed alike, with −1/D on their diagonal, so that swapping them solves with the transpose.
/// </summary>
internal sealed unsafe class Factors<T>(Symbolic symbolic, ElementMatrices matrices, Arena arena)
    where T : unmanaged, ILanes<T>
{
    private const int Side = Symbolic.TileSide;

    // Tiles read up to three entries past the end of a row; what they make of them goes to a spare row or column.
    private readonly T* lower = arena.Take<T>(symbolic.Entries + Side), upper = arena.Take<T>(symbolic.Entries + Side);
    private readonly T* workspace = arena.Take<T>(symbolic.Workspace + Side * (symbolic.Widest + 2));
    private readonly T* scratch = arena.Take<T>(Side * (symbolic.Widest + 1));
    private readonly T* panels = arena.Take<T>(2 * Side * (symbolic.Widest + 2 * Side));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factorise(T px, T py, T s)
    {
        foreach (var front in symbolic.Fronts)
        {
            if (front.Element >= 0) Combine(front, px, py, s);
            Eliminate(front);
            if (front.IsFirstChild)
                NativeMemory.Clear(
                    workspace + front.ParentPlace, (nuint)((long)front.ParentStride * front.ParentStride * sizeof(T)));
            PassUp(front);
        }
    }

    /// <summary>Overwrites b with A⁻¹ b.</summary>
    public void Solve(T* b) => Substitute(lower, upper, b);

    /// <summary>Overwrites b with A⁻ᵀ b.</summary>
    public void SolveTransposed(T* b) => Substitute(upper, lower, b);

    /// <summary>Folds −1/D over all pivots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T FoldPivots<TFold>(T seed)
        where TFold : IFold<T>
    {
        foreach (var front in symbolic.Fronts)
            for (nint k = 0; k < front.Pivots; k++)
                seed = TFold.Step(seed, upper[front.Stored + Row(k, front.Unknowns.Length) + k]);
        return seed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Combine(FrontPlan front, T px, T py, T s)
    {
        var (size, start) = (front.Functions.Length, front.Element * front.Functions.Length * front.Functions.Length);
        var f = workspace + front.Place;
        nint stride = size + 1;
        fixed (double* k = &matrices.Stiffness.ItemRef(start), m = &matrices.Mass.ItemRef(start))
        fixed (double* bx = &matrices.SkewX.ItemRef(start), by = &matrices.SkewY.ItemRef(start))
        fixed (int* functions = front.Functions)
        {
            var (x, y) = (default(T) - px, default(T) - py);
            for (var i = 0; i < size; i++, f += stride)
                for (nint j = 0, row = functions[i] * size; j < size; j++)
                {
                    var entry = row + functions[j];
                    f[j] = T.MultiplyAdd(bx[entry], x, T.MultiplyAdd(by[entry], y, T.MultiplyAdd(m[entry], s, T.All(k[entry]))));
                }
        }
    }

    /// <summary>
    /// Crout's method, U(k, j) = F(k, j) − Σ L(k, m) U(m, j) / D(m) over m below k, and its transpose for L. Pivots go four
    /// at a time: earlier groups are taken off their rows and columns in tiles, and the rest of the sum row by row.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(FrontPlan front)
    {
        nint size = front.Unknowns.Length, stride = size + 1, span = size + 2 * Side;
        T* f = workspace + front.Place, l = lower + front.Stored, u = upper + front.Stored;
        T* rows = panels, columns = panels + Side * span;
        for (nint first = 0; first < front.Pivots; first += Side)
        {
            Panel(f + first * stride, stride, 1, l, u, first, size, rows);
            Panel(f + first, 1, stride, u, l, first, size, columns);
            for (var k = first; k < Math.Min(first + Side, front.Pivots); k++)
            {
                Finish(rows + (k - first) * span, l, u, first, k, size);
                Finish(columns + (k - first) * span, u, l, first, k, size);
                var diagonal = Row(k, size) + k;
                l[diagonal] = u[diagonal] = T.All(-1) / u[diagonal];
            }
        }
    }

    /// <summary>Four rows of the front, from column <paramref name="first"/> on, less what the pivots before it take.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Panel(T* from, nint down, nint across, T* left, T* right, nint first, nint size, T* panel)
    {
        Scale(left, first, first, size);
        for (var j = first; j < size; j += Side)
        {
            Fetch(right + Row(first, size) + first + Side * (j - first), Side * Side);
            var tile = new Tile<T>(from + j * across, down, across);
            tile.Add(scratch, right + j, first, size);
            tile.Store(panel + j, size + 2 * Side);
        }
    }

    /// <summary>Row k of one factor: a row of the panel, less what the earlier pivots of its own group take.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Finish(T* from, T* left, T* right, nint first, nint k, nint size)
    {
        var to = right + Row(k, size);
        for (var j = k; j < size && k == first; j++) to[j] = from[j];
        for (var m = first; m < k; m++)
        {
            T* earlier = right + Row(m, size), target = m == k - 1 ? to : from;
            var factor = left[Row(m, size) + k] * left[Row(m, size) + m];
            for (var j = k; j < size; j++) target[j] = T.MultiplyAdd(factor, earlier[j], from[j]);
        }
    }

    /// <summary>Adds the Schur complement F − L D⁻¹ U straight into the parent's front.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassUp(FrontPlan front)
    {
        nint size = front.Unknowns.Length, stride = size + 1, pivots = front.Pivots, count = front.Targets.Length;
        T* f = workspace + front.Place + pivots * (stride + 1), parent = workspace + front.ParentPlace;
        fixed (int* targets = front.Targets)
        {
            for (nint i = 0; i < count; i += Side)
            {
                Scale(lower + front.Stored, pivots + i, pivots, size);
                for (nint j = 0; j < count; j += Side)
                {
                    var tile = new Tile<T>(f + i * stride + j, stride, 1);
                    tile.Add(scratch, upper + front.Stored + pivots + j, pivots, size);
                    tile.AddTo(parent, front.ParentStride, targets + i, targets + j);
                }
            }
        }
    }

    /// <summary>Puts four columns of a factor's first rows in the scratch, each row times its −1/D.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Scale(T* factor, nint column, nint rows, nint size)
    {
        var to = scratch;
        for (nint m = 0; m < rows; factor += size - ++m, to += Side)
        {
            var pivot = factor[m];
            to[0] = pivot * factor[column];
            to[1] = pivot * factor[column + 1];
            to[2] = pivot * factor[column + 2];
            to[3] = pivot * factor[column + 3];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Substitute(T* first, T* second, T* b)
    {
        var z = scratch;
        foreach (var front in symbolic.Fronts)
        {
            var (unknowns, pivots) = (front.Unknowns, front.Pivots);
            nint size = unknowns.Length;
            if (pivots == 0) continue;
            for (var j = 0; j < unknowns.Length; j++) z[j] = j < pivots ? b[unknowns[j]] : default;
            var row = first + front.Stored;
            for (var k = 0; k < pivots; row += size - ++k)
            {
                var factor = z[k] * row[k];
                for (nint j = k + 1; j < size; j++) z[j] = T.MultiplyAdd(factor, row[j], z[j]);
            }

            // An element may hold one unknown twice, across the cell, so the rest is added and not stored.
            for (var j = 0; j < unknowns.Length; j++) b[unknowns[j]] = j < pivots ? z[j] : b[unknowns[j]] + z[j];
        }

        for (var index = symbolic.Fronts.Length - 1; index >= 0; index--)
        {
            var front = symbolic.Fronts[index];
            var unknowns = front.Unknowns;
            nint size = unknowns.Length;
            if (front.Pivots == 0) continue;
            for (var j = 0; j < unknowns.Length; j++) z[j] = b[unknowns[j]];
            for (var k = front.Pivots - 1; k >= 0; k--)
            {
                var row = second + front.Stored + Row(k, size);
                var j = size - 1;
                T s0 = default(T) - z[k], s1 = default, s2 = default, s3 = default;
                for (; j > k + 3; j -= 4)
                {
                    s0 = T.MultiplyAdd(row[j], z[j], s0); s1 = T.MultiplyAdd(row[j - 1], z[j - 1], s1);
                    s2 = T.MultiplyAdd(row[j - 2], z[j - 2], s2); s3 = T.MultiplyAdd(row[j - 3], z[j - 3], s3);
                }

                for (s0 = s0 + s1 + (s2 + s3); j > k; j--) s0 = T.MultiplyAdd(row[j], z[j], s0);
                b[unknowns[k]] = z[k] = s0 * row[k];
            }
        }
    }

    /// <summary>The factors outgrow the inner caches, and a store that misses them stalls: so ask for the lines first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fetch(T* from, int count)
    {
        for (var line = (byte*)from; Sse.IsSupported && line < from + count; line += 64) Sse.Prefetch0(line);
    }

    /// <summary>Where entry 0 of a packed row would lie: row k holds only the entries from k on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint Row(nint k, nint size) => k * size - k * (k + 1) / 2;
}

internal interface IFold<T>
{
    static abstract T Step(T state, T item);
}
