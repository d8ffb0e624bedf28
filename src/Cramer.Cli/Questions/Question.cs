using System.CommandLine;
using Cramer.Cli.Shell;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Cli.Questions;

/// <summary>A question whose options have been read, ready to put to any medium.</summary>
internal delegate Fin<Answer> Ask(Solver solver, double tolerance);

/// <summary>What the questions about a study share: the model, the sweep, and the printing.</summary>
internal static class Question
{
    private const int MostWarnings = 5;

    /// <param name="name">The command.</param>
    /// <param name="description">What it prints.</param>
    /// <param name="example">A command line that uses it.</param>
    /// <param name="options">Its own options.</param>
    /// <param name="read">Reads them.</param>
    /// <param name="extra">A model that only this question has.</param>
    public static Verb Verb(
        string name, string description, string example, Symbol[] options, Func<ParseResult, Fin<Ask>> read, Model? extra = null)
    {
        Model[] models = [Model.Numerical, Model.Gaussian, Model.Maxwell, Model.Keller, Model.Network, Model.Asymptotic];
        if (extra is { } own) models = [.. models, own];
        var words = Array.ConvertAll(models, each => each.ToString().ToLowerInvariant());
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

    private static Fin<int> Run(Session session, Func<ParseResult, Fin<Ask>> read, Model model)
    {
        var (loaded, asked) = session.Attend(new Settings()).Both(session.LoadStudy, () => read(session.Arguments));
        return Checked.All(loaded, asked).Map((study, ask) => Report(session, study, Solve(session, study, model, ask))).Reported();
    }

    // The cases of a sweep share out the threads, since one case seldom keeps many busy.
    private static Fin<Answer>[] Solve(Session session, Study study, Model model, Ask ask)
    {
        var (cases, done) = (study.Cases, 0);
        var answers = new Fin<Answer>[cases.Length];
        session.Attend(study.Settings).InParallel(cases.Length, k =>
        {
            var settings = session.Attend(study.Settings, cases.Length > 1 ? $"case {k + 1} of {cases.Length}" : "");
            var share = Math.Max(1, settings.Threads / cases.Length);
            answers[k] = ask(new Solver(cases[k].Medium, model, settings with { Threads = share }), study.Tolerance);
            if (cases.Length > 1) session.Progress.Report("cases", Interlocked.Increment(ref done), cases.Length);
        });
        return answers;
    }

    // A case that fails prints no rows, and does not cost the others theirs.
    private static int Report(Session session, Study study, Fin<Answer>[] outcomes)
    {
        var (answers, warnings, errors) = (new List<(Case, Answer)>(), new List<string>(), new List<Error>());
        for (var k = 0; k < outcomes.Length; k++)
        {
            var prefix = outcomes.Length > 1 ? $"With {study.Cases[k].Label}: " : "";
            if (outcomes[k].IsFail)
            {
                errors.Add(Error.New(((Error)outcomes[k]).Code, prefix + ((Error)outcomes[k]).Message));
                continue;
            }
            var answer = (Answer)outcomes[k];
            answers.Add((study.Cases[k], answer));
            foreach (var warning in answer.Warnings.IsEmpty ? Closed(study.Cases[k].Medium) : answer.Warnings)
                warnings.Add(prefix + warning);
        }

        if (answers.Count > 0) Print(session, study, answers);
        session.Output.Flush();
        foreach (var warning in warnings.Take(MostWarnings)) session.Warn(warning);
        if (warnings.Count > MostWarnings) session.Warn($"... and {warnings.Count - MostWarnings} more like these.");
        var status = ExitStatus.Fine;
        foreach (var error in errors) status = Math.Max(status, session.Fail(error));
        return status;
    }

    private static ImmutableArray<string> Closed(Medium medium) =>
        medium.Channel is { } along ? [$"The pore space connects only along {along}. Nothing spreads across that direction."] : [];

    private static void Print(Session session, Study study, List<(Case Case, Answer Answer)> answers)
    {
        Table Stacked(Func<Answer, Table> part) => Answer.Stack(study, answers.ConvertAll(each => (each.Case, part(each.Answer))));

        if (session.Format == Format.Table)
        {
            for (var k = 0; k < answers[0].Answer.Parts.Length; k++)
                Captioned(session, Stacked(answer => answer.Parts[k]), session.Output);
        }
        else
        {
            session.Print(Stacked(answer => new Table("", answer.Parts.SelectMany(part => part.Columns))));
        }

        // The mean would break the shape of csv and json, so beside those it goes with the messages.
        if (answers.Count < 2 || !study.HasSeeds()) return;
        using var mean = new StringWriter();
        Captioned(session, SeedMean.Of(study, answers.ConvertAll(each => (each.Case, each.Answer.Parts[0]))), mean);
        if (session.Format == Format.Table) session.Output.Write(mean);
        else session.Say(mean.ToString().Trim('\r', '\n'));
    }

    private static void Captioned(Session session, Table table, TextWriter output)
    {
        if (table.Description != "") output.WriteLine($"{output.NewLine}{table.Description}");
        TablePrinter.Print(table, Format.Table, output, session.Threads);
    }
}
