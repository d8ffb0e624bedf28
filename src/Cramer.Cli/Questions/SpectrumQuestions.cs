using Cramer.Cli.Shell;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using static Cramer.Cli.Questions.Answer;

namespace Cramer.Cli.Questions;

/// <summary><c>cramer eigenvalue</c> and <c>cramer rate</c>: f and its Legendre transform g.</summary>
internal static class SpectrumQuestions
{
    private static readonly Places Tilts = new(
        "P,Q",
        "The vector p.",
        new Wanted("p", "px", "p_x", "p1", "x"),
        new Wanted("q", "py", "p_y", "p2", "y"));

    private static readonly Places Velocities = new(
        "XI,ETA",
        "The velocity: displacement over time.",
        new Wanted("xi", "ξ", "xi_x", "xi1", "x"),
        new Wanted("eta", "η", "xi_y", "xi2", "y"));

    public static Verb Eigenvalue() => Question.Verb(
        "eigenvalue",
        "The principal eigenvalue f at p, and its gradient (xi, eta).",
        "cramer eigenvalue study.toml --at 1,0 --at -0.5,0.5",
        [Tilts.At, Tilts.File],
        arguments => Tilts.Points(arguments).Map(points => new Ask((solver, tolerance) =>
            solver.Eigenvalues(points).Map(rows => Tabulate(rows, tolerance)))));

    public static Verb Rate() => Question.Verb(
        "rate",
        "The rate function g at a velocity, and the p that belongs to it.",
        "cramer rate study.toml --at 0.5,0.5 --model gaussian",
        [Velocities.At, Velocities.File],
        arguments => Velocities.Points(arguments).Map(points => new Ask((solver, tolerance) =>
            solver.Rates(points).Map(rows => Tabulate(rows, tolerance)))),
        Model.Geodesic);

    private static Answer Tabulate(ImmutableArray<Eigenvalue> rows, double tolerance) => Of(
    [
        Given("p", rows, row => row.P.X),
        Given("q", rows, row => row.P.Y),
        Computed("f", rows, row => row.F, Precision.Within(tolerance)),
        .. CommonColumns.Computed("xi", "eta", "ξ", rows.Select(row => row.Xi), tolerance),
        Error(rows, row => row.Error),
    ]);

    private static Answer Tabulate(ImmutableArray<Rate> rows, double tolerance) => Of(
    [
        Given("xi", rows, row => row.Xi.X),
        Given("eta", rows, row => row.Xi.Y),
        Computed("g", rows, row => row.G, Precision.Within(tolerance)),
        .. CommonColumns.Computed("p", "q", "p", rows.Select(row => row.P), tolerance),
        Error(rows, row => row.Error),
    ]);
}
