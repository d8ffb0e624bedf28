using System.Runtime.CompilerServices;
using Cramer.Spectrum;

namespace Cramer.Plane;

/// <summary>
/// f at a tilt, foretold by kriging from the values and gradients of modes nearby. Unlike a fitted polynomial, that
/// needs no pattern among the tilts, and says how sure it is. It only places a shift, so no result rests on it.
/// </summary>
/// <param name="F">The likeliest f.</param>
/// <param name="Spread">Its standard deviation.</param>
internal readonly record struct Kriging(double F, double Spread)
{
    /// <summary>f is taken to be correlated over this many times the distance to the furthest mode.</summary>
    private const double Reach = 3;

    /// <summary>The variance of the modes' own errors, beside that of f. It lets two tilts coincide.</summary>
    private const double Noise = 1e-12;

    /// <summary>Each mode gives f and the two components of its gradient.</summary>
    private const int PerMode = 3;

    /// <summary>Takes a few modes, the nearest first. Both numbers are NaN if all lie at the tilt itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Kriging At(Vec p, ReadOnlySpan<Mode> modes)
    {
        var length = Reach * (modes[^1].P - p).Length;
        var nearest = modes[0];
        double Tangent(Vec at) => nearest.F + nearest.Xi.Dot(at - nearest.P);

        // The data are what the tangent leaves. The last place is for f at p, and holds minus its forecast at the end.
        var count = PerMode * modes.Length;
        var size = count + PerMode;
        Span<double> data = stackalloc double[size];
        Span<double> covariance = stackalloc double[size * size];
        for (var i = 0; i < modes.Length; i++)
        {
            var slope = length * (modes[i].Xi - nearest.Xi);
            data[PerMode * i] = modes[i].F - Tangent(modes[i].P);
            data[PerMode * i + 1] = slope.X;
            data[PerMode * i + 2] = slope.Y;
            for (var j = i; j <= modes.Length; j++)
            {
                var offset = modes[i].P - (j < modes.Length ? modes[j].P : p);
                Correlate(offset / length, covariance[(PerMode * (i * size + j))..], size);
            }
        }

        covariance[count * size + count] = 1 + Noise;
        var variance = Eliminate(covariance, data, count) / count;
        return new Kriging(Tangent(p) - data[count], Math.Sqrt(variance * covariance[count * size + count]));
    }

    /// <summary>Writes the covariances of f and ∇f at two tilts, for the kernel exp(−|d|²/2).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Correlate(Vec d, Span<double> block, int stride)
    {
        var kernel = Math.Exp(-d.LengthSquared / 2);
        ReadOnlySpan<double> factors =
        [
            1, d.X, d.Y,
            -d.X, 1 - d.X * d.X, -d.X * d.Y,
            -d.Y, -d.X * d.Y, 1 - d.Y * d.Y,
        ];
        for (var k = 0; k < factors.Length; k++) block[k / PerMode * stride + k % PerMode] = kernel * factors[k];
    }

    /// <summary>Conditions on each datum in turn, in the upper triangle. Gives the sum of squared surprises.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Eliminate(Span<double> covariance, Span<double> data, int count)
    {
        var size = data.Length;
        var surprise = 0.0;
        for (var k = 0; k < count; k++)
        {
            var pivot = covariance[k * size + k] + Noise;
            surprise += data[k] * data[k] / pivot;
            for (var i = k + 1; i <= count; i++)
            {
                var share = covariance[k * size + i] / pivot;
                data[i] -= share * data[k];
                for (var j = i; j <= count; j++) covariance[i * size + j] -= share * covariance[k * size + j];
            }
        }

        return surprise;
    }
}
