using Cramer.Operators;
using LanguageExt;

namespace Cramer.Spectrum;

/// <summary>Refuses, before any work, the questions that have no answer or lie beyond the limits.</summary>
internal static class Admissible
{
    /// <summary>A theory has no limit of its own, but the square of a larger number would soon overflow.</summary>
    public const double Unlimited = 1e100;

    private const int MostNamed = 10;

    public static double LargestTilt(Traits traits) => traits.Envelope.Voxel is { } voxel
        ? Limits.VoxelTilt / Subspace.Space.Axes.Take(traits.Dimensions).Min(voxel.Dot)
        : Limits.Tilt / traits.PoreLength;

    public static Fin<Unit> OfTilts(Traits traits, ImmutableArray<Vec> tilts) =>
        Within("p", tilts, LargestTilt(traits));

    /// <summary>Far out |∇f| is about the slope of the envelope, so this is the same limit.</summary>
    public static Fin<Unit> OfVelocities(Traits traits, ImmutableArray<Vec> velocities)
    {
        var axes = Subspace.Space.Axes.Take(traits.Dimensions);
        var slope = axes.Min(axis => traits.Envelope.Slope(LargestTilt(traits) * axis).Dot(axis));
        var fastest = slope + traits.Envelope.Speed;
        return Within("ξ", velocities, fastest).Bind(_ => Reachable(traits, velocities));
    }

    public static Fin<Unit> OfReaction(Traits traits, double reaction, double largestTilt)
    {
        var fastest = Math.Min(traits.Envelope.Diffusivity * largestTilt * largestTilt, Unlimited);
        return reaction > 1 / Unlimited && reaction <= fastest
            ? Unit.Default
            : Failure.BadInput(
                $"The reaction rate must be positive and, in this medium, at most {fastest:G4}, not {reaction:G6}.");
    }

    public static Fin<Unit> Directions(ImmutableArray<Vec> directions) =>
        Culprits(directions, direction => !Limits.IsSize(direction.Length)) is { } wrong
            ? Failure.BadInput($"A direction must be finite and not zero, unlike {wrong}.")
            : Unit.Default;

    /// <summary>Refuses a third component in the plane.</summary>
    public static Fin<Unit> InSpaceOf(int dimensions, ImmutableArray<Vec> points) =>
        dimensions == 2 && Culprits(points, point => Math.Abs(point.Z) > 0) is { } lifted
            ? Failure.BadInput($"The medium is plane, so there is no third component to give: {lifted}.")
            : Unit.Default;

    public static Fin<Unit> Reachable(Traits traits, IEnumerable<Vec> directions)
    {
        foreach (var direction in directions.Where(direction => !traits.Open.Contains(direction)))
            return Failure.BadInput(
                $"The pore space connects only {traits.Open}, so nothing ever travels towards {direction}.");
        return Unit.Default;
    }

    public static Fin<Unit> Within(string name, ImmutableArray<Vec> points, double limit)
    {
        if (Culprits(points, point => !point.IsFinite) is { } endless)
            return Failure.BadInput($"{name} must be finite, not {endless}.");
        if (Culprits(points, point => point.Length > limit) is { } large)
            return Failure.BadInput(
                $"{name} is too large: {large}. In this medium |{name}| may be at most {limit:G4}.");
        return Unit.Default;
    }

    /// <summary>The points that are wrong, each with its place among several, or null if none is.</summary>
    public static string? Culprits(ImmutableArray<Vec> points, Func<Vec, bool> isWrong)
    {
        var wrong = new List<int>();
        for (var k = 0; k < points.Length; k++)
            if (isWrong(points[k])) wrong.Add(k);
        if (wrong.Count == 0) return null;

        string Name(int k) => points.Length == 1 ? $"{points[k]}" : $"{points[k]} in row {k + 1}";
        var rest = wrong.Count > MostNamed ? $" and {wrong.Count - MostNamed} more" : "";
        return string.Join(", ", wrong.Take(MostNamed).Select(Name)) + rest;
    }
}
