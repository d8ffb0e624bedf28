using Cramer.Transport;
using MathNet.Numerics.RootFinding;
using static Cramer.Tests.Media;

namespace Cramer.Tests.Transport;

/// <summary>Concentrations and arrivals with a flow and with absorbing walls.</summary>
public class PlumeTests
{
    private const double Period = 2 * Math.PI;

    private static readonly Vec Pore = new(Math.PI, Math.PI);

    private static readonly Vec Stream = new(10, 3);

    [Theory]
    [InlineData(Model.Exact, 12, 2, 1)]
    [InlineData(Model.Exact, -30, 2, 20)]
    [InlineData(Model.Numerical, -3, 2, 1)]
    [InlineData(Model.Gaussian, 500, 100, 40)]
    public void An_empty_cell_gives_the_free_plume(Model model, double x, double y, double time)
    {
        var offset = new Vec(x, y);
        var found = Flowing("empty", Stream).Solve(model).Concentration(Pore, Pore + offset, time).ThrowIfFail();
        Assert.Equal(FreePlume(offset, time), found.LogTheta, 3 * found.Error + 1e-12);
        Assert.InRange(found.Error, 0, 3e-4);
    }

    [Fact]
    public void A_point_far_ahead_of_a_flow_fails_alone()
    {
        var solver = Medium.Discs(2).ThrowIfFail().Carrying(new Vec(30, 0)).Solve(tolerance: 1e-3);
        Vec[] points = [Pore + new Vec(14 * Period, 0), Pore + new Vec(26 * Period, 0)];
        var each = solver.EachConcentration(Pore, [.. points.Select(at => new Sighting(at, 3))]).ThrowIfFail();
        var alone = solver.Concentration(Pore, points[0], 3).ThrowIfFail();
        Assert.Equal(alone.LogTheta, each[0].ThrowIfFail().LogTheta, 3 * alone.Error);
        Assert.Contains("no width", each[1].Match(_ => "", error => error.Message));
        Assert.True(solver.Concentrations(Pore, points, 3).IsFail);
    }

    [Theory]
    [InlineData(Model.Gaussian, 1e5, 3e4, 1e-9)]
    [InlineData(Model.Numerical, 100, 25, 1e-9)]
    [InlineData(Model.Numerical, -5, 0, 1e-30)]
    [InlineData(Model.Exact, 400, 120, 1e-9)]
    public void A_free_plume_arrives_on_time(Model model, double x, double y, double level)
    {
        var offset = new Vec(x, y);
        var found = Flowing("empty", Stream).Solve(model).Arrival(Pore, Pore + offset, level).ThrowIfFail();
        var passing = offset.Length / Stream.Length;
        var expected = Bisection.FindRoot(t => FreePlume(offset, t) - Math.Log(level), passing / 100, passing, 1e-9);
        Assert.InRange(found.Error, Math.Abs(found.Time / expected - 1) / 3 - 1e-9, 1e-6);
    }

    [Fact]
    public void Source_and_point_can_change_places_if_the_flow_is_reversed()
    {
        var there = Pore + new Vec(7, 1);
        var flow = new Vec(3, 1);
        var forth = Flowing("ellipse", flow, 0.5).Solve(Model.Exact).Concentration(Pore, there, 2).ThrowIfFail();
        var back = Flowing("ellipse", -flow, 0.5).Solve(Model.Exact).Concentration(there, Pore, 2).ThrowIfFail();
        Assert.Equal(forth.LogTheta, back.LogTheta, forth.Error + back.Error);
    }

    [Theory]
    [InlineData(0, 50, 20)]
    [InlineData(2, -10, 0)]
    public void The_leading_order_is_out_by_a_multiple_of_one_over_the_time(double wallRate, int across, int up)
    {
        var medium = Flowing("middle", new Vec(3, 1), wallRate);
        double Gap(int scale)
        {
            var point = Pore + scale * Period * new Vec(across, up);
            double LogTheta(Model model) =>
                medium.Solve(model, 1e-8).Concentration(Pore, point, scale * 100).ThrowIfFail().LogTheta;
            return LogTheta(Model.Exact) - LogTheta(Model.Numerical);
        }

        Assert.InRange(Gap(8) / Gap(16), 1.8, 2.2);
    }

    [Fact]
    public void Upstream_of_a_fast_flow_a_level_never_arrives()
    {
        var found = Flowing("middle", new Vec(10, 0)).Solve().Arrival(Pore, Pore - new Vec(3 * Period, 0), 1e-6);
        Assert.Equal(double.PositiveInfinity, found.ThrowIfFail().Time);
    }

    [Fact]
    public void Absorbing_walls_stop_a_level_that_would_arrive()
    {
        double Time(double wallRate) => Named("middle").WithWallRate(wallRate).ThrowIfFail().Solve()
            .Arrival(Pore, Pore + new Vec(10 * Period, 0), 1e-8).ThrowIfFail().Time;
        Assert.InRange(Time(0.01), Time(0) + 1, 1e3);
        Assert.Equal(double.PositiveInfinity, Time(1));
    }

    private static double FreePlume(Vec offset, double time) =>
        -(offset - time * Stream).LengthSquared / (4 * time) - Math.Log(4 * Math.PI * time);

    private static Medium Flowing(string name, Vec velocity, double wallRate = 0) =>
        Flow.OfVelocity(velocity).Bind(Named(name).With).Bind(medium => medium.WithWallRate(wallRate)).ThrowIfFail();
}
