using System.CommandLine;
using Cramer.Cli.Shell;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using static Cramer.Cli.Questions.Answer;

namespace Cramer.Cli.Questions;

/// <summary><c>cramer concentration</c> and <c>cramer front</c>: what the rate function is for.</summary>
internal static class TransportQuestions
{
    // An error in ln θ is a relative error in θ, and the exponent multiplies the error of g.
    private static readonly Precision Theta = new(4);

    public static Verb Concentration()
    {
        var places = new Places("X,Y", "A point in the pore space.", Wanted.Vertices);
        var source = new Option<string>("--source")
        {
            Description = "Where a unit mass is released.",
            HelpName = "X,Y",
            Required = true,
        };
        var times = new Option<string[]>("--time")
        {
            Description = "The time since the release. Repeats.",
            HelpName = "T",
            Required = true,
        };
        return Question.Verb(
            "concentration",
            "The concentration theta after a point release, and its natural logarithm.",
            "cramer concentration study.toml --source pi,pi --at 21*pi,pi --time 100",
            [source, places.At, places.File, times],
            arguments => Checked.All(
                    Typed.Point(source.Name, arguments.GetRequiredValue(source)),
                    places.Points(arguments),
                    Checked.Each(arguments.GetRequiredValue(times), text => Typed.Positive(times.Name, text)))
                .Map((from, points, moments) => new Ask((solver, tolerance) => moments
                    .Select(time => solver.Concentrations(from, points, time))
                    .All()
                    .Map(batches => Tabulate([.. batches.SelectMany(batch => batch)], tolerance)))),
            Model.Exact);
    }

    public static Verb Front()
    {
        var rates = new Option<string[]>("--reaction")
        {
            Description = "The reaction rate. Repeats.",
            HelpName = "R",
            Required = true,
        };
        var angles = new Option<string[]>("--angle")
        {
            Description = "The direction, anticlockwise from x. Repeats. Default: 0.",
            HelpName = "DEGREES",
        };
        return Question.Verb(
            "front",
            "The speeds of a reaction front (FKPP): of a plane front, and of spreading from a point.",
            "cramer front study.toml --reaction 1 --angle 0 --angle 20",
            [rates, angles],
            arguments => Checked.All(
                    Checked.Each(arguments.GetRequiredValue(rates), text => Typed.Positive(rates.Name, text)),
                    Checked.Each(
                        arguments.GetValue(angles) is [_, ..] given ? given : ["0"], text => Typed.Number(angles.Name, text)))
                .Map((reactions, directions) => new Ask((solver, tolerance) => reactions
                    .Select(reaction => solver.Fronts(reaction, directions))
                    .All()
                    .Map(batches => Tabulate([.. batches.SelectMany(batch => batch)], tolerance)))));
    }

    private static Answer Tabulate(ImmutableArray<Concentration> rows, double tolerance)
    {
        var answer = Of(
            Given("x", rows, row => row.At.X),
            Given("y", rows, row => row.At.Y),
            Given("t", rows, row => row.Time),
            Computed("theta", rows, row => row.Theta, Theta),
            Computed("log_theta", rows, row => row.LogTheta, Precision.Within(tolerance, 100)));
        return answer with { Warnings = [.. rows.Select(row => row.Warning).OfType<string>().Distinct()] };
    }

    private static Answer Tabulate(ImmutableArray<Front> rows, double tolerance) => Of(
        Given("reaction", rows, row => row.Reaction),
        Given("angle", rows, row => row.Angle),
        Computed("planar", rows, row => row.Planar, Precision.Within(tolerance)),
        Computed("spreading", rows, row => row.Spreading, Precision.Within(tolerance)),
        Error(rows, row => row.Error));
}
