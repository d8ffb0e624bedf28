using Cramer.Tests.Commands;

namespace Cramer.Tests.Cluster;

/// <summary>The whole command, with scripts in place of Slurm.</summary>
public class SlurmOptionTests : CommandLine
{
    /// <summary>Runs both tasks before it answers.</summary>
    private const string Sbatch = """
        #!/bin/bash
        printf '%s\n' "$@" >> submitted
        for task in 1 2; do SLURM_ARRAY_JOB_ID=7 SLURM_ARRAY_TASK_ID=$task /bin/bash "${@: -1}"; done
        echo 7
        """;

    private readonly string study;

    public SlurmOptionTests()
    {
        Write("scan.raw", SubmitterTests.Scan);
        study = Write("s.toml", SubmitterTests.Sweep);
    }

    [Fact]
    public void The_published_results_equal_a_local_runs_whatever_the_folder_is_called()
    {
        if (OperatingSystem.IsWindows()) return;
        const string Out = "it's $(touch x) `touch x` %j\n#SBATCH --hold";
        Write("sbatch", Sbatch);
        Write("squeue", "#!/bin/sh\n");
        Folder.Run("chmod", "+x", "sbatch", "squeue");

        var ended = WithPath("--out", Out, "--set", "d=2,4", "--slurm", "--sbatch=--comment=a b");
        Assert.True(ended.Status == 0, ended.ToString());
        Assert.DoesNotMatch(@"case-\S+ +ran", ended.Output);
        Assert.Contains("--comment=a b", File.ReadAllLines(Folder.PathOf("submitted")));
        Assert.Equal(2, Directory.GetFiles(Folder.PathOf(Out), "task-*.log", SearchOption.AllDirectories).Length);
        Assert.False(File.Exists(Folder.PathOf("x")));

        Assert.Equal(0, Run("run", study, "--out", Folder.PathOf("local"), "--set", "d=2,4").Status);
        Assert.Equal(Folder.Published("local"), Folder.Published(Out));
    }

    [Fact]
    public void With_no_Slurm_a_dry_run_prints_the_script_and_a_run_is_refused()
    {
        if (OperatingSystem.IsWindows()) return;
        var script = WithPath("--slurm", "--jobs", "2", "--dry-run", "--sbatch=--mem-per-cpu=1G").Output;
        Assert.StartsWith("#!/bin/bash\n", script);
        Assert.EndsWith("exit $status\n", script);
        Assert.Contains("#SBATCH --array=1-2\n", script);
        Assert.DoesNotContain("--mem=", script);

        var refused = WithPath("--slurm");
        Assert.Equal(2, refused.Status);
        Assert.Contains("sbatch, which is not on the PATH", refused.Messages);
        Assert.False(Directory.Exists(Folder.PathOf("results")));
    }

    [Theory]
    [InlineData("--jobs 2", "need --slurm")]
    [InlineData("--sbatch --time=5", "need --slurm")]
    [InlineData("--slurm --jobs 0", "1 or more")]
    [InlineData("--slurm --part 1/2", "cannot go with --part")]
    public void Options_that_do_not_fit_are_refused(string options, string cause) =>
        Assert.Contains(cause, Run(["run", study, .. options.Split(' ')]).Refusal);

    /// <summary>Runs the study with only the scratch folder on the PATH, so that no real Slurm is reached.</summary>
    private Ended WithPath(params string[] options)
    {
        const string Script = """program=$(command -v "$1"); shift; PATH=$PWD exec "$program" "$@" """;
        return Folder.Run(["sh", "-c", Script, "sh", .. Workspace.Command, "run", study, .. options]);
    }
}
