namespace Cramer.Tests.Operators;

/// <summary>Results that are tiny beside the terms that make them.</summary>
public sealed class SealedPoreTests
{
    private const double Period = 2 * Math.PI;

    /// <summary>Rare hops at the rate t give f(p) − f(0) = 2t (cosh pL − 1), which a steep tilt makes large.</summary>
    [Fact]
    public void The_dispersion_is_that_of_the_hops_which_a_steep_tilt_reveals()
    {
        var medium = Gaps(1e-4, wallRate: 1);
        var exact = medium.Solve(tolerance: 1e-9);
        double F(double p) => exact.Eigenvalue(new Vec(p, 0)).ThrowIfFail().F;
        var rest = F(0);
        (double Rise, double Dispersion) At(double p) =>
            (F(p) - rest) is var rise ? (rise, rise * Period * Period / (2 * Math.Cosh(p * Period) - 2)) : default;

        // A hop takes time, so the rate changes in proportion to the rise.
        var (near, far) = (At(2.9), At(3));
        var limit = (near.Dispersion * far.Rise - far.Dispersion * near.Rise) / (far.Rise - near.Rise);
        Expect.Close(limit, medium.Solve().Dispersion().ThrowIfFail().Tensor.XX, 2e-6);
    }

    /// <summary>In a gap of half-width h = ε + x²/2π, (hφ′)′ = kφ. Hops then go as ε to the root of 2πk + ¼.</summary>
    [Fact]
    public void The_dispersion_falls_as_a_power_of_the_gap()
    {
        static double At(double gap) => Gaps(gap, wallRate: 3).Solve().Dispersion().ThrowIfFail().Tensor.YY;
        Expect.Close(Math.Sqrt(3 * Period + 0.25), Math.Log10(At(1e-4) / At(1e-5)), 1e-3);
    }

    /// <summary>Each pore of the pair holds the solute equally, and rounding cannot say how they share it.</summary>
    [Fact]
    public void Twin_sealed_pores_give_no_wrong_number()
    {
        var pair = Lattice.Of(new Vec(2 * Period, 0), new Vec(0, Period)).ThrowIfFail();
        var twins = Media.Of(pair, Media.Disc(0, 0, Math.PI - 1e-4), Media.Disc(Period, 0, Math.PI - 1e-4));
        var outcome = twins.Carrying(default, wallRate: 2).Solve(tolerance: 1e-3).Dispersion();
        Expect.Fails(outcome, Failure.NotConvergedCode, "seal the pores");
    }

    /// <summary>Just above the decay, f + R = δ + κp², and so the speed is 2√(κδ).</summary>
    [Fact]
    public void A_front_near_a_standstill_meets_the_tolerance_or_says_that_it_does_not()
    {
        var medium = Media.Named("middle").Carrying(default, wallRate: 1);
        var rest = medium.Solve(tolerance: 1e-10).Dispersion().ThrowIfFail();
        Front At(double excess, double tolerance) =>
            medium.Solve(tolerance: tolerance).Front(rest.Decay + excess, 0).ThrowIfFail();

        var slow = At(1e-4, 1e-4);
        Assert.InRange(slow.Error, 0, 1e-4);
        Assert.Null(slow.Warning);
        Expect.Close(2 * Math.Sqrt(1e-4 * rest.Tensor.XX), slow.Planar, 1e-4);

        var slower = At(1e-7, 1e-6);
        Assert.InRange(slower.Error, 1e-6, 1e-2);
        Assert.Contains("standstill", slower.Warning, StringComparison.Ordinal);
        Expect.Close(2 * Math.Sqrt(1e-7 * rest.Tensor.XX), slower.Planar, 3 * slower.Error);
    }

    private static Medium Gaps(double halfGap, double wallRate) =>
        Media.Of(Media.Square(), Media.Disc(0, 0, Math.PI - halfGap)).Carrying(default, wallRate);
}
