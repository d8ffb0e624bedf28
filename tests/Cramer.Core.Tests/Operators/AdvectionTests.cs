using Cramer.Flows;
using Cramer.Plane;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;

namespace Cramer.Tests.Operators;

/// <summary>Flow and absorbing walls, against values found in other ways.</summary>
public class AdvectionTests
{
    /// <summary>The reference values have ten digits.</summary>
    private const double Written = 1e-9;

    private const double Width = 0.5;

    [Fact]
    public void Eigenvalues_match_the_reference_within_their_estimates()
    {
        foreach (var rows in Media.Reference("flow/eigenvalue").GroupBy(row => row.Name, row => row.Values))
        {
            var found = Moving.OfReference(rows.Key).Solve().Eigenvalues(rows.Select(row => new Vec(row[0], row[1])));
            foreach (var (row, mode) in rows.Zip(found.ThrowIfFail()))
            {
                Assert.InRange(mode.Error, 0, 1e-6);
                Assert.InRange(Math.Abs(mode.F - row[2]) / Math.Max(Math.Abs(row[2]), row[5]), 0, mode.Error + Written);
                Expect.Close(new Vec(row[3], row[4]), mode.Xi, 1e-6);
            }
        }
    }

    [Fact]
    public void Dispersion_matches_the_reference_within_its_estimate()
    {
        foreach (var (name, row) in Media.Reference("flow/dispersion"))
        {
            var found = Moving.OfReference(name).Solve().Dispersion().ThrowIfFail();
            var tensor = new Tensor(row[2], row[3], row[4]);
            Assert.InRange(found.Error, 0, 1e-6);
            Expect.Close(new Vec(row[0], row[1]), found.Drift, found.Error + Written);
            Expect.Close(tensor, found.Tensor, found.Error + Written);
            Expect.Close(tensor.Minor, found.Tensor.Minor, found.Error + Written);
            Expect.Close(row[5], found.Decay, found.Error + Written);
        }
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(-30)]
    [InlineData(1000)]
    public void A_channel_has_Taylors_dispersion(double speed)
    {
        var found = Moving.Slit(Width).Carrying(new Vec(speed, 0)).Solve().Dispersion().ThrowIfFail();
        Expect.Close(new Vec(speed, 0), found.Drift, 1e-12);
        Expect.Close(new Tensor(1 + Math.Pow(speed * Width, 2) / 210, 0, 0), found.Tensor, 1e-6);
    }

    [Theory]
    [InlineData(1000, 3)]
    [InlineData(1000, -3)]
    [InlineData(20, -10)]
    public void A_channel_has_the_eigenvalue_of_its_profile(double speed, double p)
    {
        // On the cosines across the channel, since ∫ 6 y (1 − y) cos nπy dy is −12/(nπ)² for even n.
        static double Moment(int n) => n == 0 ? 1 : -12 / Math.Pow(n * Math.PI, 2);
        double Entry(int i, int j) =>
            p * speed * (Moment(2 * (i - j)) + Moment(2 * (i + j))) / Math.Sqrt((i == 0 ? 2 : 1) * (j == 0 ? 2 : 1))
            + (i == j ? p * p - Math.Pow(2 * i * Math.PI / Width, 2) : 0);
        var f = CreateMatrix.Dense<double>(200, 200, Entry).Evd(Symmetricity.Symmetric).EigenValues.Max(z => z.Real);

        var found = Moving.Slit(Width).Carrying(new Vec(speed, 0)).Solve().Eigenvalue(new Vec(p, 1)).ThrowIfFail();
        Assert.InRange(Math.Abs(found.F - f) / Math.Max(Math.Abs(f), p * found.Xi.X - f), 0, found.Error + Written);
    }

