using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Stages.Paper;

/// <summary>The dispersion along and across a flow, for several directions and Péclet numbers.</summary>
internal static class PecletStage
{
    private sealed record Measured(double Direction, double Peclet, double Along, double Across);

    /// <summary>Gives "dispersion". These flows take the place of any that the study has.</summary>
    public static Stage Of(
        Subject subject, string figure, ImmutableArray<double> directions, ImmutableArray<double> peclets) =>
        subject.Stages.Define(
            $"{figure}/peclet",
            StageKind.Eigensolve,
            [
                .. subject.Case.Facts,
                Fact.Of("tolerance", subject.Study.Tolerance),
                .. subject.Study.Order.Map(order => Fact.Of("order", order)),
                Fact.Of("directions", directions),
                Fact.Of("peclets", peclets),
            ],
            subject.Medium.Geometry.HasWalls ? [subject.Stages.Flow] : [],
            context =>
            {
                var settings = context.Settings(subject.Study.Settings);
                var stokes = subject.Medium.Geometry.HasWalls ? subject.Stages.ReadFlow(context) : null;
                Solver SolverOf(Medium medium)
                {
                    var solver = new Solver(medium, Model.Numerical, settings);
                    return stokes is null ? solver : solver.With(stokes);
                }
                var rows =
                    from direction in directions
                    from peclet in peclets.Order()
                    select Measure(subject.Medium, SolverOf, direction, peclet);
                return rows.All().Map(all => new StageResult(("dispersion", Tabulate(all, settings.Tolerance))));
            });

    private static Fin<Measured> Measure(Medium medium, Func<Medium, Solver> solverOf, double direction, double peclet)
    {
        var along = Vec.Direction(direction);
        double Component(Tensor tensor, Vec unit) => unit.Dot(tensor * unit) / medium.Diffusivity;
        return
            from flow in Flow.OfVelocity(peclet * medium.Diffusivity / medium.Scale * along)
            from flowing in medium.With(flow)
            from found in solverOf(flowing).Dispersion()
            select new Measured(direction, peclet, Component(found.Tensor, along), Component(found.Tensor, along.Left));
    }

    private static Table Tabulate(ImmutableArray<Measured> rows, double tolerance)
    {
        var precision = Precision.Within(tolerance);
        return new(
            "The dispersion, over the molecular diffusivity",
            Column.Real("direction", "The direction of the mean flow, in degrees", rows.Select(row => row.Direction)),
            Column.Real("peclet", "Mean speed in the pores × pore length / D", rows.Select(row => row.Peclet)),
            Column.Real("along", "The dispersion along the flow, over D", rows.Select(row => row.Along), precision),
            Column.Real("across", "The dispersion across it, over D", rows.Select(row => row.Across), precision));
    }
}
