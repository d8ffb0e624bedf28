using Cramer.Models;

namespace Cramer.Pipeline.Stages;

internal enum Verdict
{
    /// <summary>The Gaussian is below the concentration by the factor.</summary>
    TooLow,

    /// <summary>The Gaussian is above the concentration by the factor.</summary>
    TooHigh,

    /// <summary>The Gaussian stays within the factor as far as f was tabulated.</summary>
    NotWithinRange,

    /// <summary>The solute has not yet crossed a cell, so neither the Gaussian nor its correction holds.</summary>
    TooEarly,
}

/// <summary>Where the Gaussian first fails on one ray, or where the search ended.</summary>
/// <param name="Time">The time since the release.</param>
/// <param name="Factor">The factor asked about.</param>
/// <param name="Verdict">What was found.</param>
/// <param name="Offset">The place, from the source.</param>
/// <param name="LogLevel">ln θ there, less its value at the source.</param>
/// <param name="Worst">The largest factor by which the Gaussian is out up to there.</param>
/// <param name="Error">The estimated relative error of the distance.</param>
internal sealed record Crossing(double Time, double Factor, Verdict Verdict, Vec Offset, double LogLevel, double Worst, double Error)
{
    public bool IsFound => Verdict is Verdict.TooLow or Verdict.TooHigh;

    /// <summary>How far from the source the Gaussian fails; NaN if it was not seen to.</summary>
    public double Distance => IsFound ? Offset.Length : double.NaN;
}

/// <summary>How far from the source the Gaussian can be trusted, at any time.</summary>
/// <param name="rays">The tilts on each ray of p, outwards.</param>
/// <param name="gaussian">The Gaussian in question.</param>
/// <param name="earliestTime">The earliest time that has an answer.</param>
internal sealed class GaussianReach(ImmutableArray<ImmutableArray<Tilt>> rays, Gaussian gaussian, double earliestTime)
{
    public static ImmutableArray<double> Factors { get; } = [2, 10];

    // The same ray through every other point shows how much the interpolation matters.
    private readonly ImmutableArray<(TailCurve Fine, TailCurve Coarse, double Error)> curves =
    [
        .. rays.Select(ray => (
            new TailCurve(ray, gaussian),
            new TailCurve([.. ray.Where((_, k) => (ray.Length - k) % 2 == 1)], gaussian),
            ray.Max(tilt => tilt.Error) + gaussian.Diffusivity.Error)),
    ];

    public double EarliestTime => earliestTime;

    /// <summary>One crossing for each ray, over half a turn.</summary>
    public ImmutableArray<Crossing> Around(double time, double factor) =>
    [
        .. curves.Select(curve => time < earliestTime
            ? new Crossing(time, factor, Verdict.TooEarly, new Vec(double.NaN, double.NaN), double.NaN, double.NaN, double.NaN)
            : Cross(curve.Fine, curve.Coarse, curve.Error, time, factor)),
    ];

    /// <summary>The nearest crossing. If a search ended nearer still, that is all that can be said.</summary>
    public Crossing Nearest(double time, double factor)
    {
        var all = Around(time, factor);
        var least = all.Min(crossing => crossing.Offset.Length);

        // Rays that symmetry makes equal differ by rounding. The first is the same on every machine.
        var nearest = all.First(crossing => !(crossing.Offset.Length > least * (1 + 1e-4)));
        return nearest.Verdict == Verdict.NotWithinRange ? nearest with { Worst = all.Max(crossing => crossing.Worst) } : nearest;
    }

    private static Crossing Cross(TailCurve curve, TailCurve coarse, double rateError, double time, double factor)
    {
        var size = Math.Log(factor);
        if (curve.First(size, time) is not { } s)
        {
            var (end, worst) = (curve.End, Math.Exp(curve.Worst(time)));
            return new Crossing(time, factor, Verdict.NotWithinRange, time * curve.Xi(end), curve.LogLevel(end, time), worst, double.NaN);
        }

        // An error in g moves the threshold by t times as much.
        double Moved(TailCurve other, double shift) =>
            Math.Abs(other.Xi(other.First(Math.Max(0, size - shift), time) ?? other.End).Length / curve.Xi(s).Length - 1);
        var error = Moved(coarse, 0) + Moved(curve, rateError * time * curve.G(s));
        var verdict = curve.LogRatio(s, time) > 0 ? Verdict.TooLow : Verdict.TooHigh;
        return new Crossing(time, factor, verdict, time * curve.Xi(s), curve.LogLevel(s, time), factor, error);
    }
}
