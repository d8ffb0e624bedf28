using System.CommandLine;
using Cramer.Cli.Shell;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;

namespace Cramer.Cli.Questions;

/// <summary><c>cramer concentration</c>, <c>arrival</c> and <c>front</c>: what the rate function is for.</summary>
internal static class TransportQuestions
{
    private static readonly Places Points = new("X,Y[,Z]", "A point in the pore space.", Wanted.X, Wanted.Y, Wanted.Z);

    private static readonly Option<string> Source = new("--source")
    {
        Description = "Where a unit mass is released.",
        HelpName = "X,Y[,Z]",
        Required = true,
    };

    public static Verb Concentration()
    {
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
            [Source, Points.At, Points.File, times],
            (session, dimensions) => Checked
                .All(ReadSource(session, dimensions), Points.Points(session, dimensions), Positives(session, times))
                .Map(AskConcentrations),
            [.. Question.CommonModels, Model.Exact]);
    }

    public static Verb Arrival()
    {
        var levels = new Option<string[]>("--level")
        {
            Description = "The concentration to wait for. Repeats.",
            HelpName = "THETA",
            Required = true,
        };
        return Question.Verb(
            "arrival",
            "The time at which the concentration at a point first reaches a level; inf if it never does.",
            "cramer arrival study.toml --source pi,pi --at 21*pi,pi --level 1e-9",
            [Source, Points.At, Points.File, levels],
            (session, dimensions) => Checked
                .All(ReadSource(session, dimensions), Points.Points(session, dimensions), Positives(session, levels))
                .Map(AskArrivals),
            [.. Question.CommonModels, Model.Exact]);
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
        var vectors = new Option<string[]>("--direction")
        {
            Description = "The direction as a vector, of any length. Repeats.",
            HelpName = "X,Y[,Z]",
        };
        return Question.Verb(
            "front",
            "The speeds of a reaction front (FKPP): of a plane front, and of spreading from a point.",
            "cramer front study.toml --reaction 1 --angle 0 --angle 20",
            [rates, angles, vectors],
            (session, dimensions) =>
            {
                var typed = session.Arguments.GetValue(vectors) ?? [];
                var degrees = session.Arguments.GetValue(angles) ?? [];
                if (typed is [] && degrees is []) degrees = ["0"];
                var turns = Checked.Each(degrees, text => Typed.Number(angles.Name, text));
                var directions = Checked.Each(typed, text => Typed.Point(vectors.Name, text, dimensions));
                return Checked.All(Positives(session, rates), turns, directions).Map(AskFronts);
            },
            Question.CommonModels);
    }

    private static LanguageExt.Fin<Vec> ReadSource(Session session, int? dimensions) =>
        Typed.Point(Source.Name, session.Arguments.GetRequiredValue(Source), dimensions);

    private static LanguageExt.Fin<ImmutableArray<double>> Positives(Session session, Option<string[]> option) =>
        Checked.Each(session.Arguments.GetRequiredValue(option), text => Typed.Positive(option.Name, text));

    private static Ask AskConcentrations(Vec source, ImmutableArray<Vec> points, ImmutableArray<double> times) =>
        (solver, study) =>
            from batches in times.Select(time => solver.Concentrations(source, points, time)).All()
            let rows = batches.SelectMany(batch => batch).ToImmutableArray()
            let table = ConcentrationTable.Of(rows, study.Tolerance, study.Dimensions)
            select Response.Of(table).Warning(rows.Select(row => row.Warning));

    private static Ask AskArrivals(Vec source, ImmutableArray<Vec> points, ImmutableArray<double> levels) =>
        (solver, study) =>
            from batches in levels.Select(level => solver.Arrivals(source, points, level)).All()
            let rows = batches.SelectMany(batch => batch).ToImmutableArray()
            let table = ArrivalTable.Of(rows, study.Tolerance, study.Dimensions)
            select Response.Of(table).Warning(rows.Select(row => row.Warning));

    private static Ask AskFronts(
        ImmutableArray<double> reactions, ImmutableArray<double> degrees, ImmutableArray<Vec> directions) =>
        (solver, study) =>
            from batches in reactions.Select(reaction => solver.Fronts(reaction, degrees, directions)).All()
            let rows = batches.SelectMany(batch => batch).ToImmutableArray()
            let speeds = FrontTable.Of(rows, study.Tolerance, study.Dimensions)
            let table = study.IsStill ? speeds : speeds.With(FrontTable.Fates(rows))
            select Response.Of(table).Warning(rows.Select(row => row.Warning));
}
