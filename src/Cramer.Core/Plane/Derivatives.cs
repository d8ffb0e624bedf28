using Cramer.Kernels;
using Cramer.LinearAlgebra;
using Cramer.Operators;

namespace Cramer.Plane;

/// <summary>f and its gradient in each lane.</summary>
/// <param name="F">f.</param>
/// <param name="ByP">∂f/∂p.</param>
/// <param name="ByQ">∂f/∂q.</param>
/// <param name="Curvature">φ†ᵀ (∂²L/∂p²) φ / N, the part of the Hessian that needs no solve.</param>
/// <param name="Norm">N = φ†ᵀMφ.</param>
internal readonly record struct Quotients<T>(T F, T ByP, T ByQ, T Curvature, T Norm);

/// <summary>
/// f and its derivatives, from the eigenvectors. With L = Σ c(p) A and each term's ratio a = φ†ᵀAφ / N,
/// f = Σ c a and ∂ᵢf = Σ ∂ᵢc a.
/// </summary>
internal sealed unsafe class Derivatives<T>(Discretisation cell, Products<T> products, Factors<T> factors)
    where T : unmanaged, IRealLanes<T>
{
    private const int MostPasses = 40;

    /// <summary>
    /// A Hessian has settled when it moves by less than this fraction of its smaller principal value.
    /// </summary>
    public const double Settled = 3e-4;

    /// <summary>It has also settled when it moves by less than this times D, as a flat one does by rounding.</summary>
    private const double Rounding = 1e-9;

    /// <summary>rᵢ = Σ ∂ᵢc (A − a M) φ, for each axis i.</summary>
    private readonly T*[] rightLoads = [products.NewVector(), products.NewVector()];

    /// <summary>r†ᵢ = Σ ∂ᵢc (Aᵀ − a M) φ†.</summary>
    private readonly T*[] leftLoads = [products.NewVector(), products.NewVector()];

    /// <summary>∂ᵢφ.</summary>
    private readonly T*[] slopes = [products.NewVector(), products.NewVector()];

    private readonly T*[] scratch = [products.NewVector(), products.NewVector()];

    /// <summary>Sums over the terms.</summary>
    /// <param name="vectors">φ and φ†.</param>
    /// <param name="p">The first component of each lane's tilt.</param>
    /// <param name="q">The second component.</param>
    /// <param name="isSmall">1 in the lanes where φ and φ† are nearly the same, and 0 in the others.</param>
    /// <param name="forHessians">Whether <see cref="Hessians"/> will follow.</param>
    public Quotients<T> First(Eigenvectors<T> vectors, T p, T q, T isSmall, bool forHessians)
    {
        var norm = products.Dot(vectors.Left, vectors.MassOfRight);
        for (var axis = 0; forHessians && axis < 2; axis++)
        {
            products.Clear(rightLoads[axis]);
            products.Clear(leftLoads[axis]);
        }

        var sums = new Quotients<T> { Norm = norm };
        foreach (var term in cell.Pencil.Terms)
        {
            var isCapacity = term.Form == cell.Pencil.Capacity;
            var ratio = isCapacity ? T.All(1) : Product(term, vectors, isSmall, forHessians) / norm;
            sums = sums with
            {
                F = sums.F + term.At(p, q) * ratio,
                ByP = sums.ByP + term.Slope(0, p, q) * ratio,
                ByQ = sums.ByQ + term.Slope(1, p, q) * ratio,
                Curvature = sums.Curvature + T.All(term.Curvature) * ratio,
            };
            for (var axis = 0; forHessians && !isCapacity && axis < 2; axis++)
                if (term.VariesAlong(axis)) AddLoads(axis, term.Slope(axis, p, q), term.Form.Parity, ratio, vectors);
        }

        return sums;
    }

    /// <summary>How far the pencil's doubts would move f, to first order.</summary>
    public T Bias(Eigenvectors<T> vectors, T p, T q, T norm)
    {
        T sum = default;
        foreach (var term in cell.Pencil.Doubts)
        {
            var product = products.Pair(term.Form, cell.Matrices[term.Form], vectors.Left, vectors.Right);
            sum += term.At(p, q) * product;
        }

        return sum / norm;
    }

    /// <summary>
    /// The slope ∂ᵢφ solves (A − μM) ∂ᵢφ = rᵢ, where A is already factorised and μ is the shift's small margin over f.
    /// Then ∂ᵢ∂ⱼf = δᵢⱼ curvature + (r†ᵢ·∂ⱼφ + r†ⱼ·∂ᵢφ) / N.
    /// </summary>
    public Tensor[] Hessians(Quotients<T> first, T margin, double? tolerance)
    {
        var hessians = new Tensor[Lanes.Count<T>()];
        var hasSettled = new bool[hessians.Length];
        for (var axis = 0; axis < 2; axis++) products.Copy(rightLoads[axis], slopes[axis]);
        for (var pass = 0; ; pass++)
        {
            for (var axis = 0; axis < 2; axis++) factors.Solve(slopes[axis]);
            T Mixed(int i, int j) => products.Dot(leftLoads[i], slopes[j]) / first.Norm;
            var xx = first.Curvature + T.All(2) * Mixed(0, 0);
            var yy = first.Curvature + T.All(2) * Mixed(1, 1);
            var xy = Mixed(0, 1) + Mixed(1, 0);
            for (var lane = 0; lane < hessians.Length; lane++)
            {
                if (hasSettled[lane]) continue;
                var next = new Tensor(xx.Lane(lane), xy.Lane(lane), yy.Lane(lane));
                var rounding = Rounding * Math.Abs(first.Curvature.Lane(lane)) / 2;
                hasSettled[lane] = pass > 0 && !HasMoved(hessians[lane], next, tolerance ?? Settled, rounding);
                hessians[lane] = next;
            }

            if (pass == MostPasses || !hasSettled.Contains(false)) return hessians;
            products.Apply(cell.Matrices.Capacity, slopes[0], slopes[1], scratch[0], scratch[1]);
            for (var axis = 0; axis < 2; axis++)
                products.Combine(slopes[axis], margin, scratch[axis], rightLoads[axis]);
        }
    }

    /// <summary>φ, φ† and their slopes. It must follow <see cref="Hessians"/>, whose loads it overwrites.</summary>
    public T*[] Span(Eigenvectors<T> vectors, T margin)
    {
        var adjoint = rightLoads;
        for (var axis = 0; axis < 2; axis++)
        {
            products.Copy(leftLoads[axis], adjoint[axis]);
            factors.SolveTransposed(adjoint[axis]);
        }

        products.Apply(cell.Matrices.Capacity, adjoint[0], adjoint[1], scratch[0], scratch[1]);
        for (var axis = 0; axis < 2; axis++)
        {
            products.Combine(adjoint[axis], margin, scratch[axis], leftLoads[axis]);
            factors.SolveTransposed(adjoint[axis]);
        }

        return [vectors.Right, slopes[0], slopes[1], vectors.Left, adjoint[0], adjoint[1]];
    }

    private static bool HasMoved(Tensor before, Tensor after, double fraction, double rounding)
    {
        var change = after.Minus(before);
        return Math.Max(change.Major, -change.Minor) > fraction * Math.Abs(after.Minor) + rounding;
    }

    /// <summary>φ†ᵀAφ. For Hessians, a term that depends on p leaves Aφ and Aφ† in the scratch.</summary>
    private T Product(Term term, Eigenvectors<T> vectors, T isSmall, bool forHessians)
    {
        var matrix = cell.Matrices[term.Form];
        if (term.Dependence == Dependence.Constant)
            return products.Pair(term.Form, matrix, vectors.Left, vectors.Right);

        // φᵀAφ = 0. Where φ† is nearly φ, taking that away leaves far less to round.
        var isSkew = term.Form.Parity == Parity.Skew;
        var test = isSkew ? slopes[0] : vectors.Left;
        if (isSkew) products.Combine(test, isSmall.Negated(), vectors.Right, vectors.Left);
        if (!forHessians) return products.Pair(term.Form, matrix, test, vectors.Right);
        products.Apply(matrix, vectors.Right, vectors.Left, scratch[0], scratch[1]);
        return products.Dot(test, scratch[0]);
    }

    private void AddLoads(int axis, T slope, Parity parity, T ratio, Eigenvectors<T> vectors)
    {
        var ofMass = (slope * ratio).Negated();
        products.Combine(rightLoads[axis], slope, scratch[0], rightLoads[axis]);
        products.Combine(rightLoads[axis], ofMass, vectors.MassOfRight, rightLoads[axis]);
        products.Combine(leftLoads[axis], T.All((int)parity) * slope, scratch[1], leftLoads[axis]);
        products.Combine(leftLoads[axis], ofMass, vectors.MassOfLeft, leftLoads[axis]);
    }
}
