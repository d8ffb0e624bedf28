using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Stages.Paper;

/// <summary>
/// The concentration at the images of the source in a row of cells. They share one value of the eigenfunction's
/// periodic factor, so the profile is smooth, and none of them is inside an obstacle.
/// </summary>
internal static class CellRowStage
{
    /// <summary>An exact value costs as much as a whole profile of approximate ones.</summary>
    private const int ExactPoints = 6;

    /// <summary>A typical size of ln θ, which is known no better where it passes through zero.</summary>
    private const double TypicalLogarithm = 10;

    // The times follow from a computed κ, and are rounded so that they do not carry one CPU's last bits.
    private static readonly Precision TimeDigits = new(7);
    private static readonly Precision DistanceDigits = new(6);

    /// <summary>Gives ln θ as "absolute", and less its value at the source as "relative".</summary>
    /// <param name="subject">The medium.</param>
    /// <param name="figure">Goes into the stage's name.</param>
    /// <param name="along">The step from one point to the next, in lattice vectors.</param>
    /// <param name="cells">How many steps.</param>
    /// <param name="taus">The times as κt/L², with Keller's κ if that is among the models, or else ours.</param>
    /// <param name="models">What to compare with.</param>
    public static Stage Of(
        Subject subject, string figure, Vec along, int cells, ImmutableArray<double> taus, ImmutableArray<Model> models)
    {
        var stages = subject.Stages;
        var source = subject.Case.Run.Source;
        var step = along.X * subject.Medium.Lattice.A + along.Y * subject.Medium.Lattice.B;
        return stages.Solving(
            $"{figure}/profile",
            StageKind.Legendre,
            [
                Fact.Of("along", [along.X, along.Y]),
                Fact.Of("cells", cells),
                Fact.Of("times", taus),
                Approximations.Parameter(models),
                .. source.Map(given => Fact.Of("source", [given.X, given.Y])),
            ],
            [.. stages.InputsOf([Model.Gaussian, .. models])],
            (solver, context) =>
            {
                var row = new CellRow(stages, solver, context, source.IfNone(solver.OpenPoint), step, cells);
                return
                    from kappa in KappaForTimes(stages, models, context)
                    let meanKappa = kappa.Trace / 2
                    from profiles in taus.Select(tau => row.At(tau, meanKappa, [Model.Numerical, .. models])).All()
                    select new StageResult(
                        ("absolute", Rows.Stack(profiles)),
                        ("relative", Rows.Stack([.. profiles.Select(Relative)])));
            });
    }

    private static Fin<Tensor> KappaForTimes(
        MediumStages stages, ImmutableArray<Model> models, IStageContext context) =>
        models.Contains(Model.Keller)
            ? stages.SolverOf(Model.Keller, context).Diffusivity().Map(keller => keller.Kappa)
            : stages.ReadGaussian(context).Kappa;

    private static Table Relative(Table profile) => profile
        .MapReals(column => column.Name is "tau" or "t" or "distance" ? column : column with
        {
            Description = $"{column.Description}, less its value at the source",
            Values = [.. column.Values.Select(value => value - column.Values[0])],
        })
        .Described("The concentration over its value at the source");

    private sealed record CellRow(
        MediumStages Stages, Solver Solver, IStageContext Context, Vec Source, Vec Step, int Cells)
    {
        private IEnumerable<int> Steps => Enumerable.Range(0, Cells + 1);

        public Fin<Table> At(double tau, double kappa, ImmutableArray<Model> models)
        {
            var scale = Stages.Medium.Scale;
            var time = TimeDigits.Round(tau * scale * scale / kappa);
            var distances = Steps.Select(n => DistanceDigits.Round(n * Step.Length / scale));
            var places = new Table(
                "The concentration after the release of a unit mass",
                Column.Real("distance", "The distance from the source, over L", distances));
            var coordinates = places.Labelled(
                Column.Real("tau", "The time as κt/L², where L is the pore length: 2π in the paper", [tau]),
                Column.Real("t", "The time", [time], TimeDigits));
            return models.Select(model => ColumnOf(model, time)).All().Map(columns => coordinates.With(columns));
        }

        private Fin<Column> ColumnOf(Model model, double time)
        {
            var precision = Precision.Within(Stages.ToleranceOf(model), TypicalLogarithm);
            return LogTheta(model, time).Map(values => model == Model.Numerical
                ? Column.Real("log_theta", "ln θ by large deviations", values, precision)
                : Column.Real(model.Key(), $"ln θ by the {model.Key()} model", values, precision));
        }

        private Fin<IEnumerable<double>> LogTheta(Model model, double time)
        {
            if (model == Model.Gaussian)
            {
                var gaussian = Stages.ReadGaussian(Context);
                return Fin<IEnumerable<double>>.Succ(Steps.Select(n => gaussian.LogTheta(n * Step, time)));
            }
            var solver = model == Model.Numerical ? Solver : Stages.SolverOf(model, Context);
            var stride = model == Model.Exact ? (Cells + ExactPoints - 1) / ExactPoints : 1;
            var points = Steps.Where(n => n % stride == 0).Select(n => Source + n * Step);
            return solver.Concentrations(Source, points, time)
                .Map(found => Steps.Select(n => n % stride == 0 ? found[n / stride].LogTheta : double.NaN));
        }
    }
}
