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
    public void A_channel_gets_the_plume_and_the_arrivals_of_Taylor_and_Aris()
    {
        var mesh = Repository.PathOf("tests", "meshes", "channel.msh");
        run.Run($"""
            mesh = '{mesh}'
            tolerance = 1e-5
            [lattice]
            spacing = 1
            [flow]
            velocity = [-25, 0]
            [run]
            source = [0.5, 0.5]
            times = [50]
            """);

        static double LogTheta(double x, double t) => TaylorAris(x - 0.5, t, speed: -25, width: 0.4);
        var plume = run.Rows("plume.csv");
        Assert.All(plume, row => Assert.Equal(LogTheta(row["gaussian_x"], 50), row["log_gaussian"], 0.06));
        Assert.All(plume.Where(row => row["ring"] < 8), row =>
            Assert.Equal(LogTheta(0.5 - row["along"], 50), row["log_theta"], 0.05));
        Assert.All(run.Rows("breakthrough.csv"), row =>
            Assert.Equal(LogTheta(row["x"], row["t"]), row["log_theta"], 0.1));
        Assert.Equal(2, run.Rows("arrivals.csv").Count);
        Assert.All(run.Rows("arrivals.csv"), row => Assert.InRange(
            Math.Log(row["level"]), LogTheta(row["x"], 0.999 * row["t"]), LogTheta(row["x"], 1.001 * row["t"])));
        Assert.Contains("distance along the channel", run.Text("plume.svg"));
        Assert.Contains("the Gaussian predicts", run.Words());
    }

    [Fact]
    public void Of_separate_channels_the_one_with_the_source_carries_the_plume()
    {
        run.Run("""
            overlap = true
            tolerance = 1e-4
            [lattice]
            spacing = 1
            [[obstacle]]
            shape = 'polygon'
            points = [[-0.1, 0.2], [1.1, 0.2], [1.1, 0.4], [-0.1, 0.4]]
            [[obstacle]]
            shape = 'polygon'
            points = [[-0.1, 0.8], [1.1, 0.8], [1.1, 1], [-0.1, 1]]
            [flow]
            pressure_gradient = [-1500, 0]
            viscosity = 1
            [run]
            source = [0, 0.1]
            times = [20]
            """);

        // The narrower channel is the slower, with a mean speed of 1500 × 0.2² / 12.
        Assert.Equal(20, run.Rows("dispersion.csv")[0]["ux"], 1e-2);
        Assert.All(run.Rows("breakthrough.csv"), row =>
        {
            Assert.Equal(TaylorAris(row["x"], row["t"], speed: 5, width: 0.2), row["log_theta"], 0.05);
            Assert.Equal(TaylorAris(row["x"], row["t"], speed: 5, width: 0.2), row["log_gaussian"], 0.05);
        });
        Assert.Contains("the channel that holds the source", run.Words());
    }

    [Fact]
    public void A_case_whose_channel_lies_across_its_flow_fails_alone()
    {
        static string Study(string across) => $"""
            mesh = '{Repository.PathOf("tests", "meshes", "channel.msh")}'
            tolerance = 1e-3
            [parameters]
            v = {across}
            [lattice]
            spacing = 1
            [flow]
            velocity = [2, 'v']
            """;
        run.Run(Study("[0, 1]"), keepGoing: true);

        Assert.DoesNotContain("incomplete", run.Words("case-1/report.html"));
        Assert.Contains("so the mean velocity cannot be (2, 1)", run.Words("case-2/report.html"));
        Assert.Contains("This report is incomplete", run.Words());
        Assert.Equal([1, 1], run.Rows("sweep.csv").Select(row => Math.Round(row["kxx"], 3)));
        Assert.False(File.Exists(run.PathOf("case-2/dispersion.csv")));
        Assert.Contains("nothing can flow", Assert.ThrowsAny<Exception>(() => run.Run(Study("[1, 2]"))).Message);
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

    /// <summary>ln θ in a straight channel at long times, with D = 1.</summary>
    private static double TaylorAris(double x, double t, double speed, double width)
    {
        var spread = 4 * t * (1 + Math.Pow(speed * width, 2) / 210);
        return -Math.Pow(x - speed * t, 2) / spread - Math.Log(width * Math.Sqrt(Math.PI * spread));
    }
}
