using Cramer.Models;
using MathNet.Numerics.Interpolation;
using MathNet.Numerics.RootFinding;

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

    /// <summary>The largest |ln(θ / Gaussian)| anywhere on the ray.</summary>
    public double Worst(double time) => Enumerable.Range(1, Steps).Max(k => Math.Abs(LogRatio(Step(k), time)));

    /// <summary>The least s at which |ln(θ / Gaussian)| has a given size, if there is one.</summary>
    public double? First(double size, double time)
    {
        double Excess(double fraction) => Math.Abs(LogRatio(fraction * End, time)) - size;
        var k = Enumerable.Range(1, Steps).FirstOrDefault(k => Excess(Step(k) / End) >= 0);
        return k > 0 && Brent.TryFindRoot(Excess, Step(k - 1) / End, Step(k) / End, 1e-9, 200, out var fraction) ? fraction * End
            : k > 0 ? Step(k)
            : null;
    }

    private double Step(int k) => End * k * k / (Steps * Steps);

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
