using Cramer.Cli.Shell;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Storage;
using LanguageExt;

namespace Cramer.Cli.Results;

/// <summary>The hidden command behind the targets of Pipeline.targets. Only Cramer.Build.RunStages of the same version calls it.</summary>
internal static class BuildCommand
{
    private static readonly System.CommandLine.Option<string> Items = new("--items") { Required = true };
    private static readonly System.CommandLine.Option<Phase> Through = new("--through") { DefaultValueFactory = _ => Phase.Mesh };

    public static Verb Verb() => new(
        "build",
        "Run the stages of a project's Study and Figure items.",
        "dotnet build",
        [Items, Through, ResultsOptions.Out, ResultsOptions.DryRun, RunCommand.Figures, Common.Format, Common.Tolerance, Common.Threads, Common.Set],
        Run)
    { Hidden = true };

    private static Fin<int> Run(Session session)
    {
        var arguments = session.Arguments;
        if (StoredJson.Read<ProjectItems>(Disk.Read(arguments.GetRequiredValue(Items))) is not { } items)
            return Failure.BadInput($"The project's items could not be read.");
        var settings = ResultsOptions.Settings(session) with
        {
            Through = arguments.GetValue(Through),
            Starting = (stage, reason) => session.Say($"running {stage} ({reason})"),
        };
        return RunCommand.Build(session, items.Studies, items.Figures, settings).Map(outcomes =>
        {
            if (arguments.GetValue(ResultsOptions.DryRun))
                session.Print(RunCommand.Rows(outcomes));
            else if (outcomes.Where(outcome => outcome.Status == Status.Stale).Select(outcome => outcome.Stage.Phase).ToList() is [_, ..] phases)
                session.Output.WriteLine($"pending: {string.Join(' ', phases.Append(Phase.Figures).Distinct())}");
            else
                session.Say($"{arguments.GetValue(ResultsOptions.Out)} is up to date ({outcomes.Length} stages).");
            return ExitStatus.Fine;
        });
    }
}
