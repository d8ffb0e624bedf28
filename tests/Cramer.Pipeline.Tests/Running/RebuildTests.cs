using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Tables;
using static Cramer.Pipeline.Tests.Running.Bench;

namespace Cramer.Pipeline.Tests.Running;

public sealed class RebuildTests : IDisposable
{
    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public void A_second_build_runs_nothing_and_writes_nothing()
    {
        Assert.Equal(["a/grid: new", "a/squares: new", "a/picture: new"], Reasons(bench.Run(bench.Medium("a"))));
        Assert.Equal("x,y\n0,0\n1,1\n2,4\n3,9\n", bench.Text("a/squares.csv"));
        var files = Directory.GetFiles(bench.Results, "*", SearchOption.AllDirectories);
        Array.ForEach(files, file => File.SetLastWriteTimeUtc(file, DateTime.UnixEpoch));

        var outcomes = bench.Run(bench.Medium("a"));
        Assert.All(outcomes, outcome => Assert.Equal((Status.Cached, "up to date"), (outcome.Status, outcome.Reason)));
        Assert.All(files, file => Assert.Equal(DateTime.UnixEpoch, File.GetLastWriteTimeUtc(file)));
    }

    [Fact]
    public void A_change_reruns_only_what_depends_on_it_and_the_dry_run_says_so_first()
    {
        bench.Run(bench.Medium("a"), bench.Medium("b", size: 7));
        Stage[] changed = [bench.Medium("a", scale: 2.5), bench.Medium("b", size: 7)];
        string[] expected =
            ["a/squares: parameter changed: scale from 1 to 2.5", "a/picture: input changed: a/squares"];
        var before = bench.Listing();

        Assert.Equal(expected, Reasons(bench.Plan(changed), Status.Stale));
        Assert.Equal(before, bench.Listing());
        Assert.Equal(expected, Reasons(bench.Run(changed)));
    }

    [Fact]
    public void A_dry_run_makes_no_folder()
    {
        Assert.Equal(3, Reasons(bench.Plan(bench.Medium("a")), Status.Stale).Length);
        Assert.False(Directory.Exists(bench.Results));
    }

    [Fact]
    public void An_output_that_comes_out_the_same_stops_the_rebuild()
    {
        bench.Run(bench.Medium("a"));
        var outcomes = bench.Run(bench.Medium("a", size: 4.5));
        Assert.Equal(["a/grid: parameter changed: size from 4 to 4.5"], Reasons(outcomes));
    }

    [Fact]
    public void Work_is_shared_between_names_and_with_earlier_builds()
    {
        Assert.Equal(3, Reasons(bench.Run(bench.Medium("a"), bench.Medium("twin"))).Length);
        bench.Run(bench.Medium("a", scale: 2));

        Assert.Empty(Reasons(bench.Run(bench.Medium("a"))));
        Assert.EndsWith("3,9\n", bench.Text("a/squares.csv"));
    }

    [Fact]
    public void A_change_of_code_is_named()
    {
        bench.Run(bench.Medium("a"));
        bench.AgeCode();
        var outcomes = bench.Run(bench.Medium("a"));
        Assert.All(outcomes, outcome => Assert.Equal("code changed: Cramer.Pipeline", outcome.Reason));
    }

    [Fact]
    public void A_fresh_clone_builds_and_leaves_its_files_as_they_were()
    {
        bench.Run(bench.Medium("a"));
        var before = bench.Listing();
        bench.DropStore();

        var planned = Reasons(bench.Plan(bench.Medium("a")), Status.Stale);
        Assert.Equal(3, planned.Count(reason => reason.Contains("output missing")));
        Assert.Equal(planned, Reasons(bench.Run(bench.Medium("a"))));
        Assert.Equal(before, bench.Listing());
    }

    [Fact]
    public void A_moved_folder_reruns_nothing()
    {
        bench.Run(bench.Medium("a"));
        var moved = Path.Combine(bench.Home, "moved");
        Directory.Move(bench.Results, moved);
        Assert.Empty(Reasons(Runner.Run(GraphOf(bench.Medium("a")), moved, bench.Settings).ThrowIfFail()));
    }

