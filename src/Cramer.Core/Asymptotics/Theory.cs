using Cramer.Spectrum;

namespace Cramer.Asymptotics;

/// <summary>A model of f that is a formula, or the root of one.</summary>
internal abstract class Theory : ISpectrum
{
    /// <summary>The relative error in evaluating the model, which is not the error of the model.</summary>
    public virtual double Error => 0;

    /// <summary>Where the model ends, for a message.</summary>
    public virtual string Range => "the range of double precision";

    public virtual Tensor Kappa => 0.5 * At(default).Hessian;

    public abstract Mode At(Vec p);

    /// <summary>g and p at a velocity, where the Legendre transform is known in closed form.</summary>
    public virtual (double G, Vec P)? ClosedRate(Vec xi) => null;

    public Mode[] Modes(IReadOnlyList<Request> requests, Wants wants) =>
        [.. requests.Select(request => At(request.P)).Select(mode => mode with { Floor = mode.Error })];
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
        var mode = theory.At(lattice.Length * (lattice.Axes.Inverse * p));
        var speed = lattice.Diffusivity / lattice.Length;
        return new Mode(p, speed / lattice.Length * mode.F, speed * (lattice.Axes * mode.Xi), mode.Error)
        {
            Hessian = lattice.Diffusivity * lattice.Axes.Carry(mode.Hessian),
        };
    }

    public override (double G, Vec P)? ClosedRate(Vec xi) => lattice.Rate(xi, theory.ClosedRate);
}
