using Cramer.Tests.Commands;

namespace Cramer.Tests.Results;

public sealed class PartialRunTests : CommandLine
{
    [Fact]
    public void A_refused_part_sets_the_status_and_the_rest_is_a_sound_results_folder()
    {
        var study = Write("study.toml", """
            tolerance = 1e-3
            [lattice]
            spacing = 1
            [[obstacle]]
            shape = "disc"
            radius = 0.2
            [run]
            p_max = 3
            grid = 5
            reactions = [1e12]
            """);
        var results = Folder.PathOf("out");

        var reply = Run("run", study, "--out", results, "--format", "csv");

        Assert.Equal(2, reply.Status);
        Assert.Contains("\nfronts,failed,new\n", reply.Output);
        Assert.Contains("error: fronts: The reaction rate", reply.Messages);
        Assert.Contains("0.888", File.ReadAllText(Path.Combine(results, "diffusivity.csv")));
        Assert.False(File.Exists(Path.Combine(results, "fronts.csv")));
        Assert.Contains("and is current", Run("why", Path.Combine(results, "report.html")).Output);
        Assert.Equal(0, Run("verify", results, "--recompute").Status);

        // A tolerance out of reach leaves nothing to publish, so these results stay.
        var manifest = File.ReadAllText(Path.Combine(results, "manifest.json"));
        File.WriteAllText(study, $"order = 1\n{File.ReadAllText(study)}");
        Assert.Equal(3, Run("run", study, "--out", results, "--tolerance", "1e-10").Status);
        Assert.Equal(manifest, File.ReadAllText(Path.Combine(results, "manifest.json")));
        Assert.Equal(0, Run("verify", results).Status);
    }
}
