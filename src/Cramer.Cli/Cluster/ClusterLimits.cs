using System.Globalization;
using System.Text.RegularExpressions;

namespace Cramer.Cli.Cluster;

/// <summary>The most that a cluster grants. Where it does not say, nothing is held back.</summary>
/// <param name="Tasks">The tasks in an array that counts from 1.</param>
/// <param name="Cores">Those of the largest node.</param>
/// <param name="Megabytes">The memory of the largest node, or null if the cluster does not share out memory.</param>
internal sealed partial record ClusterLimits(int Tasks, int Cores, long? Megabytes)
{
    /// <summary>Slurm's default. An index must be less than it.</summary>
    private const int UsualArraySize = 1001;

    /// <summary>What a node has when its memory is not configured. Any request would then be refused.</summary>
    private const int UnsetMemory = 1;

    public static ClusterLimits Of(ISlurm slurm, ImmutableArray<string> cluster) => Read(
        slurm.Run("scontrol", [.. cluster, "show", "config"]).IfFail(""),
        slurm.Run("sinfo", [.. cluster, "--noheader", "--exact", "--format=%c|%m"]).IfFail(""));

    public static ClusterLimits Read(string configuration, string nodes)
    {
        var size = Numbers(ArraySize(), configuration, 1).DefaultIfEmpty(UsualArraySize).First();
        var tasks = Numbers(ArrayTasks(), configuration, 1).Append(size - 1).Min();
        var cores = Numbers(Node(), nodes, 1).DefaultIfEmpty(int.MaxValue).Max();
        var megabytes = Numbers(Node(), nodes, 2).DefaultIfEmpty(int.MaxValue).Max();
        return new(tasks, cores, megabytes > UnsetMemory ? megabytes : null);
    }

    private static IEnumerable<int> Numbers(Regex pattern, string text, int group) =>
        pattern.Matches(text).Select(match => int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture));

    [GeneratedRegex(@"^MaxArraySize\s*=\s*([0-9]{1,9})", RegexOptions.Multiline)]
    private static partial Regex ArraySize();

    [GeneratedRegex("max_array_tasks=([0-9]{1,9})")]
    private static partial Regex ArrayTasks();

    [GeneratedRegex(@"^([0-9]{1,9})\+?\|([0-9]{1,9})", RegexOptions.Multiline)]
    private static partial Regex Node();
}
