namespace Cramer.Tests;

/// <summary>Separate grains with an mD of 1e12, where the terms of f are that many times its size.</summary>
public class ConductorTests
{
    private const double Most = 1e6;
    private const double Tolerance = 1e-6;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void At_a_small_tilt_the_mode_is_that_of_the_cell_problem(int grains)
    {
        var solver = Beads(grains, Most).Solve();
        var kappa = solver.Diffusivity().ThrowIfFail().Kappa;
        var p = new Vec(3e-5, 1e-5);
        var mode = solver.Eigenvalue(p).ThrowIfFail();
        Expect.Close(kappa.Along(p), mode.F, 2 * Tolerance);
        AreClose(2 * (kappa * p), mode.Xi, 2 * Tolerance);
    }

    [Fact]
    public void The_velocity_is_the_slope_of_f_and_leads_back_to_the_tilt()
    {
        const double Step = 1e-4;
        var solver = Beads(2, Most).Solve();
        var p = new Vec(0.3, 0.1);
        double F(Vec at) => solver.Eigenvalue(at).ThrowIfFail().F;
        double Slope(Vec axis) => (F(p + Step * axis) - F(p - Step * axis)) / (2 * Step);
        var mode = solver.Eigenvalue(p).ThrowIfFail();
        AreClose(new Vec(Slope(new Vec(1, 0)), Slope(new Vec(0, 1))), mode.Xi, Tolerance);

        var rate = solver.Rate(mode.Xi).ThrowIfFail();
        Expect.Close(p.Dot(mode.Xi) - mode.F, rate.G, 2 * Tolerance);
        AreClose(p, rate.P, 2 * Tolerance);
    }

    /// <summary>An mD of 1e8 is already at the limit.</summary>
    [Fact]
    public void Dispersion_in_a_flow_reaches_its_limit()
    {
        Tensor In(double diffusivity, double speed) => Flow.OfVelocity(new Vec(speed, 0))
            .Bind(Beads(2, diffusivity).With).Bind(medium => medium.Solve().Dispersion()).ThrowIfFail().Tensor;
        Expect.Close(In(100, 1), In(Most, 1), 2 * Tolerance);
        Expect.Close(Beads(2, Most).Solve().Diffusivity().ThrowIfFail().Kappa, In(Most, 1e-5), 2 * Tolerance);
    }

    [Fact]
    public void A_tiny_tilt_across_a_flow_feels_only_the_dispersion()
    {
        var solver = Flow.OfVelocity(new Vec(1, 0)).Bind(Beads(1, Most).With).ThrowIfFail().Solve();
        var tensor = solver.Dispersion().ThrowIfFail().Tensor;
        foreach (var p in new[] { new Vec(0, 1e-7), new Vec(0, 1e-4) })
            Expect.Close(tensor.Along(p), solver.Eigenvalue(p).ThrowIfFail().F, 2 * Tolerance);
    }

    [Fact]
    public void Late_on_the_exact_concentration_is_the_Gaussian()
    {
        var at = new Vec(200 * Math.PI, 0);
        double Theta(Model model) =>
            Beads(1, Most).Solve(model, 1e-4).Concentration(default, at, 1e11).ThrowIfFail().Theta;
        Expect.Close(Theta(Model.Gaussian), Theta(Model.Exact), 1e-3);
    }

    private static void AreClose(Vec expected, Vec found, double tolerance) =>
        Assert.InRange((found - expected).Length / expected.Length, 0, tolerance);

    /// <summary>With two grains that differ, rounding can move solute from one to the other.</summary>
    private static Medium Beads(int grains, double diffusivity)
    {
        Obstacle[] discs = [Media.Disc(0, 0, 1.8), Media.Disc(2.9, 2.2, 1.1)];
        var filled = discs.Take(grains).Select(disc => disc.Permeable(diffusivity, Most).ThrowIfFail());
        return Media.Of(Media.Square(), [.. filled]);
    }
}
