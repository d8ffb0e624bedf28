using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using static Cramer.Pipeline.Tests.Running.Bench;

namespace Cramer.Pipeline.Tests.Running;

public sealed class PublishingTests : IDisposable
{
    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_removed_declaration_takes_its_files_and_no_others(bool freshClone)
    {
        bench.Run(bench.Medium("a"), bench.Medium("b"), bench.Medium("c"));
        File.WriteAllText(bench.PathOf("b/notes.txt"), "mine");
        File.WriteAllText(bench.PathOf("b/picture.svg"), "touched up");
        if (freshClone)
            bench.DropStore();

        bench.Run(bench.Medium("a"));

        var left = Directory.GetFiles(bench.PathOf("b")).Select(Path.GetFileName);
        Assert.Equal(["notes.txt", "picture.svg"], left.Order());
        Assert.False(Directory.Exists(bench.PathOf("c")));
        Assert.Contains(bench.Told, message =>
            message.StartsWith("b/picture.svg is no longer a result, but it has been edited"));
        Assert.Contains("Removed b/squares.csv, which is no longer a result.", bench.Told);
    }

    [Theory]
    [InlineData("a/picture.svg")]
    [InlineData("manifest.json")]
    public void Somebody_elses_file_is_not_written_over(string file)
    {
        Directory.CreateDirectory(bench.PathOf("a"));
        File.WriteAllText(bench.PathOf(file), "{\"mine\": true}");

        var error = ErrorOf(Runner.Run(GraphOf(bench.Medium("a")), bench.Results, bench.Settings));

        Assert.Contains($"did not write {file}", error.Message);
        Assert.Equal("{\"mine\": true}", bench.Text(file));
        Assert.False(File.Exists(bench.PathOf("a/squares.csv")));
    }

    [Fact]
    public void An_edited_result_is_kept_aside_and_rebuilt()
    {
        bench.Run(bench.Medium("a"));
        var picture = bench.Text("a/picture.svg");
        File.WriteAllText(bench.PathOf("a/picture.svg"), "touched up");

        Assert.Equal(["a/picture: output damaged: a/picture.svg"], Reasons(bench.Run(bench.Medium("a"))));

        Assert.Equal(picture, bench.Text("a/picture.svg"));
        var kept = Assert.Single(Directory.GetFiles(bench.PathOf("store/displaced")));
        Assert.Equal("touched up", File.ReadAllText(kept));
        Assert.Contains(kept, Assert.Single(bench.Told));
    }

    [Fact]
    public void Line_ends_that_git_converted_are_no_change()
    {
        bench.Run(bench.Medium("a"));
        foreach (var file in new[] { "manifest.json", "a/squares.csv", "a/picture.svg" })
            File.WriteAllText(bench.PathOf(file), bench.Text(file).ReplaceLineEndings("\r\n"));
        var before = bench.Listing();

        Assert.Empty(Reasons(bench.Run(bench.Medium("a"))));
        Assert.Equal(before, bench.Listing());
    }

    [Theory]
    [InlineData(1 + 2e-10, "1,1\n")]
    [InlineData(1 + 1e-6, "1,1.000001\n")]
    public void Noise_does_not_tip_a_published_digit_but_a_real_change_does(double drift, string line)
    {
        const double onTheEdge = 1.0000004999;
        bench.Run(bench.Medium("a", size: 2, scale: onTheEdge));
        bench.DropStore();
        bench.Drift = drift;

        bench.Run(bench.Medium("a", size: 2, scale: onTheEdge));

        Assert.EndsWith(line, bench.Text("a/squares.csv"));
    }

    [Fact]
    public void Another_resolution_that_gives_the_same_files_leaves_the_manifest_alone()
    {
        static Stage Mesh(int triangles) =>
            new("mesh", StageKind.Mesh, _ => new StageResult { Facts = [Fact.Of("triangles", triangles)] });
        bench.Run(Mesh(96), bench.Medium("a"));
        var manifest = bench.Text("manifest.json");
        bench.DropStore();

        bench.Run(Mesh(92), bench.Medium("a"));
        Assert.Equal(manifest, bench.Text("manifest.json"));

        bench.Run(Mesh(92), bench.Medium("a", scale: 2));
        Assert.Contains("\"triangles\": \"92\"", bench.Text("manifest.json"));
    }

    [Fact]
    public void The_manifest_does_not_depend_on_the_last_bits_or_on_the_folder()
    {
        using var other = new Bench { Drift = 1 + 1e-13 };
        bench.Run(bench.Medium("a"));
        other.Run(other.Medium("a"));

        static string Squares(Bench built) => built.Open().Ledger.Record("a/squares").Content();
        Assert.NotEqual(Squares(bench), Squares(other));
        Assert.Equal(bench.Text("manifest.json"), other.Text("manifest.json"));
    }
}
