using Cramer.Operators;

namespace Cramer.Spectrum;

/// <summary>
/// Small tilts in a flow that conserves the solute. Across the flow f is of the second order in p, so the least error
/// in the drift would swamp it. The drift is known, so its error is taken out. Where rounding would still swamp f, it
/// comes from the Hessians at 0 and at p.
/// </summary>
/// <param name="traits">What is known of f.</param>
/// <param name="known">The true mode at p = 0.</param>
/// <param name="rest">The computed one, from <see cref="Curvature"/>.</param>
internal sealed class NearRest(Traits traits, RestMode known, Mode rest)
{
    /// <summary>A tilt is small below this, over the pore length.</summary>
    private const double SmallTilt = 0.05;

    /// <summary>Taylor's series is trusted only while the curvature has changed by less than this fraction.</summary>
    private const double LargestChange = 1e-2;

    public static bool Holds(Traits traits, Vec p) =>
        traits is { Rest: not null, IsQuadraticAtRest: false } && p.Length * traits.PoreLength < SmallTilt;

    /// <summary>Takes a mode with its Hessian.</summary>
    public Mode Improved(Mode mode)
    {
        if (!mode.Exists || !rest.Exists) return Mode.None(mode.P);
        var direct = WithKnownDrift(mode);
        if (FromHessians(mode) is not { } series) return direct;

        // On a finer resolution the other may be the better.
        return (direct.Error < series.Error ? direct : series) with { Floor = Math.Min(direct.Floor, series.Floor) };
    }

    private Mode WithKnownDrift(Mode mode)
    {
        var excess = rest.Xi - known.Xi;
        var f = mode.F - excess.Dot(mode.P);
        var scale = traits.ErrorScale(f, mode.G);
        var bias = mode.Bias - rest.BiasSlope.Dot(mode.P);
        var ratio = mode.Scale / scale;
        return mode with
        {
            F = f,
            Xi = mode.Xi - excess,
            Scale = scale,
            Bias = bias,
            Floor = ratio * mode.Floor,
            Error = ratio * Math.Max(mode.Floor, mode.Error - mode.FlowError) + Math.Abs(bias) / scale,
        };
    }

    /// <summary>The series is exact through the cubic term, and that whole term counts as its error.</summary>
    private Mode? FromHessians(Mode mode)
    {
        var p = mode.P;
        var direction = p.LengthSquared > 0 ? p.Unit : traits.Open.Axes[0];
        var change = mode.Hessian.Along(direction) / rest.Hessian.Along(direction) - 1;
        if (!(Math.Abs(change) < LargestChange)) return null;

        var rise = (1 + change / 3) * rest.Hessian.Along(p) / 2;
        var f = known.F + known.Xi.Dot(p) + rise;
        var scale = traits.ErrorScale(f, rise);
        var share = scale > 0 ? rise / scale : 1;
        var cubic = Math.Abs(change) / 3;
        return mode with
        {
            F = f,
            Xi = known.Xi + 0.5 * ((rest.Hessian + mode.Hessian) * p),
            Scale = scale,
            Bias = rest.Bias * rise,
            Floor = share * (rest.Floor + cubic),
            Error = share * (rest.Error + cubic),
            Indicators = ImmutableArray.CreateRange(rest.Indicators, error => share * error),
        };
    }
}
