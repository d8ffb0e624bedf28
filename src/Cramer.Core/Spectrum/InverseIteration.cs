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
    private readonly T* nextRight, nextLeft, massOfNextRight, massOfNextLeft, massOfOne;

    public InverseIteration(Discretisation cell, Arena arena)
    {
        (this.cell, Factors, Products) =
            (cell, new Factors<T>(cell.Symbolic, cell.Matrices, arena), new Products<T>(cell.Numbering, arena));
        Right = Products.NewVector();
        Left = Products.NewVector();
        MassOfRight = Products.NewVector();
        MassOfLeft = Products.NewVector();
        nextRight = Products.NewVector();
        nextLeft = Products.NewVector();
        massOfNextRight = Products.NewVector();
        massOfNextLeft = Products.NewVector();
        massOfOne = Products.NewVector();
        new Span<T>(Right, cell.Mesh.Vertices.Length).Fill(T.All(1));
        Products.Apply(cell.Matrices.Mass, Right, Left, massOfOne, MassOfLeft);
    }

    public Factors<T> Factors { get; }

    public Products<T> Products { get; }

    /// <summary>φ.</summary>
    public T* Right { get; }

    /// <summary>φ†.</summary>
    public T* Left { get; }

    public T* MassOfRight { get; }

    public T* MassOfLeft { get; }

    /// <summary>Iterates until every lane has converged or failed.</summary>
    /// <param name="px">The first component of each lane's tilt.</param>
    /// <param name="py">The second component.</param>
    /// <param name="controls">Each lane's control.</param>
    /// <param name="warm">Positive in the lanes that start from their last eigenvectors, and not from a constant.</param>
    /// <param name="cancellation">Stops the work.</param>
    public void Converge(T px, T py, ShiftControl[] controls, T warm, CancellationToken cancellation)
    {
        Start(warm);
        while (Array.Exists(controls, control => control.Phase == Phase.NeedsFactors))
        {
            var shift = Lanes.From<T>(lane => controls[lane].Shift);
            Factors.Factorise(px, py, shift - px * px - py * py);
            var negative = Factors.FoldPivots<AnyNegative>(default);
            for (var lane = 0; lane < controls.Length; lane++) controls[lane].Factorised(negative.Lane(lane) == 0);

            while (Array.Exists(controls, control => control.Phase == Phase.Iterating))
            {
                cancellation.ThrowIfCancellationRequested();
                var (below, change) = Step(Lanes.From<T>(lane => controls[lane].Phase == Phase.Iterating ? 1 : 0));
                for (var lane = 0; lane < controls.Length; lane++)
                    controls[lane].Iterated((shift - below).Lane(lane), change.Lane(lane));
            }
        }
    }

    /// <summary>
    /// A warm start keeps some of the constant, lest the mode have moved to a channel where the last one was nil.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Start(T warm)
    {
        var constant = T.Select(warm, T.All(0.02), T.All(1));
        for (var i = 0; i < cell.Unknowns; i++)
        {
            var one = i < cell.Mesh.Vertices.Length ? constant : default;
            Right[i] = T.Select(warm, Right[i], default) + one;
            Left[i] = T.Select(warm, Left[i], default) + one;
            MassOfRight[i] = T.MultiplyAdd(constant, massOfOne[i], T.Select(warm, MassOfRight[i], default));
            MassOfLeft[i] = T.MultiplyAdd(constant, massOfOne[i], T.Select(warm, MassOfLeft[i], default));
        }
    }

    /// <summary>One solve for each of φ and φ†. Gives how far the two-sided Rayleigh quotient lies below the shift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (T Below, T Change) Step(T moving)
    {
        Products.Copy(MassOfRight, nextRight);
        Products.Copy(MassOfLeft, nextLeft);
        Factors.Solve(nextRight);
        Factors.SolveTransposed(nextLeft);
        Products.Apply(cell.Matrices.Mass, nextRight, nextLeft, massOfNextRight, massOfNextLeft);
        var below = Products.Dot(nextLeft, MassOfRight) / Products.Dot(nextLeft, massOfNextRight);
        return (below, T.Largest(Adopt(moving, nextRight, massOfNextRight, Right, MassOfRight),
            Adopt(moving, nextLeft, massOfNextLeft, Left, MassOfLeft)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Adopt(T moving, T* next, T* massOfNext, T* vector, T* mass)
    {
        T largest = default, change = default;
        for (var vertex = 0; vertex < cell.Mesh.Vertices.Length; vertex++) largest = T.Largest(largest, next[vertex]);
        var scale = T.All(1) / largest;
        for (var i = 0; i < cell.Unknowns; i++)
        {
            var value = T.Select(moving, scale * next[i], vector[i]);
            change = T.Largest(change, value - vector[i]);
            vector[i] = value;
            mass[i] = T.Select(moving, scale * massOfNext[i], mass[i]);
        }

        return change;
    }

    /// <summary>Stays 0 while each −1/D is negative.</summary>
    private readonly struct AnyNegative : IFold<T>
    {
        public static T Step(T state, T item) => T.Select(default(T) - item, state, T.All(1));
    }
}
