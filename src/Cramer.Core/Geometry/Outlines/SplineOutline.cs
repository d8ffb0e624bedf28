using MathNet.Numerics.Integration;

namespace Cramer.Geometry;

/// <summary>
/// The periodic quintic spline through samples of a smooth curve. Its error falls as the sixth power of their spacing.
/// </summary>
internal sealed class SplineOutline : Outline
{
    private const int Degree = 5;

    /// <summary>Coefficient k belongs to the B-spline that starts this many knots before knot k: its middle.</summary>
    private const int Lead = 3;

    /// <summary>At a knot five B-splines are not zero: one on the diagonal, and this many on each side.</summary>
    private const int HalfBand = 2;

    /// <summary>The error of cutting the equations off falls by 0.43 a row on even knots, so this is ample.</summary>
    private const int Overrun = 80;

    /// <summary>
    /// Knots are spaced as one of these powers of the chords. Digitised samples are smoothest against chord length,
    /// and those of a formula against their index.
    /// </summary>
    private static readonly ImmutableArray<double> ChordPowers = [1, 0.5, 0];

    private readonly ImmutableArray<Vec> samples;
    private readonly double[] knots;
    private readonly Vec[] control;
    private readonly Vec[] controlVelocity;

    public SplineOutline(ImmutableArray<Vec> samples)
    {
        this.samples = samples;
        knots = ChordPowers.Select(Knots).MinBy(Roughness)!;
        control = Interpolate();
        controlVelocity = [.. Enumerable.Range(0, samples.Length).Select(VelocityCoefficient)];

        var rule = new GaussLegendreRule(0, 1, Degree);
        Area = Enumerable.Range(0, samples.Length).Sum(span => AreaSwept(span, rule));
    }

    public override double Area { get; }

    public override int Detail => 2 * samples.Length;

    /// <summary>The tags are negative, to tell the curve from the polygon on the same points.</summary>
    public override IEnumerable<(Vec, double)> Landmarks => LandmarksOfChain(samples, sign: -1);

    public override Vec At(double t) => Evaluate(control, Degree, t);

    public override Vec Velocity(double t) => Evaluate(controlVelocity, Degree - 1, t);

    private double[] Knots(double power)
    {
        var sums = new double[samples.Length + 1];
        for (var k = 0; k < samples.Length; k++)
            sums[k + 1] = sums[k] + Math.Pow((samples[Wrap(k + 1)] - samples[k]).Length, power);
        return [.. sums[..^1].Select(sum => sum / sums[^1])];
    }

    /// <summary>The sixth divided differences, each scaled to the interpolation error that it causes.</summary>
    private double Roughness(double[] trial) => Enumerable.Range(0, samples.Length).Sum(start =>
    {
        const int Order = Degree + 1;
        double Width(int from, int spans) => Knot(trial, start + from + spans) - Knot(trial, start + from);

        var differences = Enumerable.Range(start, Order + 1).Select(k => samples[Wrap(k)]).ToArray();
        for (var order = 1; order <= Order; order++)
            for (var k = 0; k + order <= Order; k++)
                differences[k] = (differences[k + 1] - differences[k]) / Width(k, order);
        return differences[0].Length * Math.Pow(Width(0, Order), Order);
    });

    /// <summary>
    /// Solves the five-banded collocation equations on a stretch that overruns the period at both ends, where the
    /// truncation dies away geometrically. They are totally positive, so need no pivoting.
    /// </summary>
    private Vec[] Interpolate()
    {
        var size = samples.Length + 2 * Overrun;
        var bands = new double[size][];
        var solution = new Vec[size + HalfBand];
        for (var row = 0; row < size; row++)
        {
            var k = Wrap(row - Overrun);
            bands[row] = new double[Degree + 1];
            Basis(k, Degree, knots[k], bands[row]);
            solution[row] = samples[k];
        }

        ref double Entry(int row, int column) => ref bands[row][HalfBand + column - row];

        // Gaussian elimination.
        for (var pivot = 0; pivot < size; pivot++)
            for (var row = pivot + 1; row <= pivot + HalfBand && row < size; row++)
            {
                var factor = Entry(row, pivot) / Entry(pivot, pivot);
                for (var column = pivot; column <= pivot + HalfBand; column++)
                    Entry(row, column) -= factor * Entry(pivot, column);
                solution[row] -= factor * solution[pivot];
            }

        // Back substitution.
        for (var row = size - 1; row >= 0; row--)
        {
            for (var column = row + 1; column <= row + HalfBand; column++)
                solution[row] -= Entry(row, column) * solution[column];
            solution[row] /= Entry(row, row);
        }

        return solution[Overrun..(Overrun + samples.Length)];
    }

    /// <summary>The derivative is a spline of one degree less, whose coefficients are scaled differences.</summary>
    private Vec VelocityCoefficient(int k) =>
        Degree / (Knot(k - Lead + Degree) - Knot(k - Lead)) * (control[k] - control[Wrap(k - 1)]);

    /// <summary>½ ∫ (x − x₀) × x′ dt from one knot to the next.</summary>
    private double AreaSwept(int span, GaussLegendreRule rule) => rule.Abscissas.Zip(rule.Weights, (x, weight) =>
    {
        var t = double.Lerp(Knot(span), Knot(span + 1), x);
        return weight * (Knot(span + 1) - Knot(span)) * (At(t) - samples[0]).Cross(Velocity(t)) / 2;
    }).Sum();

    private Vec Evaluate(Vec[] coefficients, int degree, double t)
    {
        t -= Math.Floor(t);
        var found = Array.BinarySearch(knots, t);
        var span = found >= 0 ? found : ~found - 1;
        Span<double> basis = stackalloc double[Degree + 1];
        Basis(span, degree, t, basis);
        Vec sum = default;
        for (var k = 0; k <= degree; k++) sum += basis[k] * coefficients[Wrap(span - degree + k + Lead)];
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
                var left = Knot(span + 1 + k - d);
                var right = Knot(span + 1 + k);
                var share = values[k] / (right - left);
                values[k] = carried + (right - t) * share;
                carried = (t - left) * share;
            }

            values[d] = carried;
        }
    }

    private int Wrap(int k) => (k % samples.Length + samples.Length) % samples.Length;

    private double Knot(int k) => Knot(knots, k);

    /// <summary>Knot k of the endless sequence that repeats one period.</summary>
    private double Knot(double[] period, int k) => period[Wrap(k)] + (k - Wrap(k)) / samples.Length;
}
