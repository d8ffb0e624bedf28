using Cramer.Cli.Cluster;
using Cramer.Cli.Shell;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Storage;
using LanguageExt;
using static Cramer.Cli.Results.ResultsOptions;

namespace Cramer.Cli.Results;

/// <summary>
/// The hidden command behind Pipeline.targets. Only Cramer.Build.RunStages of the same version calls it.
/// </summary>
internal static class BuildCommand
{
    public static Verb Verb() => new(
        "build",
        "Run the stages of a project's Study and Figure items.",
        "dotnet build",
        [Items, Through, .. OfRun],
        Run)
    { Hidden = true };

    private static Fin<int> Run(Session session)
    {
        var arguments = session.Arguments;
        if (StoredJson.Read<ProjectItems>(Disk.Read(arguments.GetRequiredValue(Items))) is not { } items)
            return Failure.BadInput($"The project's items could not be read.");
        var settings = SettingsOf(session) with
        {
            Through = arguments.GetValue(Through),
            Starting = (stage, reason) => session.Say($"running {stage} ({reason})"),
        };
        return RunCommand.Build(session, items.Studies, items.Figures, settings).Map(outcomes =>
        {
            if (ClusterOptions.PrintsScript(arguments)) return ExitStatus.Fine;
            var pending = outcomes
                .Where(outcome => outcome.Status == Status.Stale)
                .Select(outcome => outcome.Stage.Kind)
                .ToList();
            if (arguments.GetValue(DryRun))
                session.Print(RunCommand.Rows(outcomes));
            else if (pending.Count > 0)
                session.Output.WriteLine($"pending: {string.Join(' ', pending.Append(StageKind.Figures).Distinct())}");
            else
                session.Say($"{arguments.GetValue(Out)} is up to date ({outcomes.Length} stages).");
            return ExitStatus.Fine;
        });
    }
}
