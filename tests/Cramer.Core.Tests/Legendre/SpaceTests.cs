using Cramer.Asymptotics;
using Cramer.Legendre;
using Cramer.Operators;
using Cramer.Spectrum;
using Cramer.Transport;

namespace Cramer.Tests.Legendre;

/// <summary>What follows the spectrum works in three dimensions as it does in two.</summary>
public class SpaceTests
{
    private static readonly Vec[] Axes = [new Vec(1, 2, 2) / 3, new Vec(2, 1, -2) / 3, new Vec(2, -2, 1) / 3];
    private static readonly double[] Values = [0.9, 0.1, 0.5];

    private static readonly Tensor Kappa =
        Axes.Zip(Values, (axis, value) => value * Tensor.Outer(axis)).Aggregate((a, b) => a + b);

    private static readonly Gaussian Model = new(new Diffusivity(1, Kappa, 1, 0));

    private static readonly Traits Traits = Operator.Of(Media.Named("middle")).Traits with
    {
        Dimensions = 3,
        Open = Subspace.Space,
        Symmetry = new Symmetry([Isometry.Identity, -Isometry.Identity]),
    };

    [Fact]
    public void Principal_axes_are_found_in_order() =>
        Assert.Equal([0.9, 0.5, 0.1], Subspace.Space.Principal(Kappa).Select(axis => Math.Round(axis.Value, 13)));

    [Fact]
    public void The_rate_and_the_fronts_of_a_quadratic_are_its_closed_forms()
    {
        var e = new Vec(0.3, -1, 0.6).Unit;
        var g = Axes.Zip(Values, (axis, value) => Math.Pow(axis.Dot(e), 2) / value).Sum() / 4;
        double Solve(Questions questions) => questions.Solve(Model, [e], [], Wants.None)[0].Value;
        var fronts = new FrontSpeeds(Traits, 1e-9, reaction: 2);

        Expect.Close(g, Solve(new Conjugate(Traits, 1e-9, []).Rates([e])), 1e-9);
        Expect.Close(Math.Sqrt(2 / g), Solve(fronts.Spreading([e])), 1e-9);
        Expect.Close(2 * Math.Sqrt(2 * Kappa.Along(e)), Solve(fronts.Planar([e])), 1e-9);
    }
}
