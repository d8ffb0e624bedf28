using Cramer.Operators;
using Cramer.Spectrum;

namespace Cramer.Grids;

/// <summary>
/// The limit of a mode on ever finer grids. Cut cells err as h², but unevenly, so one pair of grids can agree by
/// chance. Three pairs are extrapolated, and the error is never less than a share of the correction itself.
/// </summary>
internal static class Extrapolation
{
    /// <summary>The grids that it takes.</summary>
    public const int Grids = 4;

    /// <summary>The share of its correction by which an extrapolation is taken to err, however well they agree.</summary>
    private const double Uneven = 0.15;

    /// <summary>From the modes on some grids, coarsest first, and the side of each grid's cells.</summary>
    public static Mode Limit(ImmutableArray<Mode> modes, ImmutableArray<double> sides, Traits traits)
    {
        if (modes.Any(mode => !mode.Exists)) return Mode.None(modes[0].P);
        Mode From(int coarse, int fine) =>
            Beyond(modes[coarse], modes[fine], 1 / (Math.Pow(sides[coarse] / sides[fine], 2) - 1), traits.Open);

        // Grids that differ twofold magnify the unevenness least.
        var (limit, before, nearest) = (From(1, 3), From(0, 2), From(2, 3));
        double Doubt(Func<Mode, Mode, Subspace, double> distance) => Math.Max(
            Math.Max(distance(limit, before, traits.Open), distance(limit, nearest, traits.Open)),
            Uneven * distance(limit, modes[3], traits.Open));
        return limit with
        {
            Error = limit.Error + Doubt(limit.P == default ? OfHessians : OfValues),
            PrefactorError = limit.Weight == 0 ? 0 : Doubt(OfPrefactors),
        };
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
