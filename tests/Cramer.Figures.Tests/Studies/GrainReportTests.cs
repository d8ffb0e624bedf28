using System.Globalization;

namespace Cramer.Figures.Tests.Studies;

/// <summary>Whole runs on merged and permeable obstacles.</summary>
public sealed class GrainReportTests : IDisposable
{
    private readonly StudyRun run = new();

    public void Dispose() => run.Dispose();

    [Fact]
    public void Slow_grains_are_drawn_and_waited_for()
    {
        run.Run("""
            tolerance = 1e-2
            [[obstacle]]
            shape = "disc"
            radius = 2
            diffusivity = 0.002
            partition = 3
            [run]
            grid = 5
            p_max = 0.2
            reactions = [0.001]
            """);

        // The disc's slowest mode decays in a² / (5.783 D).
        const double holding = 4 / (5.783 * 0.002);
        var profiles = run.Rows("concentration.csv");
        Assert.True(profiles.Min(row => row["t"]) > 5 * holding);
        var stated = run.Words().Split("hold solute back for a time of about ")[1].Split('.')[0];
        Assert.Equal(holding, int.Parse(stated, CultureInfo.InvariantCulture), 0.15 * holding);

        // Near the source the Gaussian holds, if it knows that the grains take up their share.
        var centre = profiles.Where(row => row["distance"] == 0).MaxBy(row => row["t"]);
        var capacity = 1 + 2 / Math.PI;
        var peak = 1 / (capacity * 4 * Math.PI * run.Rows("diffusivity.csv")[0]["kxx"] * centre["t"]);
        Assert.Equal(peak, centre["theta"], 0.05 * peak);

        // The file gives this logarithm to one decimal.
        Assert.Equal(Math.Log(peak), centre["log_gaussian"], 0.05);

        var medium = run.Rows("medium.csv").ToLookup(row => row.Text("kind"));
        Assert.Equal(["phase 1", "cell", "source"], medium.Select(kind => kind.Key));
        var source = medium["source"].Single();
        Assert.True(run.Study.Cases[0].Medium.IsPore(new Vec(source["x"], source["y"])));
    }

    [Fact]
    public void Separate_channels_get_the_tails_of_the_fastest_and_a_sealed_pore_is_marked()
    {
        // Two bars, and an arch on the second that seals a pore. The channel without arches has f = p².
        run.Run("""
            overlap = true
            tolerance = 1e-2
            lattice.spacing = 8
            obstacle = [
                { shape = "polygon", points = [[0, 0], [8, 0], [8, 1], [0, 1]] },
                { shape = "polygon", points = [[0, 3], [8, 3], [8, 4], [0, 4]] },
                { shape = "polygon", points = [[1, 4], [2, 4], [2, 5], [3, 5], [3, 4], [4, 4], [4, 6], [1, 6]] },
            ]
            """);

        Assert.Contains("2 separate channels", run.Words());
        Assert.Contains("1 sealed pore is left out", run.Words());
        Assert.True(run.Rows("diffusivity.csv")[0]["kxx"] < 0.95);
        Assert.All(run.Rows("eigenvalues.csv"), row => Assert.Equal(row["p"] * row["p"], row["f"], 0.01 * row["f"]));

        var pore = run.Rows("medium.csv").FindAll(row => row.Text("kind") == "sealed");
        Assert.Equal(1, pore.Max(row => row["x"]) - pore.Min(row => row["x"]), 1e-2);
    }
}
