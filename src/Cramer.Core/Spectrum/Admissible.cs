using Cramer.Geometry;
using LanguageExt;

namespace Cramer.Spectrum;

/// <summary>Refuses, before any work, the questions that have no answer or lie beyond the limits.</summary>
internal static class Admissible
{
    public static double LargestTilt(Medium medium) => Limits.Tilt / medium.Scale;

    public static Fin<Unit> OfTilts(Medium medium, ImmutableArray<Vec> tilts) => Within("p", tilts, LargestTilt(medium));

    /// <summary>Since |∇f| is about 2 D |p| far out, this is the same limit.</summary>
    public static Fin<Unit> OfVelocities(Medium medium, ImmutableArray<Vec> velocities) =>
        Within("ξ", velocities, 2 * medium.Diffusivity * LargestTilt(medium)).Bind(_ => AlongChannel(medium, velocities));

    public static Fin<Unit> AlongChannel(Medium medium, IEnumerable<Vec> directions)
    {
        if (medium.Channel is not { } along) return Unit.Default;
        foreach (var direction in directions.Where(direction => Math.Abs(direction.Cross(along)) > 1e-9 * direction.Length))
            return Failure.BadInput($"The pore space connects only along {along}, so nothing ever travels towards {direction}.");
        return Unit.Default;
    }

    public static Fin<Unit> Within(string name, ImmutableArray<Vec> points, double limit)
    {
        foreach (var point in points)
        {
            if (!point.IsFinite) return Failure.BadInput($"{name} must be finite, not {point}.");
            if (point.Length > limit)
                return Failure.BadInput($"{name} = {point} is too large: in this medium |{name}| may be at most {limit:G4}.");
        }

        return Unit.Default;
    }
}
