using Cramer.Cli.Results;
using Cramer.Figures;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Tests.Commands;

namespace Cramer.Tests.Results;

public sealed class ShareTests : CommandLine
{
    /// <summary>The first and the last case are one medium, so two shares ask for the same work.</summary>
    private const string Sweep = """
        tolerance = 1e-3
        [parameters]
        r = [1.5, 1.2, 1.5]
        reaction = 1
        [[obstacle]]
        shape = "disc"
        radius = "r"
        [run]
        p_max = 0.5
        grid = 5
        reactions = ["reaction"]
        """;

    private string Results => Folder.PathOf("out");

    [Fact]
    public void Shares_that_run_at_once_leave_a_plain_run_only_the_sweep_to_combine()
    {
        var study = Write("study.toml", Sweep);
        Assert.Equal(0, Run("run", study, "--out", Folder.PathOf("local")).Status);

        var replies = Enumerable.Range(1, 3).AsParallel()
            .Select(number => Run("run", study, "--out", Results, "--part", $"{number}/3"))
            .ToList();

        Assert.All(replies, reply => Assert.True(reply.Status == 0, reply.Messages));
        Assert.Empty(Folder.Published("out"));
        Assert.Empty(Unfinished(study));
        var ran = Stages(Run("run", study, "--out", Results, "--format", "csv"), "ran");
        Assert.Contains("report", ran);
        Assert.DoesNotContain(ran, stage => stage.StartsWith("case-", StringComparison.Ordinal));
        Assert.Equal(Folder.Published("local"), Folder.Published("out"));
    }

    [Fact]
    public void A_case_that_fails_is_named_and_the_others_of_its_share_are_stored()
    {
        var text = Sweep.Replace("[1.5, 1.2, 1.5]", "1.5").Replace("reaction = 1", "reaction = [1e12, 2, 1]");
        var study = Write("study.toml", text);

        var reply = Run("run", study, "--out", Results, "--part", "1/2");

        Assert.Equal(2, reply.Status);
        Assert.Contains("error: case-1/fronts: The reaction rate", reply.Messages);
        Assert.Equal([1, 2], Unfinished(study).Select(work => work.Number));
        Assert.DoesNotContain(Unfinished(study)[0].Stages, stage => stage.Name == "case-1/mesh");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    public void The_shares_hold_each_stage_of_each_case_once(int count)
    {
        var declarations = Declared(Write("study.toml", Sweep), "pdf");
        var whole = DeclaredGraph.Of(declarations).ThrowIfFail().Stages.Select(stage => stage.Name);

        var shared = Enumerable.Range(1, count)
            .SelectMany(number => DeclaredGraph.OfShare(declarations, new(number, count)).ThrowIfFail().Stages)
            .Select(stage => stage.Name);

        Assert.Equal(whole.Where(name => name.StartsWith("case-", StringComparison.Ordinal)).Order(), shared.Order());
    }

    [Fact]
    public void A_study_that_is_no_sweep_is_the_first_share_and_the_others_have_nothing_to_do()
    {
        var study = Write("study.toml", Workspace.SmallStudy);

        var first = Run("run", study, "--out", Results, "--part", "1/2", "--dry-run", "--format", "csv");
        Assert.Contains("report", Stages(first, "stale"));
        Assert.False(Directory.Exists(Results));

        var second = Run("run", study, "--out", Results, "--part", "2/2", "--format", "csv");
        Assert.Equal((0, "stage,status,reason\n"), (second.Status, second.Output));
        Assert.Contains("Part 2/2 has nothing to do", second.Messages);
    }

    [Theory]
    [InlineData("0/3")]
    [InlineData("4/3")]
    [InlineData("1/0")]
    [InlineData("3")]
    [InlineData("/3")]
    [InlineData("1/2/3")]
    [InlineData("1.5/3")]
    [InlineData("1/99999999999")]
    public void A_share_that_does_not_exist_is_refused(string part) => Assert.Contains(
        "--part must be K/N with K from 1 to N",
        Run("run", Write("study.toml", Sweep), "--out", Results, "--part", part).Refusal);

    [Fact]
    public void Why_names_the_job_and_no_published_file_does()
    {
        var study = Write("study.toml", Workspace.SmallStudy);
        var variables = new Dictionary<string, string> { ["SLURM_ARRAY_JOB_ID"] = "41", ["SLURM_ARRAY_TASK_ID"] = "7" };
        var settings = new RunSettings { Job = ResultsOptions.SlurmJob(variables.GetValueOrDefault) };
        Runner.RunShare(DeclaredGraph.OfShare(Declared(study), new(1, 1)).ThrowIfFail(), Results, settings)
            .ThrowIfFail();
        Assert.Equal(0, Run("run", study, "--out", Results).Status);

        var why = Run("why", Path.Combine(Results, "diffusivity.csv"));

        Assert.Contains("Slurm job 41, task 7 (41_7)", why.Output);
        Assert.All(Directory.GetFiles(Results), file => Assert.DoesNotContain("Slurm", File.ReadAllText(file)));
    }

    private static Declarations Declared(string study, params string[] formats) =>
        new([new StudyItem("", study, Report: true)], [], [], null, [.. formats]);

    private static string[] Stages(Reply reply, string status) =>
    [
        .. from line in reply.Output.Split('\n')
           let cells = line.Split(',')
           where cells.ElementAtOrDefault(1) == status
           select cells[0],
    ];

    private CaseWork[] Unfinished(string study) =>
        [.. DeclaredGraph.Of(Declared(study)).Bind(graph => CaseWork.Unfinished(graph, Results)).ThrowIfFail()];
}
