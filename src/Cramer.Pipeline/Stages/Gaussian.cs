namespace Cramer.Pipeline.Stages;

/// <summary>What homogenisation predicts from κ alone. In a channel, where κ is singular, it holds along the channel only.</summary>
internal sealed record Gaussian(Diffusivity Diffusivity)
{
    public Tensor Kappa => Diffusivity.Kappa;

    public bool IsChannel => Kappa.IsRankOne;

    /// <summary>The least principal value that is not zero.</summary>
    public double Slowest => IsChannel ? Kappa.Major : Kappa.Minor;

    /// <summary>κ⁻¹, or its pseudo-inverse.</summary>
    public Tensor Resistance => IsChannel ? 1 / (Kappa.Trace * Kappa.Trace) * Kappa : Kappa.Inverse;

    /// <summary>ξᵀκ⁻¹ξ / 4.</summary>
    public double Rate(Vec xi) => Resistance.Along(xi) / 4;

    /// <summary>The logarithm of exp(−rᵀκ⁻¹r / 4t) / (4πt × porosity × √det κ).</summary>
    public double LogTheta(Vec r, double time) =>
        -Rate(r) / time - Math.Log(4 * Math.PI * time * Diffusivity.Porosity * Math.Sqrt(Kappa.Determinant));

    public double PlanarSpeed(double reaction, Vec normal) => 2 * Math.Sqrt(reaction * Kappa.Along(normal));

    public double SpreadingSpeed(double reaction, Vec ray) => Math.Sqrt(reaction / Rate(ray));

    /// <summary>The product of a tensor's principal values, over the directions in which the pore space connects.</summary>
    public double Volume(Tensor tensor) => IsChannel ? tensor.Along(Vec.Direction(Kappa.MajorAngle)) : tensor.Determinant;
}
