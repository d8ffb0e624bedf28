using Cramer.Asymptotics;
using Cramer.Pipeline.Graph;

namespace Cramer.Pipeline.Stages;

/// <summary>The models as stages use them. The Gaussian comes from the stored κ, and the rest from a solver.</summary>
internal static class Approximations
{
    /// <summary>What the sum over Bloch waves is good to.</summary>
    private const double ExactError = 1e-4;

    /// <summary>The name of a model in commands, declarations and columns.</summary>
    public static string Key(this Model model) => model.ToString().ToLowerInvariant();

    public static Fact Parameter(IEnumerable<Model> models) => new("models", string.Join(", ", models.Select(Key)));

    /// <summary>The stages that these models read.</summary>
    public static IEnumerable<Stage> InputsOf(this MediumStages stages, ImmutableArray<Model> models)
    {
        var inputs = models.Contains(Model.Gaussian) ? stages.ForGaussian : [];
        return models.Contains(Model.Asymptotic) ? inputs.Add(CuspStages.Nodes) : inputs;
    }

    /// <summary>What a model's numbers are good to, as solutions of its own equations.</summary>
    public static double ToleranceOf(this MediumStages stages, Model model) => model switch
    {
        Model.Asymptotic => Math.Max(stages.Tolerance, CuspTable.Error),
        Model.Exact => Math.Max(stages.Tolerance, ExactError),
        _ => stages.Tolerance,
    };

    public static Solver SolverOf(this MediumStages stages, Model model, IStageContext context)
    {
        var solver = new Solver(stages.Medium, model, context.Settings(stages.Study.Settings));
        return model == Model.Asymptotic ? solver.With(CuspStages.Read(context)) : solver;
    }
}
