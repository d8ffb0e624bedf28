using Cramer.Asymptotics;

namespace Cramer.Transport;

internal enum Verdict
{
    /// <summary>The Gaussian is below the concentration by the factor.</summary>
    TooLow,

    /// <summary>The Gaussian is above the concentration by the factor.</summary>
    TooHigh,

    /// <summary>The Gaussian stays within the factor as far as f was tabulated, and is known well enough.</summary>
    NotWithinRange,

    /// <summary>The solute has not yet spread over a cell, so neither the Gaussian nor its correction holds.</summary>
    TooEarly,
}

/// <summary>Where the Gaussian first fails on one ray, or where the search ended.</summary>
/// <param name="Time">The time since the release.</param>
/// <param name="Factor">The factor asked about.</param>
/// <param name="Verdict">What was found.</param>
/// <param name="Offset">The place, from the source.</param>
/// <param name="LogLevel">ln θ there, less its value at the source.</param>
/// <param name="Worst">A bound on the factor by which the Gaussian is out up to there.</param>
/// <param name="Error">The estimated relative error of the distance.</param>
internal sealed record Crossing(
    double Time, double Factor, Verdict Verdict, Vec Offset, double LogLevel, double Worst, double Error)
{
    public bool IsFound => Verdict is Verdict.TooLow or Verdict.TooHigh;

    /// <summary>How far from the source the Gaussian fails; NaN if it was not seen to.</summary>
    public double Distance => IsFound ? Offset.Length : double.NaN;

    public static Crossing TooEarly(double time, double factor)
    {
        const double None = double.NaN;
        return new Crossing(time, factor, Verdict.TooEarly, new Vec(None, None), None, None, None);
    }
}

/// <summary>How far from the source the Gaussian can be trusted, at any time.</summary>
internal interface IReach
{
    double EarliestTime { get; }

    Crossing Nearest(double time, double factor);
}

/// <summary>The reach in the plane, from rays all round the source.</summary>
/// <param name="rays">The tilts on each ray of p, outwards.</param>
/// <param name="gaussian">The Gaussian in question.</param>
/// <param name="earliestTime">The earliest time that has an answer.</param>
internal sealed class GaussianReach(ImmutableArray<ImmutableArray<Tilt>> rays, Gaussian gaussian, double earliestTime)
    : IReach
{
    /// <summary>Distances within this fraction of each other count as equal, as symmetry would make them.</summary>
    private const double SameDistance = 1e-4;

    private readonly ImmutableArray<TailRay> curves = [.. rays.Select(ray => TailRay.Through(ray, gaussian))];

    public static ImmutableArray<double> Factors { get; } = [2, 10];

    public double EarliestTime => earliestTime;

    /// <summary>One crossing for each ray.</summary>
    public ImmutableArray<Crossing> Around(double time, double factor) =>
        [.. curves.Select(ray => time < earliestTime ? Crossing.TooEarly(time, factor) : Cross(ray, time, factor))];

    /// <summary>The nearest crossing. If a search ended nearer still, that is all that can be said.</summary>
    public Crossing Nearest(double time, double factor)
    {
        var all = Around(time, factor);
        var least = all.Min(crossing => crossing.Offset.Length);

        // Of rays that differ only by rounding, the first is the same on every machine.
        var (k, nearest) = all.Index().First(ray => !(ray.Item.Offset.Length > least * (1 + SameDistance)));
        var before = all[(k + all.Length - 1) % all.Length];
        var after = all[(k + 1) % all.Length];
        return nearest.IsFound
            ? nearest with { Error = nearest.Error + Between(before, nearest, after) }
            : nearest with { Worst = all.Max(crossing => crossing.Worst) };
    }

    /// <summary>
    /// How much nearer the crossing may come between rays. The first correction to g is quartic, so this is a quarter
    /// of the rise of a parabola through r⁻⁴.
    /// </summary>
    private static double Between(Crossing before, Crossing nearest, Crossing after)
    {
        double Drop(Crossing other) =>
            Math.Max(SameDistance, 1 - Math.Pow(nearest.Offset.Length / other.Offset.Length, 4));
        var rise = Math.Pow(Drop(before) - Drop(after), 2) / (8 * (Drop(before) + Drop(after)));
        return rise / 4;
    }

    private static Crossing Cross(TailRay ray, double time, double factor)
    {
        // An error in g moves ln θ by t times as much. The search ends before that could pass for a failure.
        var (curve, coarse, rateError) = ray;
        var size = Math.Log(factor);
        var end = curve.Until(size / (2 * rateError * time));
        if (curve.First(size, time, end) is not { } s)
        {
            var level = curve.LogLevel(end, time);
            var worst = Math.Exp(curve.Worst(time, end));
            return new Crossing(time, factor, Verdict.NotWithinRange, time * curve.Xi(end), level, worst, double.NaN);
        }

        double Moved(TailCurve other, double shift) =>
            Math.Abs(other.Xi(other.First(size - shift, time, end) ?? end).Length / curve.Xi(s).Length - 1);
        var error = Moved(coarse, 0) + Moved(curve, rateError * time * curve.G(s));
        var verdict = curve.LogRatio(s, time) > 0 ? Verdict.TooLow : Verdict.TooHigh;
        return new Crossing(time, factor, verdict, time * curve.Xi(s), curve.LogLevel(s, time), factor, error);
    }

    /// <summary>
    /// A ray's curve, and the same through every other point, to show how much interpolation matters.
    /// </summary>
    private sealed record TailRay(TailCurve Fine, TailCurve Coarse, double RateError)
    {
        public static TailRay Through(ImmutableArray<Tilt> tilts, Gaussian gaussian) => new(
            new TailCurve(tilts, gaussian),
            new TailCurve([.. tilts.Where((_, k) => (tilts.Length - k) % 2 == 1)], gaussian),
            tilts.Max(tilt => tilt.Error) + gaussian.Error);
    }
}
