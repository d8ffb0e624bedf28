using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Stages.Paper;

/// <summary>The error of f on uniformly refined meshes at fixed orders, against f at the tightest tolerance.</summary>
internal static class ConvergenceStage
{
    private const double TightestTolerance = 1e-10;

    /// <summary>Gives "convergence".</summary>
    public static Stage Of(Subject subject, string figure, Vec p, ImmutableArray<double> orders) =>
        subject.Stages.Define(
            $"{figure}/convergence",
            StageKind.Eigensolve,
            [.. subject.Case.Facts, Fact.Of("p", [p.X, p.Y]), Fact.Of("orders", orders)],
            [],
            context => Compute(subject.Medium, p, orders, context));

    private static Fin<StageResult> Compute(Medium medium, Vec p, ImmutableArray<double> orders, IStageContext context)
    {
        var tightest = context.Settings(new Settings { Tolerance = TightestTolerance });
        return
            from best in new Solver(medium, Model.Numerical, tightest).Eigenvalue(p)
            from series in orders
                .Select(order => Plane.Convergence.Study(medium, p, [(int)order], Levels(order)))
                .All()
            let rows = series.SelectMany(one => one).ToArray()
            let errors = rows.Select(row => Math.Abs(row.F / best.F - 1))
            select new StageResult(("convergence", new Table(
                "The convergence of f under uniform refinement",
                Column.Integer("order", "The order of the elements", rows.Select(row => row.Order)),
                Column.Integer("level", "How many times the mesh was refined", rows.Select(row => row.Level)),
                Column.Integer("unknowns", "The number of unknowns", rows.Select(row => row.Unknowns)),
                Column.Real("error", "The relative error of f", errors, new Precision(3, Floor: TightestTolerance)))));
    }

    /// <summary>Every order goes on to about the same number of unknowns.</summary>
    private static int Levels(double order) => order switch { 1 => 5, <= 3 => 4, _ => 3 };
}
