using Cramer.Elements;
using Cramer.Kernels;
using Cramer.LinearAlgebra;
using Cramer.Operators;

namespace Cramer.Plane;

/// <summary>κ in units of D, with each element's share of its relative error, and rounding's.</summary>
internal sealed record CellSolution(Tensor Kappa, double Error, ImmutableArray<double> Indicators, double Floor);

/// <summary>
/// The cell problem of homogenisation, for a pencil −K + p·B + |p|² N whose mode at p = 0 is the constant:
/// K χᵢ = Bᵢ 1, and κᵢⱼ = (δᵢⱼ 1ᵀN1 − χᵢᵀ K χⱼ) / 1ᵀM1.
/// </summary>
internal sealed unsafe class CellProblem(Discretisation cell, Traits traits, Settings settings, BlockPool? pool)
    : ILaneJob<CellSolution>
{
    /// <summary>
    /// K is singular, once for each region of the pore space. This much mass, over the square of the cell's length,
    /// makes it regular.
    /// </summary>
    private const double SlightMass = 1e-7;

    /// <summary>Each solve takes all but about that fraction of the slight mass's effect out again.</summary>
    private const int Passes = 3;

    /// <summary>The relative error that rounding may leave in κ, if κ is 1 or is a sum with no cancellation.</summary>
    private const double Rounding = 2e-13;

    /// <summary>Slow grains make the slight mass slighter, by up to this factor.</summary>
    private const double LeastSlowness = 1e-6;

    /// <summary>With grains the passes go on until κ settles, which takes far fewer than this.</summary>
    private const int MostPasses = 12;

    /// <summary>It has settled when a pass would move it by less than this share of the tolerance.</summary>
    private const double SettledShare = 1e-4;

    public CellSolution Solve() => cell.InLanes(this, 1);

    public CellSolution Run<T>()
        where T : unmanaged, IRealLanes<T>
    {
        using var arena = new Arena(pool);
        var products = new Products<T>(cell.Numbering, arena);
        var one = products.NewVector();
        new Span<T>(one, cell.Mesh.Vertices.Length).Fill(T.All(1));

        var x = products.NewVector();
        var y = products.NewVector();
        var capacity = products.Evaluate(cell.Pencil.Capacity, cell.Matrices.Capacity, one, one).AA.Lane(0);
        var (kappa, floor) = traits.Contrast is { } contrast
            ? ByFields(arena, contrast, capacity, x, y)
            : ByMatrices(products, arena, one, capacity, x, y);
        if (!traits.IsOpenEverywhere) kappa = traits.Open.Mapped(kappa, value => value);

        // The error relative to κ in the worst direction is at most the trace of κ⁻¹E.
        var weight = traits.Open.Mapped(kappa, value => 1 / Math.Abs(value * capacity));
        var indicators = new double[cell.Numbering.Elements];
        for (var element = 0; element < indicators.Length; element++)
        {
            var error = First(products.Errors(cell.Estimator, element, x, y));
            indicators[element] = Math.Abs(weight.XX * error.XX + 2 * weight.XY * error.XY + weight.YY * error.YY);
        }

        return new CellSolution(kappa, indicators.Sum(), [.. indicators], floor);
    }

    /// <summary>Solves for χ. Gives κ, and the relative error that rounding leaves in it.</summary>
    private (Tensor Kappa, double Floor) ByMatrices<T>(
        Products<T> products, Arena arena, T* one, double capacity, T* x, T* y)
        where T : unmanaged, IRealLanes<T>
    {
        var loadX = OnConstant(products, one, Dependence.P);
        var loadY = OnConstant(products, one, Dependence.Q);
        SolveBoth(products, arena, loadX, loadY, x, y);

        // 2 bᵀχ − χᵀKχ equals χᵀKχ, but is stationary in χ.
        var cross = T.All(0.5) * (products.Dot(loadX, y) + products.Dot(loadY, x));
        var load = First(new Gram<T>(products.Dot(loadX, x), cross, products.Dot(loadY, y)));
        var energy = First(products.Evaluate(cell.Pencil.Energy, cell.Matrices[cell.Pencil.Energy], x, y));
        var free = products.Dot(one, OnConstant(products, one, Dependence.Square)).Lane(0);
        var kappa = free / capacity * Tensor.Identity + 1 / capacity * energy.Minus(2 * load);
        return (kappa, Rounding / Math.Abs(traits.Open.Least(kappa)));
    }

    /// <summary>The same where 1ᵀN1 may dwarf the rest: χ is corrected by its <see cref="Imbalance"/>.</summary>
    private (Tensor Kappa, double Floor) ByFields<T>(Arena arena, Contrast contrast, double capacity, T* x, T* y)
        where T : unmanaged, IRealLanes<T>
    {
        var factors = new Factors<T>(cell.Symbolic, cell.Matrices.Blocks, arena, isSymmetric: true);
        var slowness = Math.Max(LeastSlowness, contrast.Slowness);
        var shift = T.All(slowness * SlightMass / (traits.CellLength * traits.CellLength));
        factors.Factorise(cell.Pencil.Shifted(default, default, shift));

        var chi = new Vec[cell.Unknowns];
        Imbalance Measure() =>
            Imbalance.Of(cell.Mesh, cell.Tips, cell.Order, cell.Numbering, cell.Pencil.Conductivities, chi, settings);
        var imbalance = Measure();
        var change = double.PositiveInfinity;
        for (var pass = 0; pass < MostPasses; pass++)
        {
            for (var i = 0; i < chi.Length; i++) x[i] = T.All(imbalance.AlongX[i]);
            for (var i = 0; i < chi.Length; i++) y[i] = T.All(imbalance.AlongY[i]);
            factors.Solve(x, y, settings);
            var step = new Vec[chi.Length];
            for (var i = 0; i < chi.Length; i++) step[i] = new Vec(x[i].Lane(0), y[i].Lane(0));

            change = traits.Open.Principal(imbalance.Energy).Max(axis => imbalance.Fall(step, axis.Direction));
            if (pass > 0 && change <= SettledShare * settings.Tolerance) break;
            for (var i = 0; i < chi.Length; i++) chi[i] += step[i];
            imbalance = Measure();
        }

        for (var i = 0; i < chi.Length; i++) (x[i], y[i]) = (T.All(chi[i].X), T.All(chi[i].Y));
        return (1 / capacity * imbalance.Energy, Rounding + change);
    }

    private static Tensor First<T>(Gram<T> gram)
        where T : unmanaged, IRealLanes<T> => new(gram.AA.Lane(0), gram.AB.Lane(0), gram.BB.Lane(0));

    /// <summary>The sum of the terms with one dependence on p, applied to the constant.</summary>
    private T* OnConstant<T>(Products<T> products, T* one, Dependence dependence)
        where T : unmanaged, IRealLanes<T>
    {
        var sum = products.NewVector();
        var applied = products.NewVector();
        var unused = products.NewVector();
        foreach (var term in cell.Pencil.Terms)
        {
            if (term.Dependence != dependence) continue;
            products.Apply(cell.Matrices[term.Form], one, one, applied, unused);
            products.Combine(sum, T.All(term.Factor), applied, sum);
        }

        return sum;
    }

    private void SolveBoth<T>(Products<T> products, Arena arena, T* loadX, T* loadY, T* x, T* y)
        where T : unmanaged, IRealLanes<T>
    {
        var factors = new Factors<T>(cell.Symbolic, cell.Matrices.Blocks, arena, isSymmetric: true);
        var shift = T.All(SlightMass / (traits.CellLength * traits.CellLength));
        factors.Factorise(cell.Pencil.Shifted(default, default, shift));
        var massOfX = products.NewVector();
        var massOfY = products.NewVector();
        for (var pass = 0; pass < Passes; pass++)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            if (pass > 0) products.Apply(cell.Matrices.Capacity, x, y, massOfX, massOfY);
            products.Combine(x, shift, massOfX, loadX);
            products.Combine(y, shift, massOfY, loadY);
            factors.Solve(x, y, settings);
        }
    }
}
