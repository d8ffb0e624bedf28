using Cramer.Spectrum;

namespace Cramer.Transport;

/// <summary>When a theory of long times begins to hold.</summary>
internal static class Timescale
{
    /// <summary>The time for a cloud of some diffusivity to spread over a cell.</summary>
    public static double OfCrossing(Lattice lattice, double diffusivity) =>
        0.5 * lattice.Reduced().B.LengthSquared / Math.Abs(diffusivity);

    /// <summary>The solute must have crossed a cell, and must have left any dead-end pore, which can take far longer.</summary>
    public static double Earliest(NumericalSpectrum spectrum, Ends source)
    {
        var (kappa, channel) = (0.5 * spectrum.AtRest().Hessian, spectrum.Medium.Channel);
        Vec[] axes = channel is { } along ? [along] : [Vec.Direction(kappa.MajorAngle), Vec.Direction(kappa.MajorAngle + 90)];

        // A lag shows in full only at tilts whose f is far below its inverse, so a long one is measured again.
        for (var time = OfCrossing(spectrum.Medium.Lattice, kappa.Along(axes[^1])); ;)
        {
            Request[] small =
            [
                .. from e in axes
                   from k in Enumerable.Range(1, 2)
                   select new Request(0.1 * k / Math.Sqrt(time * kappa.Along(e)) * e, Ends: source),
            ];
            var lag = spectrum.Modes(small, Wants.Hessian).Chunk(2).Max(pair => Lag(pair[0], pair[1], channel));
            if (!(lag > 2 * time)) return lag > time ? lag : time;
            time = lag;
        }
    }

    /// <summary>
    /// The leading order neglects how the prefactor changes over tilts with f of about 1/t. A pore that drains in a time τ
    /// changes ln(weight) by 2τf, and must be given some 8τ to empty. The curvature's part is L²/4κ for a walk from cell to cell.
    /// </summary>
    private static double Lag(Mode near, Mode far, Vec? channel)
    {
        double Volume(Mode mode) => channel is { } along ? mode.Hessian.Along(along) : mode.Hessian.Determinant;
        return (4 * Math.Abs(Math.Log(far.Weight / near.Weight))
            + 0.75 * Math.Abs(Math.Log(Volume(far) / Volume(near)))) / (far.F - near.F);
    }
}
