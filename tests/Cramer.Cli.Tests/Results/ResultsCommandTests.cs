using Cramer.Tests;
using static Cramer.Cli.Tests.Results.BuiltStudy;

namespace Cramer.Cli.Tests.Results;

[Collection(nameof(BuiltStudy))]
public sealed class ResultsCommandTests : IDisposable
{
    private readonly Workspace space = new();
    private readonly BuiltStudy original;

    // Each test works on a moved copy of the study and its results.
    public ResultsCommandTests(BuiltStudy original)
    {
        this.original = original;
        space.Copy(original.Space.PathOf(""), "");
    }

    private string Out => space.PathOf("out");

    public void Dispose() => space.Dispose();

    [Fact]
    public void Another_spelling_of_the_study_in_a_moved_folder_reruns_nothing()
    {
        space.Write("study.toml",
            "# Respelled\r\ntolerance = 0.001\r\n[run]\r\ngrid = 5\r\n"
            + "[[obstacle]]\r\nradius = \"3/2\"\r\nshape = 'disc'\r\n");
        Assert.Equal(["cached up to date"], Rows(Run(), "status", "reason").Distinct());
    }

    [Fact]
    public void A_changed_radius_is_named_by_the_dry_run_the_run_why_and_diff()
    {
        const string cause = "parameter changed: obstacle.radius from 1.5 to 1.6";
        var figure = space.PathOf("for the manuscript.svg");
        File.Copy(space.PathOf("out/rate.svg"), figure);
        var beforeEdit = Command("why", figure, "--results", Out, "--format", "json");
        Assert.Equal(["rate.svg current"], Rows(beforeEdit, "file", "status"));
        space.Write("study.toml", Workspace.SmallStudy.Replace("1.5", "1.6"));

        var planned = Rows(Run("--dry-run"), "stage", "reason");
        Assert.Equal(original.Published, space.Published("out"));
        var ran = Rows(Run(), "stage", "reason");
        var why = Command("why", figure, "--results", Out);
        var diff = Command("diff", original.Space.PathOf("out"), Out, "--format", "json");

        Assert.All([planned, ran], rows => Assert.Contains($"mesh {cause}", rows));
        Assert.All(["is out of date", $"mesh: {cause}", "obstacle.radius = 1.5", "unknowns = ", "error = "], text =>
            Assert.Contains(text, why.Output));
        Assert.Equal(1, diff.Status);
        var changes = Rows(diff, "file", "change", "column", "stage", "cause");
        Assert.Contains($"diffusivity.csv moved kxx mesh {cause}", changes);
        var markdown = Command("diff", original.Space.PathOf("out"), Out, "--format", "markdown");
        Assert.Contains("| diffusivity.csv | kxx moved", markdown.Output);
    }

    [Fact]
    public void Recomputing_on_every_thread_agrees_with_one_thread()
    {
        var verify = Command("verify", Out, "--recompute");
        Assert.True(verify.Status == 0, verify.ToString());
        Assert.Contains("gives the same results", verify.Output);
    }

    [Fact]
    public void Bad_input_leaves_the_earlier_results_untouched()
    {
        space.Write("study.toml", Workspace.SmallStudy.Replace("1.5", "4"));
        Assert.Equal(2, Run().Status);
        Assert.Equal(original.Published, space.Published("out"));
    }

    [Fact]
    public void Pictures_for_print_come_on_request_and_go_without_one()
    {
        var ran = Rows(Run("--figures", "pdf"), "status", "stage").Where(row => row.StartsWith("ran"));
        Assert.All(ran, row => Assert.EndsWith(".pdf", row));
        Assert.StartsWith("%PDF", File.ReadAllText(space.PathOf("out/rate.pdf")));
        Assert.Contains("Would remove rate.pdf", Run("--dry-run").Messages);
        Run();
        Assert.Equal(original.Published, space.Published("out"));
    }

    [Fact]
    public void A_run_leaves_a_projects_results_alone()
    {
        var paper = Directory.CreateDirectory(space.PathOf("paper")).FullName;
        foreach (var file in new[] { "manifest.json", "README.md" })
            File.Copy(Repository.PathOf("results", file), Path.Combine(paper, file));
        var ended = Command("run", space.PathOf("study.toml"), "--out", paper);
        Assert.Equal(2, ended.Status);
        Assert.Contains("dotnet build", ended.Messages);
        Assert.Equal(2, Directory.GetFileSystemEntries(paper).Length);
    }

    [Fact]
    public void A_sweep_points_to_its_combined_report_and_provenance_keeps_what_was_set()
    {
        space.Write("study.toml", Workspace.SmallStudy.Replace("1.5", "'r'") + "\n[parameters]\nr = 1\n");
        var ended = Command("run", space.PathOf("study.toml"), "--out", Out, "--set", "r=1.5,1.4");
        Assert.Contains($"Open {Path.Combine(Out, "report.html")}", ended.Messages);
        Assert.Contains("study.toml --set r=1.5,1.4", Command("why", Path.Combine(Out, "sweep.svg")).Output);
    }

    [Fact]
    public void A_slip_of_units_brings_a_warning()
    {
        space.Write("study.toml", Workspace.SmallStudy.Replace("1.5", "4.5e-6"));
        Assert.Contains("slip of units", Command("diffusivity", space.PathOf("study.toml")).Messages);
    }

    [Theory]
    [InlineData("diffusivity cell.msh", "is a mesh")]
    [InlineData("verify nowhere", "There is no folder")]
    [InlineData("gc .", "is not a results folder")]
    [InlineData("why study.toml --results out", "is unknown")]
    [InlineData("why nothing.svg --results out", "There is no file")]
    [InlineData("diff out out --against=main", "not both")]
    [InlineData("diff out out --tolerance=-1", "0 or more")]
    [InlineData("run study.toml --out out --figures=gif", "png or pdf")]
    public void A_request_that_makes_no_sense_is_status_2(string line, string message)
    {
        var words = line.Split(' ').Select((word, k) => k == 0 || word.StartsWith('-') ? word : space.PathOf(word));
        var ended = Command([.. words]);
        Assert.Equal(2, ended.Status);
        Assert.Contains(message, ended.Messages);
    }

    private Ended Run(params string[] options) =>
        Command(["run", space.PathOf("study.toml"), "--out", Out, "--format", "json", .. options]);
}
