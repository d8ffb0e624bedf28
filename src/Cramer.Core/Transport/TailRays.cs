using Cramer.Asymptotics;

namespace Cramer.Transport;

/// <summary>The tilts at which the tails are tabulated.</summary>
internal static class TailRays
{
    /// <summary>The nearest tilt to 0, in units of the inverse width of the cloud at the earliest time.</summary>
    private const double FirstTilt = 0.3;

    /// <summary>The radii grow at least as this power of their number, since late times need those near 0.</summary>
    private const double LeastGrading = 1.5;

    /// <summary>Where κ's principal values are closer than this ratio, its axes are noise and x is used.</summary>
    private const double NearlyIsotropic = 0.99;

    /// <summary>
    /// Rays over some degrees of a turn. They are evenly spread once κ is made isotropic, and include its axes, so
    /// that the slow direction is never stepped over.
    /// </summary>
    public static ImmutableArray<Vec> Directions(Gaussian gaussian, int count, double degrees)
    {
        if (gaussian.IsChannel) return gaussian.Open.Axes;
        var kappa = gaussian.Kappa;
        var first = kappa.Minor < NearlyIsotropic * kappa.Major ? kappa.MajorAngle : 0;
        var whitening = gaussian.Open.Mapped(kappa, value => 1 / Math.Sqrt(value));
        Vec Ray(int k) => (whitening * Vec.Direction(first + degrees * k / count)).Unit;
        return [.. Enumerable.Range(0, count).Select(Ray)];
    }

    public static ImmutableArray<double> Radii(Gaussian gaussian, double earliestTime, double largest, int count)
    {
        var first = FirstTilt / Math.Sqrt(gaussian.Slowest * earliestTime);
        var grading = Math.Max(LeastGrading, Math.Log(largest / first, count));
        return [.. Enumerable.Range(1, count).Select(k => largest * Math.Pow((double)k / count, grading))];
    }
}
