using Cramer.Cli.Cluster;
using Cramer.Cli.Shell;
using Cramer.Figures;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Storage;
using Cramer.Pipeline.Tables;
using LanguageExt;
using static Cramer.Cli.Results.ResultsOptions;

namespace Cramer.Cli.Results;

/// <summary><c>cramer run</c>.</summary>
internal static class RunCommand
{
    public static Verb Verb() => new(
        "run",
        "Build a study's tables, figures and report. Only what has changed is computed.",
        "cramer run study.toml --out report",
        [Common.Study, .. OfRun],
        Run);

    /// <summary>Makes the graph of some items under this session's options, and runs it or plans it.</summary>
    public static Fin<ImmutableArray<Outcome>> Build(
        Session session, ImmutableArray<StudyItem> studies, ImmutableArray<FigureItem> figures, RunSettings settings)
    {
        var arguments = session.Arguments;
        var formats = (arguments.GetValue(Prints) ?? [])
            .SelectMany(list => list.ToLowerInvariant().Split([',', ';', ' ']));
        var declarations = new Declarations(
            studies,
            figures,
            [.. arguments.GetValue(Common.Set) ?? []],
            arguments.GetValue(Common.Tolerance),
            [.. formats.Except(["", "svg"])]);
        var withFullPaths = studies.Select(study => study with { Path = FullPath(study.Path) });
        var kept = declarations with { Studies = [.. withFullPaths] };
        var results = arguments.GetRequiredValue(Out);
        // MSBuild makes the graph once for each kind of stage; a study's warnings and its jobs are wanted once.
        var isFirstPass = settings.Through == StageKind.Mesh || studies is [{ Name: "" }];
        Action<string>? warn = isFirstPass ? session.Warn : null;
        var submits = isFirstPass && arguments.GetValue(ClusterOptions.Slurm);
        return ClusterOptions.Read(arguments).Bind(sbatch => arguments.GetValue(Part) is { } share
            ? from graph in DeclaredGraph.OfShare(declarations, share, warn)
              from outcomes in BuildShare(session, share, graph, results, settings)
              select outcomes
            : from graph in DeclaredGraph.Of(declarations, warn)
              from computed in submits ? ClusterRun.Compute(session, kept, graph, sbatch, settings) : Unit.Default
              from outcomes in BuildWhole(session, graph, results, settings with { Declarations = kept })
              select outcomes);
    }

    public static Table Rows(ImmutableArray<Outcome> outcomes) => new(
        "What became of each stage",
        Column.Text("stage", "its name", outcomes.Select(outcome => outcome.Stage.Name)),
        Column.Text("status", "ran, cached, stale, failed or skipped", outcomes.Select(StatusOf)),
        Column.Text("reason", "why", outcomes.Select(outcome => outcome.Reason)));

    private static Fin<ImmutableArray<Outcome>> BuildWhole(
        Session session, StageGraph graph, string results, RunSettings settings) =>
        ClusterOptions.PrintsScript(session.Arguments) ? ImmutableArray<Outcome>.Empty
        : session.Arguments.GetValue(DryRun) ? Runner.Plan(graph, results, settings)
        : Runner.Run(graph, results, settings);

    private static Fin<ImmutableArray<Outcome>> BuildShare(
        Session session, Share share, StageGraph graph, string results, RunSettings settings) =>
        session.Arguments.GetValue(DryRun) ? Runner.PlanShare(graph, results)
        : session.Arguments.GetValue(ClusterOptions.TaskOf) is { } submission
            ? TaskCommand.Run(submission, share, graph, results, settings)
        : Runner.RunShare(graph, results, settings);

    /// <summary>Each is given once, with the first stage that found it.</summary>
    private static IEnumerable<string> Warnings(ImmutableArray<Outcome> outcomes) =>
        from outcome in outcomes
        from fact in outcome.Step.Facts
        where fact.Name == Fact.Warning
        group outcome.Stage.Name by fact.Value into stages
        select $"{stages.First()}: {stages.Key}";

    private static string StatusOf(Outcome outcome) => outcome.Status.ToString().ToLowerInvariant();

    private static string FullPath(string path) => path == "" ? path : Path.GetFullPath(path);

    // A project keeps each study's stages under its name. A lone study has its mesh, or a sweep's report, at the top.
    private static bool IsOfProject(Manifest? built) =>
        built is { Files.IsEmpty: false } && built.Stage("mesh") is null && built.Stage("report") is null;

    private static Fin<int> Run(Session session)
    {
        var study = new StudyItem("", session.Arguments.GetRequiredValue(Common.Study), Report: true);
        var results = session.Arguments.GetRequiredValue(Out);
        var share = session.Arguments.GetValue(Part);
        if (share is null && ResultsFolder.Open(results).Exists(folder => IsOfProject(folder.Manifest)))
        {
            return Failure.BadInput(
                $"{results} holds the results of a project's dotnet build.", "Choose another folder with --out.");
        }
        return Build(session, [study], [], SettingsOf(session) with { KeepGoing = true }).Map(outcomes =>
        {
            if (ClusterOptions.PrintsScript(session.Arguments)) return ExitStatus.Fine;
            session.Print(Rows(outcomes));
            session.Output.Flush();
            foreach (var warning in Warnings(outcomes))
                session.Warn(warning);
            var status = Outcome.FailureOf(outcomes) is { } failure ? session.Fail(failure) : ExitStatus.Fine;
            if (share is null)
                SayWhatIsPublished(session, outcomes, results);
            else
                SayWhatIsStored(session, outcomes, share);
            return status;
        });
    }

    private static void SayWhatIsPublished(Session session, ImmutableArray<Outcome> outcomes, string results)
    {
        if (outcomes.Any(outcome => outcome.Status == Status.Failed))
            session.Say($"The other results are published in {results}. The report says what is missing.");
        var report = outcomes.Where(outcome => !outcome.IsMissing)
            .SelectMany(outcome => outcome.Stage.Published)
            .FirstOrDefault(file => file.Path == "report.html");
        if (report is not null && session.Format == Format.Table && !session.Arguments.GetValue(DryRun))
            session.Say($"Open {Path.Combine(results, report.Path)}");
    }

    private static void SayWhatIsStored(Session session, ImmutableArray<Outcome> outcomes, Share share)
    {
        var what = outcomes.Any(outcome => outcome.Status == Status.Failed) ? "The rest of part" : "Part";
        if (outcomes.IsEmpty)
            session.Say($"Part {share} has nothing to do: the study has fewer than {share.Number} cases.");
        else if (!session.Arguments.GetValue(DryRun))
            session.Say($"{what} {share} is in the store. When every part has ended, run without --part to publish.");
    }
}
