using Cramer.Cli.Shell;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Studies;

namespace Cramer.Cli.Questions;

/// <summary><c>cramer eigenvalue</c> and <c>cramer rate</c>: f and its Legendre transform g.</summary>
internal static class SpectrumQuestions
{
    private static readonly Places Tilts = new(
        "P,Q[,R]",
        "The vector p.",
        new Wanted("p", "px", "p_x", "p1", "x"),
        new Wanted("q", "py", "p_y", "p2", "y"),
        new Wanted("r", "pz", "p_z", "p3", "z"));

    private static readonly Places Velocities = new(
        "XI,ETA[,ZETA]",
        "The velocity: displacement over time.",
        new Wanted("xi", "ξ", "xi_x", "xi1", "x"),
        new Wanted("eta", "η", "xi_y", "xi2", "y"),
        new Wanted("zeta", "ζ", "xi_z", "xi3", "z"));

    public static Verb Eigenvalue() => Question.Verb(
        "eigenvalue",
        "The principal eigenvalue f at p, and its gradient (xi, eta).",
        "cramer eigenvalue study.toml --at 1,0 --at -0.5,0.5",
        [Tilts.At, Tilts.File],
        (session, dimensions) => Tilts.Points(session, dimensions).Map(points => new Ask((solver, study) =>
            from rows in solver.Eigenvalues(points)
            let table = EigenvalueTable.Of(rows, study.Tolerance, study.Dimensions)
            select Response.Of(table).Warning(rows.Select(row => row.Warning)))),
        Question.CommonModels);

    public static Verb Rate() => Question.Verb(
        "rate",
        "The rate function g at a velocity, and the p that belongs to it.",
        "cramer rate study.toml --at 0.5,0.5 --model gaussian",
        [Velocities.At, Velocities.File],
        (session, dimensions) => Velocities.Points(session, dimensions).Map(points => new Ask((solver, study) =>
            from rows in solver.Rates(points)
            let table = RateTable.Of(rows, study.Tolerance, study.Dimensions)
            select Response.Of(table).Warning(rows.Select(row => row.Warning)))),
        [.. Question.CommonModels, Model.Geodesic]);
}
