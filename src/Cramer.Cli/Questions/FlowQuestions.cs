using Cramer.Cli.Shell;
using Cramer.Pipeline.Stages;

namespace Cramer.Cli.Questions;

/// <summary><c>cramer permeability</c> and <c>cramer dispersion</c>: the fluid, and the plume it carries.</summary>
internal static class FlowQuestions
{
    public static Verb Permeability() => Question.Verb(
        "permeability",
        "Darcy's permeability, from Stokes flow in the pores. The study needs no [flow].",
        "cramer permeability study.toml --format csv",
        [],
        (_, _) => new Ask((solver, study) =>
            solver.Permeability().Map(result => Response.Of(PermeabilityTable.Of(result, study.Tolerance)))),
        [Model.Numerical]);

    public static Verb Dispersion() => Question.Verb(
        "dispersion",
        "The drift, dispersion and decay of a plume, with the study's flow and absorbing walls.",
        "cramer dispersion study.toml --format csv",
        [],
        (_, _) => new Ask((solver, study) => solver.Dispersion().Map(result =>
            Response.Of(DispersionTable.Of(result, study.Tolerance, study.Dimensions)))),
        Question.CommonModels);
}
