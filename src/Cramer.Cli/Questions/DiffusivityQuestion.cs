using Cramer.Cli.Shell;
using Cramer.Pipeline.Stages;

namespace Cramer.Cli.Questions;

/// <summary><c>cramer diffusivity</c>: κ, and the three quantities that people confuse it with.</summary>
internal static class DiffusivityQuestion
{
    public static Verb Verb() => Question.Verb(
        "diffusivity",
        "The effective diffusivity kappa, with conductivity, tortuosity factor and formation factor.",
        "cramer diffusivity study.toml --format csv",
        [],
        (_, _) => new Ask((solver, study) => solver.Diffusivity().Map(result =>
            new Response(DiffusivityTable.Parts(result, study.Tolerance, study.HasGrains), [])
                .Warning([result.Warning]))),
        Question.CommonModels);
}
