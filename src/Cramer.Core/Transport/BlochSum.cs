using System.Numerics;
using Cramer.LinearAlgebra;
using Cramer.Spectrum;

namespace Cramer.Transport;

/// <summary>
/// The exact ln θ, for diffusivity 1: the mean over k in the Brillouin zone of exp(−P·r) times the periodic heat kernel at
/// P = p + ik. Any real p is right; at the saddle's the terms have one sign and fall off like a Gaussian in k.
/// </summary>
/// <param name="cell">The discretisation.</param>
/// <param name="ends">The point and the source.</param>
/// <param name="saddle">The mode at p, with its Hessian.</param>
/// <param name="displacement">r, from the source to the point.</param>
/// <param name="time">t.</param>
/// <param name="widths">
/// How many widths of the tilted cloud to keep between the point and the aliases that the grid of k gives it.
/// </param>
/// <param name="settings">For its threads and cancellation.</param>
internal sealed class BlochSum(
    Discretisation cell, Ends ends, Mode saddle, Vec displacement, double time, double widths, Settings settings)
    : ILaneJob<double>
{
    /// <summary>Beyond so many steps of the grid a Gaussian is below 1e-300.</summary>
    private const int MostSteps = 40;

    public double Run<T>()
        where T : unmanaged, IRealLanes<T>
    {
        var (first, second) = cell.Mesh.Lattice.Reduced().Dual;
        int Steps(Vec dual) =>
            (int)Math.Ceiling((widths * Math.Sqrt(time * Math.Abs(saddle.Hessian.Along(dual))) + widths / 2.5 - 1) / 2);
        var (m, n) = (Steps(first), Steps(second));

        // The kernel at −k is the conjugate, so half the zone is enough. It is taken in shells of the Gaussian's exponent.
        var shells =
            from i in Enumerable.Range(0, Math.Min(m, MostSteps) + 1)
            from j in Enumerable.Range(-Math.Min(n, MostSteps), 2 * Math.Min(n, MostSteps) + 1)
            where i > 0 || j >= 0
            let wave = 2 * Math.PI * (i / (2.0 * m + 1) * first + j / (2.0 * n + 1) * second)
            orderby saddle.Hessian.Along(wave)
            select wave;

        Complex Turn(Vec wave) => Complex.FromPolarCoordinates(1, wave.Dot(time * saddle.Xi - displacement));
        using var arena = new Arena(settings.Pool);
        var kernel = new HeatKernel<T>(cell, arena);
        var (sum, scale, quiet) = (0.0, 0.0, 0);
        foreach (var shell in shells.Chunk(8).TakeWhile(_ => quiet < 2))
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            var values = shell.Chunk(Lanes.Count<T>())
                .SelectMany(waves => kernel.Between(ends, saddle, waves, time, scale)).ToList();
            sum += shell.Zip(values, (wave, value) => (wave == default ? 1 : 2) * (value * Turn(wave)).Real).Sum();
            if (double.IsNaN(sum)) return sum;
            (scale, quiet) = (Math.Abs(sum), values.Max(value => value.Magnitude) < 1e-6 * Math.Abs(sum) ? quiet + 1 : 0);
        }

        return Math.Log(sum / (2.0 * m + 1) / (2.0 * n + 1)) + time * saddle.F - saddle.P.Dot(displacement);
    }
}
