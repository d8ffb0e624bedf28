namespace Cramer.Tests.Legendre;

/// <summary>Rates and fronts of media with flow and absorbing walls.</summary>
public class FlowRateTests
{
    private const double Tolerance = 1e-6;

    /// <summary>How good the reference values are.</summary>
    private const double Uncertainty = 2e-9;

    [Theory]
    [InlineData("middle-slow", 1, 0, 0)]
    [InlineData("middle-oblique", 10, 3, 0)]
    [InlineData("middle-fast", 100, 0, 0)]
    [InlineData("middle-absorbing", 0, 0, 0.5)]
    [InlineData("middle-both", 3, 1, 2)]
    public void Each_reference_mode_fixes_a_rate_and_two_fronts(string name, double u, double v, double wallRate)
    {
        var solver = Middle(new Vec(u, v), wallRate).Solve();
        var rows = Media.Reference("flow/eigenvalue").Where(row => row.Name == name).ToList();
        Assert.NotEmpty(rows);
        foreach (var (_, row) in rows)
        {
            var (p, xi) = (new Vec(row[0], row[1]), new Vec(row[3], row[4]));
            var g = row[5];
            var scale = Math.Max(Math.Abs(row[2]), g);
            var rate = solver.Rate(xi).ThrowIfFail();
            Assert.InRange(rate.Error, 0, Tolerance);
            Assert.Equal(g, rate.G, (Math.Min(Tolerance, 3 * rate.Error) + Uncertainty) * scale);

            // The edge of what grows at the rate g passes through ξ, with its normal along p.
            var plane = solver.Front(g, Degrees(p)).ThrowIfFail();
            Expect.Close(xi.Dot(p.Unit), plane.Planar, Tolerance);
            var ray = solver.Front(g, Degrees(xi)).ThrowIfFail();
            if (p.Dot(xi) > 0) Expect.Close(xi.Length, ray.Spreading, Tolerance);
            else Assert.True(ray.Spreading > xi.Length && plane.Fate == FrontFate.BlownBack);
        }
    }

    [Theory]
    [InlineData(Model.Numerical)]
    [InlineData(Model.Gaussian)]
    public void The_least_rate_is_the_decay_and_nothing_grows_below_it(Model model)
    {
        var row = Media.Reference("flow/dispersion").Single(row => row.Name == "middle-both").Values;
        var (drift, decay) = (new Vec(row[0], row[1]), row[5]);
        var solver = Middle(new Vec(3, 1), wallRate: 2).Solve(model);
        Expect.Close(decay, solver.Rate(drift).ThrowIfFail().G, Tolerance);
        Assert.Equal(FrontFate.Absorbed, solver.Front(0.9999 * decay, Degrees(drift)).ThrowIfFail().Fate);
        var fronts = solver.Fronts(1.0001 * decay, [Degrees(drift), 60, 180]).ThrowIfFail();
        Assert.Equal([FrontFate.Advances, FrontFate.SweptAway, FrontFate.BlownBack], fronts.Select(one => one.Fate));
    }

    /// <summary>The Péclet number is 250, and the search must cross a range of p where f is level.</summary>
    [Fact]
    public void A_rate_against_a_fast_flow_agrees_with_the_mode_of_the_reversed_flow()
    {
        var (velocity, xi) = (40 * new Vec(Math.Cos(0.5), Math.Sin(0.5)), new Vec(-5, -2.5));
        var rate = Middle(velocity, 0).Solve().Rate(xi).ThrowIfFail();
        var reversed = Middle(-velocity, 0).Solve().Eigenvalue(-rate.P).ThrowIfFail();
        Expect.Close(rate.P.Dot(xi) - reversed.F, rate.G, 2 * Tolerance);
        Assert.InRange((reversed.Xi + xi).Length, 0, 1e-3 * xi.Length);
    }

    [Fact]
    public void The_rate_vanishes_at_the_mean_velocity() =>
        Assert.Equal(0, Middle(new Vec(10, 3), 0).Solve().Rate(new Vec(10, 3)).ThrowIfFail().G, 1e-18);

    [Theory]
    [InlineData(Model.Maxwell)]
    [InlineData(Model.Keller)]
    [InlineData(Model.Network)]
    [InlineData(Model.Asymptotic)]
    [InlineData(Model.Geodesic)]
    public void The_papers_theories_refuse_flow_and_absorption(Model model)
    {
        string Refusal(Medium medium) => medium.Solve(model).Rate(new Vec(1, 0)).Match(_ => "", error => error.Message);
        Assert.Contains("does not cover a flow", Refusal(Middle(new Vec(1, 0), 0)));
        Assert.Contains("does not cover absorbing walls", Refusal(Middle(default, 1)));
    }

    private static double Degrees(Vec v) => double.RadiansToDegrees(Math.Atan2(v.Y, v.X));

    private static Medium Middle(Vec velocity, double wallRate)
    {
        var still = Media.Named("middle").WithWallRate(wallRate).ThrowIfFail();
        return velocity == default ? still : Flow.OfVelocity(velocity).Bind(still.With).ThrowIfFail();
    }
}
