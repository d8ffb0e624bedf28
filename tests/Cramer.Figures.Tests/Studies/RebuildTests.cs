namespace Cramer.Figures.Tests.Studies;

/// <summary>Each stage has only the parameters that it depends on.</summary>
public sealed class RebuildTests : IDisposable
{
    private readonly StudyRun run = new();

    public void Dispose() => run.Dispose();

    private static string Study(string top = "", string options = "", string radius = "3") =>
        $"tolerance = 1e-3\n{top}\n[[obstacle]]\nshape = 'disc'\nradius = {radius}\n[run]\n{options}";

    private static string[] Numerical(string[] stages) =>
        [.. stages.Where(stage => !stage.Contains("figure-") && !stage.EndsWith("report", StringComparison.Ordinal))];

    [Fact]
    public void A_change_reruns_only_what_depends_on_it()
    {
        run.Run(Study());

        Assert.Empty(run.Run(Study()));
        Assert.Equal(["report"], run.Run(Study("title = 'Another'")));
        Assert.Equal(["figure-fronts", "fronts", "report"], run.Run(Study(options: "reactions = [0.5]")));
        Assert.Equal(["concentration", "reach"], Numerical(run.Run(Study(options: "times = [500, 900]"))));
        Assert.Empty(run.Run(Study(options: "times = [900, 500]")));
        Assert.Equal(["compare", "legendre"], Numerical(run.Run(Study(options: "grid = 5"))));
        Assert.Equal(
            ["concentration", "outline", "reach", "source", "tails", "timescale"],
            Numerical(run.Run(Study(options: "source = [3, 2.5]"))));
        Assert.Equal(["report", "vtu"], run.Run(Study(options: "formats = ['vtu']")));
        Assert.Contains("UnstructuredGrid", run.Text("eigenfunction.vtu"));
    }

    [Fact]
    public void Another_solute_keeps_the_mesh_and_its_matrices()
    {
        run.Run(Study());

        var ran = run.Run(Study("diffusivity = 5"));

        Assert.Contains("eigensolve", ran);
        Assert.DoesNotContain("mesh", ran);
        Assert.DoesNotContain("assemble", ran);
    }

    [Fact]
    public void A_sweep_computes_only_the_media_that_the_store_lacks()
    {
        run.Run(Study(radius: "3"));

        var ran = Numerical(run.Run(Study("[parameters]\na = [2.5, 3]", radius: "'a'")));

        Assert.Contains("case-1/eigensolve", ran);
        Assert.DoesNotContain(ran, stage => stage.StartsWith("case-2/", StringComparison.Ordinal));
    }
}
