using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Cramer.Kernels;

namespace Cramer.LinearAlgebra;

/// <summary>
/// Four by four entries of a matrix, which the compiler keeps in registers: eight loads feed sixteen multiply-adds.
/// </summary>
internal unsafe struct Tile<T>
    where T : unmanaged, ILanes<T>
{
    private TileRow r0, r1, r2, r3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Tile(T* from, nint down, nint across)
    {
        r0 = new TileRow(from, across);
        r1 = new TileRow(from + down, across);
        r2 = new TileRow(from + 2 * down, across);
        r3 = new TileRow(from + 3 * down, across);
    }

    /// <summary>Adds outer products: four factors each, with four entries in successive packed rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T* factors, T* packed, nint count, nint size)
    {
        if (typeof(T) == typeof(OneLane) && Fma.IsSupported)
        {
            AddByRows((double*)factors, (double*)packed, count, size);
            return;
        }

        for (var end = factors + 4 * count; factors < end; factors += 4, packed += --size)
        {
            var row = new TileRow(packed, 1);
            r0.Add(factors[0], row);
            r1.Add(factors[1], row);
            r2.Add(factors[2], row);
            r3.Add(factors[3], row);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(T* to, nint down)
    {
        r0.Store(to);
        r1.Store(to + down);
        r2.Store(to + 2 * down);
        r3.Store(to + 3 * down);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void AddTo(T* matrix, nint down, int* rows, int* columns)
    {
        r0.AddTo(matrix + rows[0] * down, columns);
        r1.AddTo(matrix + rows[1] * down, columns);
        r2.AddTo(matrix + rows[2] * down, columns);
        r3.AddTo(matrix + rows[3] * down, columns);
    }

    /// <summary>Adds the transpose, at the mirror image of the same rows and columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void AddMirroredTo(T* matrix, nint down, int* rows, int* columns)
    {
        r0.AddTo(matrix + rows[0], columns, down);
        r1.AddTo(matrix + rows[1], columns, down);
        r2.AddTo(matrix + rows[2], columns, down);
        r3.AddTo(matrix + rows[3], columns, down);
    }

    /// <summary>With one lane to an entry, a whole row fits a vector. The sums are the same to the bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddByRows(double* factors, double* packed, nint count, nint size)
    {
        var s0 = Unsafe.BitCast<TileRow, Vector256<double>>(r0);
        var s1 = Unsafe.BitCast<TileRow, Vector256<double>>(r1);
        var s2 = Unsafe.BitCast<TileRow, Vector256<double>>(r2);
        var s3 = Unsafe.BitCast<TileRow, Vector256<double>>(r3);
        for (var end = factors + 4 * count; factors < end; factors += 4, packed += --size)
        {
            var row = Vector256.Load(packed);
            s0 = Fma.MultiplyAdd(Vector256.Create(factors[0]), row, s0);
            s1 = Fma.MultiplyAdd(Vector256.Create(factors[1]), row, s1);
            s2 = Fma.MultiplyAdd(Vector256.Create(factors[2]), row, s2);
            s3 = Fma.MultiplyAdd(Vector256.Create(factors[3]), row, s3);
        }

        r0 = Unsafe.BitCast<Vector256<double>, TileRow>(s0);
        r1 = Unsafe.BitCast<Vector256<double>, TileRow>(s1);
        r2 = Unsafe.BitCast<Vector256<double>, TileRow>(s2);
        r3 = Unsafe.BitCast<Vector256<double>, TileRow>(s3);
    }

    private struct TileRow
    {
        private T a, b, c, d;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TileRow(T* from, nint step) =>
            (a, b, c, d) = (from[0], from[step], from[2 * step], from[3 * step]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(T factor, in TileRow row)
        {
            a = T.MultiplyAdd(factor, row.a, a);
            b = T.MultiplyAdd(factor, row.b, b);
            c = T.MultiplyAdd(factor, row.c, c);
            d = T.MultiplyAdd(factor, row.d, d);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(T* to) => (to[0], to[1], to[2], to[3]) = (a, b, c, d);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void AddTo(T* line, int* places, nint step = 1)
        {
            line[places[0] * step] += a;
            line[places[1] * step] += b;
            line[places[2] * step] += c;
            line[places[3] * step] += d;
        }
    }
}
