using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Storage;
using LanguageExt;

namespace Cramer.Cli.Cluster;

/// <summary>What <c>run --slurm</c> was asked for.</summary>
/// <param name="Declarations">With full paths.</param>
/// <param name="Graph">What they declare.</param>
/// <param name="Results">The results folder.</param>
/// <param name="Options">For sbatch.</param>
/// <param name="Jobs">The most tasks, if the user chose.</param>
/// <param name="Threads">Each task's cores, if the user chose.</param>
internal sealed record ClusterRequest(
    Declarations Declarations, StageGraph Graph, string Results, SbatchOptions Options, int? Jobs, int? Threads)
{
    public Store Store => ResultsFolder.StoreIn(Results);

    public Fin<ImmutableArray<CaseWork>> Unfinished() => CaseWork.Unfinished(Graph, Results);

    public ImmutableArray<TaskShare> Shares(ImmutableArray<CaseWork> unfinished, int count) =>
        ArrayPlan.Shares(CaseWork.In(Graph), unfinished, count);

    /// <summary>The array that would compute some cases. Nothing is written.</summary>
    public Fin<ArrayDraft> Draft(ImmutableArray<CaseWork> cases, ClusterLimits limits)
    {
        if (limits.Tasks < 1)
            return Failure.BadInput($"This cluster allows no job arrays.", "Submit jobs that use --part K/N.");
        var name = SubmissionFolder.NewName();
        var folder = new SubmissionFolder(Store, name);
        var count = ArrayPlan.Count(Jobs, CaseWork.In(Graph).Max(work => work.Number), limits);
        var shares = Shares(cases, count);
        var submission = new Submission(
            name, Environment.UserName, Options.Cluster, Fingerprint.Of(Graph), count, shares);

        // This process holds the study, just as each task will.
        var suited = TaskNeeds.Of(Environment.WorkingSet, cases.Max(work => work.Cost.Bytes), Threads, limits);
        var needs = Options.SetsMemory ? suited with { Megabytes = null } : suited;
        var output = $"--output={BatchScript.LogPattern(folder.Root)}";
        ImmutableArray<string> arguments = ["--parsable", output, .. Options.Words, folder.Script];
        var command = TaskCommand.Words(Declarations, Results, name);
        var script = BatchScript.Of(submission, needs, command, arguments, folder.Root);
        return new ArrayDraft(submission, script, arguments);
    }
}

/// <summary>An array that is ready to be submitted, with the arguments for sbatch.</summary>
internal sealed record ArrayDraft(Submission Submission, string Script, ImmutableArray<string> Arguments);
