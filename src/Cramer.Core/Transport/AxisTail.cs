using MathNet.Numerics.Interpolation;
using MathNet.Numerics.RootFinding;

namespace Cramer.Transport;

/// <summary>
/// How a release in a still medium is spread along one axis, when summed over the others. A tilt p along the axis gives
/// ξ and g = pξ − f with no search, and the Gaussian's g is ξ²/4κ with that axis's κ.
/// </summary>
/// <param name="rungs">The rates at rising tilts, with ξ and p along x whichever the axis is.</param>
/// <param name="kappa">The diagonal component of κ.</param>
internal sealed class AxisTail(ImmutableArray<Rate> rungs, double kappa)
{
    /// <summary>The search takes so many steps between two rungs.</summary>
    private const int Steps = 16;

    /// <summary>The relative accuracy of a root, far below that of the curve.</summary>
    private const double RootAccuracy = 1e-9;

    /// <summary>Every other rung may not test the first interval, so no smaller error is claimed.</summary>
    private const double LeastDoubt = 1e-2;

    /// <summary>The rate that a tilt selects. To first order, an error in ξ only moves it along the curve.</summary>
    public static Rate RateAt(Eigenvalue tilt, int axis)
    {
        var (p, xi) = (tilt.P[axis], tilt.Xi[axis]);
        var g = p * xi - tilt.F;
        return new Rate(new Vec(xi, 0), g, new Vec(p, 0), tilt.Error * tilt.F / g);
    }

    /// <summary>Where exp(−t g) first differs from the Gaussian's by a factor. The prefactors are left out.</summary>
    public Crossing Cross(double time, double factor)
    {
        var size = Math.Log(factor);

        // An error in g moves ln θ by t times as much. The search ends before that could pass for a failure.
        var error = rungs.Max(rung => rung.Error);
        var trusted = rungs.TakeWhile((rung, k) => k == 0 || time * rung.G * error < size / 2).ToImmutableArray();
        var curve = Through(trusted);
        Crossing At(double xi, Verdict verdict, double worst, double doubt) =>
            new(time, factor, verdict, new Vec(time * xi, 0), -time * curve.Interpolate(xi * xi), worst, doubt);

        if (First(trusted, size / time) is not { } found)
        {
            var worst = Math.Exp(time * Speeds(trusted).Max(xi => Math.Abs(Excess(curve, xi))));
            return At(trusted[^1].Xi.X, Verdict.NotWithinRange, worst, double.NaN);
        }

        double Moved(ImmutableArray<Rate> nodes, double shift) =>
            Math.Abs((First(nodes, size / time - shift) ?? trusted[^1].Xi.X) / found - 1);
        ImmutableArray<Rate> alternate = [.. trusted.Where((_, k) => (trusted.Length - k) % 2 == 1)];
        var between = Math.Max(Moved(alternate, 0), LeastDoubt);
        var doubt = between + Moved(trusted, error * curve.Interpolate(found * found));
        return At(found, Excess(curve, found) > 0 ? Verdict.TooLow : Verdict.TooHigh, factor, doubt);
    }

    private static IEnumerable<double> Speeds(ImmutableArray<Rate> nodes) =>
        nodes.SelectMany((node, k) => Enumerable.Range(1, Steps)
            .Select(step => double.Lerp(k == 0 ? 0 : nodes[k - 1].Xi.X, node.Xi.X, (double)step / Steps)));

    /// <summary>The least ξ at which g is some way from the Gaussian's.</summary>
    private double? First(ImmutableArray<Rate> nodes, double gap)
    {
        var curve = Through(nodes);
        double Beyond(double xi) => Math.Abs(Excess(curve, xi)) / gap - 1;
        var inside = 0.0;
        foreach (var xi in Speeds(nodes))
        {
            if (Beyond(xi) >= 0)
                return xi * Bisection.FindRoot(share => Beyond(share * xi), inside / xi, 1, RootAccuracy);
            inside = xi;
        }
        return null;
    }

    private double Excess(CubicSpline curve, double xi) => xi * xi / (4 * kappa) - curve.Interpolate(xi * xi);

    /// <summary>g is even, so it is taken as a function of ξ². Cubics then hold its terms up to ξ⁶ exactly.</summary>
    private CubicSpline Through(ImmutableArray<Rate> nodes) => CubicSpline.InterpolateHermiteSorted(
        [0, .. nodes.Select(node => node.Xi.LengthSquared)],
        [0, .. nodes.Select(node => node.G)],
        [1 / (4 * kappa), .. nodes.Select(node => node.P.X / (2 * node.Xi.X))]);
}
