using Cramer.Figures.Drawing;

namespace Cramer.Figures.Studies;

/// <summary>A logarithmic scale of θ. Where walls have left less than a double can hold, it shows log₁₀ θ.</summary>
/// <param name="rows">With the columns log_theta and log_gaussian.</param>
internal sealed class ThetaScale(Plotted rows)
{
    /// <summary>ln θ, a little above that of the smallest double.</summary>
    private const double Least = -650;

    /// <summary>Ahead of a fast flow θ falls off a cliff. The scale ends so many e-folds below the Gaussian.</summary>
    private const double DeepestShown = 25;

    private readonly double floor = rows["log_gaussian"].Min() - DeepestShown;

    public Axis Axis
    {
        get
        {
            double? bottom = rows["log_theta"].Min() < floor ? Of(floor) : null;
            var title = IsTiny ? Text.Math($"log_(10) $θ$") : Text.Math($"concentration $θ$");
            return new Axis(title, bottom) { Log = !IsTiny };
        }
    }

    private bool IsTiny => floor < Least;

    public double Of(double logarithm) => IsTiny ? logarithm / Math.Log(10) : Math.Exp(logarithm);
}
