using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>The computed rate function beside what each model makes of it, for studies and figures alike.</summary>
internal static class ComparisonStage
{
    /// <summary>The table of rates, with each model's g in a column named after it.</summary>
    public const string Comparison = "comparison";

    /// <summary>The table of each model's g over the computed g, less one.</summary>
    public const string Errors = "errors";

    /// <summary>A model's error is only ever read for its size.</summary>
    private const int ErrorDigits = 3;

    /// <summary>Below this share of its largest value, g is that at the drift, where both vanish.</summary>
    private const double Vanishing = 1e-11;

    /// <summary>The end of mesh → assemble → eigensolve → Legendre → compare.</summary>
    /// <param name="stages">The medium.</param>
    /// <param name="name">Names the last two stages, given "legendre" or "compare".</param>
    /// <param name="sampling">Where to compare.</param>
    /// <param name="models">What to compare with.</param>
    public static Stage Compare(
        this MediumStages stages, Func<string, string> name, Sampling sampling, ImmutableArray<Model> models)
    {
        var legendre = stages.Legendre(name("legendre"), sampling);

        // The Gaussian knows the medium through the stored κ alone. The other models read its geometry.
        var medium = models is [Model.Gaussian] ? [] : stages.Case.Facts;
        var tolerance = Fact.Of("tolerance", stages.Tolerance);
        return stages.Define(
            name("compare"),
            StageKind.Compare,
            [.. medium, tolerance, .. sampling.LabelFacts, Approximations.Parameter(models)],
            [legendre, .. stages.InputsOf(models)],
            context =>
            {
                var rates = sampling.Label(context.Table(legendre, "rate"));
                var points = VectorColumns.Xi.Read(rates);
                return models.Select(model => RatesBy(model, points, stages, context)).All()
                    .Map(rivals => new StageResult(
                        (Comparison, Compared(rates, rivals)),
                        (Errors, RelativeErrors(rates, rivals, sampling))));
            });
    }

    private static Fin<RealColumn> RatesBy(
        Model model, ImmutableArray<Vec> points, MediumStages stages, IStageContext context)
    {
        var precision = Precision.Within(stages.ToleranceOf(model));
        RealColumn Named(string description, IEnumerable<double> g) => new(model.Key(), description, [.. g], precision);
        var formula = stages.Medium.IsStill ? "ξᵀκ⁻¹ξ / 4" : "the decay plus a parabola about the drift";
        if (model == Model.Gaussian)
            return Named($"The Gaussian's rate function, {formula}", points.Select(stages.ReadGaussian(context).Rate));
        return stages.SolverOf(model, context).Rates(points)
            .Map(rates => Named($"g by the {model.Key()} model", rates.Select(rate => rate.G)));
    }

    private static Table Compared(Table rates, ImmutableArray<RealColumn> rivals)
    {
        var ratio = rivals.Where(rival => rival.Name == Model.Gaussian.Key()).Select(gaussian => Column.Real(
            "ratio",
            "g over the Gaussian's; below 1 where the tail is fatter",
            rates.Reals("g").Zip(gaussian.Values, Ratio(Vanishing * gaussian.Values.Max())),
            gaussian.Precision));
        return rates.WithBefore(VectorColumns.P.Names[0], [.. rivals, .. ratio])
            .Described("The rate function, computed and approximated");
    }

    private static Func<double, double, double> Ratio(double noise) =>
        (g, quadratic) => quadratic > noise ? g / quadratic : 1;

    private static Table RelativeErrors(Table rates, ImmutableArray<RealColumn> rivals, Sampling sampling)
    {
        var errors = rivals.Select(rival => Column.Real(
            rival.Name,
            $"g by the {rival.Name} model over the computed g, less 1",
            rival.Values.Zip(rates.Reals("g"), (theirs, ours) => ours > 0 ? theirs / ours - 1 : double.NaN),
            new Precision(ErrorDigits, Floor: rival.Precision.Tolerance())));
        return rates.Only(sampling.Coordinates).With(errors)
            .Described("The relative error of each model's rate function");
    }
}
