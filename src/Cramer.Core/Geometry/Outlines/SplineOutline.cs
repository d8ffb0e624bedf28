using MathNet.Numerics.Integration;

namespace Cramer.Geometry;

/// <summary>
/// The periodic quintic spline through samples of a smooth curve. Its error falls as the sixth power of their spacing.
/// </summary>
internal sealed class SplineOutline : Outline
{
    private const int Degree = 5;

    private readonly ImmutableArray<Vec> samples;
    private readonly double[] knots;
    private readonly Vec[] control, controlVelocity;

    public SplineOutline(ImmutableArray<Vec> samples)
    {
        this.samples = samples;
        // Samples of a formula are smoothest against their index, digitised ones against chord length.
        knots = new[] { 1, 0.5, 0 }.Select(power => Knots(samples, power)).MinBy(Roughness)!;
        control = Interpolate();
        controlVelocity =
            [.. control.Select((point, k) => Degree / (Knot(k + 2) - Knot(k - 3)) * (point - control[Wrap(k - 1)]))];
        var rule = new GaussLegendreRule(0, 1, Degree);
        Area = Enumerable.Range(0, samples.Length).Sum(k => rule.Abscissas.Zip(rule.Weights, (x, weight) =>
        {
            var t = double.Lerp(Knot(k), Knot(k + 1), x);
            return weight * (Knot(k + 1) - Knot(k)) * (At(t) - samples[0]).Cross(Velocity(t)) / 2;
        }).Sum());
    }

    public override double Area { get; }

    public override int Detail => 2 * samples.Length;

    public override IEnumerable<(Vec, double)> Landmarks => LandmarksOfChain(samples, -1);

    public override Vec At(double t) => Evaluate(control, Degree, t);

    public override Vec Velocity(double t) => Evaluate(controlVelocity, Degree - 1, t);

    private static double[] Knots(ImmutableArray<Vec> samples, double power)
    {
        var sums = new double[samples.Length + 1];
        for (var k = 0; k < samples.Length; k++)
            sums[k + 1] = sums[k] + Math.Pow((samples[(k + 1) % samples.Length] - samples[k]).Length, power);
        return [.. sums[..^1].Select(sum => sum / sums[^1])];
    }

    /// <summary>The sixth divided differences, each scaled to the interpolation error that it causes.</summary>
    private double Roughness(double[] trial) => Enumerable.Range(0, samples.Length).Sum(start =>
    {
        var differences = Enumerable.Range(start, Degree + 2).Select(k => samples[Wrap(k)]).ToArray();
        for (var order = 1; order <= Degree + 1; order++)
            for (var k = 0; k + order <= Degree + 1; k++)
                differences[k] =
                    (differences[k + 1] - differences[k]) / (Knot(trial, start + k + order) - Knot(trial, start + k));
        return differences[0].Length * Math.Pow(Knot(trial, start + Degree + 1) - Knot(trial, start), Degree + 1);
    });

    /// <summary>
    /// Solves the five-banded collocation equations on a stretch that overruns the period at both ends, where the
    /// truncation dies away geometrically. They are totally positive, so need no pivoting.
    /// </summary>
    private Vec[] Interpolate()
    {
        const int Overrun = 80;
        var size = samples.Length + 2 * Overrun;
        var (bands, solution) = (new double[size][], new Vec[size + 2]);
        for (var row = 0; row < size; row++)
        {
            var k = Wrap(row - Overrun);
            Basis(k, Degree, knots[k], bands[row] = new double[Degree + 1]);
            solution[row] = samples[k];
        }

        for (var row = 0; row < size; row++)
            for (var below = 1; below <= 2 && row + below < size; below++)
            {
                var factor = bands[row + below][2 - below] / bands[row][2];
                for (var right = 0; right <= 2; right++) bands[row + below][2 - below + right] -= factor * bands[row][2 + right];
                solution[row + below] -= factor * solution[row];
            }

        for (var row = size - 1; row >= 0; row--)
            solution[row] =
                (solution[row] - bands[row][3] * solution[row + 1] - bands[row][4] * solution[row + 2]) / bands[row][2];
        return solution[Overrun..(Overrun + samples.Length)];
    }

    /// <summary>Coefficient k belongs to the B-spline that starts at knot k − 3.</summary>
    private Vec Evaluate(Vec[] coefficients, int degree, double t)
    {
        t -= Math.Floor(t);
        var found = Array.BinarySearch(knots, t);
        var span = found >= 0 ? found : ~found - 1;
        Span<double> basis = stackalloc double[Degree + 1];
        Basis(span, degree, t, basis);
        Vec sum = default;
        for (var k = 0; k <= degree; k++) sum += basis[k] * coefficients[Wrap(span - degree + k + 3)];
        return sum;
    }

    /// <summary>The B-splines that are not zero between a knot and the next (the Cox–de Boor recurrence).</summary>
    private void Basis(int span, int degree, double t, Span<double> values)
    {
        values[0] = 1;
        for (var d = 1; d <= degree; d++)
        {
            var carried = 0.0;
            for (var k = 0; k < d; k++)
            {
                var (left, right) = (Knot(span + 1 + k - d), Knot(span + 1 + k));
                var share = values[k] / (right - left);
                (values[k], carried) = (carried + (right - t) * share, (t - left) * share);
            }

            values[d] = carried;
        }
    }

    private int Wrap(int k) => (k % samples.Length + samples.Length) % samples.Length;

    private double Knot(int k) => Knot(knots, k);

    private double Knot(double[] period, int k) => period[Wrap(k)] + (k - Wrap(k)) / samples.Length;
}
