using Cramer.Operators;

namespace Cramer.Spectrum;

/// <summary>
/// The mode at p = 0 of any operator, with its Hessian and the error of that. The error in f is a smooth function of p,
/// so the errors a short step to either side, over the rise of f there, tell the error of its curvature.
/// </summary>
/// <param name="traits">What is known of f.</param>
/// <param name="solve">Solves at some tilts with no shortcut, and iterates far beyond the tolerance.</param>
/// <param name="whenSealed">Completes the mode by sums that do not cancel, if it can.</param>
internal sealed class Curvature(Traits traits, Func<List<Request>, Wants, Mode[]> solve, Func<Mode, Mode?> whenSealed)
{
    /// <summary>Absorbing walls all but seal the pores once the dispersion is below this fraction of D.</summary>
    private const double Sealed = 1e-2;

    /// <summary>The error that rounding may leave in the Hessian, beside the largest of the terms in it.</summary>
    private const double Rounding = 2e-13;

    /// <summary>The shift of the second solve lies this fraction of the decay above f.</summary>
    private const double Headroom = 1e-5;

    public Mode AtRest()
    {
        // A shift just above f makes the Hessian's iteration end at once.
        var f = traits.Rest?.F ?? solve([new Request(default)], Wants.None)[0].F;
        var close = new Request(default, f + Headroom * Math.Abs(f));
        var centre = solve([close], Wants.SettledHessian | Wants.Indicators)[0];
        var axes = traits.Open.Principal(centre.Hessian);
        var isSealed = centre.Exists && traits.Rest is null && axes[^1].Value < 2 * Sealed * centre.Diffusivity;
        if (isSealed && whenSealed(centre) is { } completed) return completed;
        if (!centre.Exists || !(axes[^1].Value > 0)) return Mode.None(default);

        // The next eigenvalue lies some forty times further from f than this.
        var mixing = Math.Min(axes[^1].Value / 2, traits.Contrast?.Slowest ?? double.PositiveInfinity);
        var rise = mixing / (traits.CellLength * traits.CellLength);
        var steps = Array.ConvertAll(axes, axis => Math.Sqrt(2 * rise / axis.Value) * axis.Direction);
        Request Beside(Vec step) => new(step, centre.F + centre.Xi.Dot(step) + 2 * rise);
        var around = solve([.. steps.SelectMany(step => new[] { Beside(step), Beside(-step) })], Wants.Indicators);
        if (!Array.TrueForAll(around, mode => mode.Exists)) return Mode.None(default);

        var indicators = Indicators(centre, around, rise);
        var bias = Bias(centre, around, rise);
        var floor = centre.Jitter + Rounding * Math.Max(2 * centre.Diffusivity, axes[0].Value) / axes[^1].Value;
        return centre with
        {
            Error = indicators.Sum() + bias.Relative + floor,
            Indicators = indicators,
            Scale = 1,
            Bias = bias.Relative,
            BiasSlope = bias.Slope,
            Floor = floor,
        };
    }

    /// <summary>Each part's share of the relative errors of the curvature and, if there is any, of the decay.</summary>
    private ImmutableArray<double> Indicators(Mode centre, Mode[] around, double rise)
    {
        var shares = new double[centre.Indicators.Length];
        void Add(Mode mode, double weight)
        {
            // At a fixed order the indicators are the next order's, and add up to less than the error.
            var stretch = double.MaxNumber(1, (mode.Error - mode.FlowError - mode.Floor) / mode.Indicators.Sum());
            if (!double.IsFinite(stretch)) stretch = 1;
            for (var part = 0; part < shares.Length; part++) shares[part] += weight * stretch * mode.Indicators[part];
        }

        foreach (var mode in around) Add(mode, mode.Scale / (2 * rise));
        if (traits.Rest is null) Add(centre, 1);
        return [.. shares];
    }

    /// <summary>What the flow's error does to the decay, drift and curvature, by central differences.</summary>
    private (double Relative, Vec Slope) Bias(Mode centre, Mode[] around, double rise)
    {
        var relative = traits.Rest is null ? Math.Abs(centre.Bias / centre.F) : 0;
        Vec slope = default;
        for (var k = 0; k < around.Length; k += 2)
        {
            var (ahead, behind) = (around[k], around[k + 1]);
            var odd = (ahead.Bias - behind.Bias) / 2;
            slope += odd / ahead.P.LengthSquared * ahead.P;
            relative += Math.Abs(ahead.Bias + behind.Bias - 2 * centre.Bias) / (2 * rise);
            if (traits.Rest is null) relative += Math.Abs(odd) / Math.Max(rise, centre.Xi.Length * ahead.P.Length);
        }

        return (relative, slope);
    }
}
