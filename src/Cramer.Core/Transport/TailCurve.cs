using Cramer.Asymptotics;
using MathNet.Numerics.Interpolation;

namespace Cramer.Transport;

/// <summary>The mode at a tilt, with all that the concentration at the source's images needs.</summary>
/// <param name="P">The tilt.</param>
/// <param name="F">f.</param>
/// <param name="Xi">∇f.</param>
/// <param name="Hessian">∇∇f.</param>
/// <param name="LogWeight">ln(|cell| m(x₀) φ(x₀) φ†(x₀) / ∫mφφ†), which is ln(m(x₀) / capacity) at p = 0.</param>
/// <param name="Error">The estimated relative error of f.</param>
internal sealed record Tilt(Vec P, double F, Vec Xi, Tensor Hessian, double LogWeight, double Error);

/// <summary>
/// θ over the Gaussian along one ray of p, as a smooth function of s = |p|. At the point x₀ + t ξ(p), if it is an
/// image of the source, ln(θ / Gaussian) = t (ξᵀκ⁻¹ξ/4 − g) + ln(weight × capacity/m) − ½ ln(det ∇∇f / det 2κ).
/// </summary>
internal sealed class TailCurve
{
    /// <summary>
    /// The steps in which a ray is searched. They are closer near 0, where late times find their answer.
    /// </summary>
    private const int Steps = 64;

    /// <summary>Bisection ends at this relative width, far below the error of the interpolation.</summary>
    private const double RootWidth = 1e-10;

    private readonly Gaussian gaussian;

    /// <summary>The Gaussian's ξ at s = 1.</summary>
    private readonly Vec linear;

    /// <summary>ln |ξ| less the Gaussian's.</summary>
    private readonly Func<double, double> stretch;

    /// <summary>Each component of the turn from the Gaussian's ξ: a vector across it, as long as the angle.</summary>
    private readonly Func<double, double>[] turn;

    /// <summary>ln g less the Gaussian's at the same ξ.</summary>
    private readonly Func<double, double> flattening;

    private readonly Func<double, double> prefactor;

    /// <param name="tilts">On one ray, outwards, and not at 0.</param>
    /// <param name="gaussian">The Gaussian to compare with, as it is seen at the source.</param>
    public TailCurve(ImmutableArray<Tilt> tilts, Gaussian gaussian)
    {
        this.gaussian = gaussian;
        linear = 2 * (gaussian.Kappa * tilts[0].P.Unit);
        End = tilts[^1].P.Length;
        stretch = Even(tilts, tilt => Math.Log(tilt.Xi.Length / (tilt.P.Length * linear.Length)));
        turn = [.. Subspace.Space.Axes.Select(axis => Even(tilts, tilt => TurnTo(tilt.Xi).Dot(axis)))];
        flattening = Even(tilts, tilt => Math.Log((tilt.P.Dot(tilt.Xi) - tilt.F) / gaussian.Rate(tilt.Xi)));
        var dilution = gaussian.Diffusivity.Capacity / gaussian.Partition;
        var atRest = Math.Log(dilution) + gaussian.Open.LogVolume(2 * gaussian.Kappa) / 2;
        prefactor = Even(tilts, tilt => atRest + tilt.LogWeight - gaussian.Open.LogVolume(tilt.Hessian) / 2);
    }

    /// <summary>The largest s.</summary>
    public double End { get; }

    public Vec Xi(double s)
    {
        var across = new Vec(turn[0](s), turn[1](s), turn[2](s));
        var (sine, cosine) = Math.SinCos(across.Length);
        var turned = across == default ? linear : cosine * linear + sine * linear.Length * across.Unit;
        return s * Math.Exp(stretch(s)) * turned;
    }

    public double G(double s) => gaussian.Rate(Xi(s)) * Math.Exp(flattening(s));

    /// <summary>ln θ, less its value at the source.</summary>
    public double LogLevel(double s, double time) => prefactor(s) - time * G(s);

    /// <summary>ln(θ / Gaussian).</summary>
    public double LogRatio(double s, double time) =>
        prefactor(s) - time * gaussian.Rate(Xi(s)) * double.ExpM1(flattening(s));

    /// <summary>The largest |ln(θ / Gaussian)| up to some s.</summary>
    public double Worst(double time, double end) =>
        Enumerable.Range(1, Steps).Max(k => Math.Abs(LogRatio(end * Step(k), time)));

    /// <summary>The least s, up to some end, at which |ln(θ / Gaussian)| has a given size, if there is one.</summary>
    public double? First(double size, double time, double end) =>
        FirstRoot(s => Math.Abs(LogRatio(s, time)) - size, end);

    /// <summary>Where g reaches a value, or else the end of the ray.</summary>
    public double Until(double g) => FirstRoot(s => G(s) - g, End) ?? End;

    private static double Step(int k) => (double)(k * k) / (Steps * Steps);

    /// <summary>Of a function that starts out negative.</summary>
    private static double? FirstRoot(Func<double, double> function, double end)
    {
        var k = Enumerable.Range(1, Steps).FirstOrDefault(k => function(end * Step(k)) >= 0);
        if (k == 0) return null;
        var below = end * Step(k - 1);
        var above = end * Step(k);
        while (above - below > RootWidth * above)
        {
            var middle = (below + above) / 2;
            if (function(middle) < 0) below = middle;
            else above = middle;
        }

        return above;
    }

    private Vec TurnTo(Vec xi)
    {
        var along = xi.Dot(linear.Unit);
        var across = xi - along * linear.Unit;
        return across == default ? default : Math.Atan2(across.Length, along) * across.Unit;
    }

    /// <summary>Interpolates an even function that vanishes at 0. Dividing by s² keeps its relative accuracy.</summary>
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
