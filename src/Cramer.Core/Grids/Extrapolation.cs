using Cramer.Operators;
using Cramer.Spectrum;

namespace Cramer.Grids;

/// <summary>
/// The limit of a mode on ever finer grids. Cut cells err as h², but with a factor that jumps from grid to grid, so
/// grids can agree by chance. The error is therefore never less than a share of the largest factor seen.
/// </summary>
internal static class Extrapolation
{
    /// <summary>The grids that it takes.</summary>
    public const int Grids = 4;

    /// <param name="found">The modes on some grids, coarsest first.</param>
    /// <param name="sides">The sides of each grid's cells, all in the same proportions.</param>
    /// <param name="open">The directions in which the medium is open.</param>
    /// <param name="uneven">The share of a grid's error that is taken to follow no law.</param>
    public static Mode Limit(ImmutableArray<Mode> found, ImmutableArray<Vec> sides, Subspace open, double uneven)
    {
        if (found.Any(mode => !mode.Exists)) return Mode.None(found[0].P);
        Mode[] modes = [.. found.Zip(sides, WithoutCosh)];
        double Gain(int coarse, int fine) => sides[coarse].LengthSquared / sides[fine].LengthSquared;
        Mode From(int coarse, int fine) => Beyond(modes[coarse], modes[fine], 1 / (Gain(coarse, fine) - 1), open);

        // Grids that differ twofold magnify the unevenness least.
        var (limit, before, nearest) = (From(1, 3), From(0, 2), From(2, 3));
        double Doubt(Func<Mode, Mode, Subspace, double> distance)
        {
            var disagreement = Math.Max(distance(limit, before, open), distance(limit, nearest, open));
            var ofFinest = modes.Select((mode, k) => distance(limit, mode, open) / Gain(k, 3)).Max();
            return Math.Max(disagreement, uneven * ofFinest);
        }

        return limit with
        {
            Error = limit.Error + Doubt(limit.P == default ? OfHessians : OfValues),
            PrefactorError = limit.Weight == 0 ? 0 : Doubt(OfPrefactors),
        };
    }

    /// <summary>Divides out the known error of an empty grid, which is most of a steep mode's.</summary>
    private static Mode WithoutCosh(Mode mode, Vec sides)
    {
        if (mode.P == default) return mode;
        var empty = new Envelope(1) { Voxel = sides };
        var factor = mode.P.LengthSquared / empty.At(mode.P);
        var slope = (2 * mode.P - factor * empty.Slope(mode.P)) / empty.At(mode.P);
        return mode with { F = factor * mode.F, Xi = factor * mode.Xi + mode.F * slope };
    }

    /// <summary>A fine mode, moved further from a coarse one by some share of their difference.</summary>
    private static Mode Beyond(Mode coarse, Mode fine, double share, Subspace open)
    {
        var f = fine.F + share * (fine.F - coarse.F);
        var hessian = fine.Hessian + share * fine.Hessian.Minus(coarse.Hessian);
        return fine with
        {
            F = f,
            Scale = Math.Abs(f),
            Xi = fine.Xi + share * (fine.Xi - coarse.Xi),

            // A coarse grid may let through what the medium does not.
            Hessian = open.Rank == 3 ? hessian : open.Mapped(hessian, value => value),
            Weight = fine.Weight == 0 ? 0 : fine.Weight * Math.Pow(fine.Weight / coarse.Weight, share),
            Error = (1 + share) * fine.Error + share * coarse.Error,
        };
    }

    private static double OfValues(Mode one, Mode other, Subspace open) => one.F == other.F
        ? 0
        : Math.Max(Math.Abs(other.F / one.F - 1), (other.Xi - one.Xi).Length / one.Xi.Length);

    /// <summary>The relative difference along the direction in which that is largest.</summary>
    private static double OfHessians(Mode one, Mode other, Subspace open)
    {
        var root = open.Mapped(one.Hessian, value => 1 / Math.Sqrt(Math.Abs(value)));
        var unscale = new Isometry(root * new Vec(1, 0), root * new Vec(0, 1), root * new Vec(0, 0, 1));
        return open.Principal(unscale.Carry(other.Hessian.Minus(one.Hessian))).Max(axis => Math.Abs(axis.Value));
    }

    private static double OfPrefactors(Mode one, Mode other, Subspace open) =>
        Math.Abs(Math.Log(other.Weight / one.Weight))
        + Math.Abs(open.LogVolume(other.Hessian) - open.LogVolume(one.Hessian)) / 2;
}
