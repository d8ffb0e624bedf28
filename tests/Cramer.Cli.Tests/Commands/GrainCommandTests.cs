using System.Xml.Linq;

namespace Cramer.Tests.Commands;

/// <summary>Merged and permeable obstacles, from the study file to the printed digits.</summary>
public class GrainCommandTests : CommandLine
{
    private static string Grains(params string[] path) => Repository.PathOf(["tests", "reference", "grains", .. path]);

    private static Dictionary<string, string>[] Reference(string table, string medium)
    {
        var lines = File.ReadAllLines(Grains($"{table}.csv")).Select(line => line.Split(',')).ToArray();
        return [.. lines.Where(cells => cells[0] == medium).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    private string Meshed(string material) => Write("study.toml", $"""
        mesh = '{Repository.PathOf("tests", "meshes", "fibre-order6.msh")}'
        [lattice]
        kind = "square"
        [[phase]]
        label = "fibre"
        {material}
        """);

    private static void Agrees(string study, string medium)
    {
        var expected = Assert.Single(Reference("diffusivity", medium));
        var kappa = Assert.Single(Rows("diffusivity", study));
        Assert.All(["porosity", "kxx", "kyy"], name => Close(Number(expected[name]), kappa[name], 1e-6));

        var points = Reference("eigenvalue", medium);
        var places = points.SelectMany(row => new[] { "--at", $"{row["p"]},{row["q"]}" });
        var found = Rows(["eigenvalue", study, .. places]);
        Assert.Equal(2, found.Length);
        foreach (var (wanted, row) in points.Zip(found))
            Assert.All(["f", "xi", "eta"], name => Close(Number(wanted[name]), row[name], 1e-6));

        var rate = Assert.Single(Rows("rate", study, "--at", $"{points[0]["xi"]},{points[0]["eta"]}"));
        Close(Number(points[0]["g"]), rate["g"], 1e-6);
    }

    [Theory]
    [InlineData("grain-10")]
    [InlineData("grain-0.05")]
    [InlineData("peanut")]
    public void Shapes_agree_with_the_reference(string medium) => Agrees(Grains("media", $"{medium}.toml"), medium);

    [Fact]
    public void A_release_in_a_grain_that_covers_the_cell_is_its_own_Gaussian()
    {
        var study = Write("study.toml", """
            overlap = true
            tolerance = 1e-3
            obstacle = [{ shape = "disc", radius = 5, diffusivity = 0.5, partition = 2 }]
            run = { source = [1, 1], times = [100], grid = 5 }
            """);
        var reply = Run("run", study, "--out", Folder.PathOf("out"));
        Assert.True(reply.Status == 0, reply.Messages);

        var lines = File.ReadLines(Folder.PathOf("out/concentration.csv")).Where(line => !line.StartsWith('#'));
        var cells = lines.Select(line => line.Split(',')).ToArray();
        var atSource = cells[0].Zip(cells[1]).ToDictionary();
        var exact = -Math.Log(4 * Math.PI * 0.5 * 100);
        Assert.All(["log_theta", "log_gaussian"], name => Assert.Equal(exact, Number(atSource[name]), 2e-3));
    }

    [Fact]
    public void A_mesh_of_two_materials_agrees_with_the_reference() =>
        Agrees(Meshed("diffusivity = 0.05\npartition = 3"), "grain-0.05");

    [Fact]
    public void The_conductivity_of_a_grain_like_the_pores_is_theirs()
    {
        var row = Assert.Single(Rows("diffusivity", Meshed("diffusivity = 0.25\npartition = 4")));

        Close(1, row["conductivity_xx"], 1e-6);
        Close(1 / (4 - 3 * row["porosity"]), row["kxx"], 1e-6);
    }

    [Fact]
    public void A_concentration_before_slow_grains_have_filled_comes_with_a_warning()
    {
        var study = Meshed("diffusivity = 1e-4");
        string WarningsAt(string time) =>
            Run("concentration", study, "--source", "pi,pi", "--at", "3*pi,pi", "--time", time).Messages;

        // A disc fills in a few times a² / (5.78 D), which is 10,800.
        Assert.Contains("warning", WarningsAt("3000"));
        Assert.Equal("", WarningsAt("1e6"));
    }

    [Theory]
    [InlineData]
    [InlineData("--at", "0.3,0")]
    public void An_export_gives_each_cell_its_phase(params string[] options)
    {
        var file = Folder.PathOf("cell.vtu");
        Assert.Equal(0, Run(["export", Grains("media", "grain-10.toml"), "--out", file, .. options]).Status);
        var arrays = XDocument.Load(file).Descendants("DataArray").ToDictionary(
            array => (string)array.Attribute("Name"), array => array.Value.Trim().Split('\n'));
        Vec Point(string number) => arrays["points"][(int)Number(number)].Split(' ').Select(Number).ToArray() is var xyz
            ? new Vec(xyz[0], xyz[1])
            : default;
        string PhaseOf(string cell)
        {
            var middle = cell.Split(' ').Select(Point).Aggregate((a, b) => a + b) / cell.Split(' ').Length;
            var place = new Vec(Math.IEEERemainder(middle.X, Math.Tau), Math.IEEERemainder(middle.Y, Math.Tau));
            return place.Length < 2.5 ? "1" : "0";
        }

        Assert.Equal(arrays["connectivity"].Select(PhaseOf), arrays["phase"]);
    }
}
