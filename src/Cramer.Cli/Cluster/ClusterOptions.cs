using System.CommandLine;
using Cramer.Cli.Results;
using Cramer.Cli.Shell;

namespace Cramer.Cli.Cluster;

/// <summary>The options that send a run to Slurm.</summary>
internal static class ClusterOptions
{
    public static Option<bool> Slurm { get; } = new("--slurm")
    {
        Description = "Compute the unfinished cases as a Slurm job array, wait, and publish.",
    };

    public static Option<int?> Jobs { get; } = new("--jobs")
    {
        Description = $"With --slurm, the most tasks in the array. Default: {ArrayPlan.UsualTasks}.",
        HelpName = "N",
        CustomParser = Common.ReadCount,
    };

    public static Option<string[]> Sbatch { get; } = new("--sbatch")
    {
        Description = "With --slurm, an option for sbatch, as in --sbatch=--time=2:00:00. Repeats.",
        HelpName = "OPTION",
    };

    /// <summary>Makes a --part the task of this submission.</summary>
    public static Option<string> TaskOf { get; } = new("--task-of") { Hidden = true };

    public static Symbol[] All => [Slurm, Jobs, Sbatch, TaskOf];

    /// <summary>Whether the answer is a script, in place of the table of stages.</summary>
    public static bool PrintsScript(ParseResult arguments) =>
        arguments.GetValue(Slurm) && arguments.GetValue(ResultsOptions.DryRun);

    /// <summary>Refuses options that would otherwise be passed over.</summary>
    public static LanguageExt.Fin<SbatchOptions> Read(ParseResult arguments)
    {
        ImmutableArray<string> words = [.. arguments.GetValue(Sbatch) ?? []];
        var isSubmitting = arguments.GetValue(Slurm);
        if (isSubmitting && arguments.GetValue(ResultsOptions.Part) is not null)
            return Failure.BadInput($"--slurm runs every part, so it cannot go with --part.");
        if (!isSubmitting && (arguments.GetValue(Jobs) is not null || !words.IsEmpty))
            return Failure.BadInput($"--jobs and --sbatch need --slurm.", "On one machine, --threads shares the work.");
        return SbatchOptions.Of(words, name => isSubmitting ? Environment.GetEnvironmentVariable(name) : null);
    }
}
