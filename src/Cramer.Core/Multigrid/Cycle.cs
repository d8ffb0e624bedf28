using System.Runtime.Intrinsics;
using Cramer.Kernels;

namespace Cramer.Multigrid;

/// <summary>
/// Notay and Vassilevski's K-cycle, which roughly solves Ax = b for a <see cref="Laplacian{T}"/> whose symmetric part
/// is positive. It smooths, solves for the aggregates by up to two Krylov steps of its own kind, and smooths again.
/// It is not linear in b, so the method round it must be a flexible one. It is a workspace, for one caller at a time.
/// </summary>
internal sealed class Cycle<T>
    where T : unmanaged, IBundle<T>
{
    /// <summary>A level is visited twice only if it is this much smaller than the last that was.</summary>
    private const double LeastShrinkage = 2.5;

    /// <summary>A second step that keeps less than this share of its energy is the first again, and rounding.</summary>
    private const double LeastNovelty = 1e-4;

    private readonly Settings settings;
    private readonly Tier? below;

    private Cycle(Hierarchy hierarchy, int level, Laplacian<T> matrix, int lastDoubled, Settings settings)
    {
        Matrix = matrix;
        this.settings = settings;
        if (level == hierarchy.Steps.Length) return;

        var step = hierarchy.Steps[level];
        var galerkin = new CoarseMatrix<T>(step, hierarchy.Weights[level], hierarchy.Weights[level + 1], settings);
        var twice = step.Coarse.Links > 0 && LeastShrinkage * step.Coarse.Nodes <= lastDoubled;
        var doubled = twice ? step.Coarse.Nodes : lastDoubled;
        below = new Tier(step, galerkin, new(hierarchy, level + 1, galerkin.Of(matrix), doubled, settings), twice);
    }

    public Cycle(Hierarchy hierarchy, Laplacian<T> matrix, Settings settings)
        : this(hierarchy, 0, matrix, matrix.Graph.Nodes, settings)
    {
    }

    public Laplacian<T> Matrix { get; private set; }

    private LinkGraph Graph => Matrix.Graph;

    /// <summary>Takes up another matrix on the same links, in the memory that it already has.</summary>
    public void Take(Laplacian<T> matrix)
    {
        Matrix = matrix;
        below?.Take(matrix);
    }

    /// <summary>Writes an approximation to A⁻¹b. Both arrays come from <see cref="LargeArray"/>.</summary>
    public void Apply(T[] b, T[] x)
    {
        Graph.Clear(settings, x);
        Graph.ForEachApart(settings, backward: false, (first, end) => Matrix.Sweep(first, end, false, b, x));
        if (below is null) return;

        var parents = below.Step.Parents;
        below.Step.Coarse.Clear(settings, below.Load);
        Graph.ForEach(settings, (first, end) => Matrix.AddResidual(first, end, b, x, parents, below.Load));
        Correct(below, b, x);
    }

    /// <summary>
    /// The same without the finest level's first sweep and residual, which saves half of its passes. It is not
    /// symmetric, but a walk's equations take hardly more of these cycles than of the full ones.
    /// </summary>
    public void ApplyLightly(T[] b, T[] x)
    {
        if (below is null)
        {
            Apply(b, x);
            return;
        }

        Graph.Clear(settings, x);
        below.Step.Coarse.Clear(settings, below.Load);
        Graph.ForEach(settings, (first, end) => Vectors.Restrict(first, end, below.Step.Parents, b, below.Load));
        Correct(below, b, x);
    }

    /// <summary>Writes y = Ax, and gives x·y and x·b.</summary>
    public (Vector256<double> Energy, Vector256<double> Work) Multiply(T[] x, T[] y, T[] b) =>
        Graph.Sum(settings, (first, end) => Matrix.Apply(first, end, x, y, b));

    /// <summary>x·Ax, y·Ax and x·b.</summary>
    public Projections Project(T[] x, T[] y, T[] b) =>
        Graph.Map(settings, (first, end) => Matrix.Project(first, end, x, y, b)).Aggregate((sum, part) => sum + part);

    /// <summary>Makes y = ay + bx.</summary>
    public void Combine(Vector256<double> a, T[] y, Vector256<double> b, T[] x) =>
        Graph.ForEach(settings, (first, end) => Vectors.Combine(first, end, a, y, b, x));

    /// <summary>a·b and c·d.</summary>
    public (Vector256<double>, Vector256<double>) Dots(T[] a, T[] b, T[] c, T[] d) =>
        Graph.Sum(settings, (first, end) => Vectors.Dots(first, end, a, b, c, d));

    /// <summary>Adds the solution of the aggregates' problem to x, and smooths it.</summary>
    private void Correct(Tier tier, T[] b, T[] x)
    {
        var correction = tier.Solve();
        Graph.ForEach(settings, (first, end) => Vectors.Prolong(first, end, tier.Step.Parents, correction, x));
        Graph.ForEachApart(settings, backward: true, (first, end) => Matrix.Sweep(first, end, true, b, x));
    }

    /// <summary>The problem of the aggregates, with its vectors.</summary>
    private sealed class Tier(Coarsening step, CoarseMatrix<T> galerkin, Cycle<T> cycle, bool twice)
    {
        private readonly T[] first = LargeArray.Of<T>(step.Coarse.Nodes);
        private readonly T[] firstImage = LargeArray.Of<T>(step.Coarse.Nodes);
        private readonly T[] second = LargeArray.Of<T>(twice ? step.Coarse.Nodes : 0);

        public Coarsening Step => step;

        public T[] Load { get; } = LargeArray.Of<T>(step.Coarse.Nodes);

        public void Take(Laplacian<T> fine) => cycle.Take(galerkin.Of(fine));

        /// <summary>The mix of one cycle or two whose residual is orthogonal to them. It spoils the load.</summary>
        public T[] Solve()
        {
            cycle.Apply(Load, first);
            var (energy, work) = cycle.Multiply(first, firstImage, Load);
            var length = work.Over(energy);
            if (!twice)
            {
                cycle.Combine(length, first, default, first);
                return first;
            }

            cycle.Combine(Vector256<double>.One, Load, -length, firstImage);
            cycle.Apply(Load, second);
            var (secondOnFirst, _) = cycle.Dots(second, firstImage, second, firstImage);
            var (secondEnergy, firstOnSecond, secondWork) = cycle.Project(second, first, Load);
            var overlap = firstOnSecond.Over(energy);
            var novel = secondEnergy - overlap * secondOnFirst;
            var secondLength = secondWork.Over(novel) & Vector256.GreaterThan(novel, LeastNovelty * secondEnergy);
            cycle.Combine(length - overlap * secondLength, first, secondLength, second);
            return first;
        }
    }
}
