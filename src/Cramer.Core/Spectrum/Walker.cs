namespace Cramer.Spectrum;

/// <summary>One lane's way along a chain of tilts. It remembers the last mode, and how sharply f has lately bent.</summary>
/// <param name="chain">The places of its tilts among the requests.</param>
/// <param name="requests">Every chain's requests.</param>
/// <param name="modes">Where it leaves the mode of each.</param>
internal sealed class Walker(int[] chain, IReadOnlyList<Request> requests, Mode[] modes)
{
    private Mode? last;
    private double bend = 4;
    private int steps;

    public bool HasArrived => steps == chain.Length;

    /// <summary>Whether its lane holds the eigenvectors of a neighbouring tilt.</summary>
    public bool IsWarm => last is not null;

    /// <summary>At its end it repeats the last tilt, which costs the other lanes no extra iteration.</summary>
    public Request? Next => !HasArrived ? Guessed(requests[chain[steps]]) : last is null ? null : Guessed(new Request(last.P));

    public void Reach(Mode mode)
    {
        if (!HasArrived) modes[chain[steps++]] = mode;
        if (last is not null && mode.Exists && mode.P != last.P)
            bend = Math.Max(0.85 * bend, (mode.Xi - last.Xi).Length / (mode.P - last.P).Length);
        last = mode.Exists ? mode : null;
    }

    /// <summary>A Taylor step off the last mode, with a curvature that f seldom exceeds.</summary>
    private Request Guessed(Request request)
    {
        if (last is null || request.Above >= 0) return request;
        var step = request.P - last.P;
        return request with { Above = last.F + last.Xi.Dot(step) + Math.Max(1.2, bend) * step.LengthSquared };
    }
}
