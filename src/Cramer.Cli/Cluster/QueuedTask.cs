using System.Globalization;

namespace Cramer.Cli.Cluster;

/// <summary>One task of an array, as squeue lists it.</summary>
/// <param name="Job">The array's number.</param>
/// <param name="Index">The task's place in the array, which is the number of its share.</param>
/// <param name="State">In Slurm's words.</param>
/// <param name="Reason">Why it waits, or why it ended.</param>
internal sealed record QueuedTask(string Job, int Index, string State, string Reason)
{
    /// <summary>The script and the job's name come first, since a path may hold a line break or a bar.</summary>
    public const string Format = "%o %j|%F|%K|%T|%r";

    public const string Completed = "COMPLETED";

    /// <summary>The states that a job does not leave, with their meanings. Any other may still lead to work.</summary>
    private static readonly ImmutableDictionary<string, string> Endings = new Dictionary<string, string>
    {
        [Completed] = "ended",
        ["FAILED"] = "failed",
        ["CANCELLED"] = "was cancelled",
        ["TIMEOUT"] = "ran out of time (ask for more with --sbatch=--time=HH:MM:SS)",
        ["OUT_OF_MEMORY"] = "ran out of memory (ask for more with --sbatch=--mem=SIZE)",
        ["DEADLINE"] = "missed its deadline",
        ["PREEMPTED"] = "was preempted",
        ["NODE_FAIL"] = "lost its node",
        ["BOOT_FAIL"] = "was given a node that did not start",
    }.ToImmutableDictionary();

    public bool HasEnded => Endings.ContainsKey(State);

    /// <summary>What an ending means, as the rest of a sentence about the task.</summary>
    public static string Meaning(string state) => $"{Endings.GetValueOrDefault(state, "ended")} [{state}]";

    /// <summary>The tasks whose script or name holds the mark, from a listing in <see cref="Format"/>.</summary>
    public static ImmutableArray<QueuedTask> In(string listing, string mark) =>
    [
        .. from line in listing.Split('\n')
           let at = line.LastIndexOf(mark, StringComparison.Ordinal)
           where at >= 0
           let fields = line[at..].TrimEnd().Split('|')
           where fields.Length >= 5
           let index = int.TryParse(fields[^3], CultureInfo.InvariantCulture, out var number) ? number : 0
           select new QueuedTask(fields[^4], index, fields[^2], fields[^1]),
    ];
}