    [Fact]
    public void Phases_run_one_by_one_and_only_the_last_publishes()
    {
        string[] Through(StageKind last)
        {
            var settings = bench.Settings with { Through = last };
            return Reasons(Runner.Run(GraphOf(bench.Medium("a")), bench.Results, settings).ThrowIfFail());
        }

        Assert.Equal(["a/grid: new"], Through(StageKind.Assemble));
        Assert.Equal(["a/squares: new"], Through(StageKind.Eigensolve));
        Assert.False(File.Exists(bench.PathOf("a/squares.csv")));
        Assert.Equal(["a/picture: new"], Through(StageKind.Figures));
        Assert.True(File.Exists(bench.PathOf("a/squares.csv")));
    }

    [Fact]
    public void A_report_reruns_when_a_lineage_changes_though_no_output_does()
    {
        static Stage Report(Stage figure) =>
            new("report", StageKind.Figures, context =>
                new StageResult(("text", new Document($"{context.Lineage(figure)[0].Parameters[0]}"))))
            {
                Inputs = [figure],
                ReadsLineage = true,
                Published = [new("text", "README.md")],
            };

        bench.Run(Report(bench.Medium("a")));
        var outcomes = bench.Run(Report(bench.Medium("a", size: 4.5)));
        Assert.Contains("report: input changed: the lineage that it shows", Reasons(outcomes));
        Assert.Equal("size = 4.5", bench.Text("README.md"));
    }

    [Fact]
    public void A_failure_names_its_stage_keeps_finished_work_and_publishes_nothing()
    {
        bench.Run(bench.Medium("a"));
        var changed = bench.Medium("a", scale: 2);
        var failing = new Stage("hard", StageKind.Figures, _ => Failure.NotConverged($"no luck"))
        {
            Inputs = [changed],
        };

        var error = ErrorOf(Runner.Run(GraphOf(failing), bench.Results, bench.Settings));

        Assert.Equal((3, "hard: no luck"), (error.Code, error.Message));
        Assert.EndsWith("3,9\n", bench.Text("a/squares.csv"));
        Assert.Empty(Reasons(bench.Run(changed)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Independent_stages_run_side_by_side_within_the_threads(int threads)
    {
        using var together = new Barrier(threads);
        var active = 0;
        var most = 0;
        var gate = new Lock();
        var stages = Enumerable.Range(0, 2 * threads).Select(i => new Stage($"s{i}", StageKind.Mesh, _ =>
        {
            lock (gate)
                most = Math.Max(most, ++active);
            Assert.True(together.SignalAndWait(TimeSpan.FromMinutes(1)));
            lock (gate)
                active--;
            return new StageResult();
        }));

        Runner.Run(GraphOf([.. stages]), bench.Results, bench.Settings with { Threads = threads }).ThrowIfFail();

        Assert.Equal(threads, most);
    }

    [Theory]
    [InlineData("../outside.csv")]
    [InlineData("/rooted.csv")]
    [InlineData("store/x.csv")]
    [InlineData("manifest.json")]
    [InlineData("A/Squares.csv")]
    public void A_result_may_not_leave_the_folder_or_take_another_files_place(string path)
    {
        var stage = new Stage("s", StageKind.Figures, _ => new StageResult()) { Published = [new("x", path)] };
        Assert.Contains(path, ErrorOf(StageGraph.Of([stage, bench.Medium("a")])).Message);
    }

    [Fact]
    public void Namesakes_count_once_if_alike_and_are_refused_if_not()
    {
        Assert.Equal(3, GraphOf(bench.Medium("a"), bench.Medium("a")).Stages.Length);
        Assert.Contains("'a/grid'", ErrorOf(StageGraph.Of([bench.Medium("a"), bench.Medium("a", size: 5)])).Message);
    }
}
