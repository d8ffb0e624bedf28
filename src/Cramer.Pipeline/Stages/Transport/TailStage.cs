using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using Cramer.Transport;

namespace Cramer.Pipeline.Stages;

/// <summary>What the concentration at images of the source depends on: f, two derivatives and a weight.</summary>
internal static class TailStage
{
    /// <summary>With fewer radii, the error of interpolating along a ray passes a few per cent.</summary>
    private const int FewestRadii = 10;

    /// <summary>The largest media still get this many rays.</summary>
    private const int FewestRays = 4;

    /// <summary>Gives "tails", along rays of p over as much of a turn as the medium's symmetry leaves open.</summary>
    public static Stage Tails(this MediumStages stages, Stage source, Stage timescale)
    {
        var radii = Math.Max(FewestRadii, stages.Detail.Radii);
        var rays = Math.Max(FewestRays, stages.Detail.Rays);
        return stages.Solving(
            "tails",
            StageKind.Legendre,
            [Fact.Of("p_max", stages.PMax), Fact.Of("rays", rays), Fact.Of("radii", radii)],
            [stages.Diffusivity, source, timescale],
            (solver, context) =>
            {
                var gaussian = stages.ReadGaussian(context);
                var tilts =
                    from ray in TailRays.Directions(gaussian, rays, stages.Medium.Symmetry.DistinctTurn)
                    from radius in TailRays.Radii(gaussian, TimescaleStage.Read(context, timescale), stages.PMax, radii)
                    select radius * ray;
                return solver.Tilts(SourceStage.Read(context, source), tilts)
                    .Map(rows => stages.Result("tails", Tabulate(rows, radii, stages.Tolerance)));
            });
    }

    /// <summary>The reader's stage must have the diffusivity and these three as inputs.</summary>
    public static GaussianReach ReadReach(
        this MediumStages stages, IStageContext context, Stage tails, Stage source, Stage timescale)
    {
        var table = context.Table(tails, "tails");
        var xi = table.Vectors("xi", "eta");
        Tilt Read(Vec p, int row)
        {
            double Cell(string name) => table.Reals(name)[row];
            var hessian = new Tensor(Cell("fpp"), Cell("fpq"), Cell("fqq"));
            return new Tilt(p, Cell("f"), xi[row], hessian, Cell("log_weight"), Cell("error"));
        }

        var rays = table.Vectors("p", "q").Select(Read).Index()
            .GroupBy(row => table.Integers("ray")[row.Index], row => row.Item)
            .Select(ray => ray.ToImmutableArray());
        var gaussian = stages.ReadGaussian(context).SeenAt(SourceStage.Read(context, source), stages.Medium);
        return new GaussianReach([.. rays], gaussian, TimescaleStage.Read(context, timescale));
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
                Column.Real(
                    "log_weight",
                    "ln(|cell| m(x₀) φ(x₀) φ†(x₀) / ∫mφφ†), where m is the partition",
                    rows.Select(row => row.LogWeight),
                    logarithm),
                ErrorColumn.Of(rows.Select(row => row.Error), tolerance),
            ]);
    }
}
