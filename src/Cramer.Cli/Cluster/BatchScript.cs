using static System.FormattableString;

namespace Cramer.Cli.Cluster;

/// <summary>
/// The script that each task runs. No text of the user's stands in a directive or begins a line, so neither sbatch nor
/// the shell can take it for anything but text.
/// </summary>
internal static class BatchScript
{
    /// <param name="submission">What to compute.</param>
    /// <param name="needs">What to ask for.</param>
    /// <param name="command">The program and its arguments, without the share and the threads.</param>
    /// <param name="sbatch">The arguments that the script is submitted with.</param>
    /// <param name="folder">Where the logs go.</param>
    public static string Of(
        Submission submission, TaskNeeds needs, IEnumerable<string> command, IEnumerable<string> sbatch, string folder)
    {
        var memory = needs.Megabytes is { } megabytes ? Invariant($"\n#SBATCH --mem={megabytes}M") : "";
        var log = SubmissionFolder.LogName("\"$SLURM_ARRAY_TASK_ID\"");
        return Invariant($$"""
            #!/bin/bash
            #SBATCH --job-name={{submission.Name}}
            #SBATCH --array={{Ranges(submission.Shares.Select(share => share.Number))}}
            #SBATCH --nodes=1
            #SBATCH --ntasks=1
            #SBATCH --cpus-per-task={{needs.Cores}}{{memory}}
            #SBATCH --open-mode=append
            exec >>{{Quoted(folder)}}/{{log}} 2>&1
            # Submitted by: sbatch {{Line(sbatch)}}
            echo "{{TaskLoss.StartLine}}$HOSTNAME, as job $SLURM_JOB_ID."
            {{Line(command)}} \
              --part "$SLURM_ARRAY_TASK_ID/{{submission.Count}}" --threads "${SLURM_CPUS_PER_TASK:-{{needs.Cores}}}"
            status=$?
            echo "{{TaskLoss.StatusLine}}$status."
            exit $status

            """);
    }

    /// <summary>
    /// The same logs as sbatch names them, so that Slurm adds why it ended a task. After a backslash it would not fill
    /// in the task's number, so such a folder gets only what the script writes.
    /// </summary>
    public static string LogPattern(string folder) =>
        folder.Contains('\\') ? "/dev/null" : $"{folder.Replace("%", "%%")}/{SubmissionFolder.LogName("%a")}";

    /// <summary>One word for bash, on one line.</summary>
    public static string Quoted(string word) => $"'{string.Concat(word.Select(Escaped))}'";

    /// <summary>Rising numbers as sbatch takes them: 1-3,7.</summary>
    public static string Ranges(IEnumerable<int> numbers) => string.Join(',', numbers
        .Select((number, place) => (Number: number, Run: number - place))
        .GroupBy(each => each.Run, each => each.Number)
        .Select(run => run.Count() == 1 ? Invariant($"{run.First()}") : Invariant($"{run.First()}-{run.Last()}")));

    private static string Line(IEnumerable<string> words) => string.Join(' ', words.Select(Quoted));

    private static string Escaped(char letter) => letter switch
    {
        '\'' => @"'\''",
        < ' ' => Invariant($@"'$'\x{(int)letter:x2}''"),
        _ => letter.ToString(),
    };
}
