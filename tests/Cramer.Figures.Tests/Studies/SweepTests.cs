namespace Cramer.Figures.Tests.Studies;

public sealed class SweepTests : IDisposable
{
    private readonly StudyRun run = new();

    public void Dispose() => run.Dispose();

    [Fact]
    public void The_combined_table_follows_Perrins_at_one_time_for_all_cases()
    {
        run.Run("""
            tolerance = 1e-4
            [parameters]
            porosity = [0.7, 0.5]
            [[obstacle]]
            shape = 'disc'
            area_fraction = '1 - porosity'
            """);

        var rows = run.Rows("sweep.csv");

        Assert.Equal([0.7, 0.5], rows.Select(row => row["parameter_porosity"]));
        Assert.All(rows, row =>
        {
            var s = 1 - row["parameter_porosity"];
            var multipoles = 0.305827 * Math.Pow(s, 4) / (1 - 1.402958 * Math.Pow(s, 8)) + 0.013362 * Math.Pow(s, 8);
            var conductivity = 1 - 2 * s / (1 + s - multipoles);
            Assert.Equal(conductivity, row["porosity"] * row["kxx"], 1e-4);
        });
        Assert.Equal(run.Rows("case-2/reach.csv")[0]["t"], Assert.Single(rows.Select(row => row["t"]).Distinct()));
        Assert.Equal(run.Rows("case-2/reach.csv")[0]["distance"], rows[1]["reach_2"]);
        Assert.Contains("href=\"case-2/report.html\"", run.Text("report.html"));
        Assert.Contains("porosity = 0.5", run.Words("case-2/report.html"));
        Assert.False(File.Exists(run.PathOf("sweep-means.csv")));
    }

    [Fact]
    public void Seeds_give_the_mean_and_its_standard_error_for_each_other_value()
    {
        run.Run("""
            tolerance = 1e-3
            [parameters]
            n = [1, 2]
            solid = [0.2, 0.4]
            [[obstacle]]
            shape = "discs"
            count = 3
            area_fraction = "solid"
            min_gap = 0.2
            seed = "n"
            [run]
            grid = 5
            times = [100]
            reactions = [0.1]
            """);

        var means = run.Rows("sweep-means.csv");

        Assert.Equal([0.2, 0.4], means.Select(row => row["solid"]));
        Assert.All(means, mean =>
        {
            // Of two samples, the standard error is half the difference.
            var cases = run.Rows("sweep.csv").Where(row => row["solid"] == mean["solid"]);
            double[] samples = [.. cases.Select(row => row["kxx"])];
            Assert.Equal((2, 0), (mean["samples"], mean["porosity_se"]));
            Assert.Equal((samples[0] + samples[1]) / 2, mean["kxx"], 2e-4);
            Assert.Equal(Math.Abs(samples[0] - samples[1]) / 2, mean["kxx_se"], 2e-4);
            Assert.True(mean["kxx_se"] > 2e-3);
        });
        Assert.Contains("Mean over seeds", run.Words());
    }
}
