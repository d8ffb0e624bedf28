using Cramer.Operators;
using Cramer.Transport;
using LanguageExt;
using MathNet.Numerics.RootFinding;
using static Cramer.Tests.Media;

namespace Cramer.Tests.Transport;

public class ArrivalTests
{
    private static readonly Vec Pore = new(Math.PI, Math.PI);

    private static readonly Vec Near = Pore + new Vec(4 * Math.PI, 2 * Math.PI);

    [Theory]
    [InlineData(Model.Gaussian, 30, 1e-300)]
    [InlineData(Model.Gaussian, 30, 1.29e-4)]
    [InlineData(Model.Numerical, 30, 1e-12)]
    [InlineData(Model.Exact, 10, 1e-6)]
    public void An_empty_cell_gives_the_heat_kernels_time(Model model, double distance, double level)
    {
        var found = Named("empty").Solve(model).Arrival(Pore, Pore + distance * Vec.Direction(25), level).ThrowIfFail();
        var peak = distance * distance / 4;
        double Height(double t) => -peak / t - Math.Log(4 * Math.PI * t * level);
        var error = Math.Abs(found.Time / Bisection.FindRoot(Height, peak / 1000, peak, 1e-12) - 1);
        Assert.InRange(found.Error, error / 3, 1e-6);
    }

    [Theory]
    [InlineData(Model.Gaussian)]
    [InlineData(Model.Numerical)]
    public void A_level_just_above_the_peak_never_arrives(Model model)
    {
        var solver = Named("empty").Solve(model);
        var peak = 1 / (Math.PI * Math.E * 900);
        double Time(double level) => solver.Arrival(Pore, Pore + new Vec(30, 0), level).ThrowIfFail().Time;
        Assert.Equal(double.PositiveInfinity, Time(1.0001 * peak));
        Assert.InRange(Time(0.9999 * peak), 220, 225);
    }

    [Theory]
    [InlineData(Model.Gaussian)]
    [InlineData(Model.Numerical)]
    [InlineData(Model.Network)]
    [InlineData(Model.Asymptotic)]
    public void The_concentration_at_each_arrival_is_the_level(Model model)
    {
        var solver = Named("gap-1e-2").Solve(model);
        Vec[] points = [Near, Pore + new Vec(-20 * Math.PI + 1, 0), Pore + new Vec(4000 * Math.PI, 0)];
        var found = solver.Arrivals(Pore, points, 1e-6).ThrowIfFail();
        Assert.Equal(double.PositiveInfinity, found[2].Time);
        foreach (var one in found[..2])
            Assert.Equal(Math.Log(1e-6), solver.Concentration(Pore, one.At, one.Time).ThrowIfFail().LogTheta, 1e-4);
    }

    [Theory]
    [InlineData(Model.Gaussian)]
    [InlineData(Model.Numerical)]
    public void An_early_arrival_warns_and_a_late_one_does_not(Model model)
    {
        var found = Named("middle").Solve(model).Arrivals(Pore, [Near, 61 * Pore], 1e-9).ThrowIfFail();
        Assert.Contains("too early", found[0].Warning);
        Assert.Null(found[1].Warning);
    }

    [Fact]
    public void At_the_source_every_level_is_reached_at_once() =>
        Assert.Equal(0, Named("middle").Solve(Model.Exact).Arrival(Pore, Pore, 1e9).ThrowIfFail().Time);

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_level_must_be_positive(double level) => Assert.Contains(
        "level", Named("middle").Solve().Arrival(Pore, Near, level).Match(_ => "", error => error.Message));

    [Fact]
    public void A_breakthrough_curve_is_the_concentration_at_each_time()
    {
        var solver = Named("ellipse").Solve();
        foreach (var seen in solver.EachConcentration(Pore, [new(Near, 3), new(Near, 30), new(Near, 300)])
                     .ThrowIfFail().All().ThrowIfFail())
        {
            var alone = solver.Concentration(Pore, Near, seen.Time).ThrowIfFail();
            Assert.Equal(alone.LogTheta, seen.LogTheta, alone.Error + seen.Error);
            Assert.Equal(alone.Warning is null, seen.Warning is null);
        }
    }

    /// <summary>The search starts at t = 100, on the later peak. Each is a Gaussian in ln t.</summary>
    [Theory]
    [InlineData(0.5)]
    [InlineData(1.9)]
    public void An_earlier_peak_is_not_missed(double level)
    {
        static double Theta(double t) =>
            Math.Exp(-Math.Pow(Math.Log(t / 100), 2)) + 2 * Math.Exp(-4 * Math.Pow(Math.Log(t / 15), 2));
        var expected = Bisection.FindRoot(t => Theta(t) - level, 1, 15, 1e-12);
        Assert.Equal(1, Searched(t => Math.Log(Theta(t)), level).ThrowIfFail().Time / expected, 1e-6);
    }

    [Fact]
    public void A_step_into_times_that_the_model_refuses_is_taken_back()
    {
        static Fin<double> LogTheta(double t) => t < 9 ? Failure.BadInput($"Too steep.") : -Math.Pow(100 / t, 4);
        Assert.Equal(10, Searched(t => LogTheta(t).Map(log => log / 100), Math.Exp(-100)).ThrowIfFail().Time, 1e-5);
        var refusal = Searched(t => LogTheta(t).Map(log => log / 100), 1e-200).Match(_ => "", error => error.Message);
        Assert.Contains("too early to compute. Too steep.", refusal);
    }

    private static Fin<Arrival> Searched(Func<double, Fin<double>> logTheta, double level)
    {
        var traits = Operator.Of(Named("empty")).Traits;
        var cloud = new Dispersion(default, Tensor.Identity, 0, 0);
        var search = ArrivalSearch.Start(traits, cloud, default, new Arrival(new Vec(20, 0), level, double.NaN), 1e-6);
        Fin<Observed> Observe(Release release) => logTheta(release.Sightings[0].Time).Map(log =>
            new Observed([new Concentration(release.Sightings[0].At, release.Sightings[0].Time, log)], Observe));
        return Arrivals.Find(new Release(traits, Named("empty"), default, []), [search], Observe).Map(all => all[0]);
    }
}
