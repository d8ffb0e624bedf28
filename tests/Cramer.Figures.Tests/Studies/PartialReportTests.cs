namespace Cramer.Figures.Tests.Studies;

public sealed class PartialReportTests : IDisposable
{
    private const string Discs = """
        tolerance = 1e-3
        [lattice]
        spacing = 1
        [[obstacle]]
        shape = "disc"
        radius = "r"
        [run]
        p_max = 3
        grid = 5
        [parameters]

        """;

    private readonly StudyRun run = new();

    public void Dispose() => run.Dispose();

    [Fact]
    public void Whichever_stage_fails_the_report_names_it_and_exactly_the_files_that_are_absent()
    {
        run.Run($"{Discs}r = 0.2");
        var whole = Directory.GetFiles(run.PathOf("")).Select(Path.GetFileName).ToList();
        Assert.DoesNotContain("incomplete", run.Words());
        string[] stages =
        [
            "assemble", "diffusivity", "eigensolve", "source", "outline", "timescale", "tails", "reach", "legendre",
            "legendre-sections", "concentration", "fronts", "figure-rate",
        ];

        foreach (var stage in stages)
        {
            run.RunFailing(stage);

            var words = run.Words();
            Assert.Contains("This report is incomplete.", words);
            Assert.Contains($"The stage {stage} gave no result. <No luck>.", words);
            var listed = words.Split("Not written: ")[1].Split(". ")[0].Split(", ");
            Assert.Equal(whole.Where(file => !File.Exists(run.PathOf(file))).Order(), listed.Order());
        }
    }

    [Fact]
    public void A_failed_case_leaves_the_others_their_numbers_and_their_links()
    {
        run.Run($"{Discs}r = [0.1, 0.2, 0.3]");
        var kappas = run.Rows("sweep.csv").ConvertAll(row => row["kxx"]);

        run.RunFailing("case-1/mesh", "case-2/tails");

        var rows = run.Rows("sweep.csv");
        Assert.Equal([2, 3], rows.Select(row => row["case"]));
        Assert.Equal(kappas[1..], rows.Select(row => row["kxx"]));
        Assert.Equal("", rows[0].Text("reach_2"));
        Assert.Contains("2 of 3", run.Words());
        Assert.Contains("The stage case-2/tails gave no result.", run.Words());
        Assert.Contains("href=\"case-3/report.html\"", run.Text("report.html"));
        Assert.DoesNotContain("href=\"case-1/", run.Text("report.html"));
        Assert.DoesNotContain("incomplete", run.Words("case-3/report.html"));

        run.RunFailing("case-1/timescale", "case-2/timescale", "case-3/timescale");
        Assert.Equal(kappas, run.Rows("sweep.csv").Select(row => row["kxx"]));

        run.RunFailing("case-1/diffusivity", "case-2/diffusivity", "case-3/diffusivity");
        Assert.Contains("No case gave an effective diffusivity.", run.Words());
    }
}
