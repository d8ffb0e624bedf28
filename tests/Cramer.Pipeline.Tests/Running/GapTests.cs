using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Tables;
using Cramer.Pipeline.Upkeep;
using LanguageExt;
using static Cramer.Pipeline.Tests.Running.Bench;

namespace Cramer.Pipeline.Tests.Running;

public sealed class GapTests : IDisposable
{
    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public void A_failure_takes_only_what_needs_it()
    {
        var outcomes = Run(Report(bench.Medium("a"), Failing(bench.Medium("b")))).ThrowIfFail();

        Assert.Equal(["b/squares: new"], Reasons(outcomes, Status.Failed));
        Assert.Equal(["b/picture: input missing: b/squares"], Reasons(outcomes, Status.Skipped));
        var failure = Outcome.FailureOf(outcomes);
        Assert.Equal((3, "b/squares: No luck. In the study, try a looser tolerance."), (failure.Code, failure.Message));
        Assert.EndsWith("3,9\n", bench.Text("a/squares.csv"));
        Assert.Equal("has a/picture; lacks b/squares.csv b/picture.svg", bench.Text("report.txt"));
        Assert.False(Directory.Exists(bench.PathOf("b")));
        Assert.Empty(Verifier.Verify(bench.Results, bench.Settings).ThrowIfFail().Findings);
    }

    [Fact]
    public void A_failed_stage_is_tried_again_and_its_success_completes_the_report()
    {
        var partial = Report(bench.Medium("a"), Failing(bench.Medium("b")));
        Run(partial).ThrowIfFail();

        var again = Run(partial).ThrowIfFail();
        Assert.Empty(Reasons(again));
        Assert.Single(Reasons(again, Status.Failed));

        Assert.Null(Outcome.FailureOf(Run(Report(bench.Medium("a"), bench.Medium("b"))).ThrowIfFail()));
        Assert.Equal("has a/picture b/picture; lacks ", bench.Text("report.txt"));
    }

    [Fact]
    public void Earlier_results_are_kept_whole_and_do_not_pass_for_new_ones()
    {
        Run(Report(bench.Medium("a"), bench.Medium("b"))).ThrowIfFail();
        string[] files = [.. bench.Open().Paths, "manifest.json"];
        var before = files.Select(bench.Text).ToList();

        Run(Report(bench.Medium("a", scale: 2), Failing(bench.Medium("b")))).ThrowIfFail();
        Collector.Collect(bench.Results, dry: false, bench.Settings).ThrowIfFail();

        Assert.False(File.Exists(bench.PathOf("b/squares.csv")));
        var kept = Assert.Single(Directory.GetDirectories(bench.PathOf("store/displaced")));
        Assert.Equal(before, files.Select(file => File.ReadAllText(Path.Combine(kept, file))));
        Assert.Contains(bench.Told, message => message.Contains(Path.GetFullPath(kept)));
    }

    [Fact]
    public void With_nothing_to_publish_the_folder_stays_as_it_was()
    {
        Run(Report(bench.Medium("a"))).ThrowIfFail();
        var before = bench.Listing();

        Assert.Equal(3, ErrorOf(Run(Report(Failing(bench.Medium("a"))))).Code);
        Assert.Equal(before, bench.Listing());
    }

    /// <summary>The same medium, with a stage for its squares that misses its tolerance.</summary>
    private static Stage Failing(Stage picture)
    {
        var squares = picture.Inputs[0] with
        {
            Compute = _ => Failure.NotConverged($"No luck."),
            Parameters = [Fact.Of("tolerance", 1e-9)],
        };
        return picture with { Inputs = [squares] };
    }

    private static Stage Report(params Stage[] pictures) => new("report", StageKind.Figures, context =>
    {
        var present = pictures.Where(context.Has).Select(picture => picture.Name);
        var gaps = Gap.In([.. pictures.SelectMany(picture => context.Lineage(picture))]);
        var text = $"has {string.Join(' ', present)}; lacks {string.Join(' ', gaps.SelectMany(gap => gap.Files))}";
        return new StageResult(("report", new Document(text)));
    })
    {
        Inputs = [.. pictures],
        Published = [new("report", "report.txt")],
        ReadsLineage = true,
        ToleratesGaps = true,
    };

    private Fin<ImmutableArray<Outcome>> Run(Stage report) =>
        Runner.Run(GraphOf(report), bench.Results, bench.Settings with { KeepGoing = true });
}
