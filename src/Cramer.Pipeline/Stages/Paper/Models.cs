using Cramer.Asymptotics;
using Cramer.Pipeline.Graph;

namespace Cramer.Pipeline.Stages.Paper;

/// <summary>The approximations, as stages use them. The Gaussian comes from the stored κ, and the rest from a solver.</summary>
internal static class Models
{
    /// <summary>The name of a model in declarations and columns.</summary>
    public static string Key(this Model model) => model.ToString().ToLowerInvariant();

    public static Fact Parameter(IEnumerable<Model> models) => new("models", string.Join(", ", models.Select(Key)));

    /// <summary>The stages that these models read.</summary>
    public static IEnumerable<Stage> Inputs(Subject subject, ImmutableArray<Model> models)
    {
        if (models.Contains(Model.Gaussian)) yield return subject.Stages.Diffusivity;
        if (models.Contains(Model.Asymptotic)) yield return CuspStages.Nodes;
    }

    /// <summary>What a model's numbers are good to, as solutions of its own equations.</summary>
    public static double Tolerance(this Model model, Subject subject) =>
        Math.Max(subject.Study.Tolerance, model switch { Model.Asymptotic => CuspTable.Error, Model.Exact => 1e-4, _ => 0 });

    public static Solver Solver(this Model model, Subject subject, IStageContext context)
    {
        var solver = new Solver(subject.Medium, model, context.Settings(subject.Study.Settings));
        return model == Model.Asymptotic ? solver.With(CuspStages.Read(context)) : solver;
    }
}
