using Cramer.Operators;
using Cramer.Spectrum;

namespace Cramer.Transport;

/// <summary>When a theory of long times begins to hold.</summary>
internal static class Timescale
{
    /// <summary>A lag is measured at one and two times this tilt, in units of the inverse width of the cloud.</summary>
    private const double SmallTilt = 0.1;

    /// <summary>A pore that drains in a time τ changes ln(weight) by 2τf, and must be given some 8τ to empty.</summary>
    private const double LagPerWeight = 4;

    /// <summary>With this factor, the curvature's part is L²/4κ for a walk from cell to cell.</summary>
    private const double LagPerVolume = 0.75;

    /// <summary>After so many of its holding times, a grain has under a hundredth of its excess left.</summary>
    private const double HoldingTimes = 5;

    /// <summary>The time for the slowest permeable grain to come into balance with the pores; zero with none.</summary>
    public static double OfGrains(Medium medium) => HoldingTimes * medium.HoldingTime;

    /// <summary>The time for a cloud of some diffusivity to spread over a cell.</summary>
    public static double OfCrossing(Traits traits, double diffusivity) =>
        traits.CellLength * traits.CellLength / (2 * Math.Abs(diffusivity));

    /// <summary>The least that <see cref="Earliest"/> can be, which takes no solve.</summary>
    public static double AtLeast(Traits traits, Medium medium, Tensor kappa) =>
        Math.Max(OfCrossing(traits, traits.Open.Least(kappa)), OfGrains(medium));

    /// <summary>The solute must have crossed a cell, and left any dead end or slow grain, which is slower.</summary>
    public static double Earliest<T>(T spectrum, Medium medium, Vec source)
        where T : IRefinable<T>
    {
        var open = spectrum.Traits.Open;
        var rest = spectrum.AtRest() with { Weight = 1 / medium.Capacity };
        var axes = open.Principal(0.5 * rest.Hessian);
        var ends = new Ends(source, source);

        // The mean over opposite tilts takes out the drift, and the shift of the cloud's centre.
        int[] signs = spectrum.Traits.Symmetry.IsReciprocal ? [1] : [1, -1];

        // A lag shows in full only at tilts whose f is far below its inverse, so a long one is measured again.
        for (var time = AtLeast(spectrum.Traits, medium, 0.5 * rest.Hessian); ;)
        {
            Request Small(PrincipalAxis axis, int multiple) =>
                new(multiple * SmallTilt / Math.Sqrt(time * axis.Value) * axis.Direction, Ends: ends);
            Request[] small =
                [.. from axis in axes from k in Enumerable.Range(1, 2) from sign in signs select Small(axis, sign * k)];

            // Solves on a grid are dear, so the mode at rest stands in for the nearer tilt.
            var lag = spectrum.Traits.IsOnGrid
                ? Lag([rest], spectrum.Modes([Small(axes[^1], 2)], Wants.Hessian), open)
                : spectrum.Modes(small, Wants.Hessian).Chunk(2 * signs.Length)
                    .Max(modes => Lag(modes[..signs.Length], modes[signs.Length..], open));
            if (!(lag > 2 * time)) return lag > time ? lag : time;
            time = lag;
        }
    }

    /// <summary>The leading order neglects how its prefactor changes over tilts with f of about 1/t.</summary>
    private static double Lag(Mode[] near, Mode[] far, Subspace open)
    {
        double Change(Func<Mode, double> factor) => Math.Abs(Math.Log(far.Average(factor) / near.Average(factor)));
        var atRest = open.LogVolume(near[0].Hessian);
        var ofWeight = Change(mode => mode.Weight);
        var ofVolume = Change(mode => Math.Exp(atRest - open.LogVolume(mode.Hessian)));
        var rise = far.Average(mode => mode.F) - near.Average(mode => mode.F);
        return (LagPerWeight * ofWeight + LagPerVolume * ofVolume) / rise;
    }
}
