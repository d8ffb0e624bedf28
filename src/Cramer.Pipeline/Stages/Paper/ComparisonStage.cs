using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Stages.Paper;

/// <summary>The computed rate function beside what each model makes of it.</summary>
internal static class ComparisonStage
{
    /// <summary>
    /// The end of mesh → assemble → eigensolve → Legendre → compare. Its table "rates" has g and a column for each model, and
    /// "errors" has each model's g over the computed g, less one.
    /// </summary>
    public static Stage Of(Subject subject, string figure, Probe probe, ImmutableArray<Model> models)
    {
        var legendre = Legendre(subject, figure, probe);
        return subject.Stages.Define(
            $"{figure}/compare",
            StageKind.Compare,
            [.. subject.Facts, .. probe.Facts, Models.Parameter(models)],
            [legendre, .. Models.Inputs(subject, models)],
            context => models.Select(model => Rates(subject, model, probe.Points, context)).All()
                .Map(rates => Tabulate(
                    subject, probe, (RealColumn)context.Table(legendre, "rate")["g"], [.. models.Zip(rates, (a, b) => (a, b))])));
    }

    public static Stage Legendre(Subject subject, string figure, Probe probe) =>
        subject.Stages.Legendre($"{figure}/legendre", new Sampling(probe.Facts, probe.Points));

    private static StageResult Tabulate(
        Subject subject, Probe probe, RealColumn g, (Model Model, ImmutableArray<double> G)[] rivals)
    {
        var rates = rivals.Select(rival => Column.Real(
            rival.Model.Key(), $"g by the {rival.Model.Key()} model", rival.G, Precision.Within(rival.Model.Tolerance(subject))));
        var errors = rivals.Select(rival => Column.Real(
            rival.Model.Key(),
            $"g by the {rival.Model.Key()} model over the computed g, less 1",
            rival.G.Zip(g.Values, (theirs, ours) => ours > 0 ? theirs / ours - 1 : double.NaN),
            new Precision(3, rival.Model.Tolerance(subject))));
        return new(
            ("rates", new Table("The rate function, computed and approximated", [.. probe.Coordinates, g, .. rates])),
            ("errors", new Table("The relative error of each model's rate function", [.. probe.Coordinates, .. errors])));
    }

    private static Fin<ImmutableArray<double>> Rates(
        Subject subject, Model model, ImmutableArray<Vec> points, IStageContext context) =>
        model == Model.Gaussian
            ? ImmutableArray.CreateRange(points, subject.Stages.ReadGaussian(context).Rate)
            : model.Solver(subject, context).Rates(points).Map(rates => ImmutableArray.CreateRange(rates, rate => rate.G));
}
