using System.Runtime.CompilerServices;
using Cramer.LinearAlgebra;

namespace Cramer.Spectrum;

/// <summary>One thread's eigensolver: from a tilt in each lane to f, its derivatives and its error.</summary>
internal sealed unsafe class ModeSolver<T>
    where T : unmanaged, IRealLanes<T>
{
    private readonly Discretisation cell;
    private readonly InverseIteration<T> iteration;
    private readonly Products<T> products;
    private readonly T* rightX, rightY, leftX, leftY, slopeX, slopeY, massOfSlopeX, massOfSlopeY, shares;

    public ModeSolver(Discretisation cell, Arena arena)
    {
        (this.cell, iteration) = (cell, new InverseIteration<T>(cell, arena));
        products = iteration.Products;
        rightX = products.NewVector();
        rightY = products.NewVector();
        leftX = products.NewVector();
        leftY = products.NewVector();
        slopeX = products.NewVector();
        slopeY = products.NewVector();
        massOfSlopeX = products.NewVector();
        massOfSlopeY = products.NewVector();
        shares = arena.Take<T>(cell.Numbering.Elements);
    }

    public Eigenvectors<T> NewEigenvectors() => new(products);

    /// <summary>The lanes in which <paramref name="warm"/> is positive start from the vectors, and all leave theirs there.</summary>
    public Mode[] Solve(Request[] requests, Eigenvectors<T> vectors, T warm, Wants wants, double length, Settings settings)
    {
        var controls =
            Array.ConvertAll(requests, request => new ShiftControl(request.P, request.Above, length, settings.Tolerance));
        var (px, py) = (Lanes.From<T>(lane => requests[lane].P.X), Lanes.From<T>(lane => requests[lane].P.Y));
        iteration.Converge(px, py, controls, vectors, warm, settings.Cancellation);

        // With N = φ†ᵀMφ:  ξ = 2p + φ†ᵀBφ / N,  and  f = |p|² + (p·φ†ᵀBφ − φ†ᵀKφ) / N.
        T* right = vectors.Right, left = vectors.Left;
        products.Apply(cell.Matrices.SkewX, right, left, rightX, leftX);
        products.Apply(cell.Matrices.SkewY, right, left, rightY, leftY);
        var norm = products.Dot(left, vectors.MassOfRight);

        // φᵀBφ = 0. At small p, where φ† and φ are both nearly 1, taking it away leaves far less to round.
        products.Combine(slopeX, Lanes.From<T>(lane => requests[lane].P.Length * length < 1 ? -1 : 0), right, left);
        var (bx, by) = (products.Dot(slopeX, rightX) / norm, products.Dot(slopeX, rightY) / norm);
        var f = px * (px + bx) + py * (py + by) - products.Energy(cell.Matrices.Stiffness, right, left).AB / norm;
        var hessians = wants.HasFlag(Wants.Hessian)
            ? Hessians(vectors, bx, by, norm, Lanes.From<T>(lane => controls[lane].Shift) - f)
            : null;
        Estimate(vectors);

        var modes = new Mode[requests.Length];
        for (var lane = 0; lane < modes.Length; lane++)
        {
            var xi = 2 * requests[lane].P + new Vec(bx.Lane(lane), by.Lane(lane));
            var mode = new Mode(requests[lane].P, f.Lane(lane), xi, 0) { Hessian = hessians?[lane] ?? default };
            modes[lane] = controls[lane].Phase == Phase.Converged && mode.F > 0 && IsPositive(vectors, lane)
                ? Describe(mode, vectors, requests[lane].Ends, lane, norm.Lane(lane), wants)
                : Mode.None(mode.P);
        }

        return modes;
    }

    private static double At(T* vector, int index, int lane) => ((double*)(vector + index))[lane];

    private Mode Describe(Mode mode, Eigenvectors<T> vectors, Ends? ends, int lane, double norm, Wants wants)
    {
        var (indicators, error) = (new double[wants.HasFlag(Wants.Indicators) ? cell.Numbering.Elements : 0], 0.0);
        for (var element = 0; element < cell.Numbering.Elements; element++)
        {
            var share = Math.Sqrt(Math.Abs(At(shares, element, lane))) / Math.Abs(norm * mode.F);
            error += share;
            if (indicators.Length > 0) indicators[element] = share;
        }

        double Right(int unknown) => At(vectors.Right, unknown, lane);
        return mode with
        {
            Error = error,
            Indicators = [.. indicators],
            Function = wants.HasFlag(Wants.Function) ? [.. Enumerable.Range(0, cell.Unknowns).Select(Right)] : [],
            Weight = ends is null ? 0 : ends.At.Read(Right) * ends.Source.Read(i => At(vectors.Left, i, lane)) / norm,
        };
    }

    /// <summary>
    /// The error in f is the product, in energy, of the errors in φ and φ†; Cauchy–Schwarz bounds it on each element.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Estimate(Eigenvectors<T> vectors)
    {
        for (var element = 0; element < cell.Numbering.Elements; element++)
        {
            var (right, _, left) = products.Tail(cell.Tails, element, vectors.Right, vectors.Left);
            shares[element] = right * left;
        }
    }

    /// <summary>
    /// Only the principal mode keeps one sign. Vertices count by φ φ†, since where that is nil φ is mere noise.
    /// </summary>
    private bool IsPositive(Eigenvectors<T> vectors, int lane)
    {
        var (wrong, all) = (0.0, 0.0);
        for (var vertex = 0; vertex < cell.Mesh.Vertices.Length; vertex++)
        {
            var (right, left) = (At(vectors.Right, vertex, lane), At(vectors.Left, vertex, lane));
            all += Math.Abs(right * left);
            if (right < 0 || left < 0) wrong += Math.Abs(right * left);
        }

        return wrong < 1e-3 * all;
    }

    /// <summary>
    /// With rᵢ = (Bᵢ − bᵢM) φ, the slope φᵢ = ∂φ/∂pᵢ solves (A − μM) φᵢ = rᵢ, where A is already factorised and μ is the
    /// shift's small margin over f. Then ∂ᵢ∂ⱼf = 2δᵢⱼ + (r†ᵢ·φⱼ + r†ⱼ·φᵢ) / N, with r†ᵢ = (Bᵢᵀ − bᵢM) φ†.
    /// </summary>
    private Tensor[] Hessians(Eigenvectors<T> vectors, T bx, T by, T norm, T margin)
    {
        products.Combine(rightX, default(T) - bx, vectors.MassOfRight, rightX);
        products.Combine(rightY, default(T) - by, vectors.MassOfRight, rightY);
        products.Combine(leftX, bx, vectors.MassOfLeft, leftX);
        products.Combine(leftY, by, vectors.MassOfLeft, leftY);
        products.Copy(rightX, slopeX);
        products.Copy(rightY, slopeY);

        var (hessians, settled) = (new Tensor[Lanes.Count<T>()], new bool[Lanes.Count<T>()]);
        for (var pass = 0; ; pass++)
        {
            iteration.Factors.Solve(slopeX);
            iteration.Factors.Solve(slopeY);
            var (xx, yy) = (products.Dot(leftX, slopeX) / norm, products.Dot(leftY, slopeY) / norm);
            var xy = (products.Dot(leftX, slopeY) + products.Dot(leftY, slopeX)) / norm;
            for (var lane = 0; lane < hessians.Length; lane++)
            {
                if (settled[lane]) continue;
                var next = new Tensor(2 - 2 * xx.Lane(lane), -xy.Lane(lane), 2 - 2 * yy.Lane(lane));
                var change = next + -1 * hessians[lane];
                (hessians[lane], settled[lane]) =
                    (next, pass > 0 && !(Math.Max(change.Major, -change.Minor) > 3e-4 * Math.Abs(next.Minor) + 1e-9));
            }

            if (pass == 40 || !settled.Contains(false)) return hessians;
            products.Apply(cell.Matrices.Mass, slopeX, slopeY, massOfSlopeX, massOfSlopeY);
            products.Combine(slopeX, margin, massOfSlopeX, rightX);
            products.Combine(slopeY, margin, massOfSlopeY, rightY);
        }
    }
}
