using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Cramer.Kernels;
using Cramer.Multigrid;

namespace Cramer.Grids;

/// <summary>
/// Roughly solves the equations of a walk, by generalised conjugate residuals round the multigrid cycle. Each residual
/// is measured over its diagonal, so all nodes count alike. It is a workspace, for one caller at a time.
/// </summary>
internal sealed class WalkSolver<T>(TiltedWalk walk, Settings settings)
    where T : unmanaged, IBundle<T>
{
    /// <summary>A solve that is this slow is better begun again from the true residual.</summary>
    private const int MostCycles = 16;

    /// <summary>The directions that are kept, with the one being made.</summary>
    private const int Kept = 3;

    private readonly LinkGraph graph = walk.Unfolding.Graph;
    private readonly float[] measures = LargeArray.Of<float>(walk.Rows.Length);
    private readonly T[][] directions = [.. Enumerable.Range(0, Kept).Select(_ => LargeArray.Of<T>(walk.Rows.Length))];
    private readonly T[][] images = [.. Enumerable.Range(0, Kept).Select(_ => LargeArray.Of<T>(walk.Rows.Length))];
    private readonly Vector256<double>[] squares = new Vector256<double>[Kept];
    private Cycle<T>? cycle;

    /// <summary>The caller writes it before <see cref="Prepare"/>.</summary>
    public T[] Leaks { get; } = LargeArray.Of<T>(walk.Rows.Length);

    /// <summary>The caller writes it before each solve, which leaves the residual in it.</summary>
    public T[] Load { get; } = LargeArray.Of<T>(walk.Rows.Length);

    public T[] Solution { get; } = LargeArray.Of<T>(walk.Rows.Length);

    public int Cycles { get; private set; }

    /// <summary>Takes up the walk's rates and the leaks, as they now are.</summary>
    public void Prepare()
    {
        cycle = new Cycle<T>(walk.Unfolding.Hierarchy, walk.Flows, Leaks, settings);
        graph.ForEach(settings, InvertDiagonal);
    }

    /// <summary>Tries to reduce the residual by a factor, and gives the factor reached in the worst lane.</summary>
    public double Solve(double reduction)
    {
        var prepared = cycle ?? throw new InvalidOperationException("The solver has not been prepared.");
        graph.ForEach(settings, (first, end) => Solution.AsSpan(first..end).Clear());
        var (initial, _) = graph.Sum(settings, (first, end) => Dots(first, end, Load, Load, Load));
        var reached = 1.0;
        for (var step = 0; step < MostCycles && reached > reduction; step++, Cycles++)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            var (direction, image) = (directions[step % Kept], images[step % Kept]);
            prepared.Apply(Load, direction);
            prepared.Multiply(direction, image, Load);
            if (step > 0) Orthogonalise(step);
            var (square, work) = graph.Sum(settings, (first, end) => Dots(first, end, image, image, Load));
            squares[step % Kept] = square;
            var length = T.Of(work.Over(square));
            var (left, _) = graph.Sum(settings, (first, end) => Advance(first, end, length, direction, image));
            var ratios = left.Over(initial);
            reached = Math.Sqrt(Math.Max(ratios[0], Math.Max(ratios[1], ratios[2])));
        }

        return reached;
    }

    /// <summary>Makes a step's image orthogonal to those of the two steps before it.</summary>
    private void Orthogonalise(int step)
    {
        var (own, last, earlier) = (step % Kept, (step - 1) % Kept, Math.Max(step - 2, 0) % Kept);
        var (onLast, onEarlier) =
            graph.Sum(settings, (first, end) => Dots(first, end, images[own], images[last], images[earlier]));
        var ofLast = T.Of(onLast.Over(squares[last]));
        var ofEarlier = step > 1 ? T.Of(onEarlier.Over(squares[earlier])) : default;
        graph.ForEach(settings, (first, end) =>
        {
            Subtract(first, end, images[own], ofLast, images[last], ofEarlier, images[earlier]);
            Subtract(first, end, directions[own], ofLast, directions[last], ofEarlier, directions[earlier]);
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Subtract(int first, int end, T[] from, T a, T[] x, T b, T[] y)
    {
        for (var node = first; node < end; node++) from[node] -= a * x[node] + b * y[node];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void InvertDiagonal(int first, int end)
    {
        var starts = graph.Starts;
        for (var node = first; node < end; node++)
        {
            float diagonal = 0;
            for (var link = starts[node]; link < starts[node + 1]; link++) diagonal += walk.Flows[link];
            measures[node] = diagonal > 0 ? 1 / diagonal : 1;
        }
    }

    /// <summary>a·b and a·c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Vector256<double>, Vector256<double>) Dots(int first, int end, T[] a, T[] b, T[] c)
    {
        Vector256<double> one = default, other = default;
        for (var node = first; node < end; node++)
        {
            double measure = measures[node];
            var weighted = measure * measure * a[node].Wide;
            one += weighted * b[node].Wide;
            other += weighted * c[node].Wide;
        }

        return (one, other);
    }

    /// <summary>Takes a step, and gives the square of the residual that is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Vector256<double>, Vector256<double>) Advance(int first, int end, T length, T[] direction, T[] image)
    {
        var (solution, load) = (Solution, Load);
        Vector256<double> square = default;
        for (var node = first; node < end; node++)
        {
            solution[node] += length * direction[node];
            var left = (double)measures[node] * (load[node] -= length * image[node]).Wide;
            square += left * left;
        }

        return (square, default);
    }
}
