using Cramer.Pipeline.Studies;
using LanguageExt;

namespace Cramer.Cli.Cluster;

/// <summary>The user's options for sbatch. They go on its command line, where they win over the script's.</summary>
/// <param name="Words">As they were typed.</param>
/// <param name="SetsMemory">Slurm refuses two ways of asking for memory at once, so ours must then be left out.</param>
/// <param name="Cluster">The option that turns Slurm's other commands to the same cluster, if one is named.</param>
internal sealed record SbatchOptions(ImmutableArray<string> Words, bool SetsMemory, ImmutableArray<string> Cluster)
{
    /// <summary>With these, sbatch would run other tasks than the shares, or not tell the job's number.</summary>
    private static readonly string[] Reserved =
        ["--array", "-a", "--wrap", "--wait", "-W", "--test-only", "--quiet", "-Q"];

    // Each setting's options and environment variables.
    private static readonly string[] OfCluster = ["--clusters", "--cluster", "-M", "SBATCH_CLUSTERS", "SLURM_CLUSTERS"];
    private static readonly string[] OfMemory =
        ["--mem", "--mem-per-cpu", "--mem-per-gpu", "SBATCH_MEM_PER_NODE", "SBATCH_MEM_PER_CPU", "SBATCH_MEM_PER_GPU"];

    public static Fin<SbatchOptions> Of(ImmutableArray<string> words, Func<string, string?> variable)
    {
        // A word that is no option would be taken for the script.
        if (words.FirstOrDefault(word => word is not ['-', _, ..] or "--") is { } stray)
        {
            return Failure.BadInput(
                $"--sbatch takes one whole option, as in --sbatch=--time=2:00:00, not {Mistake.Quote(stray)}.");
        }
        if (words.Select(NameOf).FirstOrDefault(Reserved.Contains) is { } reserved)
        {
            return Failure.BadInput(
                $"--sbatch cannot pass on {reserved}, since Cramer makes the array and follows it.",
                "--jobs sets the number of tasks, and --dry-run prints the script.");
        }

        string? Setting(string[] names) =>
            words.Where(word => names.Contains(NameOf(word))).Select(ValueOf).LastOrDefault()
            ?? names.Select(variable).FirstOrDefault(value => value is [_, ..]);

        // Each cluster numbers its own jobs, so with several, cancelling by number could end another job.
        var cluster = Setting(OfCluster);
        if (cluster is not null && (cluster == "all" || cluster.Contains(',')))
            return Failure.BadInput($"--slurm needs one cluster, not {Mistake.Quote(cluster)}.");
        var setsMemory = Setting(OfMemory) is not null;
        return new SbatchOptions(words, setsMemory, cluster is null ? [] : [$"--clusters={cluster}"]);
    }

    private static string NameOf(string word) => word[1] == '-' ? word.Split('=')[0] : word[..2];

    private static string ValueOf(string word) => word[NameOf(word).Length..].TrimStart('=');
}
