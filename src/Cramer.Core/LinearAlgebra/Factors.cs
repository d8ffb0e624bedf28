using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Cramer.Kernels;

namespace Cramer.LinearAlgebra;

/// <summary>
/// The numeric half of the factorisation: A = L D⁻¹ U without pivoting, where A is a weighted sum of matrices that are
/// kept element by element, with different weights in each lane. Columns of L and rows of U are packed alike, with
/// −1/D on their diagonal, so that swapping them solves with the transpose. A symmetric matrix needs only one of them.
/// </summary>
internal sealed unsafe class Factors<T>(
    Symbolic symbolic, ImmutableArray<ImmutableArray<double>> matrices, Arena arena, bool isSymmetric = false)
    where T : unmanaged, ILanes<T>
{
    private const int Side = Symbolic.TileSide;

    /// <summary>The matrices that are added to a front in one pass over it.</summary>
    private const int Group = 4;

    // Tiles read up to three entries past the end of a row; what they make of them goes to a spare row or column.
    private readonly T* lower = arena.Take<T>(symbolic.Entries + Side);
    private readonly T* ownUpper = isSymmetric ? null : arena.Take<T>(symbolic.Entries + Side);
    private readonly T* workspace = arena.Take<T>(symbolic.Workspace + Side * (symbolic.Widest + 2));
    private readonly T* scratch = arena.Take<T>(Side * (symbolic.Widest + 1));
    private readonly T* panels = arena.Take<T>(2 * Side * (symbolic.Widest + 2 * Side));

    private T* Upper => isSymmetric ? lower : ownUpper;

    /// <summary>Takes a weight for each of the first matrices, and leaves out the rest.</summary>
    public void Factorise(T[] weights) => Factorise((front, _) =>
    {
        for (var first = 0; first < weights.Length; first += Group) Combine(front, weights, first);
    });

    /// <summary>Takes each element's matrix from the caller, who then need not keep them all at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factorise(ElementWriter<T> write)
    {
        foreach (var front in symbolic.Fronts)
        {
            var stride = front.Unknowns.Length + 1;
            if (front.Element >= 0) write(front, new Span<T>(workspace + front.Place, stride * stride));
            Eliminate(front);
            var parentEntries = (long)front.ParentStride * front.ParentStride;
            if (front.IsFirstChild)
                NativeMemory.Clear(workspace + front.ParentPlace, (nuint)(parentEntries * sizeof(T)));
            PassUp(front);
        }
    }

    /// <summary>Overwrites b with A⁻¹ b.</summary>
    public void Solve(T* b)
    {
        Forward(lower, b, scratch);
        Backward(Upper, b, scratch);
    }

    /// <summary>Solves for two loads side by side. The idle panels serve as the second scratch.</summary>
    public void Solve(T* first, T* second, Settings settings) => settings.InParallel(2, k =>
    {
        var b = k == 0 ? first : second;
        var z = k == 0 ? scratch : panels;
        Forward(lower, b, z);
        Backward(Upper, b, z);
    });

    /// <summary>Overwrites b with A⁻ᵀ b.</summary>
    public void SolveTransposed(T* b)
    {
        Forward(Upper, b, scratch);
        Backward(lower, b, scratch);
    }

    /// <summary>
    /// Overwrites one load with A⁻¹ b, and another with A⁻ᵀ b. The first solve ends with the elements' rows of U, and
    /// the second begins with them. They are most of U, so each serves both while it is near the processor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveBothWays(T* right, T* left)
    {
        var fronts = symbolic.Fronts;
        Forward(lower, right, scratch);
        for (var index = fronts.Length - 1; index >= 0; index--)
        {
            Backward(fronts[index], Upper, right, scratch);
            if (fronts[index].Element >= 0) Forward(fronts[index], Upper, left, scratch);
        }

        foreach (var front in fronts)
            if (front.Element < 0) Forward(front, Upper, left, scratch);
        Backward(lower, left, scratch);
    }

    /// <summary>Folds −1/D over all pivots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T FoldPivots<TFold>(T seed)
        where TFold : IFold<T>
    {
        foreach (var front in symbolic.Fronts)
            for (nint k = 0; k < front.Pivots; k++)
                seed = TFold.Step(seed, Upper[front.Stored + Row(k, front.Unknowns.Length) + k]);
        return seed;
    }

    /// <summary>Adds a group of an element's matrices to its front. The first group replaces what was there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Combine(FrontPlan front, T[] weights, int first)
    {
        // A group that runs past the last matrix repeats it, with no weight.
        var size = front.Functions.Length;
        var start = front.Element * size * size;
        var last = weights.Length - 1;
        var w0 = weights[first];
        var w1 = first + 1 <= last ? weights[first + 1] : default;
        var w2 = first + 2 <= last ? weights[first + 2] : default;
        var w3 = first + 3 <= last ? weights[first + 3] : default;
        fixed (double* m0 = &matrices[first].ItemRef(start))
        fixed (double* m1 = &matrices[Math.Min(first + 1, last)].ItemRef(start))
        fixed (double* m2 = &matrices[Math.Min(first + 2, last)].ItemRef(start))
        fixed (double* m3 = &matrices[Math.Min(first + 3, last)].ItemRef(start))
        fixed (int* functions = front.Functions)
        {
            var row = workspace + front.Place;
            for (var i = 0; i < size; i++, row += size + 1)
            {
                nint rowStart = functions[i] * size;
                for (nint j = 0; j < size; j++)
                {
                    var entry = rowStart + functions[j];
                    var sum = T.MultiplyAdd(m0[entry], w0, first == 0 ? default : row[j]);
                    sum = T.MultiplyAdd(m1[entry], w1, sum);
                    sum = T.MultiplyAdd(m2[entry], w2, sum);
                    row[j] = T.MultiplyAdd(m3[entry], w3, sum);
                }
            }
        }
    }

    /// <summary>
    /// Crout's method, U(k, j) = F(k, j) − Σ L(k, m) U(m, j) / D(m) over m below k, and its transpose for L. Pivots go
    /// four at a time: earlier groups are taken off their rows and columns in tiles, and the rest row by row.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(FrontPlan front)
    {
        nint size = front.Unknowns.Length;
        var stride = size + 1;
        var panelRow = size + 2 * Side;
        var f = workspace + front.Place;
        var l = lower + front.Stored;
        var u = Upper + front.Stored;
        var rows = panels;
        var columns = panels + Side * panelRow;
        for (nint first = 0; first < front.Pivots; first += Side)
        {
            Panel(f + first * stride, stride, 1, l, u, first, size, rows);
            if (!isSymmetric) Panel(f + first, 1, stride, u, l, first, size, columns);
            for (var k = first; k < Math.Min(first + Side, front.Pivots); k++)
            {
                Finish(rows + (k - first) * panelRow, l, u, first, k, size);
                if (!isSymmetric) Finish(columns + (k - first) * panelRow, u, l, first, k, size);
                var diagonal = Row(k, size) + k;
                l[diagonal] = u[diagonal] = T.All(-1) / u[diagonal];
            }
        }
    }

    /// <summary>Four rows of the front, from its first pivot's column on, less what the pivots before take.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Panel(T* from, nint down, nint across, T* left, T* right, nint first, nint size, T* panel)
    {
        Scale(left, first, first, size);
        for (var j = first; j < size; j += Side)
        {
            Prefetch.Entries(right + Row(first, size) + first + Side * (j - first), Side * Side);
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
            var earlier = right + Row(m, size);
            var target = m == k - 1 ? to : from;
            var factor = left[Row(m, size) + k] * left[Row(m, size) + m];
            for (var j = k; j < size; j++) target[j] = T.MultiplyAdd(factor, earlier[j], from[j]);
        }
    }

    /// <summary>Adds the Schur complement F − L D⁻¹ U straight into the parent's front.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassUp(FrontPlan front)
    {
        nint size = front.Unknowns.Length;
        nint pivots = front.Pivots;
        nint count = front.Targets.Length;
        var stride = size + 1;
        var rest = workspace + front.Place + pivots * (stride + 1);
        var parent = workspace + front.ParentPlace;
        var right = Upper + front.Stored + pivots;
        fixed (int* targets = front.Targets)
        {
            for (nint i = 0; i < count; i += Side)
            {
                Scale(lower + front.Stored, pivots + i, pivots, size);
                for (var j = isSymmetric ? i : 0; j < count; j += Side)
                {
                    var tile = new Tile<T>(rest + i * stride + j, stride, 1);
                    tile.Add(scratch, right + j, pivots, size);
                    tile.AddTo(parent, front.ParentStride, targets + i, targets + j);
                    if (isSymmetric && j > i) tile.AddMirroredTo(parent, front.ParentStride, targets + i, targets + j);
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

    /// <summary>Solves with the first factor, from the leaves of the tree to its root.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(T* factor, T* b, T* z)
    {
        foreach (var front in symbolic.Fronts) Forward(front, factor, b, z);
    }

    /// <summary>Solves with the second factor, from the root back to the leaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(T* factor, T* b, T* z)
    {
        var fronts = symbolic.Fronts;
        for (var index = fronts.Length - 1; index >= 0; index--) Backward(fronts[index], factor, b, z);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Forward(FrontPlan front, T* factor, T* b, T* z)
    {
        var pivots = front.Pivots;
        if (pivots == 0) return;
        var unknowns = front.Unknowns;
        nint size = unknowns.Length;
        for (var j = 0; j < unknowns.Length; j++) z[j] = j < pivots ? b[unknowns[j]] : default;
        var row = factor + front.Stored;
        for (var k = 0; k < pivots; row += size - ++k)
        {
            var multiple = z[k] * row[k];
            var end = typeof(T) == typeof(OneLane) ? AddByFours(multiple, row, z, k + 1, size) : size;
            for (nint j = k + 1; j < end; j++)
            {
                if (sizeof(T) > sizeof(double)) Prefetch.Far(row + j, Prefetch.FarLead);
                z[j] = T.MultiplyAdd(multiple, row[j], z[j]);
            }
        }

        // An element may hold one unknown twice, across the cell, so the rest is added and not stored.
        for (var j = 0; j < unknowns.Length; j++) b[unknowns[j]] = j < pivots ? z[j] : b[unknowns[j]] + z[j];
    }

    /// <summary>
    /// With one lane to an entry, four entries fit a vector. They are counted from the end, so that each row loads
    /// just what the last one stored. Gives the end of those that are left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint AddByFours(T multiple, T* row, T* z, nint first, nint size)
    {
        var factor = Vector256.Create(Unsafe.BitCast<T, double>(multiple));
        var left = first + (size - first & 3);
        for (var j = left; j < size; j += 4)
        {
            Prefetch.Line(row + j, Prefetch.Lead);
            var sum = Vector256.Load((double*)(z + j));
            Vector256.MultiplyAddEstimate(factor, Vector256.Load((double*)(row + j)), sum).Store((double*)(z + j));
        }

        return left;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Backward(FrontPlan front, T* factor, T* b, T* z)
    {
        if (front.Pivots == 0) return;
        var unknowns = front.Unknowns;
        nint size = unknowns.Length;
        for (var j = 0; j < unknowns.Length; j++) z[j] = b[unknowns[j]];
        for (var k = front.Pivots - 1; k >= 0; k--)
        {
            // Four partial sums, so that no multiply-add waits for the one before.
            var row = factor + front.Stored + Row(k, size);
            var j = size - 1;
            T s0 = default(T) - z[k], s1 = default, s2 = default, s3 = default;
            for (; j > k + 3; j -= 4)
            {
                if (sizeof(T) > sizeof(double)) Prefetch.FourFar(row + j - 3, -Prefetch.FarLead);
                else Prefetch.Line(row + j, -Prefetch.Lead);
                s0 = T.MultiplyAdd(row[j], z[j], s0);
                s1 = T.MultiplyAdd(row[j - 1], z[j - 1], s1);
                s2 = T.MultiplyAdd(row[j - 2], z[j - 2], s2);
                s3 = T.MultiplyAdd(row[j - 3], z[j - 3], s3);
            }

            for (s0 = s0 + s1 + (s2 + s3); j > k; j--) s0 = T.MultiplyAdd(row[j], z[j], s0);
            b[unknowns[k]] = z[k] = s0 * row[k];
        }
    }

    /// <summary>Where entry 0 of a packed row would lie: row k holds only the entries from k on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint Row(nint k, nint size) => k * size - k * (k + 1) / 2;
}

/// <summary>Writes an element's matrix in its front's order, in rows one longer than its unknowns.</summary>
internal delegate void ElementWriter<T>(FrontPlan front, Span<T> matrix);

internal interface IFold<T>
{
    static abstract T Step(T state, T item);
}
