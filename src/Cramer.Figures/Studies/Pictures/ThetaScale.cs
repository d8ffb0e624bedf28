using Cramer.Figures.Drawing;

namespace Cramer.Figures.Studies;

/// <summary>A logarithmic scale of θ. Where walls have left less than a double can hold, it shows log₁₀ θ.</summary>
internal sealed class ThetaScale(IEnumerable<double> logTheta)
{
    /// <summary>ln θ, a little above that of the smallest double.</summary>
    private const double Least = -650;

    private readonly bool isTiny = logTheta.Min() < Least;

    public Axis Axis =>
        isTiny ? new(Text.Math($"log_(10) $θ$")) : new(Text.Math($"concentration $θ$")) { Log = true };

    public double Of(double logarithm) => isTiny ? logarithm / Math.Log(10) : Math.Exp(logarithm);
}
