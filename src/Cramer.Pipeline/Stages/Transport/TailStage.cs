using Cramer.Models;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>All that the concentration at images of the source depends on, at any time: f, two derivatives and a weight.</summary>
internal static class TailStage
{
    /// <summary>Gives "tails", along rays of p over half a turn. The other half follows from f(−p) = f(p).</summary>
    public static Stage Tails(this MediumStages stages, Stage source, Stage timescale) => stages.Solving(
        "tails",
        StageKind.Legendre,
        [Fact.Of("p_max", stages.PMax), Fact.Of("rays", RayCount(stages)), Fact.Of("radii", Radii(stages))],
        [stages.Diffusivity, source, timescale],
        (solver, context) =>
        {
            // Closer together near 0, where late times find their answer.
            var gaussian = stages.ReadGaussian(context);
            var first = 0.3 / Math.Sqrt(gaussian.Slowest * TimescaleStage.Read(context, timescale));
            var grading = Math.Max(1.5, Math.Log(stages.PMax / first, Radii(stages)));
            var radii = Enumerable.Range(1, Radii(stages)).Select(k => stages.PMax * Math.Pow((double)k / Radii(stages), grading));
            var tilts = Rays(stages, gaussian).SelectMany(_ => radii, (ray, radius) => radius * ray);
            return solver.Tilts(SourceStage.Read(context, source), tilts)
                .Map(rows => stages.Result("tails", Tabulate(rows, Radii(stages), stages.Tolerance)));
        });

    /// <summary>The reader's stage must have the diffusivity, the tails and the timescale as inputs.</summary>
    public static GaussianReach ReadReach(this MediumStages stages, IStageContext context, Stage tails, Stage timescale)
    {
        var (table, gaussian) = (context.Table(tails, "tails"), stages.ReadGaussian(context));
        var (f, xi, weight, error) = (table.Reals("f"), table.Vectors("xi", "eta"), table.Reals("log_weight"), table.Reals("error"));
        Tensor Hessian(int row) => new(table.Reals("fpp")[row], table.Reals("fpq")[row], table.Reals("fqq")[row]);
        var tilts = table.Vectors("p", "q").Select((p, row) => new Tilt(p, f[row], xi[row], Hessian(row), weight[row], error[row]));
        var rays = tilts.Index().GroupBy(row => table.Integers("ray")[row.Index], row => row.Item);
        return new GaussianReach([.. rays.Select(ray => ray.ToImmutableArray())], gaussian, TimescaleStage.Read(context, timescale));
    }

    private static int Radii(MediumStages stages) => Math.Max(10, stages.Detail.Radii);

    private static int RayCount(MediumStages stages) => Math.Clamp(6, stages.Detail.Rays, 2 * stages.Detail.Rays);

    /// <summary>
    /// Evenly spread once κ is made isotropic, and along its axes, so that the slow direction is never stepped over.
    /// </summary>
    private static IEnumerable<Vec> Rays(MediumStages stages, Gaussian gaussian)
    {
        if (stages.Medium.Channel is { } along) return [along];
        var kappa = gaussian.Kappa;
        var first = kappa.Minor < 0.99 * kappa.Major ? kappa.MajorAngle : 0;
        var whitening = kappa.WithPrincipalValues(value => 1 / Math.Sqrt(value));
        return Enumerable.Range(0, RayCount(stages))
            .Select(k => (whitening * Vec.Direction(first + 180.0 * k / RayCount(stages))).Unit);
    }

    private static Table Tabulate(ImmutableArray<Tilt> rows, int radii, double tolerance)
    {
        var curvature = Precision.Within(tolerance, rows[0].Hessian.Major);
        var logarithm = Precision.Within(tolerance) with { Floor = 1e-3 };
        return new Table(
            "What the leading-order concentration depends on, along rays of p",
            [
                Column.Integer("ray", "The number of the ray", rows.Select((_, row) => row / radii)),
                .. VectorColumns.P.Computed("the tilt p", rows.Select(row => row.P), tolerance),
                Column.Real("f", "The principal eigenvalue", rows.Select(row => row.F), Precision.Within(tolerance)),
                .. VectorColumns.Xi.Computed("ξ = ∇f", rows.Select(row => row.Xi), tolerance),
                Column.Real("fpp", "∂²f/∂p²", rows.Select(row => row.Hessian.XX), curvature),
                Column.Real("fpq", "∂²f/∂p∂q", rows.Select(row => row.Hessian.XY), curvature),
                Column.Real("fqq", "∂²f/∂q²", rows.Select(row => row.Hessian.YY), curvature),
                Column.Real("log_weight", "ln(|cell| φ(x₀) φ†(x₀) / ∫φφ†)", rows.Select(row => row.LogWeight), logarithm),
                ErrorColumn.Of(rows.Select(row => row.Error), tolerance),
            ]);
    }
}
