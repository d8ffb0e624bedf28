using Cramer.Plane;
using Cramer.Spectrum;
using CsCheck;

namespace Cramer.Tests.Operators;

/// <summary>What holds for every flow, on seeded random media and on hard ones.</summary>
public class FlowInvariantTests
{
    private const double Tolerance = 1e-3;

    private static readonly Gen<Case> Cases = Gen.Select(
        RandomMedium.Any(1), AnyVector(0, 1.7), AnyVector(-1, 0.5), Gen.Int[0, 1].Select(k => 0.7 * k),
        (recipe, velocity, p, rate) => new Case(recipe, velocity, p, rate));

    [Fact]
    public void F_is_convex_and_reverses_with_the_flow()
    {
        foreach (var (recipe, velocity, p, rate) in Cases.Seeded(3))
        {
            var medium = recipe.Build();
            var solver = medium.Carrying(velocity, rate).Solve(tolerance: Tolerance);
            var modes = solver.Eigenvalues([p, -p, p.Left, default]).ThrowIfFail();
            foreach (var mode in modes)
                Assert.All(modes, other => Assert.True(other.F >= mode.F + mode.Xi.Dot(other.P - mode.P)));
            Agree(modes[0], medium.Carrying(-velocity, rate).Solve(tolerance: Tolerance).Eigenvalue(-p).ThrowIfFail());
        }
    }

    [Fact]
    public void F_turns_and_scales_with_the_medium_and_ignores_a_supercell()
    {
        const double Length = 1e-4, Diffusivity = 2e-9, Speed = Diffusivity / Length;
        foreach (var (recipe, velocity, p, rate) in Cases.Seeded(2))
        {
            var own = recipe.Build().Carrying(velocity, rate).Solve(tolerance: Tolerance).Eigenvalue(p).ThrowIfFail();
            var doubled = recipe.Doubled().Build().Carrying(velocity, rate).Solve(tolerance: Tolerance);
            Agree(own, doubled.Eigenvalue(p).ThrowIfFail());

            var small = recipe.Build(point => Length * point.Left, Diffusivity)
                .Carrying(Speed * velocity.Left, Speed * rate)
                .Solve(tolerance: Tolerance).Eigenvalue(p.Left / Length).ThrowIfFail();
            Agree(own, small with { F = small.F * Length / Speed });
        }
    }

    [Theory]
    [InlineData("middle", 0, 2)]
    [InlineData("middle", 45, 2)]
    [InlineData("middle", 20, 1)]
    [InlineData("hexagonal", 30, 2)]
    [InlineData("ellipse", 30, 1)]
    public void Only_the_symmetries_that_keep_the_flow_are_used(string name, double angle, int maps)
    {
        var still = Media.Named(name);
        var medium = still.Carrying(2 * Vec.Direction(angle), wallRate: 0.3);
        Assert.Equal(maps, medium.Symmetry.Maps.Length);
        Assert.Equal(still.Symmetry, still.Carrying(default, wallRate: 0.3).Symmetry);

        // Asking for φ turns the shortcut off.
        var settings = Media.OneThread with { Tolerance = Tolerance };
        var spectrum = Physics.Of(medium, settings)
            .Bind(physics => PlaneEngine.For(physics, settings).First(medium))
            .Bind(first => first.Finer(1)).ThrowIfFail();
        Request[] images = [.. still.Symmetry.Maps.Select(map => new Request(map * new Vec(0.5, 0.2)))];
        foreach (var (folded, plain) in spectrum.Modes(images, Wants.None).Zip(spectrum.Modes(images, Wants.Function)))
            Expect.Close(plain.Xi, folded.Xi, Tolerance);
    }

    [Theory]
    [InlineData("middle", 1000, 17)]
    [InlineData("gap-1e-4", 60, 17)]
    [InlineData("square-inclusion", 100, 30)]
    public void Estimates_are_honest_in_hard_media(string name, double peclet, double angle)
    {
        var still = Media.Named(name);
        var medium = still.Carrying(peclet / still.Scale * Vec.Direction(angle));
        var rough = medium.Solve(tolerance: Tolerance);
        var fine = medium.Solve(tolerance: Tolerance / 100);
        Vec[] tilts = [new Vec(2, 1) / still.Scale, new Vec(-2, 0) / still.Scale];
        foreach (var (own, better) in rough.Eigenvalues(tilts).ThrowIfFail().Zip(fine.Eigenvalues(tilts).ThrowIfFail()))
            Agree(own, better);

        var found = rough.Dispersion().ThrowIfFail();
        var truth = fine.Dispersion().ThrowIfFail();
        Expect.Close(truth.Tensor, found.Tensor, found.Error + truth.Error);
        Expect.Close(truth.Tensor.Minor, found.Tensor.Minor, found.Error + truth.Error);
    }

    private static Gen<Vec> AnyVector(double leastPower, double mostPower) => Gen.Select(
        RandomMedium.Uniform(leastPower, mostPower), RandomMedium.Uniform(0, 360),
        (power, angle) => Math.Pow(10, power) * Vec.Direction(angle));

    private static void Agree(Eigenvalue one, Eigenvalue other)
    {
        var scale = Math.Max(Math.Abs(one.F), one.P.Dot(one.Xi) - one.F);
        Assert.InRange(Math.Abs(one.F - other.F) / scale, 0, one.Error + other.Error);
    }

    private sealed record Case(RandomMedium Recipe, Vec Velocity, Vec P, double Rate);
}
