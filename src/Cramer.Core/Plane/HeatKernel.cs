using System.Numerics;
using Cramer.Kernels;
using Cramer.Spectrum;

namespace Cramer.Plane;

/// <summary>
/// The heat kernel of the periodic problem between two points at a complex tilt P = p + ik, one k in each lane, times
/// exp(−t(f + ik·ξ)). Each value is accurate beside a scale or beside itself, or else NaN.
/// </summary>
/// <param name="krylov">Its workspace.</param>
/// <param name="ends">The point and the source.</param>
/// <param name="saddle">The mode at p.</param>
/// <param name="time">t.</param>
/// <param name="agreement">A value has settled when two sizes of basis agree to this fraction.</param>
internal sealed class HeatKernel<T>(Krylov<T> krylov, ProbePair ends, Mode saddle, double time, double agreement)
    where T : unmanaged, IRealLanes<T>
{
    /// <summary>How far right of the spectrum the pole σ lies, in units of 1/t.</summary>
    private const double Standoff = 6;

    private const int MostSteps = 48;

    /// <summary>A check costs a dense eigenproblem, so the first waits for this step and the rest thin out.</summary>
    private const int FirstCheck = 4;

    /// <summary>The size of the basis for one leg. A larger one goes further, but costs as its square.</summary>
    private const int LegSteps = 28;

    /// <summary>A leg is checked against a basis with so many vectors fewer.</summary>
    private const int CheckSteps = 3;

    /// <summary>The standoff, in units of a leg's planned length, at which that basis reaches furthest.</summary>
    private const double LegStandoff = 20;

    /// <summary>The first leg is planned as this fraction of the time, and a failed one is cut to it.</summary>
    private const double Shortening = 0.1;

    /// <summary>The cloud grows smoother, so a leg is planned this much longer than the last.</summary>
    private const double Lengthening = 1.2;

    private const int MostLegs = 300;

    /// <summary>The lengths that a leg tries, as multiples of the planned one.</summary>
    private static readonly ImmutableArray<double> Stretches = [6, 3, 2, 1.5, 1.2, 1, 0.85, 0.7, 0.5, 0.35];

    /// <summary>Crosses the whole time with one basis, which is enough once diffusion has smoothed the cloud.</summary>
    public Complex[] AtOnce(Vec[] waves, double scale)
    {
        krylov.Release(ends.Source);
        krylov.Start(saddle, waves, Array.ConvertAll(waves, _ => Standoff / time));
        var values = Array.ConvertAll(waves, _ => Complex.NaN);
        var hasSettled = new bool[waves.Length];
        var nextCheck = FirstCheck;
        for (var step = 0; step <= MostSteps && hasSettled.Contains(false); step++)
        {
            krylov.Extend();
            if (step < nextCheck) continue;
            nextCheck = step + 2 + step / 5;
            for (var lane = 0; lane < waves.Length; lane++)
            {
                if (hasSettled[lane]) continue;
                var value = krylov.Read(ends.At, lane, krylov.Evolution(lane, step)(time));
                hasSettled[lane] = (value - values[lane]).Magnitude < agreement * Math.Max(scale, value.Magnitude);
                values[lane] = value;
            }
        }

        return [.. values.Select((value, lane) => hasSettled[lane] ? value : Complex.NaN)];
    }

    /// <summary>
    /// Crosses the time in legs, each with a basis of its own. A flow carries a young cloud many times its width, and
    /// no small basis can follow it all the way.
    /// </summary>
    /// <param name="waves">Each lane's k.</param>
    /// <param name="scale">The norm of a function that is as large as the scale of the values.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Complex[] InLegs(Vec[] waves, double scale, CancellationToken cancellation)
    {
        krylov.Release(ends.Source);
        var values = Array.ConvertAll(waves, _ => Complex.NaN);
        var left = Array.ConvertAll(waves, _ => time);
        var planned = Array.ConvertAll(waves, _ => Shortening * time);
        for (var leg = 0; leg < MostLegs && left.Max() > 0; leg++)
        {
            cancellation.ThrowIfCancellationRequested();
            krylov.Start(saddle, waves, Array.ConvertAll(planned, length => LegStandoff / length));
            for (var step = 0; step <= LegSteps; step++) krylov.Extend();
            var reached = new Complex[]?[waves.Length];
            for (var lane = 0; lane < waves.Length; lane++)
            {
                if (left[lane] == 0) continue;
                (var length, reached[lane]) = Furthest(lane, planned[lane], left[lane], scale);
                left[lane] -= length;
                if (reached[lane] is not { } shares) planned[lane] *= Shortening;
                else if (left[lane] > 0) planned[lane] = Math.Min(Lengthening * length, left[lane]);
                else values[lane] = krylov.Read(ends.At, lane, shares);
            }

            krylov.Adopt(reached);
        }

        return values;
    }

    private static double Norm(IEnumerable<Complex> shares) =>
        Math.Sqrt(shares.Sum(share => share.Magnitude * share.Magnitude));

    /// <summary>The longest leg that a lane's basis can be trusted for, and the function at its end.</summary>
    private (double Length, Complex[]? Shares) Furthest(int lane, double planned, double left, double scale)
    {
        var fine = krylov.Evolution(lane, LegSteps);
        var rough = krylov.Evolution(lane, LegSteps - CheckSteps);
        foreach (var length in Stretches.Select(stretch => Math.Min(stretch * planned, left)).Distinct())
        {
            var shares = fine(length);
            var check = rough(length);
            var change = Norm(shares.Select((share, i) => share - check.ElementAtOrDefault(i)));
            if (change < agreement * Math.Max(scale, Norm(shares))) return (length, shares);
        }

        return (0, null);
    }
}
