using Cramer.Asymptotics;
using Cramer.Legendre;
using Cramer.Operators;
using Cramer.Spectrum;
using Cramer.Transport;

namespace Cramer.Tests.Legendre;

/// <summary>Rates and fronts of spectra in closed form that drift and decay.</summary>
public class DriftTests
{
    private const double Tolerance = 1e-8;

    private static readonly Traits Traits = Operator.Of(Media.Named("middle")).Traits with
    {
        Symmetry = new Symmetry([Isometry.PlaneIdentity]),
        Envelope = new Envelope(1, 200),
        Rest = null,
    };

    [Theory]
    [InlineData(1, 0, 0.8, 0, 1)]
    [InlineData(10, 3, 6, 0, 0.5)]
    [InlineData(100, 0, 2000, 0, 0.3)]
    [InlineData(100, 20, 2000, 0.3, 5)]
    [InlineData(0, 0, 2, 0.3, 0.31)]
    [InlineData(3, 1, 2, 0.3, 0.3)]
    [InlineData(3, 1, 2, 0.3, 0.1)]
    public void Newton_finds_the_Gaussians_closed_forms(double u, double v, double along, double decay, double reaction)
    {
        var gaussian = Plume(new Vec(u, v), new Tensor(along, -0.2, 1.5), decay);
        foreach (var angle in Enumerable.Range(0, 360))
        {
            var e = Vec.Direction(angle);
            var front = FrontOf(gaussian, reaction, angle);
            Same(gaussian.PlanarSpeed(reaction, e), front.Planar);
            Same(gaussian.SpreadingSpeed(reaction, e), front.Spreading);
            Same(gaussian.Rate(7 * e), RateOf(gaussian, 7 * e).Value);
        }

        Assert.Equal(decay, RateOf(gaussian, gaussian.Drift).Value, 1e-15);
    }

    [Theory]
    [InlineData(0, 2, FrontFate.Advances, 6, 6)]
    [InlineData(90, 2, FrontFate.SweptAway, 2, double.NaN)]
    [InlineData(180, 2, FrontFate.BlownBack, -2, double.NaN)]
    [InlineData(90, 7.25, FrontFate.Advances, 5, 3)]
    [InlineData(180, 7.25, FrontFate.Advances, 1, 1)]
    [InlineData(0, 1, FrontFate.Absorbed, double.NaN, double.NaN)]
    public void A_disc_that_grows_and_drifts_meets_each_fate(
        double angle, double reaction, FrontFate fate, double planar, double spreading)
    {
        // What grows from a point is a disc of radius 2t √(R − 1) about (4t, 0).
        var front = FrontOf(Plume(new Vec(4, 0), Tensor.Identity, decay: 1), reaction, angle);
        Assert.Equal(fate, front.Fate);
        Assert.Equal(fate == FrontFate.Advances, front.Warning is null);
        Same(planar, front.Planar);
        Same(spreading, front.Spreading);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-2)]
    [InlineData(1e-4)]
    public void Near_corners_are_crossed(double exchange)
    {
        var layers = new Layers(exchange);
        foreach (var k in Enumerable.Range(1, 300))
        {
            var mode = layers.At(1e-4 * Math.Pow(1.04, k) * Vec.Direction(137.5 * k));
            Assert.Equal(mode.G, RateOf(layers, mode.Xi).Value, Tolerance * Math.Max(Math.Abs(mode.F), mode.G));
            if (mode.P.Dot(mode.Xi) <= 0) continue;
            var angle = double.RadiansToDegrees(Math.Atan2(mode.Xi.Y, mode.Xi.X));
            Expect.Close(mode.Xi.Length, FrontOf(layers, mode.G, angle).Spreading, 1e-7);
        }
    }

    private static Gaussian Plume(Vec drift, Tensor dispersion, double decay) =>
        new(new Diffusivity(1, Tensor.Identity, 1, 0), new Dispersion(drift, dispersion, decay, 0));

    private static Answer RateOf(Theory theory, Vec xi) =>
        new Conjugate(Traits, Tolerance, []).Rates([]).Solve(theory, [xi], [], Wants.None)[0];

    private static Front FrontOf(Theory theory, double reaction, double angle)
    {
        var speeds = new FrontSpeeds(Traits, Tolerance, reaction);
        Answer Solve(Questions questions) => questions.Solve(theory, [Vec.Direction(angle)], [], Wants.None)[0];
        var front = speeds.Reported(
            new Front(reaction, angle, 0, 0, 0), Solve(speeds.Planar([])), Solve(speeds.Spreading([])));
        Assert.InRange(front.Error, 0, Tolerance);
        return front;
    }

    private static void Same(double expected, double actual)
    {
        if (double.IsNaN(expected)) Assert.Equal(expected, actual);
        else Expect.Close(expected, actual, Tolerance);
    }

    /// <summary>A fast layer and a slow one that exchange solute. The slower they do, the sharper f bends.</summary>
    private sealed class Layers(double exchange) : Theory
    {
        private static readonly Vec Mean = new(100, 30);
        private static readonly Vec Slip = new(95, 40);

        public override Mode At(Vec p)
        {
            var lead = Slip.Dot(p);
            var root = double.Hypot(exchange, lead);
            var f = p.LengthSquared + Mean.Dot(p) + lead * lead / (root + exchange);
            return new Mode(p, f, 2 * p + Mean + lead / root * Slip, 0)
            {
                Hessian = 2 * Tensor.Identity + exchange * exchange / Math.Pow(root, 3) * Tensor.Outer(Slip),
            };
        }
    }
}
