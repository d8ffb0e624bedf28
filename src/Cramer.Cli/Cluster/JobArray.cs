using System.Text;
using Cramer.Cli.Shell;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Storage;
using LanguageExt;
using LanguageExt.Common;
using Listing = System.Collections.Immutable.ImmutableArray<Cramer.Cli.Cluster.QueuedTask>;

namespace Cramer.Cli.Cluster;

/// <summary>Submits one job array, and follows it through the queue.</summary>
/// <param name="submission">The array.</param>
/// <param name="store">Holds its folder.</param>
/// <param name="slurm">The cluster.</param>
/// <param name="settings">For messages, progress and cancellation.</param>
/// <param name="pause">Waits for a time, or until the user interrupts.</param>
internal sealed class JobArray(
    Submission submission, Store store, ISlurm slurm, RunSettings settings, Action<TimeSpan> pause)
{
    // The controller serves everyone, so it is asked less often as the wait grows. It remembers an ended job for
    // MinJobAge, which is five minutes by default.
    private const double PauseGrowth = 1.1;
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    /// <summary>A controller may be away for minutes as it restarts, while its jobs run on.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(15);

    /// <summary>An sbatch that outlives its caller is through within MessageTimeout, by default 10 s.</summary>
    private static readonly TimeSpan LongestSubmitting = TimeSpan.FromSeconds(10);

    private readonly Dictionary<int, string> endings = [];

    public Submission Submission => submission;

    public SubmissionFolder Folder { get; } = new(store, submission.Name);

    /// <summary>Known once sbatch or the queue has told it.</summary>
    public string? Job { get; private set; }

    public Fin<Unit> Submit(IEnumerable<string> arguments)
    {
        var answer = slurm.Run("sbatch", arguments);
        // The answer is "number" or "number;cluster", perhaps after a site's notices.
        Job = answer.IfFail("").Split('\n')
            .Select(line => line.Split(';')[0].Trim())
            .LastOrDefault(word => word != "" && word.All(char.IsAsciiDigit));
        // A busy controller may take the job although sbatch has given up waiting for it.
        if (Job is not null || Ask().Exists(tasks => !tasks.IsEmpty))
        {
            Folder.Accept();
            return Unit.Default;
        }
        Folder.Close();
        settings.Cancellation.ThrowIfCancellationRequested();
        var said = answer.Match(output => output.Trim(), error => error.Message);
        return Failure.BadInput($"Slurm did not take the job array.\n{said}");
    }

    /// <summary>Whether an array that another process submitted still has tasks to run.</summary>
    public Fin<bool> IsRunning()
    {
        var tasks = Listed();
        if (!Folder.WasAccepted && tasks.Exists(listed => listed.IsEmpty))
        {
            Pause(LongestSubmitting);
            tasks = Listed();
        }
        return tasks.Map(listed => listed.Any(task => !task.HasEnded));
    }

    /// <summary>Returns when no task can run any more.</summary>
    public Fin<Unit> Wait()
    {
        var wasOver = false;
        for (var interval = FirstPause; ; interval = Longer(interval))
        {
            var answer = Listed();
            if (answer.IsFail) return (Error)answer;
            var live = answer.ThrowIfFail().Where(task => !task.HasEnded).ToList();
            // A task that is being requeued may seem to have ended, so only a second look proves it lost.
            if (live.Count == 0 && (wasOver || !Stopped().Any())) return Unit.Default;
            wasOver = live.Count == 0;
            if (!wasOver)
                ShowProgress(live);
            Pause(wasOver ? FirstPause : interval);
        }
    }

    /// <summary>The shares whose tasks did not try all their cases.</summary>
    public IEnumerable<TaskShare> Stopped() => submission.Shares.Where(share =>
        endings.GetValueOrDefault(share.Number) != QueuedTask.Completed && !Folder.HasFinished(share.Number));

    public string Describe(TaskShare lost)
    {
        var path = Folder.LogOf(lost.Number);
        var log = Disk.Read(path) is { } bytes ? Encoding.UTF8.GetString(bytes) : null;
        return TaskLoss.Describe(lost, endings.GetValueOrDefault(lost.Number), path, log);
    }

    /// <summary>If Slurm does not obey, the submission stays open, so that the next run finds it.</summary>
    public void Cancel() => settings.Tell(slurm.Run("scancel", [.. submission.Cluster, Job!]).Match(
        _ =>
        {
            Folder.Close();
            return $"Cancelled Slurm job {Job}. The work that it finished is kept.";
        },
        error => $"Slurm job {Job} could not be cancelled, and may still be running. {error.Message}"));

    private static TimeSpan Longer(TimeSpan interval) =>
        interval * PauseGrowth < LongestPause ? interval * PauseGrowth : LongestPause;

    private void ShowProgress(List<QueuedTask> live)
    {
        var running = live.Count(task => task.State == "RUNNING");
        var activity = running == 0 && live.Find(task => task.State == "PENDING") is { } next
            ? $"pending: {next.Reason}"
            : $"{running} running";
        var done = submission.Shares.Sum(share => Math.Min(share.Cases.Length, Folder.TallyOf(share.Number)));
        settings.Progress($"cases ({activity})", done, submission.Shares.Sum(share => share.Cases.Length));
    }

    /// <summary>Asks until the queue answers. Silence says nothing about the tasks.</summary>
    private Fin<Listing> Listed()
    {
        var silence = TimeSpan.Zero;
        for (var interval = FirstPause; ; interval = Longer(interval))
        {
            var answer = Ask();
            if (answer.IsSucc) return answer;
            settings.Cancellation.ThrowIfCancellationRequested();
            var complaint = ((Error)answer).Message;
            if (silence > LongestSilence)
            {
                return Error.New(
                    ExitStatus.Unfinished,
                    $"{complaint}\nSlurm does not answer. Its tasks may still run, and the same command finds them.");
            }
            if (silence == TimeSpan.Zero)
                settings.Tell($"warning: squeue failed, and will be asked again. {complaint}");
            Pause(interval);
            silence += interval;
        }
    }

    // Asked by number, squeue fails for a job that it has forgotten, just as it does when the controller is away.
    private Fin<Listing> Ask()
    {
        string[] whose = [.. submission.Cluster, $"--user={submission.User}", "--all", "--states=all"];
        var listing = slurm.Run("squeue", [.. whose, "--array", "--noheader", $"--format={QueuedTask.Format}"]);
        return listing.Map(text => Note(QueuedTask.In(text, submission.Name)));
    }

    private Listing Note(Listing tasks)
    {
        foreach (var task in tasks)
        {
            Job ??= task.Job;
            if (task.HasEnded) endings[task.Index] = task.State;
            else endings.Remove(task.Index);
        }
        return tasks;
    }

    private void Pause(TimeSpan time)
    {
        pause(time);
        settings.Cancellation.ThrowIfCancellationRequested();
    }
}
