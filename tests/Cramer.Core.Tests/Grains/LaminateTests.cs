using Cramer.Geometry;
using Cramer.Meshing;

namespace Cramer.Tests;

/// <summary>A channel whose upper half is permeable. Nothing varies along it, so its answers are exact.</summary>
public class LaminateTests
{
    private const double Half = 0.25;

    /// <summary>The unit of diffusivity is not 1, so that a slip in scaling shows.</summary>
    private const double Fluid = 3;

    public static TheoryData<double, double> Contrasts => new()
    {
        { 0.05, 3 }, { 1e-6, 1e-6 }, { 1e-6, 1 }, { 1e-6, 1e6 }, { 1, 1e6 }, { 1e6, 1e-6 }, { 1e6, 1 }, { 1e6, 1e6 },
    };

    [Theory]
    [MemberData(nameof(Contrasts))]
    public void The_eigenvalue_balances_the_fluxes_at_the_interface(double ratio, double partition)
    {
        var solver = Laminate(ratio, partition).Solve();
        foreach (var p in new[] { 1e-3, 2 })
        {
            bool IsAbove(double f) => Flux(f / Fluid - p * p) + partition * ratio * Flux(f / Fluid / ratio - p * p) > 0;
            var mode = solver.Eigenvalue(new Vec(p, 0)).ThrowIfFail();
            var error = mode.Error + 1e-9;
            Assert.True(IsAbove(mode.F * (1 + error)) && !IsAbove(mode.F * (1 - error)), $"{mode} is no root.");
        }
    }

    /// <summary>The balance of fluxes holds at every p, so its derivative along f(p) is nil.</summary>
    [Theory]
    [MemberData(nameof(Contrasts))]
    public void The_velocity_is_the_slope_of_that_balance(double ratio, double partition)
    {
        var solver = Laminate(ratio, partition).Solve();
        foreach (var p in new[] { 1e-3, 2 })
        {
            var mode = solver.Eigenvalue(new Vec(p, 0)).ThrowIfFail();
            var pores = FluxSlope(mode.F / Fluid - p * p);
            var grain = partition * FluxSlope(mode.F / Fluid / ratio - p * p);
            Expect.Close(2 * p * Fluid * (pores + ratio * grain) / (pores + grain), mode.Xi.X, 1e-5);
        }
    }

    /// <summary>Aris's integral, with the flux that the flow drives past each height.</summary>
    [Theory]
    [InlineData(0.05, 3)]
    [InlineData(1e-5, 1)]
    [InlineData(10, 1e3)]
    [InlineData(1e6, 1e6)]
    public void Dispersion_is_that_of_a_chromatographic_column(double ratio, double partition)
    {
        const double Speed = 40;
        var capacity = Half * (1 + partition);
        var drift = Speed * Half / capacity;
        double InPores(double s) => Math.Pow(Half * (Speed * s * s * (3 - 2 * s) - drift * s), 2) / Fluid;
        double InGrain(double s) => Math.Pow(Half * partition * drift * s, 2) / (partition * ratio * Fluid);
        var shear = Half * Bulge.Gauss(4).Sum(point => point.Weight * (InPores(point.X) + InGrain(point.X)));

        var moving = Flow.OfVelocity(new Vec(Speed, 0)).Bind(Laminate(ratio, partition).With).ThrowIfFail();
        var found = moving.Solve().Dispersion().ThrowIfFail();
        Expect.Close(drift, found.Drift.X, 1e-9);
        Expect.Close((Half * Fluid * (1 + partition * ratio) + shear) / capacity, found.Tensor.XX, 1e-6);
    }

    /// <summary>Both outer walls absorb, each in proportion to the concentration beside it.</summary>
    [Fact]
    public void The_decay_balances_the_fluxes_at_the_interface()
    {
        const double Rate = 2, Ratio = 0.5, Partition = 4;
        var absorbing = Laminate(Ratio, Partition).WithWallRate(Rate).ThrowIfFail();
        var decay = absorbing.Solve().Dispersion().ThrowIfFail().Decay;
        double Outflow(double diffusivity)
        {
            var wave = Math.Sqrt(decay / diffusivity);
            return diffusivity * wave * Math.Tan(wave * Half - Math.Atan(Rate / (diffusivity * wave)));
        }

        Expect.Close(Outflow(Fluid), -Partition * Outflow(Ratio * Fluid), 1e-5);
    }

    /// <summary>φ′/φ at the interface, for φ″ = qφ in one half and φ′ = 0 on its wall.</summary>
    private static double Flux(double q)
    {
        var wave = Math.Sqrt(Math.Abs(q));
        return q > 0 ? wave * Math.Tanh(wave * Half) : -wave * Math.Tan(wave * Half);
    }

    private static double FluxSlope(double q) => Math.Abs(q) < 1e-4
        ? Half * (1 - 2 * q * Half * Half / 3)
        : (Flux(q) / q + Half * (1 - Flux(q) * Flux(q) / q)) / 2;

    private static Medium Laminate(double ratio, double partition) =>
        Medium.OfMesh(Strips.HalfGrain(2 * Half), Fluid, [new Material(ratio * Fluid, partition)]).ThrowIfFail();
}
