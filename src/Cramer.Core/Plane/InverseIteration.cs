using System.Runtime.CompilerServices;
using Cramer.Kernels;
using Cramer.LinearAlgebra;
using Cramer.Operators;
using Cramer.Spectrum;

namespace Cramer.Plane;

/// <summary>
/// Finds the principal right and left eigenvectors of L(p) φ = f M φ, for a different p in each lane. A lane that is
/// not iterating keeps its vectors, so no result depends on what the other lanes hold.
/// </summary>
internal sealed unsafe class InverseIteration<T>
    where T : unmanaged, IRealLanes<T>
{
    /// <summary>
    /// A warm start keeps this much of the constant, lest the mode have moved to where the last was nil.
    /// </summary>
    private const double ConstantInWarmStart = 0.02;

    /// <summary>The change in φ φ† counts for this much, so that it decides only for steep modes.</summary>
    private const double ShareOfProduct = 0.01;

    private readonly Discretisation cell;
    private readonly MergedTerms? merged;
    private readonly Eigenvectors<T> next;
    private readonly T* massOfOne;
    private readonly DefectCorrection<T>? correction;

    public InverseIteration(Discretisation cell, Traits traits, Arena arena, MergedTerms? merged = null)
    {
        this.cell = cell;
        this.merged = merged;
        Factors = new Factors<T>(cell.Symbolic, merged?.Blocks ?? cell.Matrices.Blocks, arena);
        Products = new Products<T>(cell.Numbering, arena);
        next = new Eigenvectors<T>(Products);
        if (DefectCorrection<T>.IsNeeded(cell, traits)) correction = new DefectCorrection<T>(cell, Products, Factors);
        massOfOne = Products.NewVector();
        new Span<T>(next.Right, cell.Mesh.Vertices.Length).Fill(T.All(1));
        Products.Apply(cell.Matrices.Capacity, next.Right, next.Left, massOfOne, next.MassOfLeft);
    }

    /// <summary>Of σM − L(p), at the last shift σ.</summary>
    public Factors<T> Factors { get; }

    public Products<T> Products { get; }

    /// <summary>Iterates until every lane has converged or failed, and gives each lane's last state.</summary>
    /// <param name="p">The first component of each lane's tilt.</param>
    /// <param name="q">The second component.</param>
    /// <param name="controls">Each lane's first state.</param>
    /// <param name="vectors">The last eigenvectors, which the new ones replace.</param>
    /// <param name="warm">
    /// Positive in the lanes that start from their last eigenvectors, and not from a constant.
    /// </param>
    /// <param name="cancellation">Stops the work.</param>
    public ShiftControl[] Converge(
        T p, T q, ShiftControl[] controls, Eigenvectors<T> vectors, T warm, CancellationToken cancellation)
    {
        var states = (ShiftControl[])controls.Clone();
        bool AnyLaneIs(IterationStatus status) => Array.Exists(states, state => state.Status == status);

        Start(vectors, warm);
        while (AnyLaneIs(IterationStatus.NeedsFactors))
        {
            var shift = Lanes.From<T>(lane => states[lane].Shift);
            var weights = cell.Pencil.Shifted(p, q, shift);
            Factors.Factorise(merged?.Shifted(p, q, shift) ?? weights);
            var negative = Factors.FoldPivots<AnyNegative>(default);
            for (var lane = 0; lane < states.Length; lane++)
                states[lane] = states[lane].AfterFactorising(pivotsArePositive: negative.Lane(lane) == 0);

            while (AnyLaneIs(IterationStatus.Iterating))
            {
                cancellation.ThrowIfCancellationRequested();
                var moving = Lanes.From<T>(lane => states[lane].Status == IterationStatus.Iterating ? 1 : 0);
                var (below, change) = Step(vectors, weights, moving);
                for (var lane = 0; lane < states.Length; lane++)
                    states[lane] = states[lane].AfterStep((shift - below).Lane(lane), change.Lane(lane));
            }
        }

        return states;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Start(Eigenvectors<T> vectors, T warm)
    {
        var constant = T.Select(warm, T.All(ConstantInWarmStart), T.All(1));
        T* right = vectors.Right, massOfRight = vectors.MassOfRight;
        T* left = vectors.Left, massOfLeft = vectors.MassOfLeft;
        for (var i = 0; i < cell.Unknowns; i++)
        {
            var one = i < cell.Mesh.Vertices.Length ? constant : default;
            right[i] = T.Select(warm, right[i], default) + one;
            left[i] = T.Select(warm, left[i], default) + one;
            massOfRight[i] = T.MultiplyAdd(constant, massOfOne[i], T.Select(warm, massOfRight[i], default));
            massOfLeft[i] = T.MultiplyAdd(constant, massOfOne[i], T.Select(warm, massOfLeft[i], default));
        }
    }

    /// <summary>One solve for each of φ and φ†. Gives how far the Rayleigh quotient lies below the shift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (T Below, T Change) Step(Eigenvectors<T> vectors, T[] weights, T moving)
    {
        Products.Copy(vectors.MassOfRight, next.Right);
        Products.Copy(vectors.MassOfLeft, next.Left);
        Factors.SolveBothWays(next.Right, next.Left);
        correction?.Improve(weights, vectors, next);
        Products.Apply(cell.Matrices.Capacity, next.Right, next.Left, next.MassOfRight, next.MassOfLeft);
        var before = Products.Dot(next.Left, vectors.MassOfRight);
        var after = Products.Dot(next.Left, next.MassOfRight);
        var hidden = cell.Pencil.Velocity is null ? default : ChangeInProduct(vectors, before, after);
        var rightChange = Adopt(moving, next.Right, next.MassOfRight, vectors.Right, vectors.MassOfRight);
        var leftChange = Adopt(moving, next.Left, next.MassOfLeft, vectors.Left, vectors.MassOfLeft);
        return (before / after, T.Largest(T.Largest(rightChange, leftChange), T.All(ShareOfProduct) * hidden));
    }

    /// <summary>
    /// The relative change in φ φ†. Against a flow, f rests on parts of φ that are too small to show in its own change.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T ChangeInProduct(Eigenvectors<T> vectors, T before, T after)
    {
        T perBefore = T.All(1) / before, perAfter = T.All(1) / after;
        T sum = default;
        for (var i = 0; i < cell.Unknowns; i++)
        {
            var right = (perAfter * next.Right[i] - perBefore * vectors.Right[i]) * next.MassOfLeft[i];
            var left = (perAfter * next.Left[i] - perBefore * vectors.Left[i]) * next.MassOfRight[i];
            sum += T.Largest(default, right) + T.Largest(default, left);
        }

        return sum;
    }

    /// <summary>
    /// Scales a solution to a largest value of 1, keeps it in the moving lanes, and gives the change.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Adopt(T moving, T* solved, T* massOfSolved, T* vector, T* mass)
    {
        T largest = default;
        for (var vertex = 0; vertex < cell.Mesh.Vertices.Length; vertex++) largest = T.Largest(largest, solved[vertex]);
        var scale = T.All(1) / largest;
        T change = default;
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
