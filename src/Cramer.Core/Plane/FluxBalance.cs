using Cramer.Elements;
using Cramer.Kernels;
using Cramer.LinearAlgebra;
using Cramer.Operators;
using Cramer.Spectrum;

namespace Cramer.Plane;

/// <summary>
/// f and its derivatives where the terms of the matrices dwarf them. φ, φ† and ∂φ/∂p are corrected until the fluxes of
/// their <see cref="TiltedField{T}"/>s balance, and everything is summed from those. The factors only guide the steps.
/// </summary>
internal sealed unsafe class FluxBalance<T>(Discretisation cell, Products<T> products, Factors<T> factors, Arena arena)
    where T : unmanaged, IRealLanes<T>
{
    /// <summary>A few passes usually do. Among many extreme grains, rounding keeps the shift far from f.</summary>
    private const int MostPasses = 200;

    private readonly TiltedField<T> right = new(cell.FluxPoints, arena);
    private readonly TiltedField<T> left = new(cell.FluxPoints, arena);
    private readonly TiltedField<T>[] slopeFields = [new(cell.FluxPoints, arena), new(cell.FluxPoints, arena)];
    private readonly T*[] slopes = [products.NewVector(), products.NewVector()];
    private readonly T*[] massOfSlopes = [products.NewVector(), products.NewVector()];
    private readonly T* step = products.NewVector();

    /// <summary>The terms of the flow and the walls, which do not cancel.</summary>
    private readonly Term[] carried = [.. cell.Pencil.Terms.Where(term => !term.IsDiffusive)];

    private readonly T[] xi = new T[2];
    private T p;
    private T q;
    private T f;

    /// <summary>φ†ᵀMφ.</summary>
    public T Norm { get; private set; }

    /// <summary>Improves the vectors and the modes of the chosen lanes. The error left in ∇f is their jitter.</summary>
    /// <param name="modes">One for each lane.</param>
    /// <param name="chosen">Which of them to improve.</param>
    /// <param name="vectors">φ and φ†.</param>
    /// <param name="aim">The relative error to leave in ∇f.</param>
    /// <param name="length">The pore length. Times f, it is a scale for a ∇f that all but vanishes.</param>
    /// <param name="cancellation">Stops the work.</param>
    public void Improve(
        Mode[] modes, bool[] chosen, Eigenvectors<T> vectors, double aim, double length, CancellationToken cancellation)
    {
        p = Lanes.From<T>(lane => modes[lane].P.X);
        q = Lanes.From<T>(lane => modes[lane].P.Y);
        right.Start(p, q);
        left.Start(p.Negated(), q.Negated());
        right.Add(vectors.Right);
        left.Add(vectors.Left);
        Measure(vectors);

        Vec Xi(int lane) => new(xi[0].Lane(lane), xi[1].Lane(lane));
        double Reach(int lane) => Math.Min(length, 1 / modes[lane].P.Length);
        double Speed(int lane) => Math.Max(Xi(lane).Length, Math.Abs(f.Lane(lane)) * Reach(lane));
        var states = Settle(chosen, aim, Xi, (lane, before) => (Xi(lane) - before).Length / Speed(lane), moving =>
        {
            cancellation.ThrowIfCancellationRequested();
            Residual(right, vectors.Right, vectors.MassOfRight, isLeft: false);
            Correct(right, vectors.Right, moving, isLeft: false);
            Residual(left, vectors.Left, vectors.MassOfLeft, isLeft: true);
            Correct(left, vectors.Left, moving, isLeft: true);
            products.Apply(cell.Matrices.Capacity, vectors.Right, vectors.Left, massOfSlopes[0], massOfSlopes[1]);
            Keep(moving, massOfSlopes[0], vectors.MassOfRight);
            Keep(moving, massOfSlopes[1], vectors.MassOfLeft);
            Measure(vectors);
        });

        var spread = right.ModestSpread(left) / Norm;
        foreach (var lane in Enumerable.Range(0, modes.Length).Where(lane => chosen[lane]))
        {
            var squared = modes[lane].P.LengthSquared;
            var net = squared > 0 ? Math.Abs(f.Lane(lane)) / squared : 0;
            modes[lane] = modes[lane] with
            {
                F = f.Lane(lane),
                Xi = Xi(lane),
                Diffusivity = carried.Length == 0 ? net : Math.Max(net, Math.Abs(spread.Lane(lane))),
                Jitter = states[lane].Remaining,
            };
        }
    }

    /// <summary>After <see cref="Improve"/>, gives each chosen lane's Hessian and its relative error.</summary>
    public (Tensor Hessian, double Error)[] Hessians(bool[] chosen, Eigenvectors<T> vectors, Subspace open, double aim)
    {
        for (var axis = 0; axis < 2; axis++)
        {
            slopeFields[axis].StartAsSlope(right, axis);
            products.Clear(slopes[axis]);
            products.Clear(massOfSlopes[axis]);
        }

        T xx = default, xy = default, yy = default;
        T Held(int j) => products.Dot(vectors.Left, massOfSlopes[j]);
        T Mixed(int i, int j) => (Current(slopeFields[j], slopes[j], vectors, i) - xi[i] * Held(j)) / Norm;
        Tensor Hessian(int lane) => new(xx.Lane(lane), xy.Lane(lane), yy.Lane(lane));
        double Change(int lane, Tensor before) => open.Principal(Hessian(lane))
            .Max(axis => Math.Abs(Hessian(lane).Minus(before).Along(axis.Direction) / axis.Value));
        var states = Settle(chosen, aim, Hessian, Change, moving =>
        {
            for (var axis = 0; axis < 2; axis++)
            {
                Residual(slopeFields[axis], slopes[axis], massOfSlopes[axis], isLeft: false);
                products.Combine(step, xi[axis].Negated(), vectors.MassOfRight, step);
                foreach (var term in carried.Where(term => term.VariesAlong(axis)))
                    products.Accumulate(step, term.Slope(axis, p, q), cell.Matrices[term.Form], vectors.Right);
                Correct(slopeFields[axis], slopes[axis], moving, isLeft: false);
            }

            products.Apply(cell.Matrices.Capacity, slopes[0], slopes[1], massOfSlopes[0], massOfSlopes[1]);
            (xx, xy, yy) = (T.All(2) * Mixed(0, 0), Mixed(0, 1) + Mixed(1, 0), T.All(2) * Mixed(1, 1));
        });
        return [.. states.Select((state, lane) => (Hessian(lane), state.Remaining))];
    }

    /// <summary>Makes passes until what is read has settled in each chosen lane. One that has settled stays.</summary>
    private static Settling[] Settle<TValue>(
        bool[] chosen, double aim, Func<int, TValue> read, Func<int, TValue, double> change, Action<T> pass)
    {
        var states = Array.ConvertAll(chosen, Settling.Start);
        for (var passes = 0; passes < MostPasses && Array.Exists(states, state => state.IsMoving); passes++)
        {
            TValue[] before = [.. Enumerable.Range(0, states.Length).Select(read)];
            pass(Lanes.From<T>(lane => states[lane].IsMoving ? 1 : 0));
            for (var lane = 0; lane < states.Length; lane++)
                if (states[lane].IsMoving) states[lane] = states[lane].After(change(lane, before[lane]), aim);
        }

        return states;
    }

    private void Measure(Eigenvectors<T> vectors)
    {
        Norm = products.Dot(vectors.Left, vectors.MassOfRight);
        var sum = right.Energy(left).Negated();
        foreach (var term in carried) sum += term.At(p, q) * Pair(term, vectors, vectors.Right);
        f = sum / Norm;
        for (var axis = 0; axis < 2; axis++) xi[axis] = Current(right, vectors.Right, vectors, axis) / Norm;
    }

    /// <summary>φ†ᵀ (∂L/∂p) u along an axis. For a slope it includes half of φ†ᵀ (∂²L/∂p²) φ.</summary>
    private T Current(TiltedField<T> field, T* function, Eigenvectors<T> vectors, int axis)
    {
        var sum = field.Current(left, axis);
        foreach (var term in carried)
            if (term.VariesAlong(axis)) sum += term.Slope(axis, p, q) * Pair(term, vectors, function);
        return sum;
    }

    private T Pair(Term term, Eigenvectors<T> vectors, T* function) =>
        products.Pair(term.Form, cell.Matrices[term.Form], vectors.Left, function);

    /// <summary>Leaves (L − fM) u, or its transpose's, in the step.</summary>
    private void Residual(TiltedField<T> field, T* function, T* mass, bool isLeft)
    {
        products.Clear(step);
        field.Drain(step);
        products.Combine(step, f.Negated(), mass, step);
        foreach (var term in carried)
            products.Accumulate(step, term.At(p, q), cell.Matrices[term.Form], function, isTransposed: isLeft);
    }

    /// <summary>Solves for the residual in the step, and adds the solution to a function and to its field.</summary>
    private void Correct(TiltedField<T> field, T* function, T moving, bool isLeft)
    {
        if (isLeft) factors.SolveTransposed(step);
        else factors.Solve(step);
        for (var i = 0; i < cell.Unknowns; i++) step[i] = T.Select(moving, step[i], default);
        products.Combine(function, T.All(1), step, function);
        field.Add(step);
    }

    private void Keep(T moving, T* from, T* to)
    {
        for (var i = 0; i < cell.Unknowns; i++) to[i] = T.Select(moving, from[i], to[i]);
    }
}
