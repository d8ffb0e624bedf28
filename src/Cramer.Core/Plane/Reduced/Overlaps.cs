using System.Runtime.CompilerServices;
using Cramer.Kernels;
using Cramer.LinearAlgebra;
using Cramer.Operators;

namespace Cramer.Plane;

/// <summary>The products vᵀAu for some matrices A, many functions v, and a u in each lane.</summary>
internal sealed unsafe class Overlaps<T>
    where T : unmanaged, IRealLanes<T>
{
    /// <summary>So many unknowns of every Au stay in the processor's cache, while all the functions pass by.</summary>
    private const int Stretch = 128;

    private const int RowsAtOnce = 4;

    private readonly Discretisation cell;
    private readonly ImmutableArray<float[]> functions;
    private readonly (Form Form, bool IsTransposed)[] operands;
    private readonly Settings settings;

    /// <summary>One for each matrix, so that they can be applied side by side.</summary>
    private readonly Products<T>[] products;

    private readonly T*[] trials;

    /// <summary>Au, for each matrix and each of the two vectors.</summary>
    private readonly T*[] images;

    private readonly T* sums;

    public Overlaps(
        Discretisation cell,
        ImmutableArray<float[]> functions,
        (Form, bool IsTransposed)[] operands,
        Arena arena,
        Settings settings)
    {
        (this.cell, this.functions, this.operands, this.settings) = (cell, functions, operands, settings);
        products = Array.ConvertAll(operands, _ => new Products<T>(cell.Numbering, arena));
        trials = [products[0].NewVector(), products[0].NewVector()];
        images = new T*[trials.Length * operands.Length];
        for (var k = 0; k < images.Length; k++) images[k] = products[0].NewVector();
        sums = arena.Take<T>((functions.Length + RowsAtOnce) * images.Length);
    }

    /// <summary>One product of those last computed, with u counted from the first of them.</summary>
    public double Of(int test, int operand, int trial) =>
        ((double*)(sums + test * images.Length + trials.Length * operand))[trial];

    /// <summary>Takes u from a range of the functions, and v from all up to its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(int first, int end)
    {
        var width = Lanes.Count<T>();
        for (var k = 0; k < end - first; k++)
        {
            var lane = (double*)trials[k / width] + k % width;
            var function = functions[first + k];
            for (var i = 0; i < function.Length; i++) lane[(long)i * width] = function[i];
        }

        settings.InParallel(operands.Length, Apply);
        new Span<T>(sums, (functions.Length + RowsAtOnce) * images.Length).Clear();
        var groups = (end + RowsAtOnce - 1) / RowsAtOnce;
        var bands = Math.Min(groups, settings.Threads);
        int FirstRow(int band) => RowsAtOnce * (groups * band / bands);
        settings.InParallel(bands, band => AddBand(FirstRow(band), FirstRow(band + 1)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBand(int firstRow, int endRow)
    {
        var rows = stackalloc double[RowsAtOnce * Stretch];
        for (var start = 0; start < cell.Unknowns; start += Stretch)
            for (var row = firstRow; row < endRow; row += RowsAtOnce)
                AddProducts(row, start, Math.Min(Stretch, cell.Unknowns - start), rows);
    }

    private void Apply(int place)
    {
        var (operand, own) = (operands[place], products[place]);
        T* onFirst = images[2 * place], onSecond = images[2 * place + 1];
        var matrix = cell.Matrices[operand.Form];
        if (!operand.IsTransposed)
        {
            own.Apply(matrix, trials[0], trials[1], onFirst, onSecond, operand.Form.IgnoresConstantTrial);
            return;
        }

        own.Clear(onFirst);
        own.Clear(onSecond);
        own.Accumulate(onFirst, T.All(1), matrix, trials[0], isTransposed: true);
        own.Accumulate(onSecond, T.All(1), matrix, trials[1], isTransposed: true);
    }

    /// <summary>Four functions at a time; past the last it repeats that one, into spare room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProducts(int row, int start, int count, double* rows)
    {
        for (var k = 0; k < RowsAtOnce; k++)
            Dense.Widen(functions[Math.Min(row + k, functions.Length - 1)].AsSpan(start, count), rows + k * Stretch);
        nint stride = images.Length;
        for (var image = 0; image < stride; image += 2)
        {
            T* a = images[image] + start, b = images[image + 1] + start;
            var own = rows;
            T a0 = default, a1 = default, a2 = default, a3 = default;
            T b0 = default, b1 = default, b2 = default, b3 = default;
            for (nint i = 0; i < count; i++, own++)
            {
                T x = a[i], y = b[i];
                T r0 = T.All(own[0]), r1 = T.All(own[Stretch]);
                T r2 = T.All(own[2 * Stretch]), r3 = T.All(own[3 * Stretch]);
                a0 = T.MultiplyAdd(r0, x, a0); b0 = T.MultiplyAdd(r0, y, b0);
                a1 = T.MultiplyAdd(r1, x, a1); b1 = T.MultiplyAdd(r1, y, b1);
                a2 = T.MultiplyAdd(r2, x, a2); b2 = T.MultiplyAdd(r2, y, b2);
                a3 = T.MultiplyAdd(r3, x, a3); b3 = T.MultiplyAdd(r3, y, b3);
            }

            var to = sums + row * stride + image;
            to[0] += a0; to[1] += b0;
            to[stride] += a1; to[stride + 1] += b1;
            to[2 * stride] += a2; to[2 * stride + 1] += b2;
            to[3 * stride] += a3; to[3 * stride + 1] += b3;
        }
    }
}
