using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Stages.Paper;

/// <summary>
/// The concentration at the images of the source in a row of cells. They share one value of the eigenfunction's periodic
/// factor, so the profile is smooth, and none of them is inside an obstacle.
/// </summary>
internal static class CellRowStage
{
    /// <summary>An exact value costs as much as a whole profile of approximate ones.</summary>
    private const int ExactPoints = 6;

    /// <summary>Gives ln θ as "absolute", and less its value at the source as "relative".</summary>
    /// <param name="subject">The medium.</param>
    /// <param name="figure">Goes into the stage's name.</param>
    /// <param name="along">The step from one point to the next, in lattice vectors.</param>
    /// <param name="cells">How many steps.</param>
    /// <param name="taus">The times, as κt/L² with Keller's κ if that is among the models, and else the computed one.</param>
    /// <param name="models">What to compare with.</param>
    public static Stage Of(
        Subject subject, string figure, Vec along, int cells, ImmutableArray<double> taus, ImmutableArray<Model> models) =>
        subject.Stages.Solving(
            $"{figure}/profile",
            StageKind.Legendre,
            [
                Fact.Of("along", [along.X, along.Y]), Fact.Of("cells", cells), Fact.Of("times", taus), Models.Parameter(models),
                .. subject.Case.Run.Source.Map(source => Fact.Of("source", [source.X, source.Y])),
            ],
            [.. Models.Inputs(subject, [Model.Gaussian, .. models])],
            (solver, context) =>
            {
                var step = along.X * subject.Medium.Lattice.A + along.Y * subject.Medium.Lattice.B;
                var row = new Row(subject, solver, context, subject.Case.Run.Source.IfNone(solver.OpenPoint), step, cells);
                var kappa = models.Contains(Model.Keller)
                    ? Model.Keller.Solver(subject, context).Diffusivity().Map(keller => keller.Kappa)
                    : subject.Stages.ReadGaussian(context).Kappa;
                return kappa.Bind(k => taus.Select(tau => row.At(tau, k.Trace / 2, [Model.Numerical, .. models])).All())
                    .Map(tables => new StageResult(
                        ("absolute", Rows.Stack(tables)), ("relative", Rows.Stack([.. tables.Select(Relative)]))));
            });

    private static Table Relative(Table profile) =>
        new("The concentration over its value at the source", profile.Columns.Select(Relative));

    private static Column Relative(Column column) => column is not RealColumn { Name: not ("tau" or "t" or "distance") } log
        ? column
        : log with
        {
            Description = $"{log.Description}, less its value at the source",
            Values = [.. log.Values.Select(value => value - log.Values[0])],
        };

    private sealed record Row(Subject Subject, Solver Solver, IStageContext Context, Vec Source, Vec Step, int Cells)
    {
        private IEnumerable<int> Steps => Enumerable.Range(0, Cells + 1);

        public Fin<Table> At(double tau, double kappa, ImmutableArray<Model> models)
        {
            var scale = Subject.Medium.Scale;
            var time = new Precision(7).Round(tau * scale * scale / kappa);
            var distances = Steps.Select(n => new Precision(6).Round(n * Step.Length / scale));
            return models.Select(model => LogTheta(model, time).Map(values => Column.Real(
                    model == Model.Numerical ? "log_theta" : model.Key(),
                    model == Model.Numerical ? "ln θ by large deviations" : $"ln θ by the {model.Key()} model",
                    values,
                    Precision.Within(model.Tolerance(Subject), 10))))
                .All()
                .Map(columns => new Table("The concentration after the release of a unit mass",
                [
                    Column.Real("tau", "The time as κt/L², where L is the pore length: 2π in the paper", Steps.Select(_ => tau)),
                    Column.Real("t", "The time", Steps.Select(_ => time), new Precision(7)),
                    Column.Real("distance", "The distance from the source, over L", distances),
                    .. columns,
                ]));
        }

        private Fin<IEnumerable<double>> LogTheta(Model model, double time)
        {
            if (model == Model.Gaussian)
            {
                var gaussian = Subject.Stages.ReadGaussian(Context);
                return Fin<IEnumerable<double>>.Succ(Steps.Select(n => gaussian.LogTheta(n * Step, time)));
            }
            var stride = model == Model.Exact ? (Cells + ExactPoints - 1) / ExactPoints : 1;
            return (model == Model.Numerical ? Solver : model.Solver(Subject, Context))
                .Concentrations(Source, Steps.Where(n => n % stride == 0).Select(n => Source + n * Step), time)
                .Map(found => Steps.Select(n => n % stride == 0 ? found[n / stride].LogTheta : double.NaN));
        }
    }
}
