using Cramer.Multigrid;
using Cramer.Pipeline.Stages;

namespace Cramer.Figures.Tests.Studies;

public sealed class SolidReportTests : IDisposable
{
    private readonly StudyRun run = new();

    public void Dispose() => run.Dispose();

    [Fact]
    public void Cylinders_have_the_tails_of_discs_across_them_and_Gaussian_tails_along_them()
    {
        var ran = run.Run("""
            tolerance = 1e-2
            lattice = { box = [1, 1, 0.125] }
            obstacle = [{ shape = "cylinder", centre = [0.2, 0.7, 0], radius = 0.4, axis = "z" }]
            """);
        var discs = new Solver(Medium.Discs(0.8 * Math.PI).ThrowIfFail(), settings: new() { Tolerance = 1e-4 });

        Assert.Equal((true, false, true), (ran.Contains("tilt-x7"), ran.Contains("tilt-y7"), ran.Contains("tilt-z7")));
        Assert.Equal(21, run.Rows("eigenvalues.csv").Count);
        Assert.All(run.Rows("eigenvalues.csv"), row =>
        {
            var across = discs.Eigenvalue(new Vec(row["p"], row["q"]) / Math.Tau).ThrowIfFail();
            Assert.Equal(1, (Math.Tau * Math.Tau * across.F + row["r"] * row["r"]) / row["f"], 1e-2);
            Assert.Equal(Math.Tau * across.Xi.Y, row["eta"], 1e-2 * row["eta"] + 1e-9);
        });
        Assert.All(run.Rows("porosity.csv").Where(row => row.Text("axis") == "z"), row =>
            Assert.Equal(1 - 0.16 * Math.PI, row["porosity"], 1e-4));
        var along = run.Rows("flux.csv").FindAll(row => row.Text("axis") == "z" && row.Text("flux") != "");
        Assert.NotEmpty(along);
        Assert.All(along, row => Assert.Equal(1, row["flux"]));

        var solid = run.Rows("medium.csv").FindAll(row => row.Text("kind") == "solid");
        Assert.NotEmpty(solid);
        Assert.All(solid, row => Assert.InRange(
            double.Hypot(Math.IEEERemainder(row["x"] - 0.2, 1), Math.IEEERemainder(row["y"] - 0.7, 1)), 0, 0.401));

        Assert.Contains("includes the grid’s error", run.Words());
        string[] ofImages = ["voxel", "TauFactor", "repeated sample", "nested"];
        Assert.All(ofImages, word => Assert.DoesNotContain(word, run.Words()));
    }

    [Fact]
    public void At_a_small_tilt_the_exported_mode_follows_the_corrector_over_the_whole_box()
    {
        const double P = -0.01;
        var settings = new Settings { Tolerance = 1e-8 };
        var medium =
            from lattice in Lattice.Box(new Vec(1, 0.5, 0.5))
            from sphere in Obstacle.Sphere(new Vec(0.3, 0.1, 0.2), 0.2)
            from made in Medium.Of(lattice, [sphere])
            select made;
        var sample = Sample.Of(medium.ThrowIfFail());

        var phi = sample.ModeAt(new Vec(P, 0), settings).ThrowIfFail().Function;

        var potential = Conduction.Of(sample.Grid(settings), settings).ThrowIfFail().Potential(0, settings);
        var pores = Enumerable.Range(0, phi.Length).Where(cell => sample.OpenPart(cell) > 0.5).ToList();
        double Corrector(int cell) => potential[cell] - (sample.Shape.Place(cell, 0) + 0.5) * sample.Sides[0];
        var left = pores.ConvertAll(cell => Math.Log(phi[cell]) / P + Corrector(cell));
        Assert.Equal(sample.Shape.Cells, phi.Length);
        Assert.InRange(pores.Max(Corrector) - pores.Min(Corrector), 0.15, 0.3);
        Assert.InRange(left.Max() - left.Min(), 0, 2e-3);
    }
}