    [Theory]
    [InlineData(1e-8, null)]
    [InlineData(3, null)]
    [InlineData(3, 2)]
    [InlineData(1e9, null)]
    public void A_channel_decays_as_its_first_cosine(double rate, int? order)
    {
        double Mismatch(double wave) => wave * Math.Sin(wave * Width / 2) / rate - Math.Cos(wave * Width / 2);
        var root = Bisection.FindRoot(Mismatch, 0, Math.PI / Width, 1e-13, 200);
        var settings = Media.OneThread with { Order = order, Tolerance = order is null ? 1e-6 : 1e-3 };
        var medium = Moving.Slit(Width).Carrying(default, rate);
        var found = new Solver(medium, settings: settings).Dispersion().ThrowIfFail();
        Expect.Close(root * root, found.Decay, found.Error + Written);
        Expect.Close(new Tensor(1, 0, 0), found.Tensor, settings.Tolerance);
    }

    [Fact]
    public void A_pressure_gradient_drives_Poiseuilles_flow()
    {
        var medium = Flow.OfPressureGradient(new Vec(-6, 5), 0.25).Bind(Moving.Slit(Width).With).ThrowIfFail();
        Expect.Close(new Vec(2 * Width * Width, 0), medium.Solve().Dispersion().ThrowIfFail().Drift, 1e-9);
    }

    [Fact]
    public void An_empty_cell_carries_the_solute_bodily()
    {
        var solver = Media.Named("empty").Carrying(new Vec(1, 2), wallRate: 3).Solve();
        Expect.Close(0.25 - 0.5, solver.Eigenvalue(new Vec(0.3, -0.4)).ThrowIfFail().F, 1e-10);
        Expect.Close(new Tensor(1, 0, 1), solver.Dispersion().ThrowIfFail().Tensor, 1e-10);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-100)]
    [InlineData(1e-7)]
    [InlineData(1e-4)]
    public void Across_a_flow_a_tiny_tilt_feels_only_the_dispersion(double q) => Expect.Close(
        0.8662727804 * q * q,
        Moving.OfReference("middle-slow").Solve().Eigenvalue(new Vec(0, q)).ThrowIfFail().F,
        1e-6);

    [Fact]
    public void A_rough_flow_is_refined_until_its_error_no_longer_shows()
    {
        var medium = Moving.OfReference("middle-oblique");
        var rough = medium.FirstMesh(Media.OneThread).Bind(mesh => Stokes.Solve(mesh, Media.OneThread, 0.01));
        var solver = medium.Solve().With(rough.ThrowIfFail());
        Expect.Close(-3.045074106, solver.Eigenvalue(new Vec(-0.4, 0)).ThrowIfFail().F, 1e-6);
        Expect.Close(1.530235617, solver.Dispersion().ThrowIfFail().Tensor.YY, 1e-6);
    }

    [Fact]
    public void Sealed_pores_have_a_mesh_that_does_not_wait_for_their_dispersion()
    {
        var medium = Media.Named("gap-1e-4").Carrying(default, wallRate: 1);
        Assert.InRange(PlaneEngine.Choose(medium, Media.OneThread, [new Vec(0.5, 0)]).ThrowIfFail().Error, 0, 1e-6);
    }

    [Fact]
    public void The_diffusivity_ignores_flow_and_walls() => Assert.Equal(
        Media.Named("middle").Solve().Diffusivity().ThrowIfFail(),
        Moving.OfReference("middle-both").Solve().Diffusivity().ThrowIfFail());

    [Fact]
    public void Impossible_flows_and_walls_are_refused()
    {
        var middle = Media.Named("middle");
        Expect.Refused(Flow.OfVelocity(new Vec(double.NaN, 0)), "velocity");
        Expect.Refused(Flow.OfPressureGradient(new Vec(1, 0), 0), "viscosity");
        Expect.Refused(middle.WithWallRate(-1), "wall rate");
        Expect.Refused(Flow.OfVelocity(new Vec(170, 0)).Bind(middle.With), "Péclet", "159.2");
        Expect.Refused(Flow.OfVelocity(new Vec(1, 1)).Bind(Moving.Slit(Width).With), "connects only");
        Expect.Refused(Flow.OfPressureGradient(new Vec(1, 0), 1).Bind(Media.Named("empty").With), "no obstacle");
        var steep = Flow.OfPressureGradient(new Vec(1e4, 0), 1).Bind(middle.With).ThrowIfFail();
        Expect.Refused(steep.Solve().Dispersion(), "Péclet");
    }
}
