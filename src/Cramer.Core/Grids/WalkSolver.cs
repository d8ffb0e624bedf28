using System.Runtime.Intrinsics;
using Cramer.Kernels;
using Cramer.Multigrid;

namespace Cramer.Grids;

/// <summary>
/// Roughly solves the equations of a walk, by flexible conjugate directions round the multigrid cycle. The weights of
/// the rows make the matrix's symmetric part positive. It is a workspace, for one caller at a time.
/// </summary>
internal sealed class WalkSolver<T>(TiltedWalk walk, Settings settings)
    where T : unmanaged, IBundle<T>
{
    /// <summary>A solve that is this slow is better begun again from the true residual.</summary>
    private const int MostCycles = 16;

    /// <summary>What a step leaves is about this share of the step.</summary>
    private const double LeftPerStep = 0.5;

    private readonly LinkGraph graph = walk.Unfolding.Graph;
    private T[] direction = LargeArray.Of<T>(walk.Rows.Length);
    private T[] image = LargeArray.Of<T>(walk.Rows.Length);
    private T[] lastDirection = LargeArray.Of<T>(walk.Rows.Length);
    private T[] lastImage = LargeArray.Of<T>(walk.Rows.Length);
    private Cycle<T>? cycle;

    /// <summary>The caller writes it before <see cref="Prepare"/>.</summary>
    public T[] Leaks { get; } = LargeArray.Of<T>(walk.Rows.Length);

    /// <summary>The caller writes it before each solve, which leaves the residual in it.</summary>
    public T[] Load { get; } = LargeArray.Of<T>(walk.Rows.Length);

    public T[] Solution { get; } = LargeArray.Of<T>(walk.Rows.Length);

    public int Cycles { get; private set; }

    /// <summary>Takes up some weights of the links and the leaks, as they now are.</summary>
    public void Prepare(float[]? weights)
    {
        var matrix = new Laplacian<T>(graph, weights, Leaks);
        if (cycle is null) cycle = new Cycle<T>(walk.Unfolding.Hierarchy, matrix, settings);
        else cycle.Take(matrix);
    }

    /// <summary>Tries to leave only some share of the solution unfound, and gives that of the worst lane.</summary>
    public double Solve(double share)
    {
        var prepared = cycle ?? throw new InvalidOperationException("The solver has not been prepared.");
        graph.Clear(settings, Solution);
        Vector256<double> lastEnergy = default, total = default;
        var left = 1.0;
        for (var step = 0; step < MostCycles && left > share; step++, Cycles++)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            (direction, lastDirection, image, lastImage) = (lastDirection, direction, lastImage, image);
            if (walk.IsExtreme) prepared.Apply(Load, direction);
            else prepared.ApplyLightly(Load, direction);
            var (energy, work) = prepared.Multiply(direction, image, Load);
            Vector256<double> overlap = default;
            if (step > 0)
            {
                var (lastOnThis, thisOnLast) = prepared.Dots(lastDirection, image, direction, lastImage);
                overlap = lastOnThis.Over(lastEnergy);
                energy -= overlap * thisOnLast;
            }

            // A direction whose energy is not positive shows no way down, and the walk is out of balance.
            var isLost = Vector256.LessThanAny(energy, Vector256<double>.Zero);
            var length = isLost ? default : work.Over(energy);
            if (isLost && step == 0) length = Vector256<double>.One;
            var isFirst = step == 0;
            graph.ForEach(settings, (first, end) => Advance(first, end, isFirst, overlap, length));
            if (isLost) return left;

            lastEnergy = energy;
            total += length * work;
            var news = (length * work).Over(total);
            left = LeftPerStep * Math.Sqrt(Math.Max(news[0], Math.Max(news[1], news[2])));
        }

        return left;
    }

    /// <summary>Takes a multiple of the last direction out of the new one, and steps along what remains.</summary>
    private void Advance(int first, int end, bool isFirst, Vector256<double> overlap, Vector256<double> length)
    {
        void Add(T[] to, Vector256<double> multiple, T[] of) =>
            Vectors.Combine(first, end, Vector256<double>.One, to, multiple, of);
        if (!isFirst) Add(direction, -overlap, lastDirection);
        Add(Solution, length, direction);
        if (!isFirst) Add(image, -overlap, lastImage);
        Add(Load, -length, image);
    }
}
