using Cramer.Geometry;
using LanguageExt;

namespace Cramer;

/// <summary>Random arrangements of obstacles. A seed gives the same one on every machine.</summary>
public static class Packing
{
    private const int MostPushes = 3000;
    private const int Shakes = 60;

    /// <summary>
    /// Equal discs that cover a fraction of the cell and keep a gap between them. They are scattered, pushed apart,
    /// and then shaken as hard discs by Metropolis moves, so that few gaps stay at the least width.
    /// </summary>
    public static Fin<ImmutableArray<Obstacle>> RandomDiscs(
        Lattice lattice, int count, double areaFraction, double minGap, long seed)
    {
        if (count is < 1 or > Limits.Obstacles)
            return Failure.BadInput($"A packing's count must be from 1 to {Limits.Obstacles}, not {count}.");
        if (areaFraction is not (> 0 and < 1))
            return Failure.BadInput($"A packing's area fraction must lie between 0 and 1, not {areaFraction:G6}.");
        if (!double.IsFinite(minGap) || minGap < 0)
            return Failure.BadInput($"A packing's least gap must be finite and not negative, not {minGap:G6}.");

        var (cell, spacing) = (lattice.Reduced(), Math.Sqrt(lattice.Area / count));
        var radius = spacing * Math.Sqrt(areaFraction / Math.PI);
        var apart = 2 * radius + Math.Max(minGap, 10 * Limits.Gap * spacing);
        var covered = Math.PI / 4 * apart * apart / (spacing * spacing);
        var random = new SplitMix(seed);

        // A few discs can jam early by bad luck, so they get several starts.
        var centres = Enumerable.Range(0, covered > 0.9 || apart > cell.A.Length ? 0 : Math.Clamp(500 / count, 1, 40))
            .Select(_ => Enumerable.Range(0, count).Select(_ => random.Next() * cell.A + random.Next() * cell.B).ToArray())
            .FirstOrDefault(scattered => PushApart(cell, scattered, apart));
        if (centres is null)
        {
            return Failure.BadInput(
                $"The packing cannot be reached: {count} discs with gaps of {minGap:G6} need {covered:P0} of the cell.",
                "Random discs jam near 80 %, or sooner if they are few. Lower the area fraction or the gap.");
        }

        for (var shake = 0; shake < Shakes; shake++) Shake(cell, centres, apart, 0.3 * (1.1 * spacing - apart), random);
        return centres.Select(centre => Obstacle.Disc(cell.Wrap(centre), radius)).All();
    }

    /// <summary>Descends on the sum of squared overlaps, with momentum. It aims a little wide, so that it ends.</summary>
    private static bool PushApart(Lattice cell, Vec[] centres, double apart)
    {
        var (aim, velocities, before) = (1.002 * apart, new Vec[centres.Length], double.PositiveInfinity);
        for (var push = 1; push <= MostPushes; push++)
        {
            var (grid, clear, overlap) = (new PeriodicGrid(cell, centres), true, 0.0);
            for (var k = 0; k < centres.Length; k++)
            {
                velocities[k] = 0.85 * velocities[k];
                foreach (var (other, image) in grid.Near(centres[k], aim).Where(near => near.Index != k))
                {
                    var away = centres[k] - centres[other] - cell.Shift(image);
                    velocities[k] += 0.25 * (aim - away.Length) * away.Unit;
                    (clear, overlap) = (clear && away.Length >= apart, overlap + (aim - away.Length) * (aim - away.Length));
                }
            }

            if (clear) return true;
            if (push % 100 == 0 && overlap > 0.8 * before) return false;
            if (push % 100 == 0) before = overlap;
            for (var k = 0; k < centres.Length; k++) centres[k] += velocities[k];
        }

        return false;
    }

    private static void Shake(Lattice cell, Vec[] centres, double apart, double stride, SplitMix random)
    {
        var grid = new PeriodicGrid(cell, centres);
        for (var k = 0; k < centres.Length; k++)
        {
            var trial = centres[k] + stride * new Vec(2 * random.Next() - 1, 2 * random.Next() - 1);
            // The grid holds the places before this round, since when a disc has moved by at most √2 strides.
            if (grid.Near(trial, apart + 1.5 * Math.Abs(stride))
                .All(near => near.Index == k || (trial - centres[near.Index] - cell.Shift(near.Cell)).Length >= apart))
            {
                centres[k] = trial;
            }
        }
    }

    /// <summary>SplitMix64, by Steele, Lea and Flood. <see cref="Random"/> does not promise its sequence.</summary>
    private sealed class SplitMix(long seed)
    {
        private ulong state = (ulong)seed;

        public double Next()
        {
            var z = state += 0x9E3779B97F4A7C15;
            z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
            z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
            return ((z ^ (z >> 31)) >> 11) / (double)(1UL << 53);
        }
    }
}
