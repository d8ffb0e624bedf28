using Cramer.Geometry;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer;

/// <summary>Random arrangements of obstacles. A seed gives the same one on every machine.</summary>
public static class Packing
{
    /// <summary>Every gap is at least this many times the narrowest that can be meshed.</summary>
    private const double GapMargin = 10;

    /// <summary>
    /// Equal discs that cover a fraction of the cell and keep a gap between them. They are scattered, pushed apart,
    /// and then shaken as hard discs by Metropolis moves, so that few gaps stay at the least width.
    /// </summary>
    public static Fin<ImmutableArray<Obstacle>> RandomDiscs(
        Lattice lattice, int count, double areaFraction, double minGap, long seed)
    {
        if (Refusal(count, areaFraction) is { } refusal) return refusal;
        if (!double.IsFinite(minGap) || minGap < 0)
            return Failure.BadInput($"A packing's least gap must be finite and not negative, not {minGap:G6}.");

        var cell = lattice.Reduced();
        var spacing = lattice.LengthPer(count);
        var radius = spacing * Math.Sqrt(areaFraction / Math.PI);
        var gap = Math.Max(minGap, GapMargin * Limits.Gap * spacing);
        var discs = new HardDiscs(cell, count, spacing, 2 * radius + gap);
        if (discs.Arrange(new SplitMix(seed)) is { } centres)
            return centres.Select(centre => Obstacle.Disc(cell.Wrap(centre), radius)).All();

        var needed = discs.Coverage;
        return Failure.BadInput(
            $"The packing cannot be reached: {count} discs with gaps of {minGap:G6} need {needed:P0} of the cell.",
            "Random discs jam near 80 %, or sooner if they are few. Lower the area fraction or the gap.");
    }

    /// <summary>
    /// Equal discs whose centres are independent and uniform, so that they overlap: give them to
    /// <see cref="Medium.Merged"/>. The area fraction is 1 − exp(−nπr²/A), which many discs cover on average. It sets
    /// the radius alone, so a seed gives the same centres at every fraction.
    /// </summary>
    public static Fin<ImmutableArray<Obstacle>> FreeDiscs(Lattice lattice, int count, double areaFraction, long seed)
    {
        if (Refusal(count, areaFraction) is { } refusal) return refusal;

        var cell = lattice.Reduced();
        var radius = lattice.LengthPer(count) * Math.Sqrt(-Math.Log(1 - areaFraction) / Math.PI);
        var random = new SplitMix(seed);
        Vec[] centres = [.. Enumerable.Range(0, count).Select(_ => random.Next() * cell.A + random.Next() * cell.B)];
        return centres.Select(centre => Obstacle.Disc(cell.Wrap(centre), radius)).All();
    }

    private static Error? Refusal(int count, double areaFraction)
    {
        if (count is < 1 or > Limits.Obstacles)
            return Failure.BadInput($"A packing's count must be from 1 to {Limits.Obstacles}, not {count}.");
        return areaFraction is > 0 and < 1
            ? null
            : Failure.BadInput($"A packing's area fraction must lie between 0 and 1, not {areaFraction:G6}.");
    }
}
