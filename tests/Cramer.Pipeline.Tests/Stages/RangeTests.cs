using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;
using Cramer.Tests;
using CsCheck;

namespace Cramer.Pipeline.Tests.Stages;

public class RangeTests
{
    private static ImmutableArray<double> Directions(Lattice lattice, Obstacle obstacle) =>
        Defaults.Directions(Medium.Of(lattice, [obstacle]).ThrowIfFail(), 3);

    private static Obstacle Disc => Obstacle.Disc(new Vec(0.3, 0.1), 0.2).ThrowIfFail();

    [Fact]
    public void A_round_number_is_near_and_short_in_any_units()
    {
        foreach (var exponent in Gen.Double[-40, 40].Seeded(200))
        {
            var value = Math.Pow(10, exponent);
            var (below, above) = (RoundNumber.Below(value), RoundNumber.Above(value));
            Assert.InRange(below / value, 0.66, 1.000001);
            Assert.InRange(above / value, 0.999999, 1.51);
            Assert.Equal(below, new Precision(2).Round(below));
        }
    }

    [Fact]
    public void Rounding_noise_does_not_move_a_round_number()
    {
        Assert.Equal(3e-5, RoundNumber.Below(3e-5 * (1 - 1e-12)));
        Assert.Equal(3e-5, RoundNumber.Above(3e-5 * (1 + 1e-12)));
    }

    [Fact]
    public void The_directions_are_those_that_symmetry_does_not_repeat()
    {
        var square = Lattice.Square(1).ThrowIfFail();

        Assert.Equal<double>([0, 45], Directions(square, Disc));
        Assert.Equal<double>([0, 30], Directions(Lattice.Hexagonal(1).ThrowIfFail(), Disc));
        Assert.Equal<double>([0, 45, 90], Directions(square, Obstacle.Ellipse(default, 0.4, 0.1).ThrowIfFail()));
    }

    [Fact]
    public void A_skewed_basis_of_the_same_lattice_has_the_same_directions() =>
        Assert.Equal<double>([0, 45], Directions(Lattice.Of(new Vec(8, 1), new Vec(7, 1)).ThrowIfFail(), Disc));

    [Fact]
    public void The_covered_range_of_a_quadratic_is_its_ellipse()
    {
        var kappa = new Tensor(1, 0, 0.04);
        var covered = new CoveredRange(
            [.. from k in Enumerable.Range(0, 48)
                let p = Vec.Direction(7.5 * k)
                select new Eigenvalue(p, kappa.Along(p), 2 * (kappa * p), 0)]);

        Assert.Equal(2, covered.Along(new Vec(1, 0)), 9);
        Assert.Equal(0.08, covered.Along(new Vec(0, -1)), 9);
        Assert.Equal(0.06, covered.Square);
    }

    [Fact]
    public void With_a_drift_the_covered_range_is_measured_from_it()
    {
        var kappa = new Tensor(4, 0, 1);
        var drift = new Vec(50, -20);
        var tilts = Enumerable.Range(0, 48).Select(k => Vec.Direction(7.5 * k)).Prepend(default);
        var covered = new CoveredRange([.. tilts.Select(p => new Eigenvalue(p, 0, drift + 2 * (kappa * p), 0))]);

        Assert.Equal(drift, covered.Centre);
        Assert.Equal(8, covered.Along(new Vec(-1, 0)), 9);

        // The rectangle in an ellipse has its semi-axes over √2: 5.66 and 1.41, rounded down.
        Assert.Equal((new Vec(-5, -1), new Vec(5, 1)), covered.Rectangle);
    }
}
