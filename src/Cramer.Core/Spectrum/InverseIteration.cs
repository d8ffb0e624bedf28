using System.Runtime.CompilerServices;
using Cramer.LinearAlgebra;

namespace Cramer.Spectrum;

/// <summary>
/// Finds the principal right and left eigenvectors of (|p|² M − K + p·B) φ = f M φ, for a different p in each lane.
/// A lane that is not iterating keeps its vectors, so no result depends on what the other lanes hold.
/// </summary>
internal sealed unsafe class InverseIteration<T>
    where T : unmanaged, IRealLanes<T>
{
    private readonly Discretisation cell;
    private readonly Eigenvectors<T> next;
    private readonly T* massOfOne;

    public InverseIteration(Discretisation cell, Arena arena)
    {
        (this.cell, Factors, Products) =
            (cell, new Factors<T>(cell.Symbolic, cell.Matrices, arena), new Products<T>(cell.Numbering, arena));
        next = new Eigenvectors<T>(Products);
        massOfOne = Products.NewVector();
        new Span<T>(next.Right, cell.Mesh.Vertices.Length).Fill(T.All(1));
        Products.Apply(cell.Matrices.Mass, next.Right, next.Left, massOfOne, next.MassOfLeft);
    }

    public Factors<T> Factors { get; }

    public Products<T> Products { get; }

    /// <summary>Iterates until every lane has converged or failed.</summary>
    /// <param name="px">The first component of each lane's tilt.</param>
    /// <param name="py">The second component.</param>
    /// <param name="controls">Each lane's control.</param>
    /// <param name="vectors">The last eigenvectors, which the new ones replace.</param>
    /// <param name="warm">Positive in the lanes that start from their last eigenvectors, and not from a constant.</param>
    /// <param name="cancellation">Stops the work.</param>
    public void Converge(T px, T py, ShiftControl[] controls, Eigenvectors<T> vectors, T warm, CancellationToken cancellation)
    {
        Start(vectors, warm);
        while (Array.Exists(controls, control => control.Phase == Phase.NeedsFactors))
        {
            var shift = Lanes.From<T>(lane => controls[lane].Shift);
            Factors.Factorise(px, py, shift - px * px - py * py);
            var negative = Factors.FoldPivots<AnyNegative>(default);
            for (var lane = 0; lane < controls.Length; lane++) controls[lane].Factorised(negative.Lane(lane) == 0);

            while (Array.Exists(controls, control => control.Phase == Phase.Iterating))
            {
                cancellation.ThrowIfCancellationRequested();
                var (below, change) = Step(vectors, Lanes.From<T>(lane => controls[lane].Phase == Phase.Iterating ? 1 : 0));
                for (var lane = 0; lane < controls.Length; lane++)
                    controls[lane].Iterated((shift - below).Lane(lane), change.Lane(lane));
            }
        }
    }

    /// <summary>
    /// A warm start keeps some of the constant, lest the mode have moved to a channel where the last one was nil.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Start(Eigenvectors<T> vectors, T warm)
    {
        var constant = T.Select(warm, T.All(0.02), T.All(1));
        T* right = vectors.Right, left = vectors.Left, massOfRight = vectors.MassOfRight, massOfLeft = vectors.MassOfLeft;
        for (var i = 0; i < cell.Unknowns; i++)
        {
            var one = i < cell.Mesh.Vertices.Length ? constant : default;
            right[i] = T.Select(warm, right[i], default) + one;
            left[i] = T.Select(warm, left[i], default) + one;
            massOfRight[i] = T.MultiplyAdd(constant, massOfOne[i], T.Select(warm, massOfRight[i], default));
            massOfLeft[i] = T.MultiplyAdd(constant, massOfOne[i], T.Select(warm, massOfLeft[i], default));
        }
    }

    /// <summary>One solve for each of φ and φ†. Gives how far the two-sided Rayleigh quotient lies below the shift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (T Below, T Change) Step(Eigenvectors<T> vectors, T moving)
    {
        Products.Copy(vectors.MassOfRight, next.Right);
        Products.Copy(vectors.MassOfLeft, next.Left);
        Factors.Solve(next.Right);
        Factors.SolveTransposed(next.Left);
        Products.Apply(cell.Matrices.Mass, next.Right, next.Left, next.MassOfRight, next.MassOfLeft);
        var below = Products.Dot(next.Left, vectors.MassOfRight) / Products.Dot(next.Left, next.MassOfRight);
        return (below, T.Largest(Adopt(moving, next.Right, next.MassOfRight, vectors.Right, vectors.MassOfRight),
            Adopt(moving, next.Left, next.MassOfLeft, vectors.Left, vectors.MassOfLeft)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Adopt(T moving, T* solved, T* massOfSolved, T* vector, T* mass)
    {
        T largest = default, change = default;
        for (var vertex = 0; vertex < cell.Mesh.Vertices.Length; vertex++) largest = T.Largest(largest, solved[vertex]);
        var scale = T.All(1) / largest;
        for (var i = 0; i < cell.Unknowns; i++)
        {
            var value = T.Select(moving, scale * solved[i], vector[i]);
            change = T.Largest(change, value - vector[i]);
            vector[i] = value;
            mass[i] = T.Select(moving, scale * massOfSolved[i], mass[i]);
        }

        return change;
    }

    /// <summary>Stays 0 while each −1/D is negative.</summary>
    private readonly struct AnyNegative : IFold<T>
    {
        public static T Step(T state, T item) => T.Select(default(T) - item, state, T.All(1));
    }
}
