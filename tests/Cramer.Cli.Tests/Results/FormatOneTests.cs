using Cramer.Pipeline.Storage;
using Cramer.Pipeline.Tables;
using Cramer.Tests;
using static Cramer.Cli.Tests.Results.BuiltStudy;

namespace Cramer.Cli.Tests.Results;

/// <summary>tests/format-1 was written by version 0.1.0. Never write it again: it stands for users' folders.</summary>
public sealed class FormatOneTests : IDisposable
{
    private readonly Workspace space = new();

    public FormatOneTests() => space.Copy(Repository.PathOf("tests", "format-1"), "");

    private string Results => space.PathOf("results");

    public void Dispose() => space.Dispose();

    [Fact]
    public void It_can_be_verified_traced_and_collected()
    {
        Assert.Equal("All 26 files are intact.", Command("verify", Results).Output.Trim());
        var why = Command("why", space.PathOf("results/rate-sections.svg"));
        Assert.Contains("obstacle.radius = 1.5707963267948966", why.Output);
        Assert.Empty(Rows(Command("gc", Results, "--format", "json"), "file"));
    }

    [Fact]
    public void Its_tables_read_back_to_their_addresses_and_published_text()
    {
        var folder = ResultsFolder.OpenExisting(Results).ThrowIfFail();
        var eigenvalues = (Table)folder.Store.Get(folder.Ledger.Record("eigensolve").Output("eigenvalues"));

        Assert.All(folder.Ledger.Records.Values.SelectMany(record => record.Outputs), output =>
            Assert.Equal(output.Hash, folder.Store.Get(output).Hash()));
        Assert.Equal(File.ReadAllText(space.PathOf("results/eigenvalues.csv")), Csv.Write(eigenvalues));
    }

    [Fact]
    public void Todays_code_builds_over_it_and_can_be_compared_with_it()
    {
        var run = Command("run", space.PathOf("study.toml"), "--out", Results, "--format", "json");
        var diff = Command("diff", Repository.PathOf("tests", "format-1", "results"), Results, "--format", "json");

        Assert.Contains(Rows(run, "stage", "reason"), row => row.StartsWith("assemble code changed: "));
        Assert.Contains("report.html added", Rows(diff, "file", "change"));
        Assert.DoesNotContain("diffusivity.csv kxx", Rows(diff, "file", "column"));
    }
}
