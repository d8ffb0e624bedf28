using Cramer.Operators;
using LanguageExt;
using LanguageExt.Common;
using static System.FormattableString;

namespace Cramer.Transport;

/// <summary>
/// The search for the first time at which θ reaches a level at one point. It starts at the Gaussian's peak, where the
/// tilt is mild, and works back to the foot of the curve. Then it looks into each peak that might reach the level,
/// and closes in on the first crossing. It only says which θ it needs next, so any model can answer.
/// </summary>
internal sealed record ArrivalSearch
{
    /// <summary>The curve is followed, at either end, until ln θ is this far below its highest value.</summary>
    private const double Depth = 3;

    /// <summary>A step back aims this much lower than it must, so that one is usually enough.</summary>
    private const double Overshoot = 0.3;

    /// <summary>The longest first step in ln t. Later steps may be twice as long.</summary>
    private const double LongestStride = 0.6;

    /// <summary>A peak is given up if it would miss the level with so many times a concave curve's headroom.</summary>
    private const double Caution = 2;

    /// <summary>No model's ln θ is taken to be better than this.</summary>
    private const double Rounding = 1e-13;

    /// <summary>This near to a known point, in strides, a crossing is worth computing to the tolerance.</summary>
    private const double Close = 5e-3;

    /// <summary>The relative error allowed for in the slope that makes the last correction.</summary>
    private const double SlopeError = 0.1;

    /// <summary>The share of the tolerance for that correction, and again for ln θ itself.</summary>
    private const double Share = 0.4;

    private const int MostRefusals = 4;

    private const int MostSightings = 80;

    private readonly Arrival question;
    private readonly double tolerance;

    /// <summary>The first step in ln t: the width of the Gaussian's peak, if that is narrow.</summary>
    private readonly double stride;

    private ArrivalSearch(Arrival question, double tolerance, double stride)
    {
        this.question = question;
        this.tolerance = tolerance;
        this.stride = stride;
    }

    /// <summary>The θ that it needs, or null once it has ended.</summary>
    public Sighting? Next { get; private init; }

    /// <summary>The answer, once it has ended.</summary>
    public Arrival? Found { get; private init; }

    private BreakthroughCurve Curve { get; init; } = new([]);

    /// <summary>The slope of ln θ against ln t, if the next sighting is meant to be the crossing itself.</summary>
    private double? Slope { get; init; }

    /// <summary>The latest ln t that was too early for the model to answer.</summary>
    private double Refused { get; init; } = double.NegativeInfinity;

    private int Refusals { get; init; }

    private int Sightings { get; init; }

    private string Goal => Invariant($"θ reaches {question.Level:G6} at {question.At}");

    /// <summary>A search that starts from what homogenisation says of the cloud.</summary>
    public static ArrivalSearch Start(Traits traits, Dispersion cloud, Vec source, Arrival question, double tolerance)
    {
        // The Gaussian's ln θ is a constant, less a/t + b t + c ln t.
        var resistance = traits.Open.Mapped(cloud.Tensor, value => 1 / value);
        var way = question.At - source;

        // Straight across a channel, the Gaussian sees no distance, and only diffusion bridges it.
        var across = traits.IsOpenEverywhere ? default : way - traits.Open.Project(way);
        var a = (resistance.Along(way) + across.LengthSquared / traits.Envelope.Diffusivity) / 4;
        var b = resistance.Along(cloud.Drift) / 4 + Math.Max(0, cloud.Decay);
        var c = traits.Open.Rank / 2.0;
        var bend = Math.Sqrt(c * c + 4 * a * b);
        var search = new ArrivalSearch(question, tolerance, Math.Min(LongestStride, 1 / Math.Sqrt(bend)));
        return a > 0
            ? search.Asking(Math.Log(2 * a / (c + bend)))
            : search.Ending(0, 0, "The point is the source, where θ starts out above every level.");
    }

