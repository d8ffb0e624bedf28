using System.CommandLine;
using Cramer.Cli.Shell;
using Cramer.Pipeline.Running;

namespace Cramer.Cli.Results;

/// <summary>What the commands that work on a results folder share.</summary>
internal static class ResultsOptions
{
    public static Argument<string> Folder { get; } = Named(new Argument<string>("DIR") { Description = "The results folder." });

    public static Option<string> Out { get; } = Named(new Option<string>("--out")
    {
        Description = "The results folder. Its store is DIR/store.",
        HelpName = "DIR",
        DefaultValueFactory = _ => "results",
    });

    public static Option<bool> DryRun { get; } = new("--dry-run") { Description = "Say what would be done, and change nothing." };

    /// <summary>Refuses an empty path, which is what an unset variable in a script gives.</summary>
    public static Argument<string> Named(Argument<string> path)
    {
        path.Validators.Add(RefuseEmpty);
        return path;
    }

    /// <inheritdoc cref="Named(Argument{string})"/>
    public static Option<string> Named(Option<string> path)
    {
        path.Validators.Add(RefuseEmpty);
        return path;
    }

    public static RunSettings Settings(Session session) => new()
    {
        Threads = session.Threads,
        Progress = session.Progress.Report,
        Tell = session.Say,
        Cancellation = session.Cancellation,
    };

    private static void RefuseEmpty(System.CommandLine.Parsing.SymbolResult result)
    {
        if (result.Tokens.Any(token => string.IsNullOrWhiteSpace(token.Value)))
            result.AddError("The name of a file or folder is empty.");
    }
}
