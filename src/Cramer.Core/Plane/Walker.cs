using Cramer.Spectrum;

namespace Cramer.Plane;

/// <summary>One lane's way along a chain of tilts. It remembers the last mode, and how sharply f has bent.</summary>
/// <param name="chain">The places of its tilts among the requests.</param>
/// <param name="requests">Every chain's requests.</param>
/// <param name="modes">Where it leaves the mode of each.</param>
/// <param name="isCarried">
/// Whether there is a flow. f then bends far more one way than the other, and a single curvature overshoots it.
/// </param>
/// <param name="unit">The diffusivity, since landmarks come in the medium's units.</param>
internal sealed class Walker(int[] chain, IReadOnlyList<Request> requests, Mode[] modes, bool isCarried, double unit)
{
    /// <summary>The curvature assumed at first: twice that of a free solute's f.</summary>
    private const double FirstBend = 4;

    /// <summary>A guess always allows a little more than a free solute's f would rise over the step.</summary>
    private const double LeastBend = 1.2;

    /// <summary>The share of a sharp bend that is still remembered a step later.</summary>
    private const double Memory = 0.85;

    /// <summary>A forecast rests on the nearest few of the modes that are remembered.</summary>
    private const int Neighbours = 8;

    private const int Remembered = 32;

    /// <summary>Fewer modes than this say too little of their own spread.</summary>
    private const int FewestNeighbours = 3;

    /// <summary>A guess lies this many spreads above a forecast, since one too low costs a factorisation.</summary>
    private const double Spreads = 10;

    private readonly List<Mode> recent = [];
    private Mode? last;
    private double bend = FirstBend;
    private int steps;

    public bool HasArrived => steps == chain.Length;

    /// <summary>Whether its lane holds the eigenvectors of a neighbouring tilt.</summary>
    public bool IsWarm => last is not null;

    /// <summary>At its end it repeats the last tilt, which costs the other lanes no extra iteration.</summary>
    public Request? Next => !HasArrived ? Guessed(requests[chain[steps]])
        : last is null ? null
        : Guessed(new Request(last.P));

    public void Reach(Mode mode)
    {
        if (isCarried && mode.Exists && !HasArrived) recent.Add(mode);
        if (recent.Count > Remembered) recent.RemoveAt(0);
        if (!HasArrived) modes[chain[steps++]] = mode;
        if (last is not null && mode.Exists && mode.P != last.P)
            bend = Math.Max(Memory * bend, (mode.Xi - last.Xi).Length / (mode.P - last.P).Length);
        last = mode.Exists ? mode : null;
    }

    /// <summary>A Taylor step off the last mode, with a curvature that f seldom exceeds, or a lower forecast.</summary>
    private Request Guessed(Request request)
    {
        if (!double.IsNaN(request.Above)) return request;
        var foretold = double.MinNumber(Foretold(request.P, recent), ByLandmarks(request));
        if (last is null) return request with { Above = foretold };
        var step = request.P - last.P;
        var above = last.F + last.Xi.Dot(step) + Math.Max(LeastBend, bend) * step.LengthSquared;
        return request with { Above = double.MinNumber(above, foretold) };
    }

    /// <summary>Landmarks serve where a chain starts or leaps, which would otherwise hold up all the lanes.</summary>
    private double ByLandmarks(Request request) => isCarried && request.Landmarks is { Length: > Neighbours } landmarks
        ? Foretold(request.P, landmarks) / unit
        : double.NaN;

    /// <summary>A value that f is all but sure to lie under, or NaN.</summary>
    private double Foretold(Vec p, IReadOnlyList<Mode> known)
    {
        if (known.Count < FewestNeighbours || HasArrived) return double.NaN;
        Mode[] nearest = [.. known.OrderBy(mode => (mode.P - p).LengthSquared).Take(Neighbours)];
        var forecast = Kriging.At(p, nearest);
        return forecast.F + Spreads * forecast.Spread;
    }
}
