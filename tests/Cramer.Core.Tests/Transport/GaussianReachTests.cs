using Cramer.Asymptotics;
using Cramer.Transport;

namespace Cramer.Tests.Transport;

/// <summary>
/// A random walk on the unit square lattice has f in closed form, and an exact concentration to judge the answer by.
/// </summary>
public class GaussianReachTests
{
    private static readonly Gaussian Unit = new(new Diffusivity(1, new Tensor(1, 0, 1), 1, 0));

    private static Tilt Walk(Vec p) => new(
        p,
        2 * (Math.Cosh(p.X) + Math.Cosh(p.Y) - 2),
        new Vec(2 * Math.Sinh(p.X), 2 * Math.Sinh(p.Y)),
        new Tensor(2 * Math.Cosh(p.X), 0, 2 * Math.Cosh(p.Y)),
        0,
        0);

    private static Tilt Free(Vec p) => new(p, p.Dot(p), 2 * p, new Tensor(2, 0, 2), 0, 0);

    private static GaussianReach Reach(Func<Vec, Tilt> model, double pMax = 6, int radii = 12, double turn = 0) => new(
        [
            .. Enumerable.Range(0, 12).Select(ray => Enumerable.Range(1, radii)
                .Select(k => model(pMax * Math.Pow((double)k / radii, 1.5) * Vec.Direction(turn + 15 * ray)))
                .ToImmutableArray()),
        ],
        Unit,
        earliestTime: 0.5);

    /// <summary>ln(exp(−2t) Iₙ(2t)), from the power series.</summary>
    private static double LogSteps(double n, double t)
    {
        static double LogFactorial(double x) => MathNet.Numerics.SpecialFunctions.GammaLn(x + 1);
        double LogTerm(int k) => (2 * k + n) * Math.Log(t) - LogFactorial(k) - LogFactorial(k + n);
        double[] terms = [.. Enumerable.Range(0, 3000).Select(LogTerm)];
        var largest = terms.Max();
        return largest + Math.Log(terms.Sum(term => Math.Exp(term - largest))) - 2 * t;
    }

    [Theory]
    [InlineData(0.5, 0.06)]
    [InlineData(1, 0.03)]
    [InlineData(10, 0.005)]
    [InlineData(1000, 0.001)]
    public void The_distances_are_those_of_the_exact_solution(double time, double tolerance)
    {
        foreach (var factor in GaussianReach.Factors)
        {
            double Excess(double x) =>
                LogSteps(x, time) + LogSteps(0, time) + x * x / (4 * time)
                + Math.Log(4 * Math.PI * time) - Math.Log(factor);
            var exact = MathNet.Numerics.RootFinding.Bisection.FindRoot(Excess, 0, 10 * time, 1e-8);

            var found = Reach(Walk).Nearest(time, factor);

            Assert.Equal(Verdict.TooLow, found.Verdict);
            Assert.Equal(0, found.Offset.Y, 9);
            Assert.Equal(1, found.Distance / exact, tolerance);
        }
    }

    [Theory]
    [InlineData(6)]
    [InlineData(12)]
    public void The_error_estimate_covers_the_interpolation(int radii)
    {
        foreach (var time in new double[] { 1, 3, 10, 100 })
        {
            var (found, fine) = (Reach(Walk, radii: radii).Nearest(time, 2), Reach(Walk, radii: 200).Nearest(time, 2));

            Assert.InRange(Math.Abs(found.Distance / fine.Distance - 1), 0, 3 * found.Error);
            Assert.InRange(found.Error, 0, 0.05);
        }
    }

    [Fact]
    public void The_error_estimate_covers_a_worst_direction_that_lies_between_two_rays()
    {
        var found = Reach(Walk, radii: 100, turn: 7).Nearest(10, 2);
        var onTheAxis = Reach(Walk, radii: 100).Nearest(10, 2);

        Assert.InRange((found.Distance / onTheAxis.Distance - 1) / found.Error, 0.5, 2);
    }

    [Fact]
    public void Free_diffusion_is_Gaussian_as_far_as_was_searched()
    {
        var found = Reach(Free).Nearest(5, 2);

        Assert.Equal(Verdict.NotWithinRange, found.Verdict);
        Assert.True(double.IsNaN(found.Distance));
        Assert.Equal(2 * 6 * 5, found.Offset.Length, 9);
        Assert.Equal(-6 * 6 * 5, found.LogLevel, 9);
    }

    [Fact]
    public void A_failure_beyond_the_range_is_not_guessed_at() =>
        Assert.Equal(Verdict.NotWithinRange, Reach(Walk, pMax: 1).Nearest(1, 10).Verdict);

    [Fact]
    public void An_error_in_f_is_not_taken_for_a_failure_of_the_Gaussian()
    {
        var found = Reach(p => Free(p) with { F = 1.001 * Free(p).F, Error = 1e-3 }).Nearest(100, 2);

        Assert.Equal(Verdict.NotWithinRange, found.Verdict);
        Assert.Equal(-Math.Log(2) / 2e-3, found.LogLevel, 1e-3);
    }

    [Fact]
    public void A_time_before_a_cell_is_crossed_has_no_answer()
    {
        var found = Reach(Walk).Nearest(0.2, 2);

        Assert.Equal(Verdict.TooEarly, found.Verdict);
        Assert.True(double.IsNaN(found.Distance));
    }
}
