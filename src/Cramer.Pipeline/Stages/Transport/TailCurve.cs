using Cramer.Models;
using MathNet.Numerics.Interpolation;

namespace Cramer.Pipeline.Stages;

/// <summary>
/// θ over the Gaussian along one ray of p, as a smooth function of s = |p|. At the point x₀ + t ξ(p), if it is an image of
/// the source, ln(θ / Gaussian) = t (ξᵀκ⁻¹ξ/4 − g) + ln(weight × porosity) − ½ ln(det ∇∇f / det 2κ).
/// </summary>
internal sealed class TailCurve
{
    private const int Steps = 64;

    private readonly Gaussian gaussian;
    private readonly Vec linear;
    private readonly Func<double, double> stretch, turn, flattening, prefactor;

    /// <param name="tilts">On one ray, outwards, and not at 0.</param>
    /// <param name="gaussian">The Gaussian to compare with.</param>
    public TailCurve(ImmutableArray<Tilt> tilts, Gaussian gaussian)
    {
        (this.gaussian, linear, End) = (gaussian, 2 * (gaussian.Kappa * tilts[0].P.Unit), tilts[^1].P.Length);
        stretch = Even(tilts, tilt => Math.Log(tilt.Xi.Length / (tilt.P.Length * linear.Length)));
        turn = Even(tilts, tilt => linear.AngleTo(tilt.Xi));
        flattening = Even(tilts, tilt => Math.Log((tilt.P.Dot(tilt.Xi) - tilt.F) / gaussian.Rate(tilt.Xi)));
        prefactor = Even(tilts, tilt => tilt.LogWeight + Math.Log(gaussian.Diffusivity.Porosity)
            - Math.Log(gaussian.Volume(tilt.Hessian) / gaussian.Volume(2 * gaussian.Kappa)) / 2);
    }

    /// <summary>The largest s.</summary>
    public double End { get; }

    public Vec Xi(double s)
    {
        var (sine, cosine) = Math.SinCos(turn(s));
        return s * Math.Exp(stretch(s)) * (cosine * linear + sine * linear.Left);
    }

    public double G(double s) => gaussian.Rate(Xi(s)) * Math.Exp(flattening(s));

    /// <summary>ln θ, less its value at the source.</summary>
    public double LogLevel(double s, double time) => prefactor(s) - time * G(s);

    /// <summary>ln(θ / Gaussian).</summary>
    public double LogRatio(double s, double time) => prefactor(s) - time * gaussian.Rate(Xi(s)) * double.ExpM1(flattening(s));

    /// <summary>The largest |ln(θ / Gaussian)| up to some s.</summary>
    public double Worst(double time, double end) => Enumerable.Range(1, Steps).Max(k => Math.Abs(LogRatio(end * Step(k), time)));

    /// <summary>The least s, up to some end, at which |ln(θ / Gaussian)| has a given size, if there is one.</summary>
    public double? First(double size, double time, double end) => FirstRoot(s => Math.Abs(LogRatio(s, time)) - size, end);

    /// <summary>Where g reaches a value, or else the end of the ray.</summary>
    public double Until(double g) => FirstRoot(s => G(s) - g, End) ?? End;

    private static double Step(int k) => (double)(k * k) / (Steps * Steps);

    /// <summary>Of a function that starts out negative.</summary>
    private static double? FirstRoot(Func<double, double> function, double end)
    {
        var k = Enumerable.Range(1, Steps).FirstOrDefault(k => function(end * Step(k)) >= 0);
        if (k == 0) return null;
        var (below, above) = (end * Step(k - 1), end * Step(k));
        while (above - below > 1e-10 * above)
            (below, above) = (below + above) / 2 is var middle && function(middle) < 0 ? (middle, above) : (below, middle);
        return above;
    }

    /// <summary>Interpolates an even function that vanishes at 0. Dividing by s² first keeps its relative accuracy there.</summary>
    private Func<double, double> Even(ImmutableArray<Tilt> tilts, Func<Tilt, double> value)
    {
        var nodes = tilts.Select(tilt => (X: tilt.P.Length / End, Y: value(tilt))).ToList();
        var both = nodes.Concat(nodes.Select(node => node with { X = -node.X })).ToList();
        var spline = CubicSpline.InterpolateBoundaries(
            both.Select(node => node.X),
            both.Select(node => node.Y / (node.X * node.X)),
            SplineBoundaryCondition.ParabolicallyTerminated, 0,
            SplineBoundaryCondition.ParabolicallyTerminated, 0);
        return s => spline.Interpolate(s / End) * (s / End) * (s / End);
    }
}
