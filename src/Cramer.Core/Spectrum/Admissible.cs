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

    public static Fin<Unit> Within(string name, ImmutableArray<Vec> points, double limit) =>
        Culprits(points, point => !point.IsFinite) is { } endless ? Failure.BadInput($"{name} must be finite, not {endless}.")
        : Culprits(points, point => point.Length > limit) is { } large
            ? Failure.BadInput($"{name} is too large: {large}. In this medium |{name}| may be at most {limit:G4}.")
        : Unit.Default;

    /// <summary>The points that are wrong, each with its place among several, or null if none is.</summary>
    public static string? Culprits(ImmutableArray<Vec> points, Func<Vec, bool> isWrong)
    {
        const int Most = 10;
        var wrong = new List<int>();
        for (var k = 0; k < points.Length; k++)
            if (isWrong(points[k])) wrong.Add(k);
        if (wrong.Count == 0) return null;
        var named = wrong.Take(Most).Select(k => points.Length == 1 ? $"{points[k]}" : $"{points[k]} in row {k + 1}");
        return string.Join(", ", named) + (wrong.Count > Most ? $" and {wrong.Count - Most} more" : "");
    }
}
