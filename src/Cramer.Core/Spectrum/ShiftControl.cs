namespace Cramer.Spectrum;

internal enum Phase
{
    NeedsFactors,
    Iterating,
    Converged,
    Failed,
}

/// <summary>
/// Steers the inverse iteration of one lane. The shift stays above f, where the nearest eigenvalue is the principal one,
/// and positive pivots vouch for that. It moves closer whenever a new factorisation is cheaper than iterating on.
/// </summary>
internal sealed class ShiftControl
{
    private const int MostSteps = 300;

    private readonly double tolerance, length, tilt, leastMargin;
    private double safe, below, change, drift;
    private int steps, sinceFactors;

    /// <summary>Starts from a guess just above f, or from the bound f ≤ |p|².</summary>
    public ShiftControl(Vec p, double above, double length, double tolerance)
    {
        (this.tolerance, this.length, tilt) = (tolerance, length, p.Length);
        leastMargin = 1e-8 * (1 / (length * length) + 0.01 * p.LengthSquared);
        safe = p.LengthSquared + leastMargin;
        Shift = above >= 0 ? Math.Min(above + leastMargin, safe) : safe;
        (Estimate, below) = (Shift - Math.Max(leastMargin, 1e-3 * Shift), double.NegativeInfinity);
    }

    public Phase Phase { get; private set; }

    public double Shift { get; private set; }

    public double Estimate { get; private set; }

    public void Factorised(bool pivotsArePositive)
    {
        if (Phase != Phase.NeedsFactors) return;
        if (pivotsArePositive) (Phase, safe, sinceFactors) = (Phase.Iterating, Shift, 0);
        else if (Shift >= safe || ++steps > MostSteps) Phase = Phase.Failed;
        else (below, Shift) = (Shift, Math.Min(safe, Shift + 5 * Math.Max(leastMargin, Math.Abs(Shift - Estimate))));
    }

    /// <summary>Takes the new Rayleigh quotient, and the largest change in φ or φ†.</summary>
    public void Iterated(double estimate, double newChange)
    {
        if (Phase != Phase.Iterating) return;
        var rate = sinceFactors++ == 0 ? 1 : newChange / change;
        (drift, Estimate, change) = (Math.Abs(estimate - Estimate), estimate, newChange);

        // An error in φ shows in ∇f at first order, and ∇f is as small as f/|p|.
        var allowed = tolerance * Math.Min(1, length * Math.Abs(estimate) / tilt);
        var remaining = rate < 1 ? change * rate / (1 - rate) : double.PositiveInfinity;
        var isRounding = change < 1e-14 || (sinceFactors > 2 && change < 1e-10 && rate > 0.5);
        if (!double.IsFinite(estimate) || ++steps > MostSteps) Phase = Phase.Failed;
        else if (isRounding || (remaining < 0.1 * allowed && change < 30 * allowed)) Phase = Phase.Converged;
        else if (sinceFactors >= 2 && remaining * Math.Pow(rate, 5) > 0.1 * allowed) MoveCloser();
    }

    private void MoveCloser()
    {
        var closer = Math.Max(Estimate + Math.Max(leastMargin, Math.Max(0.01 * (Shift - Estimate), drift)),
            below + 0.1 * (Shift - Math.Max(below, Estimate)));
        if (closer - Estimate < 0.5 * (Shift - Estimate)) (Shift, Phase) = (closer, Phase.NeedsFactors);
    }
}
