using Cramer.Spectrum;

namespace Cramer.Asymptotics;

/// <summary>A model of f that is a formula, or the root of one.</summary>
internal abstract class Theory : ISpectrum
{
    /// <summary>The relative error in evaluating the model, which is not the error of the model.</summary>
    public virtual double Error => 0;

    /// <summary>Where the model ends, for a message.</summary>
    public virtual string Range => "the range of double precision";

    public Tensor Kappa => 0.5 * At(default).Hessian;

    public abstract Mode At(Vec p);

    /// <summary>g and p at a velocity, where the Legendre transform is known in closed form.</summary>
    public virtual (double G, Vec P)? Rate(Vec xi) => null;

    public Mode[] Modes(IReadOnlyList<Request> requests, Wants wants) =>
        [.. requests.Select(request => At(request.P)).Select(mode => mode with { Floor = mode.Error })];
}

/// <summary>Homogenisation: f = pᵀκp and g = ξᵀκ⁻¹ξ/4.</summary>
internal sealed class Gaussian(Tensor kappa, double error) : Theory
{
    public override double Error => error;

    public override Mode At(Vec p) => new(p, kappa.Along(p), 2 * (kappa * p), error) { Hessian = 2 * kappa };

    public override (double G, Vec P)? Rate(Vec xi)
    {
        // Along a channel κ has rank one, and ξ lies in its range.
        var p = kappa.IsRankOne ? xi / (2 * kappa.Trace) : kappa.Inverse * xi / 2;
        return (p.Dot(xi) / 2, p);
    }
}

/// <summary>
/// A theory of the paper's medium, carried to a square lattice of any size and orientation and any diffusivity.
/// </summary>
internal sealed class Rescaled(Theory theory, DenseLattice lattice) : Theory
{
    public override double Error => theory.Error;

    public override string Range => theory.Range;

    public override Mode At(Vec p)
    {
        var (mode, speed) = (theory.At(lattice.Length * (lattice.Axes.Transpose * p)), lattice.Diffusivity / lattice.Length);
        return new Mode(p, speed / lattice.Length * mode.F, speed * (lattice.Axes * mode.Xi), mode.Error)
        {
            Hessian = lattice.Diffusivity * lattice.Axes.Carry(mode.Hessian),
        };
    }

    public override (double G, Vec P)? Rate(Vec xi) => lattice.Rate(xi, theory.Rate);
}
