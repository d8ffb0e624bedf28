using System.Numerics;
using Cramer.Kernels;
using Cramer.Spectrum;

namespace Cramer.Plane;

/// <summary>
/// The exact ln θ, in units of the diffusivity: the mean over k in the Brillouin zone of exp(−P·r) times the periodic
/// heat kernel at P = p + ik. Any real p is right; at the saddle's, the terms have one sign and fall off like a
/// Gaussian in k.
/// </summary>
/// <param name="engine">For its memory and cancellation.</param>
/// <param name="cell">The discretisation.</param>
/// <param name="ends">The point and the source. From the source to the point is r.</param>
/// <param name="saddle">The mode at p, with its Hessian.</param>
/// <param name="time">t.</param>
/// <param name="rung">Each rung makes the grid of k finer.</param>
internal sealed class BlochSum(PlaneEngine engine, Discretisation cell, Ends ends, Mode saddle, double time, int rung)
    : ILaneJob<double>
{
    /// <summary>Beyond so many of its widths in k a Gaussian is below 1e-300.</summary>
    private const double MostWidths = 38;

    /// <summary>
    /// A grid of k gives the point aliases. At the first rung they lie so many widths of the tilted cloud away.
    /// </summary>
    private const int FewestWidths = 5;

    /// <summary>
    /// A young cloud's tails are exponential, so the aliases also keep a cell away for so many widths.
    /// </summary>
    private const double WidthsPerCell = 2.5;

    /// <summary>
    /// At the first rung each term is found to this fraction of the sum. A shell of waves is quiet if each of its terms
    /// is less.
    /// </summary>
    private const double FirstAccuracy = 1e-5;

    /// <summary>Each later rung multiplies that by this, so that a change between rungs shows its effect.</summary>
    private const double Tightening = 0.1;

    /// <summary>The sum ends after so many quiet shells in a row.</summary>
    private const int QuietShells = 2;

    /// <summary>A ripple that turns so many times faster than it fades is among the last that Arnoldi finds.</summary>
    private const double FastTurning = 4;

    public double Run<T>()
        where T : unmanaged, IRealLanes<T>
    {
        if (!saddle.Exists) return double.NaN;
        if (cell.ProbeAt(ends.At) is not { } at || cell.ProbeAt(ends.Source) is not { } source) return double.NaN;
        var probes = new ProbePair(at, source);
        var displacement = ends.At - ends.Source;

        // A channel repeats in one direction only, so its zone is a line.
        var period = engine.Operator.Traits.IsOpenEverywhere ? null : cell.Mesh.Connectivity.Period;
        var (first, second) = period is { } along
            ? new Mat(along / along.LengthSquared, along / along.LengthSquared)
            : cell.Mesh.Lattice.Reduced().Dual;
        var m = Steps(first);
        var n = period is null ? Steps(second) : 0;

        // The kernel at −k is the conjugate, so half the zone is enough. The largest terms come first.
        var reachOfI = Reach(m, first, second);
        var reachOfJ = Reach(n, second, first);
        var waves =
            from i in Enumerable.Range(0, reachOfI + 1)
            from j in Enumerable.Range(-reachOfJ, 2 * reachOfJ + 1)
            where i > 0 || j >= 0
            let wave = 2 * Math.PI * (i / (2.0 * m + 1) * first + j / (2.0 * n + 1) * second)
            orderby saddle.Hessian.Along(wave)
            select wave;
        double Term(Vec wave, Complex value)
        {
            var turn = Complex.FromPolarCoordinates(1, wave.Dot(time * saddle.Xi - displacement));
            return (wave == default ? 1 : 2) * (value * turn).Real;
        }

        using var arena = new Arena(engine.Pool);
        var accuracy = FirstAccuracy * Math.Pow(Tightening, rung);
        var kernel = new HeatKernel<T>(new Krylov<T>(cell, arena), probes, saddle, time, accuracy);
        var cancellation = engine.Settings.Cancellation;
        var sum = 0.0;
        Complex[] AtOnce(Vec[] some) => kernel.AtOnce(some, Math.Abs(sum));
        Complex[] InLegs(Vec[] some) =>
            kernel.InLegs(some, Math.Abs(sum) * Math.Sqrt(cell.Mesh.Lattice.Area), cancellation);

        var quiet = 0;
        var needsLegs = HasRipples(first, second, accuracy);
        foreach (var shell in waves.Chunk(Lanes.Most).TakeWhile(_ => quiet < QuietShells))
        {
            cancellation.ThrowIfCancellationRequested();
            List<Complex> values = needsLegs ? [] : [.. shell.Chunk(Lanes.Count<T>()).SelectMany(AtOnce)];
            needsLegs |= values.Exists(Complex.IsNaN);
            if (needsLegs) values = [.. shell.Chunk(Lanes.Count<T>()).SelectMany(InLegs)];
            sum += shell.Zip(values, Term).Sum();
            if (double.IsNaN(sum)) return sum;
            quiet = values.Max(value => value.Magnitude) < accuracy * Math.Abs(sum) ? quiet + 1 : 0;
        }

        // What a slow grain still holds has no width, so its terms do not fall off with k.
        var isCutShort = quiet < QuietShells && (reachOfI < m || reachOfJ < n);
        if (isCutShort && engine.Operator.Traits.Contrast is not null) return double.NaN;

        // A sum that is mere noise never settles, but its size still says how small θ is.
        var mean = Math.Abs(sum) / (2.0 * m + 1) / (2.0 * n + 1);
        return Math.Log(mean) + time * saddle.F - saddle.P.Dot(displacement);
    }

    /// <summary>
    /// Whether ripples of a cell's length are carried fast and have not yet faded. One basis for the whole time would
    /// seem to settle without them. They run with the tilted cloud, or along the streamlines of a pore.
    /// </summary>
    private bool HasRipples(Vec first, Vec second, double accuracy)
    {
        bool Lasts(double decay) => decay * time < -Math.Log(accuracy);
        bool InCloud(Vec wave) => Math.Abs(saddle.Xi.Dot(wave)) > FastTurning * wave.LengthSquared
            && Lasts(saddle.Hessian.Along(wave / 2) / 2);
        Vec[] duals = [first, second, first + second, first - second];
        var longest = 2 * Math.PI * Math.Min(first.Length, second.Length);
        var speed = engine.Operator.Traits.Envelope.Speed / engine.Operator.Unit;
        return duals.Any(dual => InCloud(2 * Math.PI * dual))
            || (speed > FastTurning * longest && Lasts(longest * longest));
    }

    /// <summary>
    /// How many of the steps along one dual vector can matter. A long, oblique cloud has a spectrum that reaches far.
    /// </summary>
    private int Reach(int steps, Vec dual, Vec other)
    {
        var hessian = saddle.Hessian;
        var leastCurvature = hessian.Along(dual) - Math.Pow(dual.Dot(hessian * other), 2) / hessian.Along(other);
        var width = (2.0 * steps + 1) / (2 * Math.PI * Math.Sqrt(time * Math.Abs(leastCurvature)));
        return (int)Math.Min(steps, Math.Ceiling(MostWidths * width));
    }

    /// <summary>The steps of the grid on either side of k = 0, along one dual vector.</summary>
    private int Steps(Vec dual)
    {
        var widths = FewestWidths + rung;
        var widthInCells = Math.Sqrt(time * Spreading(dual));
        var period = widths * widthInCells + widths / WidthsPerCell;
        return (int)Math.Ceiling((period - 1) / 2);
    }

    /// <summary>
    /// The cloud's curvature along a dual vector. Until the solute has soaked through the grains, only their skins hold
    /// it back, so it spreads faster than the saddle says, though no faster than in the pores alone.
    /// </summary>
    private double Spreading(Vec dual)
    {
        var settled = Math.Abs(saddle.Hessian.Along(dual));
        var traits = engine.Operator.Traits;
        if (traits.Contrast is not { } grains) return settled;
        var soaked = Math.Sqrt(grains.Least / grains.Fluid * time) / traits.PoreLength;
        return Math.Max(settled, Math.Min(settled / soaked, 2 * dual.LengthSquared));
    }
}
