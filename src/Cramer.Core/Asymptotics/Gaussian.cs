using Cramer.Spectrum;

namespace Cramer.Asymptotics;

/// <summary>
/// Homogenisation, with drift U, dispersion κ and decay λ: f = pᵀκp + U·p − λ and g = (ξ − U)ᵀκ⁻¹(ξ − U)/4 + λ. Where
/// κ is singular, as in a channel, it holds in the open directions.
/// </summary>
internal sealed class Gaussian : Theory
{
    /// <summary>The Gaussian of a medium with neither flow nor absorbing walls.</summary>
    public Gaussian(Diffusivity diffusivity)
        : this(diffusivity, new Dispersion(default, diffusivity.Kappa, 0, diffusivity.Error))
    {
    }

    public Gaussian(Diffusivity diffusivity, Dispersion dispersion)
    {
        Diffusivity = diffusivity;
        Dispersion = dispersion;
        Open = Subspace.RangeOf(Kappa);
        Resistance = Open.Mapped(Kappa, value => 1 / value);
    }

    /// <summary>That of the same medium with neither flow nor absorbing walls.</summary>
    public Diffusivity Diffusivity { get; }

    public Dispersion Dispersion { get; }

    /// <summary>The medium's <see cref="Medium.Spacing"/>, on which θ in a channel depends.</summary>
    public double Spacing { get; init; } = 1;

    /// <summary>m where θ is watched, which is 1 in the pores.</summary>
    public double Partition { get; private init; } = 1;

    public Vec Drift => Dispersion.Drift;

    public double Decay => Dispersion.Decay;

    /// <summary>The directions in which the pore space connects.</summary>
    public Subspace Open { get; }

    /// <summary>κ⁻¹, or its pseudo-inverse.</summary>
    public Tensor Resistance { get; }

    /// <summary>The dispersion tensor, which in a still medium is the effective diffusivity.</summary>
    public override Tensor Kappa => Dispersion.Tensor;

    public override double Error => Dispersion.Error;

    public bool IsChannel => Open.Rank == 1;

    /// <summary>The least principal value that is not zero.</summary>
    public double Slowest => Open.Least(Kappa);

    public override Mode At(Vec p)
    {
        var f = Kappa.Along(p) + Drift.Dot(p) - Decay;
        var g = Kappa.Along(p) + Decay;
        return new Mode(p, f, 2 * (Kappa * p) + Drift, Error) { Hessian = 2 * Kappa, Scale = Math.Max(Math.Abs(f), g) };
    }

    public override (double G, Vec P)? ClosedRate(Vec xi) =>
        (Rate(xi), (Resistance * (xi - Drift) / 2).WithoutNegativeZeros);

    public double Rate(Vec xi) => Resistance.Along(xi - Drift) / 4 + Decay;

    /// <summary>The same Gaussian, as it is seen at a point of a medium that the solute can reach.</summary>
    public Gaussian SeenAt(Vec point, Medium medium) =>
        new(Diffusivity, Dispersion) { Spacing = Spacing, Partition = medium.PartitionAt(point).IfFail(double.NaN) };

    /// <summary>The logarithm of m exp(−t g(r/t)) / (capacity × spacing × √det(4πtκ)).</summary>
    public double LogTheta(Vec r, double time)
    {
        var exponent = Resistance.Along(r - time * Drift) / (4 * time) + Decay * time;
        var dilution = Diffusivity.Capacity * Spacing / Partition;
        return -exponent - Math.Log(dilution) - Open.LogVolume(4 * Math.PI * time * Kappa) / 2;
    }

    /// <summary>Negative if the front is blown back, and NaN if nothing grows.</summary>
    public double PlanarSpeed(double reaction, Vec normal) =>
        reaction > Decay ? Drift.Dot(normal) + 2 * Math.Sqrt((reaction - Decay) * Kappa.Along(normal)) : double.NaN;

    /// <summary>The largest c > 0 with g(c e) = R, or NaN if there is none.</summary>
    public double SpreadingSpeed(double reaction, Vec ray)
    {
        var nearest = ray.Dot(Resistance * Drift) / Resistance.Along(ray);
        var speed = nearest + 2 * Math.Sqrt((reaction - Rate(nearest * ray)) / Resistance.Along(ray));
        return reaction > Decay && speed > 0 ? speed : double.NaN;
    }
}
