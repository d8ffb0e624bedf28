using System.Collections.Concurrent;
using Cramer.Cli.Cluster;
using Cramer.Figures;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Storage;
using Cramer.Tests.Commands;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Tests.Cluster;

/// <summary>The submitter against a queue that each test scripts. The tasks are real runs of a tiny sweep.</summary>
public sealed class SubmitterTests : CommandLine, ISlurm
{
    internal const string Sweep = """
        diffusivity = "d"
        [parameters]
        d = [1, 2, 3]
        [image]
        file = "scan.raw"
        size = [3, 4, 1]
        pore = 46
        """;

    internal const string Scan = "...#..#.....";

    private readonly ConcurrentQueue<string> told = [];
    private readonly List<string> scripts = [];
    private readonly List<string> cancelled = [];
    private readonly Queue<Func<Fin<string>>> listings = [];
    private Func<Fin<string>> accept = () => "A notice of the site\n41;big\n";

    public SubmitterTests()
    {
        Write("scan.raw", Scan);
        Write("s.toml", Sweep);
    }

    bool ISlurm.IsInstalled => true;

    private string Name => Path.GetFileNameWithoutExtension(scripts[^1]);

    private string Told => string.Join('\n', told);

    [Fact]
    public void A_lost_task_is_named_and_is_all_that_the_next_run_submits()
    {
        Then(() => Tasks([1, 3], "COMPLETED", "TIMEOUT", "COMPLETED"), () => "");
        var error = (Error)Submit();
        Assert.Equal(5, error.Code);
        Assert.Matches(@"^case-2: task 2 ran out of time.*task-2\.log\nSlurm job 41 left", error.Message);

        Then(() => Tasks([2]));
        Submit().ThrowIfFail();
        Assert.Contains("#SBATCH --array=2\n", File.ReadAllText(scripts[1]));
        Submit().ThrowIfFail();
        Assert.Equal(2, scripts.Count);
    }

    [Fact]
    public void Neither_a_silent_queue_nor_a_requeued_task_is_the_end()
    {
        Then(
            () => Error.New("Socket timed out"),
            () => Tasks([], "COMPLETED", "PREEMPTED", "COMPLETED"),
            () => Tasks([], "COMPLETED", "PENDING", "COMPLETED"),
            () => Error.New("Socket timed out"),
            () => Tasks([2], "COMPLETED", "COMPLETED", "COMPLETED"));
        Submit().ThrowIfFail();
        Assert.Empty(listings);
    }

    [Fact]
    public void An_array_is_found_though_its_submitter_died_before_it_heard_the_number()
    {
        accept = () => throw new InvalidOperationException();
        Assert.Throws<InvalidOperationException>(() => Submit());

        Then(() => "", () => Tasks([], "PENDING"), () => Tasks([1, 2, 3]));
        Submit().ThrowIfFail();
        Assert.Single(scripts);
        Assert.Contains("job 41 is already running", Told);
    }

    [Fact]
    public void A_queue_that_never_answers_leaves_the_array_to_be_found()
    {
        Assert.Contains("Slurm does not answer", ((Error)Submit()).Message);
        Assert.Contains("Slurm does not answer", ((Error)Submit()).Message);
        Assert.Single(scripts);
    }

    [Fact]
    public async Task Two_at_once_submit_one_array()
    {
        accept = () =>
        {
            SpinWait.SpinUntil(() => Told.Contains("Waiting for another"), TimeSpan.FromSeconds(20));
            return "41";
        };
        Fin<string> Running() => Tasks([], Told.Contains("already running") ? "COMPLETED" : "RUNNING");
        Then([.. Enumerable.Repeat(Running, 100_000)]);
        await Task.WhenAll(Task.Run(() => Submit(pause: 1)), Task.Run(() => Submit(pause: 1)));
        Assert.Single(scripts);
    }

    [Theory]
    [InlineData("s.toml", "tolerance = 1e-2\n" + Sweep)]
    [InlineData("scan.raw", "...#........")]
    public void A_change_under_the_array_is_refused_by_tasks_and_submitters(string file, string text)
    {
        Then(
            () =>
            {
                Write(file, text);
                Assert.Contains("has changed since the job array", RunTask(1).Refusal);
                Assert.Contains("scancel 41", ((Error)Submit()).Message);
                return "";
            },
            () => Tasks([], "RUNNING"),
            () => "");
        Assert.Contains("was submitted, so nothing is published", ((Error)Submit()).Message);
        Assert.Single(scripts);
    }

    [Fact]
    public void A_task_refuses_another_program()
    {
        Assert.True(Submit().IsFail);
        var record = Path.Combine(Path.GetDirectoryName(scripts[0]), "submission.json");
        File.WriteAllText(record, File.ReadAllText(record).Replace("\"program\": \"", "\"program\": \"0"));
        Assert.Contains("The program has changed", RunTask(1).Refusal);
    }

    [Fact]
    public void An_interruption_cancels_the_array()
    {
        using var interruption = new CancellationTokenSource();
        Then(() =>
        {
            interruption.Cancel();
            return Tasks([], "RUNNING");
        });
        Assert.Throws<OperationCanceledException>(() => Submit(cancellation: interruption.Token));
        Assert.Equal(["41"], cancelled);
        Assert.Contains("given up", RunTask(1).Refusal);
    }

    [Fact]
    public void A_refusal_by_sbatch_is_passed_on_unless_the_job_is_in_the_queue()
    {
        accept = () => Error.New("sbatch: error: Socket timed out");
        Then(() => "");
        Assert.Contains("Socket timed out", ((Error)Submit()).Message);
        Assert.Empty(SubmissionFolder.OpenIn(ResultsFolder.StoreIn(Folder.PathOf("out"))));

        Then(() => Tasks([], "PENDING"), () => Tasks([1, 2, 3]));
        Submit().ThrowIfFail();
    }

    Fin<string> ISlurm.Run(string command, IEnumerable<string> arguments)
    {
        lock (listings)
        {
            if (command == "squeue" && listings.TryDequeue(out var listing)) return listing();
            if (command == "scancel") cancelled.Add(arguments.Last());
            if (command == "sbatch") scripts.Add(arguments.Last());
        }
        return command switch { "sbatch" => accept(), "scancel" => "", _ => Error.New("No answer.") };
    }

    private void Then(params Func<Fin<string>>[] answers) => Array.ForEach(answers, listings.Enqueue);

    /// <summary>Runs some tasks, and lists the array with a state for each task from the first.</summary>
    private string Tasks(int[] run, params string[] states)
    {
        Assert.All(run.Select(RunTask), reply => Assert.True(reply.Status == 0, reply.Messages));
        return string.Concat(states.Select((state, k) => $"{scripts[^1]} {Name}|41|{k + 1}|{state}|None\n"));
    }

    private Reply RunTask(int number) => Run(
        "run", Folder.PathOf("s.toml"), "--out", Folder.PathOf("out"), "--part", $"{number}/3", "--task-of", Name);

    private Fin<Unit> Submit(int pause = 0, CancellationToken cancellation = default)
    {
        var declarations = new Declarations([new("", Folder.PathOf("s.toml"), true)], [], [], null, []);
        var graph = DeclaredGraph.Of(declarations).ThrowIfFail();
        var request = new ClusterRequest(declarations, graph, Folder.PathOf("out"), new([], false, []), null, null);
        var settings = new RunSettings { Tell = told.Enqueue, Cancellation = cancellation };
        return new Submitter(request, this, settings, _ => Thread.Sleep(pause)).Run();
    }
}
