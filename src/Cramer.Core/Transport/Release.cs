using Cramer.Geometry;
using Cramer.Spectrum;
using LanguageExt;

namespace Cramer.Transport;

/// <summary>A unit mass set free at a point, and the places and the time at which it is observed.</summary>
internal sealed record Release(Vec Source, ImmutableArray<Vec> Points, double Time)
{
    public ImmutableArray<Vec> Velocities => [.. Points.Select(point => (point - Source) / Time)];

    public static Fin<Release> Of(Medium medium, Vec source, ImmutableArray<Vec> points, double time)
    {
        if (!Limits.IsSize(time)) return Failure.BadInput($"The time must be positive and finite, not {time:G6}.");
        if (medium.Channel is { } along)
            return Failure.BadInput(
                $"The pore space connects only along {along}, so there is no concentration in the plane to give.");
        foreach (var point in points.Prepend(source).Where(point => !(point.Length < 1e8 * medium.Lattice.Reduced().A.Length)))
            return Failure.BadInput($"The point {point} must be finite, and within 1e8 cells of the origin.");
        if (!medium.IsPore(source)) return Failure.BadInput($"The source {source} lies inside an obstacle.");
        if (Admissible.Culprits(points, point => !medium.IsPore(point)) is { } inside)
            return Failure.BadInput($"A point lies inside an obstacle: {inside}.");

        return new Release(source, points, time);
    }

    /// <summary>
    /// The saddle-point formula, θ = |cell| × weight × exp(−t g) / (2πt √det ∇∇f), from the mode at the saddle.
    /// </summary>
    public double LeadingOrder(Vec point, Mode saddle, double cellTimesWeight) =>
        Math.Log(cellTimesWeight / (2 * Math.PI * Time)) - (Math.Log(saddle.Hessian.Major) + Math.Log(saddle.Hessian.Minor)) / 2
        + Time * saddle.F - saddle.P.Dot(point - Source);

    /// <summary>Why a theory of long times may be poor here, if it may. Far out, the tilted cloud must have spread too.</summary>
    public string? TooEarly(Lattice lattice, double earliest, Mode saddle) =>
        Time < earliest ? Warning($"the cloud has not yet spread over a cell, which takes until about t = {earliest:0.#e0}")
        : Time < Timescale.OfCrossing(lattice, 2.5 * saddle.Hessian.Minor) ? Warning($"so far out, what arrives has come by one path")
        : null;

    private string Warning(FormattableString reason) =>
        FormattableString.Invariant($"t = {Time:G6} is too early for this approximation: ")
        + FormattableString.Invariant(reason) + ". The exact model holds at any time.";
}
