using System.CommandLine;
using Cramer.Cli.Shell;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Studies;

namespace Cramer.Cli.Questions;

/// <summary><c>cramer concentration</c> and <c>cramer front</c>: what the rate function is for.</summary>
internal static class TransportQuestions
{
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
            session => Checked.All(
                    Typed.Point(source.Name, session.Arguments.GetRequiredValue(source)),
                    places.Points(session),
                    Checked.Each(session.Arguments.GetRequiredValue(times), text => Typed.Positive(times.Name, text)))
                .Map(AskConcentrations),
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
            session =>
            {
                var degrees = session.Arguments.GetValue(angles) is [_, ..] given ? given : ["0"];
                return Checked.All(
                        Checked.Each(
                        session.Arguments.GetRequiredValue(rates), text => Typed.Positive(rates.Name, text)),
                        Checked.Each(degrees, text => Typed.Number(angles.Name, text)))
                    .Map(AskFronts);
            });
    }

    private static Ask AskConcentrations(Vec source, ImmutableArray<Vec> points, ImmutableArray<double> times) =>
        (solver, tolerance) =>
            from batches in times.Select(time => solver.Concentrations(source, points, time)).All()
            let rows = batches.SelectMany(batch => batch).ToImmutableArray()
            let warnings = rows.Select(row => row.Warning).OfType<string>().Distinct()
            select new Response([ConcentrationTable.Of(rows, tolerance)], [.. warnings]);

    private static Ask AskFronts(ImmutableArray<double> reactions, ImmutableArray<double> degrees) =>
        (solver, tolerance) =>
            from batches in reactions.Select(reaction => solver.Fronts(reaction, degrees)).All()
            select Response.Of(FrontTable.Of([.. batches.SelectMany(batch => batch)], tolerance));
}
