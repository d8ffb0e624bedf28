using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cramer.Elements;

namespace Cramer.LinearAlgebra;

/// <summary>
/// The numeric half: A = K − p·B + s M = L D⁻¹ U without pivoting, for a different p and s in each lane. Columns of L
/// and rows of U are stored alike, with −1/D on their diagonal, so that swapping them solves with the transpose.
/// </summary>
internal sealed unsafe class Factors<T>(Symbolic symbolic, ElementMatrices matrices, Arena arena)
    where T : unmanaged, ILanes<T>
{
    private const int Tile = Symbolic.Tile;

    // Tiles read up to three entries past the end of a row; what they make of them goes to a spare row or column.
    private readonly T* lower = arena.Take<T>(symbolic.Entries + Tile), upper = arena.Take<T>(symbolic.Entries + Tile);
    private readonly T* workspace = arena.Take<T>(symbolic.Workspace + Tile * (symbolic.Widest + 2));
    private readonly T* scratch = arena.Take<T>(Tile * (symbolic.Widest + 1));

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
            for (long k = 0; k < front.Pivots; k++)
                seed = TFold.Step(seed, upper[front.Stored + k * (front.Unknowns.Length + 1)]);
        return seed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Combine(FrontPlan front, T px, T py, T s)
    {
        var (size, start) = (front.Rows.Length, front.Element * front.Rows.Length * front.Rows.Length);
        var f = workspace + front.Place;
        nint stride = size + 1;
        fixed (double* k = matrices.Stiffness.AsSpan(start..), m = matrices.Mass.AsSpan(start..))
        fixed (double* bx = matrices.SkewX.AsSpan(start..), by = matrices.SkewY.AsSpan(start..))
        fixed (int* rows = front.Rows)
        {
            for (nint i = 0; i < size; i++)
                for (nint j = 0, entry = i * size; j <= i; j++, entry++)
                {
                    var even = T.MultiplyAdd(m[entry], s, T.All(k[entry]));
                    var odd = T.MultiplyAdd(bx[entry], px, T.MultiplyAdd(by[entry], py, default));
                    f[rows[i] * stride + rows[j]] = even - odd;
                    f[rows[j] * stride + rows[i]] = even + odd;
                }
        }
    }

    /// <summary>
    /// Crout's method on the pivot rows and columns: U(k, j) = F(k, j) − Σ L(k, m) U(m, j) / D(m) over m below k.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(FrontPlan front)
    {
        nint size = front.Unknowns.Length, stride = size + 1;
        T* f = workspace + front.Place, l = lower + front.Stored, u = upper + front.Stored, factors = scratch;
        for (nint k = 0; k < front.Pivots; k++)
        {
            for (nint m = 0; m < k; m++)
            {
                factors[2 * m] = l[m * size + k] * u[m * stride];
                factors[2 * m + 1] = u[m * size + k] * u[m * stride];
            }

            for (var j = k; j < size; j += Tile)
            {
                T* row = f + k * stride + j, column = f + j * stride + k, um = u + j, lm = l + j;
                Four right = new(row, 1), below = new(column, stride);
                for (var factor = factors; factor < factors + 2 * k; factor += 2, um += size, lm += size)
                {
                    right.Add(factor[0], new Four(um, 1));
                    below.Add(factor[1], new Four(lm, 1));
                }

                right.Store(um);
                below.Store(lm);
            }

            l[k * stride] = u[k * stride] = T.All(-1) / u[k * stride];
        }
    }

    /// <summary>Adds the Schur complement F − L D⁻¹ U straight into the parent's front, a tile of registers at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassUp(FrontPlan front)
    {
        nint size = front.Unknowns.Length, stride = size + 1, pivots = front.Pivots, count = front.Targets.Length;
        T* f = workspace + front.Place + pivots * (stride + 1), parent = workspace + front.ParentPlace;
        T* l = lower + front.Stored, u = upper + front.Stored, factors = scratch;
        fixed (int* targets = front.Targets)
        {
            for (nint i = 0; i < count; i += Tile)
            {
                for (nint m = 0; m < pivots; m++)
                    for (var r = 0; r < Tile; r++)
                        factors[Tile * m + r] = l[m * size + pivots + i + r] * l[m * stride];

                for (nint j = 0; j < count; j += Tile)
                {
                    var from = f + i * stride + j;
                    Four r0 = new(from, 1), r1 = new(from + stride, 1), r2 = new(from + 2 * stride, 1),
                    r3 = new(from + 3 * stride, 1);
                    for (T* factor = factors, um = u + pivots + j; factor < factors + Tile * pivots; factor += Tile, um += size)
                    {
                        var row = new Four(um, 1);
                        r0.Add(factor[0], row);
                        r1.Add(factor[1], row);
                        r2.Add(factor[2], row);
                        r3.Add(factor[3], row);
                    }

                    r0.AddTo(parent + (nint)targets[i] * front.ParentStride, targets + j);
                    r1.AddTo(parent + (nint)targets[i + 1] * front.ParentStride, targets + j);
                    r2.AddTo(parent + (nint)targets[i + 2] * front.ParentStride, targets + j);
                    r3.AddTo(parent + (nint)targets[i + 3] * front.ParentStride, targets + j);
                }
            }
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
            for (var k = 0; k < pivots; k++, row += size)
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
                var row = second + front.Stored + k * size;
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

    /// <summary>Four neighbouring entries of a row or a column, which the compiler keeps in registers.</summary>
    private struct Four
    {
        private T a, b, c, d;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Four(T* from, nint step) => (a, b, c, d) = (from[0], from[step], from[2 * step], from[3 * step]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(T* to) => (to[0], to[1], to[2], to[3]) = (a, b, c, d);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(T factor, in Four row)
        {
            a = T.MultiplyAdd(factor, row.a, a);
            b = T.MultiplyAdd(factor, row.b, b);
            c = T.MultiplyAdd(factor, row.c, c);
            d = T.MultiplyAdd(factor, row.d, d);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void AddTo(T* row, int* columns)
        {
            row[columns[0]] += a;
            row[columns[1]] += b;
            row[columns[2]] += c;
            row[columns[3]] += d;
        }
    }
}

internal interface IFold<T>
{
    static abstract T Step(T state, T item);
}
