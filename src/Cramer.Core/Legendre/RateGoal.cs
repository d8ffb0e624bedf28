using Cramer.Operators;
using Cramer.Spectrum;

namespace Cramer.Legendre;

/// <summary>The greatest p·ξ − f(p), which is g(ξ).</summary>
internal record RateGoal(Vec Xi, Traits Traits) : IGoal
{
    public Subspace Free { get; } = Traits.Symmetry.Allowed(Traits.Open, Xi);

    public Ends? Ends { get; init; }

    public double Height(Mode mode) => mode.P.Dot(Xi) - mode.F;

    public Vec Velocity(Mode mode) => Xi;

    public double Price(Mode mode) => 1;

    /// <summary>With flow or absorption g can be tiny beside f, of which it is a difference.</summary>
    public double Scale(Mode mode) => Math.Max(Math.Abs(Height(mode)), Traits.IsQuadraticAtRest ? 0 : Math.Abs(mode.F));

    public Vec GaussianTop(Tensor resistance) => resistance * Xi / 2;

    public virtual double? Nearness(Mode mode) => null;
}
