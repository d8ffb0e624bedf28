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
        if (Refusal(lattice, 2, count, areaFraction, minGap) is { } refusal) return refusal;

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
        if (Refusal(lattice, 2, count, areaFraction) is { } refusal) return refusal;

        var cell = lattice.Reduced();
        var radius = lattice.LengthPer(count) * Math.Sqrt(-Math.Log(1 - areaFraction) / Math.PI);
        var random = new SplitMix(seed);
        Vec[] centres = [.. Enumerable.Range(0, count).Select(_ => cell.RandomPoint(random))];
        return centres.Select(centre => Obstacle.Disc(cell.Wrap(centre), radius)).All();
    }

    /// <summary>
    /// Equal spheres that fill a fraction of a box and keep a gap between them, placed as <see cref="RandomDiscs"/>
    /// are. The fraction may reach 0.6 if the gap is a hundredth of the radius.
    /// </summary>
    public static Fin<ImmutableArray<Obstacle>> RandomSpheres(
        Lattice lattice, int count, double volumeFraction, double minGap, long seed)
    {
        if (Refusal(lattice, 3, count, volumeFraction, minGap) is { } refusal) return refusal;

        var spacing = lattice.LengthPer(count);
        var radius = lattice.RadiusFilling(volumeFraction, count);
        var gap = Math.Max(minGap, GapMargin * Limits.Gap * spacing);
        var spheres = new HardSpheres(lattice, count, spacing, 2 * radius + gap);
        if (spheres.Arrange(new SplitMix(seed)) is { } centres)
            return centres.Select(centre => Obstacle.Sphere(IntoBox(lattice, centre), radius)).All();

        var needed = spheres.Coverage;
        return Failure.BadInput(
            $"The packing cannot be reached: {count} spheres with gaps of {minGap:G6} need {needed:P0} of the box.",
            "Random spheres jam near 63 %, or sooner if they are few. Lower the volume fraction or the gap.");
    }

    /// <summary>
    /// Equal spheres whose centres are independent and uniform, like those of <see cref="FreeDiscs"/>. The volume
    /// fraction is 1 − exp(−4πnr³/3V), which many spheres fill on average.
    /// </summary>
    public static Fin<ImmutableArray<Obstacle>> FreeSpheres(
        Lattice lattice, int count, double volumeFraction, long seed)
    {
        if (Refusal(lattice, 3, count, volumeFraction) is { } refusal) return refusal;

        var radius = lattice.RadiusFilling(-Math.Log(1 - volumeFraction), count);
        var random = new SplitMix(seed);
        Vec[] centres = [.. Enumerable.Range(0, count).Select(_ => lattice.RandomPoint(random))];
        return centres.Select(centre => Obstacle.Sphere(centre, radius)).All();
    }

    private static Vec IntoBox(Lattice lattice, Vec point) =>
        lattice.NearestImage(point - lattice.Sides / 2) + lattice.Sides / 2;

    private static Error? Refusal(Lattice lattice, int dimensions, int count, double fraction, double minGap = 0)
    {
        var (balls, measure, most) =
            dimensions == 2 ? ("discs", "area", Limits.Obstacles) : ("spheres", "volume", Limits.Solids);
        if (lattice.Mismatch(dimensions, $"a packing of {balls}") is { } mismatch) return mismatch;
        if (lattice.Sites.Length > 1)
            return Failure.BadInput($"A random packing needs a cubic lattice or a box: bcc and fcc would repeat it.");
        if (count < 1 || count > most)
            return Failure.BadInput($"A packing's count must be from 1 to {most}, not {count}.");
        if (fraction is not (> 0 and < 1))
            return Failure.BadInput($"A packing's {measure} fraction must lie between 0 and 1, not {fraction:G6}.");
        return double.IsFinite(minGap) && minGap >= 0
            ? null
            : Failure.BadInput($"A packing's least gap must be finite and not negative, not {minGap:G6}.");
    }
}
