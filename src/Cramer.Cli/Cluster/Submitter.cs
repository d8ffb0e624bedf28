using Cramer.Cli.Shell;
using Cramer.Figures;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Storage;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Cli.Cluster;

/// <summary>Has Slurm compute the cases that a store lacks. An ordinary run then finds them, and publishes.</summary>
/// <param name="request">What is wanted.</param>
/// <param name="slurm">The cluster.</param>
/// <param name="settings">For messages, progress and cancellation.</param>
/// <param name="pause">Waits for a time, or until the user interrupts.</param>
internal sealed class Submitter(ClusterRequest request, ISlurm slurm, RunSettings settings, Action<TimeSpan> pause)
{
    private const string NothingLeft = "Every case is in the store, so there is nothing to submit.";

    /// <summary>The script that would be submitted, or nothing if no case is left. It needs no Slurm.</summary>
    public Fin<string> Script() =>
        from clear in MayPublish()
        from draft in Draft()
        select draft.Match(some => some.Script, "");

    /// <summary>Succeeds once every case has been tried.</summary>
    public Fin<Unit> Run()
    {
        if (!slurm.IsInstalled)
        {
            return Failure.BadInput(
                $"--slurm needs Slurm's sbatch, which is not on the PATH.",
                "Run this on a cluster's login node, or leave out --slurm.");
        }
        return Disk.Writing(request.Results, () =>
            from clear in MayPublish()
            from array in FindOrSubmit()
            from ended in array.Match(Follow, Unit.Default)
            select ended);
    }

    /// <summary>What would stop the publishing is better known before the work.</summary>
    private Fin<Unit> MayPublish() =>
        from folder in ResultsFolder.Open(request.Results)
        from clear in Trespass.For(request.Graph, folder)
        select Unit.Default;

    private Fin<Option<JobArray>> FindOrSubmit()
    {
        using var turn = Turn.Take(request.Store, StoreUse.Submitting, settings.Tell, settings.Cancellation);
        request.Store.Prepare();
        foreach (var earlier in SubmissionFolder.OpenIn(request.Store).Select(ArrayOf))
        {
            var isRunning = earlier.IsRunning();
            if (isRunning.IsFail) return (Error)isRunning;
            if (isRunning.ThrowIfFail()) return Adopt(earlier);
            earlier.Folder.Close();
            foreach (var loss in earlier.Folder.WasAccepted ? Losses(earlier).IfFail([]) : [])
                settings.Tell($"warning: In an earlier run, {loss}");
        }
        return Draft().Bind(draft => draft.Match(Submit, Option<JobArray>.None));
    }

    private Fin<Option<JobArray>> Adopt(JobArray array)
    {
        if (Fingerprint.Of(request.Graph).ChangeSince(array.Submission.Fingerprint) is { } changed)
        {
            return Failure.BadInput(
                $"{changed} has changed since Slurm job {array.Job} was submitted, and that job is still running.",
                $"Undo the change, or end the job with: scancel {array.Job}");
        }
        settings.Tell($"Slurm job {array.Job} is already running these cases. Its logs are in {array.Folder.Root}");
        return Option<JobArray>.Some(array);
    }

    private Fin<Option<ArrayDraft>> Draft() => request.Unfinished().Bind(cases =>
    {
        if (cases.IsEmpty)
        {
            settings.Tell(NothingLeft);
            return Option<ArrayDraft>.None;
        }
        var limits = ClusterLimits.Of(slurm, request.Options.Cluster);
        if (request.Jobs > limits.Tasks && limits.Tasks > 0)
            settings.Tell($"warning: This cluster allows at most {limits.Tasks} tasks in an array.");
        return request.Draft(cases, limits).Map(Option<ArrayDraft>.Some);
    });

    private Fin<Option<JobArray>> Submit(ArrayDraft draft)
    {
        settings.Cancellation.ThrowIfCancellationRequested();
        var array = ArrayOf(draft.Submission);
        array.Folder.Create(draft.Submission, draft.Script, TaskCommand.Items(request.Declarations));
        return array.Submit(draft.Arguments).Map(_ =>
        {
            var shares = draft.Submission.Shares;
            var cases = shares.Sum(share => share.Cases.Length);
            var size = $"{Counted(cases, "case")} in {Counted(shares.Length, "task")}";
            settings.Tell($"Submitted Slurm job {array.Job}: {size}. Its logs are in {array.Folder.Root}");
            return Option<JobArray>.Some(array);
        });
    }

    private Fin<Unit> Follow(JobArray array)
    {
        try
        {
            if (array.Wait() is { IsFail: true } silent) return silent;
        }
        catch (OperationCanceledException)
        {
            array.Cancel();
            throw;
        }
        array.Folder.Close();
        return
            from same in IsUnchanged(array)
            from losses in Losses(array)
            from whole in losses.IsEmpty ? Fin<Unit>.Succ(Unit.Default) : Unfinished(array, losses)
            select whole;
    }

    private Fin<Unit> IsUnchanged(JobArray array) => DeclaredGraph.Of(request.Declarations).Bind(graph =>
        Fingerprint.Of(graph).ChangeSince(array.Submission.Fingerprint) is { } changed
            ? Failure.BadInput(
                $"{changed} has changed since Slurm job {array.Job} was submitted, so nothing is published.",
                "Run the command again. Finished work that still applies is kept.")
            : Fin<Unit>.Succ(Unit.Default));

    /// <summary>A line for each task that stopped with cases left. A stage's own failure is for the report.</summary>
    private Fin<ImmutableArray<string>> Losses(JobArray array)
    {
        var stopped = array.Stopped().Select(share => share.Number).ToHashSet();
        if (stopped.Count == 0) return ImmutableArray<string>.Empty;
        return request.Unfinished().Map(cases => request.Shares(cases, array.Submission.Count)
            .Where(share => stopped.Contains(share.Number))
            .Select(array.Describe)
            .ToImmutableArray());
    }

    private static Error Unfinished(JobArray array, ImmutableArray<string> losses) => Error.New(
        ExitStatus.Unfinished,
        string.Join('\n', losses.Add(
            $"Slurm job {array.Job} left work undone, so nothing is published. The same command does what is left.")));

    private static string Counted(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    private JobArray ArrayOf(Submission submission) => new(submission, request.Store, slurm, settings, pause);
}
