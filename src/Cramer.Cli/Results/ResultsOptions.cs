using System.CommandLine;
using System.CommandLine.Parsing;
using Cramer.Cli.Cluster;
using Cramer.Cli.Shell;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Studies;

namespace Cramer.Cli.Results;

/// <summary>The arguments and options of the commands that work on a results folder.</summary>
internal static class ResultsOptions
{
    public static Argument<string> Folder { get; } = new("DIR")
    {
        Description = "The results folder.",
        Validators = { NotEmpty },
    };

    public static Option<string> Out { get; } = new("--out")
    {
        Description = "The results folder. Its store is DIR/store.",
        HelpName = "DIR",
        DefaultValueFactory = _ => "results",
        Validators = { NotEmpty },
    };

    public static Option<bool> DryRun { get; } = new("--dry-run")
    {
        Description = "Say what would be done, and change nothing.",
    };

    public static Option<string[]> Prints { get; } = new("--figures")
    {
        Description = "Also write each figure in these formats.",
        HelpName = "png,pdf",
    };

    public static Option<Share?> Part { get; } = new("--part")
    {
        Description = "Compute the Kth of N shares of a sweep into the store, and publish nothing.",
        HelpName = "K/N",
        CustomParser = ReadShare,
    };

    public static Option<string> Items { get; } = new("--items") { Required = true };

    public static Option<StageKind> Through { get; } = new("--through");

    public static Argument<string> Traced { get; } = new("FILE")
    {
        Description = "A figure or a table, under any name, in any folder.",
        Validators = { NotEmpty },
    };

    public static Option<string> Searched { get; } = new("--results")
    {
        Description = "The results folder to search. Default: the one that holds the file, or ./results.",
        HelpName = "DIR",
        Validators = { NotEmpty },
    };

    public static Option<bool> Recompute { get; } = new("--recompute")
    {
        Description = "Also compute everything again, in a temporary folder, and compare.",
    };

    public static Argument<string> Before { get; } = new("A")
    {
        Description = "A results folder. Alone, it is compared with its state in git.",
        Validators = { NotEmpty },
    };

    public static Argument<string> After { get; } = new("B")
    {
        Description = "A later results folder.",
        Arity = ArgumentArity.ZeroOrOne,
        Validators = { NotEmpty },
    };

    public static Option<string> Against { get; } = new("--against")
    {
        Description = "The commit, branch or tag to compare a lone folder with. Default: HEAD.",
        HelpName = "REVISION",
    };

    public static Option<string> DiffTolerance { get; } = new("--tolerance")
    {
        Description = "The relative change to let pass. Default: each column's own tolerance.",
        HelpName = "T",
    };

    public static Option<DiffFormat> DiffForm { get; } = new("--format")
    {
        Description = "table is for reading, and the default; markdown suits a pull request.",
        HelpName = "table|csv|json|markdown",
        CustomParser = result => (DiffFormat)Common.Choice(result, ["table", "csv", "json", "markdown"]),
    };

    /// <summary>The options of <c>run</c>, which MSBuild's targets take too.</summary>
    public static Symbol[] OfRun =>
        [Out, DryRun, Prints, Part, .. ClusterOptions.All, Common.Format, Common.Tolerance, Common.Threads, Common.Set];

    public static RunSettings SettingsOf(Session session) => new()
    {
        Threads = session.Threads,
        Job = SlurmJob(Environment.GetEnvironmentVariable),
        Progress = session.Progress.Report,
        TimeLeft = session.Progress.Expect,
        Tell = session.Say,
        Cancellation = session.Cancellation,
    };

    /// <summary>The job in words, and as Slurm's commands write it. Null outside a job.</summary>
    public static string? SlurmJob(Func<string, string?> variable) =>
        (variable("SLURM_ARRAY_JOB_ID"), variable("SLURM_ARRAY_TASK_ID"), variable("SLURM_JOB_ID")) switch
        {
            ([_, ..] array, [_, ..] task, _) => $"Slurm job {array}, task {task} ({array}_{task})",
            (_, _, [_, ..] job) => $"Slurm job {job}",
            _ => null,
        };

    private static Share? ReadShare(ArgumentResult result)
    {
        var text = result.Tokens[0].Value;
        if (Share.Parse(text) is { } share) return share;
        result.AddError($"--part must be K/N with K from 1 to N, as in --part 3/8, not {Mistake.Quote(text)}.");
        return null;
    }

    // An unset variable in a script gives an empty path.
    private static void NotEmpty(SymbolResult result)
    {
        if (result.Tokens.Any(token => string.IsNullOrWhiteSpace(token.Value)))
            result.AddError("The name of a file or folder is empty.");
    }
}
