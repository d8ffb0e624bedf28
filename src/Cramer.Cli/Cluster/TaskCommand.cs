using System.Globalization;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Storage;
using LanguageExt;

namespace Cramer.Cli.Cluster;

/// <summary>The command that a task runs, and what it does around its share.</summary>
internal static class TaskCommand
{
    /// <summary>This very program, by its full path, which the nodes must see too.</summary>
    private static string[] Self => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "cramer.dll")]
        : [Environment.ProcessPath!];

    /// <summary>A project's items, which must outlast MSBuild's own file of them. Null for a lone study.</summary>
    public static string? Items(Declarations declarations) => declarations.Studies is [{ Name: "" }]
        ? null
        : StoredJson.Write(new ProjectItems(declarations.Studies, declarations.Figures));

    /// <summary>The words that make the same graph again.</summary>
    public static ImmutableArray<string> Words(Declarations declarations, string results, string name)
    {
        var items = new SubmissionFolder(ResultsFolder.StoreIn(results), name).PathOf(SubmissionFolder.ItemsFile);
        string[] verb = declarations.Studies is [{ Name: "" } lone]
            ? ["run", lone.Path]
            : ["build", "--items", items, "--through", nameof(StageKind.Figures)];
        string[] tolerance = declarations.Tolerance is { } given
            ? ["--tolerance", given.ToString("R", CultureInfo.InvariantCulture)]
            : [];
        return
        [
            .. Self,
            .. verb,
            "--out", Path.GetFullPath(results),
            .. declarations.Set.SelectMany(setting => new[] { "--set", setting }),
            .. tolerance,
            .. declarations.Formats.SelectMany(format => new[] { "--figures", format }),
            ClusterOptions.TaskOf.Name, name,
        ];
    }

    /// <summary>Computes the share only if it is what was submitted, and marks the task finished.</summary>
    public static Fin<ImmutableArray<Outcome>> Run(
        string name, Share share, StageGraph own, string results, RunSettings settings)
    {
        var folder = new SubmissionFolder(ResultsFolder.StoreIn(results), name);
        if (folder.Read() is not { } submission)
            return Failure.BadInput($"{folder.Root} is missing.", "The nodes must share the results folder.");
        if (folder.IsClosed)
            return Failure.BadInput($"This job array was given up before the task started.");
        if (submission.Shares.FirstOrDefault(each => each.Number == share.Number) is not { } task)
            return Failure.BadInput($"This job array has no part {share}.");
        if (Fingerprint.Of(CaseWork.In(own)).ChangeSince(task.Fingerprint) is { } changed)
            return Failure.BadInput($"{changed} has changed since the job array was submitted.");
        return Disk.Writing(results, () =>
        {
            var watched = settings with { Starting = Reporter(own, folder, share, settings.Tell) };
            var outcomes = Runner.RunShare(own, results, watched);
            if (outcomes.IsSucc)
                folder.Finish(share.Number);
            return outcomes;
        });
    }

    /// <summary>Logs each stage, so that a killed task shows where it was, and counts the cases.</summary>
    private static Action<string, string> Reporter(
        StageGraph own, SubmissionFolder folder, Share share, Action<string> tell)
    {
        var lastStages = CaseWork.In(own).Select(work => work.Stages[^1].Name).ToHashSet();
        var gate = new Lock();
        var cases = 0;
        return (stage, _) =>
        {
            tell($"running {stage}");
            if (!lastStages.Contains(stage)) return;
            lock (gate)
                folder.Tally(share.Number, ++cases);
        };
    }
}
