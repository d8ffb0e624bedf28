using Cramer.Spectrum;

namespace Cramer.Asymptotics;

/// <summary>
/// Homogenisation: f = pᵀκp and g = ξᵀκ⁻¹ξ/4. Where κ is singular, as in a channel, it holds in the open directions.
/// </summary>
internal sealed class Gaussian : Theory
{
    public Gaussian(Diffusivity diffusivity)
    {
        Diffusivity = diffusivity;
        Open = Subspace.RangeOf(Kappa);
        Resistance = Open.Mapped(Kappa, value => 1 / value);
    }

    public Diffusivity Diffusivity { get; }

    /// <summary>The directions in which the pore space connects.</summary>
    public Subspace Open { get; }

    /// <summary>κ⁻¹, or its pseudo-inverse.</summary>
    public Tensor Resistance { get; }

    public override Tensor Kappa => Diffusivity.Kappa;

    public override double Error => Diffusivity.Error;

    public bool IsChannel => Open.Rank == 1;

    /// <summary>The least principal value that is not zero.</summary>
    public double Slowest => Open.Least(Kappa);

    public override Mode At(Vec p) => new(p, Kappa.Along(p), 2 * (Kappa * p), Error) { Hessian = 2 * Kappa };

    public override (double G, Vec P)? ClosedRate(Vec xi) => (Rate(xi), (Resistance * xi / 2).WithoutNegativeZeros);

    public double Rate(Vec xi) => Resistance.Along(xi) / 4;

    /// <summary>The logarithm of exp(−rᵀκ⁻¹r / 4t) / (porosity × √det(4πtκ)).</summary>
    public double LogTheta(Vec r, double time) =>
        -Rate(r) / time - Math.Log(Diffusivity.Porosity) - Open.LogVolume(4 * Math.PI * time * Kappa) / 2;

    public double PlanarSpeed(double reaction, Vec normal) => 2 * Math.Sqrt(reaction * Kappa.Along(normal));

    public double SpreadingSpeed(double reaction, Vec ray) => Math.Sqrt(reaction / Rate(ray));
}
