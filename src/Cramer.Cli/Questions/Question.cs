using System.CommandLine;
using Cramer.Cli.Shell;
using Cramer.Media;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Studies;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Cli.Questions;

/// <summary>A question whose options have been read, ready to put to any medium.</summary>
internal delegate Fin<Response> Ask(Solver solver, Study study);

/// <summary>What the questions about a study share: the model, the sweep, and the messages.</summary>
internal static class Question
{
    /// <summary>A sweep may give the same warning for every case.</summary>
    private const int MostWarnings = 5;

    private const string OfVoxels =
        "The tolerance and any error are the solver's, on the network of voxels. The voxels' own error is not in them. "
        + "To measure it, set subdivide = 2 in [image], and compare.";

    /// <summary>The models that give a whole spectrum, the default first.</summary>
    public static ImmutableArray<Model> CommonModels { get; } =
        [Model.Numerical, Model.Gaussian, Model.Maxwell, Model.Keller, Model.Network, Model.Asymptotic];

    /// <param name="name">The command.</param>
    /// <param name="description">What it prints.</param>
    /// <param name="example">A command line that uses it.</param>
    /// <param name="options">Its own options.</param>
    /// <param name="read">Reads them, given the medium's dimensions unless the study is faulty.</param>
    /// <param name="models">Those that can answer it, the default first.</param>
    public static Verb Verb(
        string name,
        string description,
        string example,
        Symbol[] options,
        Func<Session, int?, Fin<Ask>> read,
        ImmutableArray<Model> models)
    {
        string[] words = [.. models.Select(each => each.Key())];
        var model = new System.CommandLine.Option<int>("--model")
        {
            Description = $"{Spelling.Either([$"{words[0]} (the default)", .. words[1..]])}.",
            HelpName = "MODEL",
            CustomParser = result => Common.Choice(result, words),
        };
        return new Verb(
            name,
            description,
            example,
            [Common.Study, .. options, model, Common.Format, Common.Tolerance, Common.Threads, Common.Set],
            session => Run(session, read, models[session.Arguments.GetValue(model)]));
    }

    private static Fin<int> Run(Session session, Func<Session, int?, Fin<Ask>> read, Model model)
    {
        var loaded = session.LoadStudy();
        var asked = read(session, loaded.Match<int?>(study => study.Dimensions, _ => null));
        return Checked.All(loaded, asked)
            .Map((study, ask) => Report(session, study, Solve(session, study, model, ask)))
            .Reported();
    }

    /// <summary>The cases of a sweep share out the threads, since one case seldom keeps many busy.</summary>
    private static Fin<Response>[] Solve(Session session, Study study, Model model, Ask ask)
    {
        var count = study.Cases.Length;
        var responses = new Fin<Response>[count];
        var done = 0;
        session.Attend(study.Settings).InParallel(count, k =>
        {
            var settings = session.Attend(study.Settings, count > 1 ? $"case {k + 1} of {count}" : "");
            var share = settings with { Threads = Math.Max(1, settings.Threads / count) };
            responses[k] = study.Cases[k].Subject.Using(medium => ask(new Solver(medium, model, share), study)
                .Map(response => response with { Warnings = [.. WarningsOf(medium, response)] }));
            if (count > 1) session.Progress.Report("cases", Interlocked.Increment(ref done), count);
        });
        return responses;
    }

    /// <summary>A case that fails prints no rows, and does not cost the others theirs.</summary>
    private static int Report(Session session, Study study, Fin<Response>[] outcomes)
    {
        string About(Case @case, string message) => outcomes.Length > 1 ? $"With {@case.Label}: {message}" : message;
        var cases = study.Cases.Zip(outcomes, (@case, outcome) => (Case: @case, Outcome: outcome)).ToList();
        var answered = cases
            .Where(one => one.Outcome.IsSucc)
            .Select(one => (one.Case, Response: (Response)one.Outcome))
            .ToList();
        if (answered.Count > 0) new ResponsePrinter(session, study, answered).Print();
        session.Output.Flush();

        var warnings = answered
            .SelectMany(one => one.Response.Warnings.Select(warning => About(one.Case, warning)))
            .ToList();
        foreach (var warning in warnings.Take(MostWarnings)) session.Warn(warning);
        if (warnings.Count > MostWarnings) session.Warn($"... and {warnings.Count - MostWarnings} more like these.");
        if (answered.Exists(one => one.Case.Subject.Voxels is not null)) session.Say($"note: {OfVoxels}");

        var status = ExitStatus.Fine;
        foreach (var (@case, outcome) in cases.Where(one => one.Outcome.IsFail))
        {
            var error = (Error)outcome;
            status = Math.Max(status, session.Fail(Error.New(error.Code, About(@case, error.Message))));
        }
        return status;
    }

    private static IEnumerable<string> WarningsOf(Medium medium, Response response)
    {
        var open = medium.Geometry.Open;
        var only = $"The pore space connects only {open}.";
        var isSaid = response.Warnings.Any(warning => warning.StartsWith(only, StringComparison.Ordinal));
        var blocked = open.Rank == medium.Dimensions || isSaid ? null : $"{only} Nothing spreads across {open.Them}.";
        var leftOut = medium.Geometry is SolidGeometry solids
            ? solids.SealedWarning
            : VoxelRegions.Of(medium)?.SealedWarning;
        string?[] general = [blocked, medium.Geometry.ChannelWarning, leftOut];
        return response.Warnings.Concat(general.OfType<string>());
    }
}
