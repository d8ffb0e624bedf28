using Cramer.LinearAlgebra;

namespace Cramer.Spectrum;

/// <summary>
/// The cell problem of homogenisation, for diffusivity 1: K χᵢ = Bᵢ 1, and κᵢⱼ = δᵢⱼ − χᵢᵀ K χⱼ / (pore area).
/// </summary>
internal sealed unsafe class CellProblem(Discretisation cell, Medium medium, Settings settings)
    : ILaneJob<(Tensor, double, ImmutableArray<double>)>
{
    public static (Tensor Kappa, double Error, ImmutableArray<double> Indicators) Solve(
        Discretisation cell, Medium medium, Settings settings) =>
        cell.InLanes(new CellProblem(cell, medium, settings), 1);

    public (Tensor, double, ImmutableArray<double>) Run<T>()
        where T : unmanaged, IRealLanes<T>
    {
        using var arena = new Arena(settings.Pool);
        var (factors, products) = (new Factors<T>(cell.Symbolic, cell.Matrices, arena), new Products<T>(cell.Numbering, arena));
        T* one = products.NewVector(), bx = products.NewVector(), by = products.NewVector();
        T* x = products.NewVector(), y = products.NewVector(), massOfX = products.NewVector(), massOfY = products.NewVector();
        new Span<T>(one, cell.Mesh.Vertices.Length).Fill(T.All(1));
        products.Apply(cell.Matrices.SkewX, one, one, bx, x);
        products.Apply(cell.Matrices.SkewY, one, one, by, x);
        products.Apply(cell.Matrices.Mass, one, y, massOfX, massOfY);
        var area = products.Dot(one, massOfX).Lane(0);
        products.Clear(massOfX);

        // K is singular, once for each region of the pore space. A slight mass
        // makes it regular, and iteration takes that out again.
        var shift = T.All(1e-7 / Math.Pow(medium.Lattice.Reduced().B.Length, 2));
        factors.Factorise(default, default, shift);
        for (var pass = 0; pass < 3; pass++)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            if (pass > 0) products.Apply(cell.Matrices.Mass, x, y, massOfX, massOfY);
            products.Combine(x, shift, massOfX, bx);
            products.Combine(y, shift, massOfY, by);
            factors.Solve(x);
            factors.Solve(y);
        }

        // 2 bᵀχ − χᵀKχ equals χᵀKχ, but is stationary in χ.
        var cross = products.Dot(bx, y) + products.Dot(by, x);
        var load = 2 * First((products.Dot(bx, x), T.All(0.5) * cross, products.Dot(by, y)));
        var kappa = Tensor.Identity + 1 / area * (First(products.Energy(cell.Matrices.Stiffness, x, y)) + -1 * load);

        // The error relative to κ in the worst direction is at most the trace of κ⁻¹E.
        var weight = kappa.WithPrincipalValues(value => 1 / Math.Abs(value));
        if (medium.Channel is { } along)
            (kappa, weight) = (kappa.Along(along) * Tensor.Outer(along), 1 / kappa.Along(along) * Tensor.Outer(along));
        var indicators = new double[cell.Numbering.Elements];
        for (var element = 0; element < indicators.Length; element++)
        {
            var tail = First(products.Tail(cell.Tails, element, x, y));
            indicators[element] = Math.Abs(weight.XX * tail.XX + 2 * weight.XY * tail.XY + weight.YY * tail.YY) / area;
        }

        return (kappa, indicators.Sum(), [.. indicators]);
    }

    private static Tensor First<T>((T AA, T AB, T BB) gram)
        where T : unmanaged, IRealLanes<T> => new(gram.AA.Lane(0), gram.AB.Lane(0), gram.BB.Lane(0));
}
