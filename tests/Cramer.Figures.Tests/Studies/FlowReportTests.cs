using Cramer.Tests;

namespace Cramer.Figures.Tests.Studies;

public sealed class FlowReportTests : IDisposable
{
    private readonly StudyRun run = new();

    public void Dispose() => run.Dispose();

    [Fact]
    public void A_uniform_flow_carries_the_free_Gaussian()
    {
        run.Run("""
            tolerance = 1e-4
            [lattice]
            spacing = 1
            [flow]
            velocity = [3, -4]
            [run]
            source = [0, 0]
            grid = 5
            """);

        static double LogTheta(Row row, double t) =>
            -(new Vec(row["x"], row["y"]) - t * new Vec(3, -4)).LengthSquared / (4 * t) - Math.Log(4 * Math.PI * t);
        Assert.All(run.Rows("plume.csv"), row => Assert.Equal(LogTheta(row, row["t"]), row["log_theta"], 0.1));
        Assert.All(run.Rows("breakthrough.csv"), row => Assert.Equal(LogTheta(row, row["t"]), row["log_theta"], 0.01));
        Assert.All(run.Rows("concentration.csv"), row => Assert.Equal(1, row["ratio"], 0.02));
        Assert.Equal(6, run.Rows("arrivals.csv").Count);
        Assert.All(run.Rows("arrivals.csv"), row =>
        {
            Assert.InRange(Math.Log(row["level"]), LogTheta(row, 0.999 * row["t"]), LogTheta(row, 1.001 * row["t"]));
            Assert.Equal(1, row["ratio"], 1e-3);
        });
        var middle = run.Rows("rate.csv")[12];
        Assert.Equal((3, -4), (middle["xi"], middle["eta"]));
        Assert.Equal(360, run.Rows("fronts.csv").Max(row => row["angle"]));
        Assert.Contains("blows it back", run.Words());
        Assert.False(File.Exists(run.PathOf("streamlines.svg")));
    }

    [Fact]
    public void The_streamlines_of_a_channel_part_Poiseuille_flow_into_equal_fluxes()
    {
        var mesh = Repository.PathOf("tests", "meshes", "channel.msh");
        run.Run($"mesh = '{mesh}'\ntolerance = 1e-3\n[lattice]\nspacing = 1\n[flow]\nvelocity = [-5, 0]");

        // The channel lies between y = 0.3 and 0.7, and carries ten streamlines.
        var shares = run.Rows("streamlines.csv")
            .Where(row => row.Text("kind") == "streamline" && row["y"] is > 0.3 and < 0.7)
            .Select(row => (row["y"] - 0.3) / 0.4)
            .Select(height => 10 * height * height * (3 - 2 * height))
            .ToList();
        Assert.All(shares, share => Assert.Equal(Math.Floor(share) + 0.5, share, 0.15));
        Assert.Equal(10, shares.DistinctBy(Math.Floor).Count());
        Assert.Equal(0.4 * 0.4 * 0.4 / 12, run.Rows("permeability.csv")[0]["permeability_xx"], 1e-5);
        Assert.Equal(1 + 4.0 / 210, run.Rows("dispersion.csv")[0]["dxx"], 1e-3);
        Assert.Equal([180, 0], run.Rows("rate-sections.csv").Select(row => row["direction"]).Distinct());
    }

    [Fact]
    public void The_summary_tells_the_arrival_that_the_solver_gives()
    {
        run.Run("""
            tolerance = 1e-3
            [[obstacle]]
            shape = 'disc'
            radius = 2
            [flow]
            velocity = [4, 0]
            [run]
            source = [3, 3]
            times = [60]
            reactions = [1]
            directions = [0]
            grid = 5
            """);

        var row = run.Rows("arrivals.csv")[0];
        double Time(Model model) => new Solver(run.Study.Cases[0].Medium, model, run.Study.Settings)
            .Arrival(new Vec(3, 3), new Vec(row["x"], row["y"]), row["level"]).ThrowIfFail().Time;
        Assert.Equal(Time(Model.Gaussian), row["gaussian_t"], 0.2);
        Assert.Equal(Time(Model.Numerical), row["t"], 0.2);

        // Nothing outruns the fastest streamline by much, so the leading tail is thinner than the Gaussian's.
        Assert.True(row["t"] > row["gaussian_t"]);
        Assert.Contains("% later than the Gaussian", run.Words());
        Assert.DoesNotContain("incomplete", run.Words());
    }
}
