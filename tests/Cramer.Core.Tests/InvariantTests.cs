using CsCheck;

namespace Cramer.Tests;

/// <summary>
/// What holds for every medium, on seeded random ones. Two results that should agree each carry the tolerance.
/// </summary>
public class InvariantTests
{
    private const double Tolerance = 1e-5;

    private static readonly Gen<(RandomMedium Recipe, Vec P)> Cases = Gen.Select(
        RandomMedium.Any(2), RandomMedium.Uniform(-1, 1.1), RandomMedium.Uniform(0, 360),
        (recipe, power, angle) => (recipe, Math.Pow(10, power) * Vec.Direction(angle)));

    [Fact]
    public void F_is_positive_convex_and_below_free_diffusion()
    {
        foreach (var (recipe, p) in Cases.Seeded(6))
        {
            var modes = recipe.Build().Solve(tolerance: Tolerance)
                .Eigenvalues([p, 0.5 * p, p.Left, p + 0.2 * p.Left]).ThrowIfFail();
            foreach (var mode in modes)
            {
                Assert.InRange(mode.F, double.Epsilon, mode.P.LengthSquared);
                Assert.All(modes, other => Assert.True(other.F >= mode.F + mode.Xi.Dot(other.P - mode.P)));
            }
        }
    }

    [Fact]
    public void G_is_the_transform_of_f_and_above_free_diffusion()
    {
        foreach (var (recipe, p) in Cases.Seeded(6))
        {
            var solver = recipe.Build().Solve(tolerance: Tolerance);
            var mode = solver.Eigenvalue(p).ThrowIfFail();
            var g = solver.Rate(mode.Xi).ThrowIfFail().G;
            Expect.Close(p.Dot(mode.Xi) - mode.F, g, 2 * Tolerance);
            Assert.True(g >= mode.Xi.LengthSquared / 4);
        }
    }

    [Fact]
    public void The_eigenfunction_is_positive()
    {
        foreach (var (recipe, p) in Cases.Seeded(5))
        {
            var eigenfunction = recipe.Build().Solve(tolerance: Tolerance).Eigenfunction(p).ThrowIfFail();
            Assert.True(eigenfunction.Sample(3).Values.Min() > 0);
        }
    }

    [Fact]
    public void Reversing_p_changes_nothing_even_without_the_shortcut()
    {
        // A request with a source is solved as it stands, and not folded.
        foreach (var (recipe, p) in Cases.Seeded(4))
        {
            var solver = recipe.Build().Solve(tolerance: Tolerance);
            var tilts = solver.Tilts(solver.OpenPoint(), [p, -p]).ThrowIfFail();
            Expect.Close(tilts[0].F, tilts[1].F, 1e-10);
            Expect.Close(-tilts[0].Xi, tilts[1].Xi, Tolerance);
        }
    }

    [Fact]
    public void A_shift_a_change_of_basis_or_a_supercell_changes_nothing()
    {
        foreach (var (recipe, p) in Cases.Seeded(4))
        {
            var (kappa, f) = Results(recipe.Build(), p);
            var shifted = recipe.Build(point => point + new Vec(0.37, -5.1));
            var rebased = recipe with { A = 3 * recipe.A + recipe.B, B = -2 * recipe.A - recipe.B };
            Medium[] same = [shifted, rebased.Build(), recipe.Doubled().Build()];
            foreach (var (otherKappa, otherF) in same.Select(medium => Results(medium, p)))
            {
                Expect.Close(kappa, otherKappa, 2 * Tolerance);
                Expect.Close(f, otherF, 2 * Tolerance);
            }
        }
    }

    [Fact]
    public void Results_turn_reflect_and_scale_with_the_medium()
    {
        const double Length = 1e-5, Diffusivity = 2e-9;
        foreach (var (recipe, p) in Cases.Seeded(5))
        {
            var map = new Isometry(Vec.Direction(73), (p.X > 0 ? 1 : -1) * Vec.Direction(163));
            var (kappa, f) = Results(recipe.Build(), p);
            var moved = recipe.Build(point => Length * (map * point), Diffusivity);
            var (movedKappa, movedF) = Results(moved, map * p / Length);
            Expect.Close(Diffusivity * map.Carry(kappa), movedKappa, 2 * Tolerance);
            Expect.Close(Diffusivity * f / (Length * Length), movedF, 2 * Tolerance);
        }
    }

    [Fact]
    public void An_empty_cell_is_free_diffusion_to_rounding()
    {
        foreach (var (recipe, p) in Cases.Seeded(5))
        {
            var solver = (recipe with { Shapes = [] }).Build().Solve();
            Expect.Close(p.LengthSquared, solver.Eigenvalue(p).ThrowIfFail().F, 1e-13);
            Expect.Close(p.LengthSquared / 4, solver.Rate(p).ThrowIfFail().G, 1e-13);
            Expect.Close(Tensor.Identity, solver.Diffusivity().ThrowIfFail().Kappa, 1e-13);
        }
    }

    [Fact]
    public void The_estimate_covers_the_error_on_random_media()
    {
        foreach (var (recipe, p) in Cases.Seeded(6))
        {
            var (rough, fine) = (recipe.Build().Solve(tolerance: 1e-4).Eigenvalue(p)
                .ThrowIfFail(), recipe.Build().Solve().Eigenvalue(p).ThrowIfFail());
            Expect.Close(fine.F, rough.F, rough.Error + fine.Error);
        }
    }

    private static (Tensor Kappa, double F) Results(Medium medium, Vec p) =>
        (medium.Solve(tolerance: Tolerance).Diffusivity().ThrowIfFail().Kappa, medium.Solve(tolerance: Tolerance)
            .Eigenvalue(p).ThrowIfFail().F);
}
