using Cramer.Kernels;

namespace Cramer.Multigrid;

/// <summary>Sums a level's matrix over its aggregates. Each result takes the memory of the last.</summary>
/// <param name="step">The aggregates.</param>
/// <param name="plainFine">The weights of plain diffusion on the finer level.</param>
/// <param name="plainCoarse">Their sums, which are known.</param>
/// <param name="settings">The threads.</param>
internal sealed class CoarseMatrix<T>(Coarsening step, float[]? plainFine, float[]? plainCoarse, Settings settings)
    where T : unmanaged, IBundle<T>
{
    /// <summary>
    /// A good conductor on a mirror is held by its leak, but holds its aggregate only through its links. So in plain
    /// diffusion a node hands on no more leak than this times their weight.
    /// </summary>
    private const double MostLeakPerWeight = 1;

    private readonly T[] leaks = LargeArray.Of<T>(step.Coarse.Nodes);
    private float[]? weights;

    public Laplacian<T> Of(Laplacian<T> fine)
    {
        var isPlain = fine.Weights == plainFine;
        double? mostLeak = isPlain ? MostLeakPerWeight : null;
        step.Coarse.Clear(settings, leaks);
        step.Fine.ForEach(settings, (first, end) => fine.AddLeaks(first, end, mostLeak, step.Parents, leaks));
        if (!isPlain) weights = step.Weights(fine.Weights, settings, weights);
        return new Laplacian<T>(step.Coarse, isPlain ? plainCoarse : weights, leaks);
    }
}
