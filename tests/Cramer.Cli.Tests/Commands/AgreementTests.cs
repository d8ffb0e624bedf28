using Cramer.Pipeline.Tables;
using Cells = System.Collections.Generic.Dictionary<string, string>;

namespace Cramer.Tests.Commands;

/// <summary>A command and the file that <c>cramer run</c> writes give the same columns and numbers.</summary>
public class AgreementTests : CommandLine
{
    private const string Small = "\n[run]\ngrid = 5\ntimes = [100]\nreactions = [0.1]\n";

    [Fact]
    public void Each_file_has_every_column_of_its_command()
    {
        var study = Built("""
            tolerance = 1e-4
            [[obstacle]]
            shape = "ellipse"
            semi_axes = [2, 1]
            angle = 30
            """, "source = ['pi', 'pi']");

        Agree(Published("diffusivity.csv")[0], ["diffusivity", study]);
        var tilt = Published("eigenvalues.csv")[^3];
        Agree(tilt, ["eigenvalue", study, "--at", $"{tilt["p"]},{tilt["q"]}"]);
        var rate = Published("rate.csv")[0];
        Agree(rate, ["rate", study, "--at", $"{rate["xi"]},{rate["eta"]}"]);
        var front = Published("fronts.csv")[1];
        Agree(front, ["front", study, "--reaction", front["reaction"], "--angle", front["angle"]]);
        var point = Published("concentration.csv")[1];
        string[] release = ["--source", "pi,pi", "--time", point["t"]];
        Agree(point, ["concentration", study, "--at", $"{point["x"]},{point["y"]}", .. release], relative: 5e-3);
    }

    [Fact]
    public void The_mean_over_seeds_is_the_same_in_the_command_and_the_file()
    {
        var study = Built("""
            tolerance = 1e-3
            [parameters]
            s = [1, 2]
            [[obstacle]]
            shape = "discs"
            count = 2
            area_fraction = 0.3
            seed = "s"
            """);

        var lines = Run("diffusivity", study).Output.TrimEnd().Split('\n')
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .ToArray();
        var file = Assert.Single(Published("sweep-means.csv"));

        Assert.Equal(["seeds", "porosity", "porosity_se", "kxx", "kxx_se"], lines[^2][..5]);
        foreach (var (name, printed) in lines[^2].Zip(lines[^1]))
            Assert.Equal(Number(file[name]), Number(printed), 1e-3);
    }

    /// <summary>The command chooses its own mesh, so its error differs, most of all in a small component.</summary>
    private static void Agree(Cells file, string[] command, double relative = 2e-3)
    {
        foreach (var (name, value) in Assert.Single(Rows(command)))
        {
            Assert.Contains(name, file.Keys);
            if (name != "error") Close(value, Number(file[name]), relative);
        }
    }

    private string Built(string medium, string options = "")
    {
        var study = Write("study.toml", medium + Small + options);
        var reply = Run("run", study, "--out", Folder.PathOf("out"));
        Assert.True(reply.Status == 0, reply.Messages);
        return study;
    }

    private Cells[] Published(string file)
    {
        var lines = Csv.Read(File.ReadAllText(Folder.PathOf($"out/{file}")));
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