    /// <summary>The search, once it has the θ that it asked for.</summary>
    public Fin<ArrivalSearch> After(Concentration seen)
    {
        var error = Math.Max(seen.Error, Rounding * (1 + Math.Abs(seen.LogTheta)));
        var point = new CurvePoint(Math.Log(seen.Time), seen.LogTheta - Math.Log(question.Level), error, seen.Warning);
        if (Slope is { } slope && Math.Abs(point.Height) <= Math.Max(error, Share * tolerance * slope / SlopeError))
            return Crossed(point, slope);
        if (Sightings == MostSightings || !double.IsFinite(point.Height))
            return Failure.NotConverged($"The time at which {Goal} did not settle.");

        // A point whose side of the level is in doubt must not bound a better one.
        var kept = Slope is null ? Curve : new([.. Curve.Points.Where(old => Math.Abs(old.Height) > old.Error)]);
        return (this with { Curve = kept.With(point), Sightings = Sightings + 1 }).Advanced();
    }

    /// <summary>The search, once the model has failed. Only a step back in time can be tried again, shorter.</summary>
    public Fin<ArrivalSearch> After(Error failure)
    {
        var logTime = Math.Log(Next!.Time);
        if (Curve.Points is [var first, ..] && logTime < first.LogTime && Refusals < MostRefusals)
            return (this with { Refused = logTime, Refusals = Refusals + 1 }).Advanced();
        var cause = Curve.Points is [{ Height: >= 0 } above, ..]
            ? Invariant($"{Goal} before t = {Math.Exp(above.LogTime):G4}, which is too early to compute.")
            : $"The search for the arrival needs θ {Next}.";
        return Error.New(failure.Code, $"{cause} {failure.Message}");
    }

    private ArrivalSearch Advanced()
    {
        var points = Curve.Points;
        var foot = Curve.Highest.Height - Depth;
        var hasFoot = points[0].Height < 0
            && (points[0].Height < foot || (Refusals > 0 && points.Length > 1 && points[0].Height < points[1].Height));
        if (!hasFoot)
        {
            var back = Math.Min(StepBeyond(0), Curve.BackTo(Math.Min(0, foot) - Overshoot));
            return Asking(Math.Max(points[0].LogTime - back, (points[0].LogTime + Refused) / 2));
        }

        foreach (var peak in Curve.Peaks.Where(MayReach)) return Asking(Curve.NearTop(peak));
        if (Curve.FirstAbove < points.Length) return ClosingIn();
        return points[^1].Height < foot ? Never() : Asking(points[^1].LogTime + StepBeyond(points.Length - 2));
    }

    /// <summary>The step outwards from the gap at one end of the curve.</summary>
    private double StepBeyond(int gap) =>
        Curve.Points.Length < 2 ? stride : Math.Clamp(2 * Curve.Gap(gap), stride, 2 * LongestStride);

    private bool MayReach(int peak) =>
        Caution * Curve.Headroom(peak) > Math.Max(-Curve.Points[peak].Height, Curve.Points[peak].Error);

    private ArrivalSearch ClosingIn()
    {
        var (logTime, slope, distance) = Curve.FirstCrossing();
        return distance > Close * stride
            ? Asking(logTime)
            : this with { Next = new(question.At, Math.Exp(logTime), Share * tolerance * slope), Slope = slope };
    }

    private ArrivalSearch Crossed(CurvePoint point, double slope)
    {
        var error = (point.Error + SlopeError * Math.Abs(point.Height)) / slope;
        var doubt = error > tolerance
            ? Invariant($"The error in θ leaves this time a relative error of about {error:0.#e0}.")
            : null;
        return Ending(Math.Exp(point.LogTime - point.Height / slope), error, point.Warning, doubt);
    }

    private ArrivalSearch Never()
    {
        var top = Curve.Highest;
        var doubt = -top.Height < Caution * top.Error
            ? Invariant($"θ comes within its own error of the level, at t = {Math.Exp(top.LogTime):G6}.")
            : null;
        return Ending(double.PositiveInfinity, 0, top.Warning, doubt);
    }

    private ArrivalSearch Asking(double logTime) => this with
    {
        Next = new(question.At, Math.Exp(logTime)) { LogLevel = Math.Log(question.Level) },
        Slope = null,
    };

    private ArrivalSearch Ending(double time, double error, params string?[] warnings)
    {
        var warning = string.Join(' ', warnings.OfType<string>());
        var found = question with { Time = time, Error = error, Warning = warning is "" ? null : warning };
        return this with { Next = null, Found = found };
    }
}
