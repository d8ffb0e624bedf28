using Cramer.Kernels;
using Cramer.LinearAlgebra;
using Cramer.Operators;
using Cramer.Plane;
using Cramer.Spectrum;

namespace Cramer.Benchmarks;

/// <summary>The kernel's arithmetic rate on one thread, beside the most that this core can do.</summary>
internal sealed unsafe class Kernel(Discretisation cell) : ILaneJob<string[]>
{
    public static void Run()
    {
        Bench.Header("medium", "order", "unknowns", "lanes", "factorise, GFLOP/s", "solve", "mass product", "peak");
        foreach (var (name, radius) in Bench.PaperMedia)
        {
            var settings = new Settings { Threads = 1 };
            var medium = Medium.Discs(radius).ThrowIfFail();
            var cell = new PlaneEngine(Operator.Of(medium), settings).First(medium)
                .Bind(first => Resolver.Answers(first, Questions.Tilts([.. Bench.Scattered(200)])))
                .ThrowIfFail().Spectrum.Cell;
            Bench.Row([name, $"{cell.Order}", $"{cell.Unknowns:N0}", .. cell.InLanes(new Kernel(cell), int.MaxValue)]);
        }
    }

    public string[] Run<T>()
        where T : unmanaged, IRealLanes<T>
    {
        const int Steps = 1_000_000;
        using var arena = new Arena();
        var factors = new Factors<T>(cell.Symbolic, cell.Matrices.Blocks, arena);
        var products = new Products<T>(cell.Numbering, arena);
        var weights = cell.Pencil.Shifted(T.All(1), T.All(0.5), T.All(1.35));
        T* a = products.NewVector(), b = products.NewVector(), c = products.NewVector();
        var triangles = cell.Symbolic.Fronts.Sum(front => front.Pivots * (2.0 * front.Unknowns.Length - front.Pivots));
        string Rate(double multiplyAdds, Action work) =>
            $"{2 * multiplyAdds * Lanes.Count<T>() / Bench.Least(200, work) / 1e9:F0}";
        return
        [
            $"{Lanes.Count<T>()}",
            Rate(cell.Symbolic.Operations, () => factors.Factorise(weights)),
            Rate(triangles, () => factors.Solve(a)),
            Rate(2.0 * cell.Matrices.Capacity.Length, () => products.Apply(cell.Matrices.Capacity, a, a, b, c)),
            Rate(12.0 * Steps, () => Peak(Steps, a)),
        ];
    }

    /// <summary>Twelve independent chains of multiply-adds, all in registers.</summary>
    private static void Peak<T>(int steps, T* data)
        where T : unmanaged, IRealLanes<T>
    {
        T x = data[12], y = data[13], a = data[0], b = data[1], c = data[2], d = data[3], e = data[4], f = data[5];
        T g = data[6], h = data[7], i = data[8], j = data[9], k = data[10], l = data[11];
        for (var step = 0; step < steps; step++)
        {
            a = T.MultiplyAdd(x, y, a);
            b = T.MultiplyAdd(x, y, b);
            c = T.MultiplyAdd(x, y, c);
            d = T.MultiplyAdd(x, y, d);
            e = T.MultiplyAdd(x, y, e);
            f = T.MultiplyAdd(x, y, f);
            g = T.MultiplyAdd(x, y, g);
            h = T.MultiplyAdd(x, y, h);
            i = T.MultiplyAdd(x, y, i);
            j = T.MultiplyAdd(x, y, j);
            k = T.MultiplyAdd(x, y, k);
            l = T.MultiplyAdd(x, y, l);
        }

        data[0] = a + b + c + d + e + f + g + h + i + j + k + l;
    }
}
