using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Provenance;
using Cramer.Pipeline.Tests.Running;
using LanguageExt;
using static Cramer.Pipeline.Tests.Running.Bench;

namespace Cramer.Pipeline.Tests.Provenance;

public sealed class TracerTests : IDisposable
{
    private readonly Bench bench = new();

    public TracerTests()
    {
        bench.Run(bench.Medium("a"), bench.Medium("other", size: 9));
        File.WriteAllText(Copy, bench.Text("a/picture.svg").ReplaceLineEndings("\r\n"));
    }

    private string Copy => Path.Combine(bench.Home, "final figure.svg");

    public void Dispose() => bench.Dispose();

    [Fact]
    public void A_renamed_copy_is_traced_back_to_its_study()
    {
        var origin = Trace(bench.Medium("a"));
        var grid = origin.Stages[0];
        var squares = origin.Stages[1];

        Assert.Equal(bench.Results, Tracer.FindResults(Copy).ThrowIfFail());
        Assert.Equal(("a/picture.svg", "current"), (origin.File, origin.Status));
        Assert.Equal(["a/grid", "a/squares", "a/picture"], origin.Stages.Select(stage => stage.Stage));
        Assert.Equal(("a.toml", "size = 4", "unknowns = 4"), (grid.Study, $"{grid.Parameters[0]}", $"{grid.Facts[0]}"));
        Assert.Equal(new Fact("a/grid:points", grid.Outputs[0].Value), Assert.Single(squares.Inputs));
        Assert.True(File.Exists(bench.PathOf($"store/artefacts/{grid.Outputs[0].Value}.parquet")));
        Assert.Contains(grid.Code, code => code.Name == "Cramer.Core");
        Assert.Contains(origin.Packages, package => package.Name == "Parquet.Net");
    }

    [Fact]
    public void A_stored_table_is_traced_too()
    {
        var stored = bench.Open().Ledger.Record("a/grid").Outputs[0].File();
        File.Copy(bench.Open().Store.PathOf(stored), Copy, overwrite: true);
        Assert.Equal("a/grid", Assert.Single(Trace(bench.Medium("a")).Stages).Stage);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_figure_is_out_of_date_once_its_study_changes_rebuilt_or_not(bool rebuilt)
    {
        if (rebuilt)
            bench.Run(bench.Medium("a", scale: 3));

        var origin = Trace(bench.Medium("a", scale: 3));

        Assert.Equal("out of date", origin.Status);
        Assert.EndsWith("a/squares: parameter changed: scale from 1 to 3", origin.Reason);
        Assert.Equal("1", origin.Stages[1].Parameters[0].Value);
    }

    [Fact]
    public void A_change_to_another_medium_leaves_it_current() =>
        Assert.Equal("current", Trace(bench.Medium("a"), bench.Medium("other", size: 10)).Status);

    [Fact]
    public void A_fresh_clone_gives_the_lineage_and_says_what_it_lacks()
    {
        bench.DropStore();
        var origin = Trace(bench.Medium("a"));
        Assert.Equal(("unchecked", 3), (origin.Status, origin.Stages.Length));
    }

    [Fact]
    public void An_edited_figure_is_unknown()
    {
        File.AppendAllText(Copy, " ");
        Assert.Contains("is unknown", ErrorOf(Try(bench.Medium("a"))).Message);
    }

    [Fact]
    public void A_users_text_stays_text_in_the_graph()
    {
        var graph = Mermaid.Of([new("a", null, [new("title", "\"]\n```<i>")], [], []), new("b", null, [], ["a"], [])]);

        Assert.Contains("s0[\"<b>a</b><br>title = #34;] #96;#96;#96;#60;i#62;\"]", graph);
        Assert.Contains("s0 --> s1", graph);
    }

    private Fin<ImmutableArray<Origin>> Try(params Stage[] declared) =>
        Tracer.Trace(Copy, bench.Open(), _ => GraphOf(declared));

    private Origin Trace(params Stage[] declared) => Assert.Single(Try(declared).ThrowIfFail());
}
