using Cramer.Cli.Cluster;
using LanguageExt.Common;

namespace Cramer.Tests.Cluster;

/// <summary>The pure decisions. The texts are in the forms that Slurm's commands and its manual give.</summary>
public class DecisionTests
{
    private const double Gigabyte = 1 << 30;
    private static readonly ClusterLimits Roomy = new(1000, 64, 500_000);

    [Theory]
    [InlineData("", 1000)]
    [InlineData("MaxArraySize            = 11\nMaxJobCount = 5", 10)]
    [InlineData("MaxArraySize = 100001\nSchedulerParameters = bf_continue,max_array_tasks=300", 300)]
    [InlineData("MaxArraySize = 0", -1)]
    public void An_index_stays_below_the_array_size(string configuration, int tasks) =>
        Assert.Equal(tasks, ClusterLimits.Read(configuration, "").Tasks);

    [Theory]
    [InlineData(null, 7, 7)]
    [InlineData(null, 5000, 100)]
    [InlineData(3, 7, 3)]
    [InlineData(4000, 5000, 1000)]
    public void Tasks_are_no_more_than_the_cases_or_the_limit(int? jobs, int cases, int count) =>
        Assert.Equal(count, ArrayPlan.Count(jobs, cases, Roomy));

    [Fact]
    public void A_large_case_asks_for_more_but_no_more_than_a_node_has()
    {
        Assert.Equal(new TaskNeeds(1, 3072), TaskNeeds.Of(1e8, 0, null, Roomy));
        Assert.Equal(new TaskNeeds(6, 16384), TaskNeeds.Of(Gigabyte, 5 * Gigabyte, null, Roomy));
        Assert.Equal(3, TaskNeeds.Of(Gigabyte, 5 * Gigabyte, 3, Roomy).Cores);
        Assert.Equal(new TaskNeeds(4, 8000), TaskNeeds.Of(0, 1e11, null, ClusterLimits.Read("", "2|8000\n4|4000\n")));
        Assert.Null(TaskNeeds.Of(0, 0, null, ClusterLimits.Read("", "2|1\n")).Megabytes);
    }

    [Fact]
    public void The_queue_is_read_by_the_script_or_the_name()
    {
        const string Listing = """
            CLUSTER: big
            /a|b
            c/mine/mine.sh renamed|12|1|TIMEOUT|TimeLimit
            (null) mine|12|3|REQUEUE_HOLD|JobHeldUser
            /other.sh other|13|1|RUNNING|None
            """;
        var tasks = QueuedTask.In(Listing, "mine");
        Assert.Equal([("12", 1, true), ("12", 3, false)], tasks.Select(task => (task.Job, task.Index, task.HasEnded)));
    }

    [Theory]
    [InlineData("TIMEOUT", "", "ran out of time")]
    [InlineData("", "slurmstepd: error: *** JOB 3 ON a CANCELLED AT 12:00 DUE TO TIME LIMIT ***", "ran out of time")]
    [InlineData("", "slurmstepd: error: *** JOB 3 ON a CANCELLED AT 12:00 ***", "was cancelled")]
    [InlineData("FAILED", "slurmstepd: error: Detected 1 oom_kill event in StepId=3.batch.", "ran out of memory")]
    [InlineData("FAILED", "error: Out of memory. Try fewer threads.", "ran out of memory")]
    [InlineData("FAILED", "error: Could not write.\nThe task ended with status 4.", "failed: Could not write")]
    [InlineData("FAILED", "DUE TO PREEMPTION\nThe task starts on b\nThe task ended with status 137.", "was killed")]
    [InlineData("", "", "left the queue")]
    public void A_loss_names_the_case_the_cause_and_the_log(string state, string log, string cause)
    {
        var known = state == "" ? null : state;
        var line = TaskLoss.Describe(new(2, ["case-2", "case-5"], new("", "")), known, "/logs/task-2.log", log);
        Assert.StartsWith($"case-2, case-5: task 2 {cause}", line);
        Assert.EndsWith("/logs/task-2.log", line);
    }

    [Theory]
    [InlineData("debug", "one whole option")]
    [InlineData("", "one whole option")]
    [InlineData("--array=1-9", "cannot pass on --array")]
    [InlineData("-a1-9", "cannot pass on -a")]
    [InlineData("-Ma,b", "one cluster")]
    public void An_option_that_would_break_the_array_is_refused(string word, string cause) =>
        Assert.Contains(cause, ((Error)SbatchOptions.Of([word], _ => null)).Message);

    [Fact]
    public void The_users_memory_and_cluster_are_noticed()
    {
        static SbatchOptions Read(string word, string variable = "") =>
            SbatchOptions.Of([word], name => name == variable ? "1" : null).ThrowIfFail();
        Assert.True(Read("--mem-per-cpu=2G").SetsMemory);
        Assert.True(Read("--time=5", "SBATCH_MEM_PER_CPU").SetsMemory);
        Assert.False(Read("--mem-bind=local").SetsMemory);
        Assert.Equal("--clusters=big", Assert.Single(Read("-Mbig").Cluster));
    }

    [Fact]
    public void Indices_and_log_names_are_written_as_sbatch_reads_them()
    {
        Assert.Equal("1-3,7,9-10", BatchScript.Ranges([1, 2, 3, 7, 9, 10]));
        Assert.Equal("/5%%j/task-%a.log", BatchScript.LogPattern("/5%j"));
        Assert.Equal("/dev/null", BatchScript.LogPattern(@"/a\b"));
    }

    [Fact]
    public void Bash_reads_any_word_back_from_one_line()
    {
        if (OperatingSystem.IsWindows()) return;
        const string Word = "it's \"$HOME\" `id` $(id) \\ * ! é\r\n#SBATCH --hold\ta";
        using var folder = new Workspace();
        Assert.DoesNotContain(BatchScript.Quoted(Word), char.IsControl);
        Assert.Equal(Word, folder.Run("bash", "-c", $"printf %s {BatchScript.Quoted(Word)}").Output);
    }
}
