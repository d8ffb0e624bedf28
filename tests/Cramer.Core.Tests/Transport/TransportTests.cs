using static Cramer.Tests.Media;

namespace Cramer.Tests.Transport;

public class TransportTests
{
    private static readonly Vec Pore = new(Math.PI, Math.PI);

    [Theory]
    [InlineData(Model.Exact, 1, 0.5)]
    [InlineData(Model.Exact, 40, 3)]
    [InlineData(Model.Exact, 1e4, 1e4)]
    [InlineData(Model.Numerical, 1e4, 1e4)]
    [InlineData(Model.Gaussian, 30, 50)]
    public void An_empty_cell_gives_the_heat_kernel(Model model, double distance, double time)
    {
        var point = Pore + distance * Vec.Direction(25);
        var found = Named("empty").Solve(model).Concentration(Pore, point, time).ThrowIfFail();
        Assert.Equal(-distance * distance / (4 * time) - Math.Log(4 * Math.PI * time), found.LogTheta, 2e-4);
    }

    [Fact]
    public void Before_it_meets_a_wall_the_exact_cloud_is_free() =>
        Assert.Equal(-Math.Log(4 * Math.PI * 0.1), Named("gap-1e-2").Solve(Model.Exact)
            .Concentration(Pore, Pore, 0.1).ThrowIfFail().LogTheta, 3e-4);

    [Fact]
    public void Source_and_point_can_change_places()
    {
        var (solver, there) = (Named("ellipse").Solve(Model.Exact), new Vec(16, -7));
        Assert.Equal(solver.Concentration(Pore, there, 8).ThrowIfFail().LogTheta, solver.Concentration(there, Pore, 8)
            .ThrowIfFail().LogTheta, 1e-3);
    }

    [Fact]
    public void Beyond_underflow_the_logarithm_is_finite_and_the_two_methods_meet()
    {
        var point = Pore + new Vec(2000 * Math.PI, 200 * Math.PI);
        Concentration Far(Model model) => Named("middle").Solve(model).Concentration(Pore, point, 5000).ThrowIfFail();
        Assert.Equal(0, Far(Model.Numerical).Theta);
        Assert.Equal(Far(Model.Exact).LogTheta, Far(Model.Numerical).LogTheta, 5e-3);
    }

    [Theory]
    [InlineData(Model.Exact, -15.28246205)]
    [InlineData(Model.Numerical, -15.27996284)]
    public void Concentrations_scale_with_the_units(Model model, double expected)
    {
        const double Length = 1e-5, Diffusivity = 2e-9;
        var lattice = Square(2 * Math.PI * Length);
        var medium = Medium.Of(lattice, [Disc(0, 0, Math.PI / 2 * Length)], Diffusivity).ThrowIfFail();
        var found = medium.Solve(model).Concentration(Length * Pore, Length * new Vec(13 * Math.PI, 5 * Math.PI),
            50 * Length * Length / Diffusivity).ThrowIfFail();
        Assert.Equal(expected - 2 * Math.Log(Length), found.LogTheta, 1e-3);
    }

    [Fact]
    public void The_Gaussian_is_per_unit_of_pore_area() => Assert.Equal(
        -Math.Log(4 * Math.PI * 400 * 0.219593878855 * 0.121605312716),
        Named("gap-1e-2").Solve(Model.Gaussian).Concentration(Pore, Pore, 400).ThrowIfFail().LogTheta,
        1e-5);

    [Fact]
    public void An_early_time_brings_a_warning()
    {
        var early = Named("gap-1e-2").Solve().Concentration(Pore, Pore, 10).ThrowIfFail();
        Assert.Contains("too early", early.Warning, StringComparison.Ordinal);
    }

    [Fact]
    public void So_does_a_source_in_a_pore_that_has_not_yet_drained()
    {
        var trap = Polygon(0, 0, 0.8, 0, 0.8, 0.399, 0.7, 0.399, 0.7, 0.1, 0.1, 0.1, 0.1,
            0.7, 0.7, 0.7, 0.7, 0.401, 0.8, 0.401, 0.8, 0.8, 0, 0.8);
        var (solver, inside) = (Of(Square(1), trap).Solve(tolerance: 1e-3), new Vec(0.4, 0.4));
        Assert.NotNull(solver.Concentration(inside, inside, 40).ThrowIfFail().Warning);
        Assert.Null(solver.Concentration(inside, inside, 400).ThrowIfFail().Warning);
    }

    [Fact]
    public void Bad_releases_are_refused()
    {
        var solver = Named("middle").Solve();
        Expect.Refused(solver.Concentration(Pore, new Vec(20 * Math.PI, 1), 50), "point", "inside an obstacle");
        var several = solver.Concentrations(Pore, [default, Pore, new Vec(1, 0)], 50);
        Expect.Refused(several, "(0, 0) in row 1, (1, 0) in row 3");
        Expect.Refused(solver.Concentration(default, Pore, 50), "source", "inside an obstacle");
        Expect.Refused(solver.Concentration(Pore, Pore, 0), "time");
        Expect.Refused(solver.Concentration(Pore, 101 * Pore, 1e-3), "too far");
        Expect.Refused(solver.Front(-1, 0), "reaction");
    }

    [Fact]
    public void Homogenised_fronts_follow_the_ellipse_of_kappa()
    {
        var (solver, e) = (Named("ellipse").Solve(Model.Gaussian), Vec.Direction(110));
        var (kappa, front) = (solver.Diffusivity().ThrowIfFail().Kappa, solver.Front(3, 110).ThrowIfFail());
        Expect.Close(2 * Math.Sqrt(3 * kappa.Along(e)), front.Planar, 1e-9);
        Expect.Close(2 * Math.Sqrt(3 / kappa.Inverse.Along(e)), front.Spreading, 1e-9);
    }

    [Theory]
    [InlineData(1e-8)]
    [InlineData(0.3)]
    [InlineData(20)]
    public void A_front_spreads_at_the_speed_where_g_is_the_reaction_rate(double reaction)
    {
        var solver = Named("gap-1e-4").Solve();
        var front = solver.Front(reaction, 200).ThrowIfFail();
        Expect.Close(reaction, solver.Rate(front.Spreading * Vec.Direction(200)).ThrowIfFail().G, 3e-6);
        Assert.InRange(front.Planar, front.Spreading * (1 - 1e-6), 2 * Math.Sqrt(reaction));
    }
}
