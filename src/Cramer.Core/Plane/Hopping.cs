using Cramer.Elements;
using Cramer.Kernels;
using Cramer.Operators;
using Cramer.Spectrum;
using static Cramer.Plane.SeamedProblem;

namespace Cramer.Plane;

/// <summary>
/// Drift and dispersion where absorbing walls all but seal the pores. They are then exponentially small, and the usual
/// sums cancel to nothing. With the seams laid through the throats, every term is as small as the result.
/// </summary>
internal sealed class Hopping
{
    /// <summary>The relative error that rounding may leave in the curvature along an axis.</summary>
    private const double Rounding = 1e-12;

    /// <summary>An iteration that still moves by more than this has met two pores that hold the solute alike.</summary>
    private const double Unsettled = 1e-3;

    private readonly Discretisation cell;
    private readonly Traits traits;
    private readonly SeamedProblem problem;
    private readonly Vec[] jumps;

    private Hopping(Discretisation cell, Traits traits, SeamedProblem problem)
    {
        this.cell = cell;
        this.traits = traits;
        this.problem = problem;
        jumps = Unwrapping.Jumps(cell.Mesh, cell.Order, cell.Numbering, problem.Densities());
    }

    /// <summary>
    /// Gives the mode at p = 0 its derivatives and their errors, in units of the diffusivity. It is null if they do not
    /// settle, or are too small for a double.
    /// </summary>
    public static Mode? AtRest(PlaneEngine engine, Discretisation cell, Mode centre)
    {
        using var arena = new Arena(engine.Pool);
        var problem = new SeamedProblem(cell, centre.F, arena, engine.Settings);
        return new Hopping(cell, engine.Operator.Traits, problem).Completed(centre);
    }

    private Mode? Completed(Mode centre)
    {
        // The axes may differ by many orders of magnitude, so each is scaled to a curvature of 1.
        var axes = traits.Open.Axes;
        var alone = axes.Select(axis => Series(axis, isLeft: false)).ToArray();
        var roots = Array.ConvertAll(alone, series => Math.Sqrt(2 * Math.Abs(series.F[2])));
        Vec[] scaled = [.. axes.Zip(roots, (axis, root) => axis / root)];

        // Their sum and their difference are conjugate, so the errors along those two bound all others.
        Vec[] tilts = scaled is [var a, var b] ? [a + b, a - b] : scaled;
        var checks = Array.ConvertAll(tilts, Checked);
        var change = checks.Sum(check => check.Change);
        if (!(change < Unsettled)) return null;

        var hessian = axes.Zip(roots, (axis, root) => Tensor.Outer(root * axis)).Aggregate((x, y) => x + y);
        if (checks is [var sum, var difference])
            hessian = hessian with { XY = (sum.Curvature - difference.Curvature) / 4 * roots[0] * roots[1] };
        var indicators = centre.Indicators.Select((own, k) => own + checks.Sum(check => check.Indicators[k]));
        var bias = centre.FlowError + checks.Sum(check => check.Bias);
        var noise = Rounding + cell.Noise * traits.CellLength * traits.CellLength;
        var floor = centre.Floor + checks.Sum(check => check.Floor + noise / Math.Abs(check.Curvature));
        var error = indicators.Sum() + bias + change + floor;
        var isConvex = alone.All(series => series.F[2] > 0) && checks.All(check => check.Curvature > 0);
        return !double.IsFinite(error) ? null : centre with
        {
            Xi = axes.Zip(alone, (axis, series) => series.F[1] * axis).Aggregate((x, y) => x + y),
            Hessian = hessian,
            Error = isConvex ? error : Math.Max(1, error),
            Indicators = [.. indicators],
            Scale = 1,
            Bias = bias,
            Floor = floor,
        };
    }

    private TiltSeries Series(Vec tilt, bool isLeft) => problem.Series(Array.ConvertAll(jumps, tilt.Dot), isLeft);

    /// <summary>The error in f is the product of those in φ and φ†, and so its series is that of theirs.</summary>
    private Check Checked(Vec tilt)
    {
        var (right, left) = (Series(tilt, isLeft: false), Series(tilt, isLeft: true));
        var errors = new double[cell.Numbering.Elements][];
        var norm = new double[3];
        var doubt = new double[3];
        for (var element = 0; element < errors.Length; element++)
        {
            double[][] Local(TiltSeries series) =>
                [.. Enumerable.Range(0, 3).Select(power => problem.Local(series, element, power))];
            var (u, v) = (Local(right), Local(left));
            void Add(double[] sum, double factor, Form form)
            {
                var applied = Array.ConvertAll(u, one => Times(cell.Matrices[form].AsSpan(), element, one));
                AddProduct(sum, (i, j) => factor * Dot(v[i], applied[j]));
            }

            Add(norm, 1, cell.Pencil.Capacity);
            foreach (var term in cell.Pencil.Doubts.Where(term => term.Dependence == Dependence.Constant))
                Add(doubt, term.Factor, term.Form);
            AddProduct(errors[element] = new double[3], (i, j) => Distance(v[i], element) * Distance(u[j], element));
        }

        // A slow drift is held to the dispersion over the cell's length. The norm's own series adds to each error.
        var curvature = Math.Abs(right.F[2]);
        var drift = Math.Max(Math.Abs(right.F[1]), curvature / (tilt.Length * traits.CellLength));
        var (normSlope, normBend) = (Math.Abs(norm[1] / norm[0]), Math.Abs(norm[2] / norm[0]));
        double Relative(double[] error)
        {
            var first = Math.Abs(error[1]) + Math.Abs(error[0]) * normSlope;
            var second = Math.Abs(error[2]) + first * normSlope + Math.Abs(error[0]) * normBend;
            return (first / drift + second / curvature) / Math.Abs(norm[0]);
        }

        var change = right.Change + left.Change;
        var floor = Relative([cell.Noise * norm[0], 0, 0]);
        return new Check(2 * right.F[2], Array.ConvertAll(errors, Relative), Relative(doubt), change, floor);
    }

    /// <summary>Adds the product of two series, given that of any two of their coefficients.</summary>
    private static void AddProduct(double[] sum, Func<int, int, double> product)
    {
        for (var i = 0; i < sum.Length; i++)
            for (var j = 0; i + j < sum.Length; j++)
                sum[i + j] += product(i, j);
    }

    /// <summary>The distance in energy from the next lower order. It is scaled, lest its square underflow.</summary>
    private double Distance(double[] local, int element)
    {
        var top = local[^cell.Estimator.Size..];
        var size = top.Max(Math.Abs);
        if (size == 0) return 0;
        top = Array.ConvertAll(top, value => value / size);
        return size * Math.Sqrt(Math.Abs(Dot(top, Times(cell.Estimator.Blocks.AsSpan(), element, top))));
    }

    /// <summary>A curvature, and its relative errors from each element, the flow, iteration and rounding.</summary>
    private sealed record Check(double Curvature, double[] Indicators, double Bias, double Change, double Floor);
}
