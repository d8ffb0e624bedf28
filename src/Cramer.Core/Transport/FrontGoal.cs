using Cramer.Legendre;
using Cramer.Spectrum;

namespace Cramer.Transport;

/// <summary>The least of (f(p) + R) / p·e over the free tilts with p·e > 0. Its height is minus the speed.</summary>
internal record FrontGoal(Vec Direction, double Reaction, Subspace Free) : IGoal
{
    /// <summary>
    /// A speed passes through zero with f + R, so a search holds that to no less than this fraction of R. There
    /// f is −R, which an engine resolves only a little beyond its tolerance.
    /// </summary>
    private const double LeastGrowth = 0.25;

    /// <summary>The sign of f + R is beyond doubt once it is this many times the estimated error of f.</summary>
    private const double SureMargin = 100;

    public bool IsHeightEnough => true;

    public double Height(Mode mode) => Price(mode) > 0 ? -Growth(mode) / Price(mode) : double.NegativeInfinity;

    public Vec Velocity(Mode mode) => -Height(mode) * Direction;

    public double Price(Mode mode) => mode.P.Dot(Direction);

    public double Scale(Mode mode) => Math.Max(Math.Abs(Growth(mode)), LeastGrowth * Reaction);

    public Vec GaussianTop(Tensor resistance) =>
        Math.Sqrt(Reaction / resistance.Along(Direction)) * (resistance * Direction);

    public virtual Answer? Verdict(Mode mode) => null;

    /// <summary>The error of a speed relative to itself, which is more than a search's near a standstill.</summary>
    public static double ErrorOf(Answer speed, double reaction)
    {
        var growth = Math.Max(Math.Abs(speed.Mode.F + reaction), Tensor.Negligible * reaction);
        return growth < LeastGrowth * reaction ? speed.Error * LeastGrowth * reaction / growth : speed.Error;
    }

    /// <summary>The speed −∞, given the mode at p = 0 in which nothing grows.</summary>
    public Answer Absorbed(Mode rest) => rest.Exists ? BySign(double.NegativeInfinity, rest) : Answer.Of(rest);

    /// <summary>An answer that rests only on the sign of f + R, and so has no error once that is sure.</summary>
    protected Answer BySign(double value, Mode mode)
    {
        var error = mode.Error * mode.Scale;
        var isSure = mode.Error < Guides.Roughest && SureMargin * error < Math.Abs(Growth(mode));
        return new Answer(value, mode.P, mode, isSure ? 0 : error / Scale(mode));
    }

    private double Growth(Mode mode) => mode.F + Reaction;
}

/// <summary>
/// The speed along a ray. One tilt with p·e > 0 and f + R ≤ 0 ends the search, which might have no bottom: it proves
/// that g(c e) ≥ c p·e − f > R for every c > 0, so that nothing spreads along the ray.
/// </summary>
internal sealed record SpreadingGoal(Vec Direction, double Reaction, Subspace Free)
    : FrontGoal(Direction, Reaction, Free)
{
    public override Answer? Verdict(Mode mode) => Height(mode) >= 0 ? BySign(Height(mode), mode) : null;
}
