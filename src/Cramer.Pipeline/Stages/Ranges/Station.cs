using Cramer.Asymptotics;
using Cramer.Operators;
using Cramer.Pipeline.Tables;
using MathNet.Numerics.RootFinding;

namespace Cramer.Pipeline.Stages;

/// <summary>A place downstream at which to watch a plume pass. The Gaussian says when, and at what levels.</summary>
/// <param name="Gaussian">The plume's Gaussian.</param>
/// <param name="Offset">From the source to one of its images, so that no ripple hides the trend.</param>
internal sealed record Station(Gaussian Gaussian, Vec Offset)
{
    /// <summary>A curve starts where the Gaussian is this many powers of ten below its peak.</summary>
    private const double CurveDepth = 10;

    /// <summary>It starts later if θ itself must still be this many e-folds below that peak.</summary>
    private const double Cliff = 50;

    /// <summary>A slow plume lingers for ever. Its curve ends at this multiple of the time of its peak.</summary>
    private const double LongestWait = 3;

    /// <summary>No level below this power of ten is asked for, since a double could not hold it.</summary>
    private const int LowestDecade = -300;

    /// <summary>The search for a time spans this many e-folds on either side of the peak.</summary>
    private const double Searched = 30;

    /// <summary>The levels whose arrival is reported, in powers of ten below the Gaussian's peak.</summary>
    private static readonly ImmutableArray<int> Depths = [6, 3];

    /// <summary>Enough digits to keep apart the times of the briefest passage.</summary>
    private static readonly Precision Short = new(5);

    /// <summary>When the Gaussian is highest here, which is the root of a quadratic.</summary>
    public double PeakTime
    {
        get
        {
            var far = Gaussian.Resistance.Along(Offset);
            var open = Gaussian.Open.Rank;
            return far / (open + Math.Sqrt(open * open + 4 * Gaussian.Rate(default) * far));
        }
    }

    /// <summary>Powers of ten, lowest first.</summary>
    public IEnumerable<double> Levels =>
        from depth in Depths
        let decade = Math.Round(LogPeak / Math.Log(10)) - depth
        where decade >= LowestDecade
        select RoundNumber.Times(1, Math.Pow(10, decade));

    private double LogPeak => Gaussian.LogTheta(Offset, PeakTime);

    /// <summary>
    /// The place that the lowest level reaches at about some time. Absorption favours what comes quickly, which adds
    /// to the speed of the peak.
    /// </summary>
    public static Station ReachedAt(double time, Vec direction, Gaussian gaussian, Medium medium)
    {
        var dispersion = 1 / gaussian.Resistance.Along(direction);
        var speed = 2 * Math.Sqrt(dispersion * gaussian.Rate(default));
        var lead = 2 * Math.Sqrt(dispersion * time * Depths[0] * Math.Log(10));
        if (medium.Plane?.Period is { } period)
        {
            var periods = Math.Max(1, Math.Round((speed * time + lead) / period.Length));
            return new Station(gaussian, Math.CopySign(periods, period.Dot(direction)) * period);
        }

        var cell = medium.Lattice.Reduced();
        var distance = Math.Max(speed * time + lead, cell.B.Length);
        return new Station(gaussian, cell.Shift(cell.Round(distance * direction)));
    }

    /// <summary>Times that span the passage of the plume, in even steps of their logarithm.</summary>
    public IEnumerable<double> Times(int steps, Envelope envelope)
    {
        var foot = LogPeak - CurveDepth * Math.Log(10);
        var first = Math.Max(When(foot, -Searched), Soonest(envelope));
        var longest = LongestWait * PeakTime;
        var last = Gaussian.LogTheta(Offset, longest) > foot ? longest : When(foot, Searched);
        return Enumerable.Range(0, steps + 1)
            .Select(k => Short.Round(first * Math.Pow(last / first, (double)k / steps)));
    }

    /// <summary>When the Gaussian first reaches a level below its peak.</summary>
    public double GaussianArrival(double level) => When(Math.Log(level), -Searched);

    /// <summary>
    /// The Gaussian outruns the fastest streamline, of speed V, but the solute does so only by diffusion. At a distance
    /// r its exponent is at least (r − Vt)²/4Dt, which makes a quadratic for √t.
    /// </summary>
    private double Soonest(Envelope envelope)
    {
        var exponent = Cliff + PeakTime * Gaussian.Rate(Offset / PeakTime);
        var lead = Math.Sqrt(envelope.Diffusivity * exponent);
        return Math.Pow(Offset.Length / (lead + Math.Sqrt(lead * lead + envelope.Speed * Offset.Length)), 2);
    }

    /// <summary>When the Gaussian has some ln θ, between its peak and a time so many e-folds from that.</summary>
    private double When(double logTheta, double folds)
    {
        double Excess(double fold) => Gaussian.LogTheta(Offset, PeakTime * Math.Exp(fold)) - logTheta;
        return PeakTime * Math.Exp(Bisection.FindRoot(Excess, Math.Min(0, folds), Math.Max(0, folds), 1e-9));
    }
}
