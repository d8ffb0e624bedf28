namespace Cramer.Cli.Cluster;

/// <summary>Words for a task that ended before it had tried all its cases.</summary>
internal static class TaskLoss
{
    /// <summary>How the script's first line in a log begins.</summary>
    public const string StartLine = "The task starts on ";

    /// <summary>How the script's last line in a log begins.</summary>
    public const string StatusLine = "The task ended with status ";

    private const int MostCasesNamed = 10;

    /// <summary>What Slurm writes in the log of a task that it ends. The first that is found decides.</summary>
    private static readonly (string Words, string State)[] Signs =
    [
        ("oom-kill", "OUT_OF_MEMORY"),
        ("oom_kill", "OUT_OF_MEMORY"),
        ("exceeded memory limit", "OUT_OF_MEMORY"),
        ("out of memory", "OUT_OF_MEMORY"),
        ("DUE TO TIME LIMIT", "TIMEOUT"),
        ("DUE TO PREEMPTION", "PREEMPTED"),
        ("DUE TO NODE FAILURE", "NODE_FAIL"),
        (" CANCELLED AT ", "CANCELLED"),
    ];

    /// <param name="share">The task, with the cases that it left.</param>
    /// <param name="state">Its ending, unless Slurm has forgotten it.</param>
    /// <param name="path">Where its log is.</param>
    /// <param name="log">The log's text, or null if there is none.</param>
    public static string Describe(TaskShare share, string? state, string path, string? log)
    {
        var named = string.Join(", ", share.Cases.Take(MostCasesNamed));
        var more = share.Cases.Length > MostCasesNamed ? $" and {share.Cases.Length - MostCasesNamed} more" : "";
        var where = log is null ? $"It never started, or its node could not write {path}" : $"Its log is {path}";
        // Slurm keeps no record of a task that is cancelled while it is pending.
        var cause = state is null && log is null ? "was probably cancelled" : Cause(state, LastAttempt(log ?? ""));
        return $"{named}{more}: task {share.Number} {cause}. {where}";
    }

    private static string Cause(string? state, string[] lines)
    {
        // A task that is killed for its memory can count as merely failed, or as cancelled.
        var signed = Signs
            .Where(sign => lines.Any(line => line.Contains(sign.Words, StringComparison.OrdinalIgnoreCase)))
            .Select(sign => sign.State)
            .FirstOrDefault();
        var ending = state is null or "FAILED" || signed == "OUT_OF_MEMORY" ? signed ?? state : state;
        if (ending is not (null or "FAILED")) return QueuedTask.Meaning(ending);
        if (After("error: ", lines) is { } complaint) return $"failed: {complaint}";
        return After(StatusLine, lines) switch
        {
            "137" => "was killed (status 137), perhaps for lack of memory",
            "130" or "143" => "was told to stop by a signal",
            { } status => $"failed with status {status}",
            null => ending is null ? "left the queue, and Slurm no longer says why" : QueuedTask.Meaning(ending),
        };
    }

    /// <summary>A requeued task adds to its log, and only the last start bears on how it ended.</summary>
    private static string[] LastAttempt(string log)
    {
        var lines = log.Split('\n');
        var start = Array.FindLastIndex(lines, line => line.StartsWith(StartLine, StringComparison.Ordinal));
        return lines[Math.Max(start, 0)..];
    }

    private static string? After(string start, string[] lines) =>
        lines.FirstOrDefault(line => line.StartsWith(start, StringComparison.Ordinal))?[start.Length..].TrimEnd('.');
}
