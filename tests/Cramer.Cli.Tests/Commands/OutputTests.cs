using System.Text.Json;
using System.Xml.Linq;

namespace Cramer.Tests.Commands;

public class OutputTests : CommandLine
{
    private const string Sweep = "[parameters]\nr = [1, 2]\nangle = 0\n[[obstacle]]\nshape = 'disc'\nradius = 'r'";

    // In an empty cell f = |p|², g = |ξ|²/4, and a front moves at 2√R.
    private string Empty => Write("empty.toml", "[lattice]");

    [Theory]
    [InlineData("eigenvalue --at 1,2", "p,q,f,xi,eta,error")]
    [InlineData("rate --at 1,2", "xi,eta,g,p,q,error")]
    [InlineData("concentration --source 0,0 --at 1,2 --time 100", "x,y,t,theta,log_theta,error")]
    [InlineData("front --reaction 1 --angle -20", "reaction,angle,planar,spreading,error")]
    [InlineData("diffusivity", "porosity,kxx,kxy,kyy,error,k_major,k_minor,axis,"
        + "conductivity_xx,conductivity_xy,conductivity_yy,"
        + "tortuosity_factor_xx,tortuosity_factor_xy,tortuosity_factor_yy,"
        + "formation_factor_xx,formation_factor_xy,formation_factor_yy")]
    public void Csv_and_json_have_the_promised_columns_and_the_same_digits(string command, string header)
    {
        string[] args = [.. command.Split(' '), Empty, "--format"];
        var csv = Run([.. args, "CSV"]);
        Assert.Equal(header, csv.Output.Split('\n')[0]);
        Assert.Equal(csv.Rows, JsonSerializer.Deserialize<Dictionary<string, double>[]>(Run([.. args, "json"]).Output));
    }

    [Fact]
    public void A_table_of_several_pages_keeps_its_rows_in_order()
    {
        var points = Write("p.csv", "p,q\n" + string.Concat(Enumerable.Range(0, 9000).Select(k => $"{k},1\n")));
        string[] args = ["eigenvalue", Empty, "--model", "gaussian", "--points", points, "--threads", "3", "--format"];
        var rows = Run([.. args, "csv"]).Rows;
        Assert.Equal(Enumerable.Range(0, 9000), rows.Select(row => (int)row["p"]));
        Assert.Equal(rows, JsonSerializer.Deserialize<Dictionary<string, double>[]>(Run([.. args, "json"]).Output));
    }

    [Fact]
    public void Csv_keeps_every_digit_and_the_table_only_those_of_the_tolerance()
    {
        var row = Assert.Single(Rows("eigenvalue", Empty, "--at", "-pi,0"));
        Assert.Equal(-Math.PI, row["p"]);
        Close(Math.PI * Math.PI, row["f"], 1e-12);
        var table = Run("eigenvalue", Empty, "--at", "-pi,0", "--tolerance", "1e-3").Output.Split('\n');
        Assert.Equal(
            ["-3.14159265359", "0", "9.87", "-6.283", "0"],
            table[1].Split(' ', StringSplitOptions.RemoveEmptyEntries)[..5]);
    }

    [Fact]
    public void Diffusivity_gives_its_principal_axes_and_each_formula()
    {
        var row = Assert.Single(Rows("diffusivity", Medium("ellipse")));
        var axis = Vec.Direction(row["axis"]);
        Assert.Equal(0, (new Tensor(row["kxx"], row["kxy"], row["kyy"]) * axis - row["k_major"] * axis).Length, 1e-12);
        Assert.True(row["k_major"] > row["k_minor"]);
        var text = Run("diffusivity", Empty).Output;
        string[] formulas = ["Conductivity = porosity * kappa", "Tortuosity factor = D / kappa", "Formation factor = "];
        Assert.All(formulas, formula =>
            Assert.Contains(formula, text));
    }

    [Fact]
    public void Points_come_from_options_and_then_a_file_in_order()
    {
        var file = Write("many.csv", "Q;P\n" + string.Concat(Enumerable.Range(1, 2500).Select(k => $"0,5;{k}e-3\n")));
        var rows = Rows("eigenvalue", Empty, "--points", file, "--at", "-1,-2", "--model", "Gaussian");
        Assert.Equal([-1, .. Enumerable.Range(1, 2500).Select(k => k / 1000.0)], rows.Select(row => row["p"]));
        Assert.All(rows, row => Close(row["p"] * row["p"] + row["q"] * row["q"], row["f"], 1e-12));
    }

    [Fact]
    public void Times_reactions_and_angles_repeat()
    {
        var fronts = Rows("front", Empty, "--reaction", "1", "--reaction", "4", "--angle", "0", "--angle", "30");
        var speeds = fronts.Select(row => (row["angle"], Math.Round(row["planar"], 6)));
        Assert.Equal([(0, 2), (30, 2), (0, 4), (30, 4)], speeds);
        var cloud = Rows("concentration", Empty, "--source", "1,1", "--at", "1,1", "--time", "100", "--time", "200");
        Assert.Equal([100.0, 200], cloud.Select(row => Math.Round(1 / (4 * Math.PI * row["theta"]), 3)));
    }

    [Fact]
    public void A_sweep_adds_a_column_for_each_parameter()
    {
        var study = Write("sweep.toml", Sweep);
        var rows = Rows("front", study, "--reaction", "1", "--angle", "45", "--model", "maxwell");
        Assert.Equal([(1, 0, 45), (2, 0, 45)], rows.Select(row => (row["r"], row["parameter_angle"], row["angle"])));
        Assert.Equal(
            rows[1],
            Assert.Single(
                Rows("front", study, "--reaction", "1", "--angle", "45", "--model", "maxwell", "--set", "r=2")));
    }

    [Fact]
    public void A_case_that_fails_does_not_cost_the_others_their_rows()
    {
        var reply = Run(
            "concentration", Write("sweep.toml", Sweep),
            "--source", "1.5,0", "--at", "3,3", "--time", "500", "--format", "csv");
        Assert.Equal(2, reply.Status);
        Assert.Equal(1, Assert.Single((reply with { Status = 0 }).Rows)["r"]);
        Assert.StartsWith("error: With r = 2: ", reply.Messages);
    }

    [Fact]
    public void A_sweep_over_seeds_gives_the_mean_and_its_standard_error()
    {
        var study = Write("seeds.toml",
            "tolerance = 1e-4\n[parameters]\ns = [1, 2]\n"
            + "[[obstacle]]\nshape = 'discs'\ncount = 3\narea_fraction = 0.3\nseed = 's'");
        var reply = Run("diffusivity", study, "--format", "csv");
        var (first, second) = (reply.Rows[0]["kxx"], reply.Rows[1]["kxx"]);
        var lines = reply.Messages.TrimEnd().Split('\n')
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .ToArray();
        var summary = lines[^2].Zip(lines[^1].Select(Number)).ToDictionary();
        Close((first + second) / 2, summary["kxx"], 1e-4);
        Close(Math.Abs(first - second) / 2, summary["kxx_se"], 0.05);
    }

    [Fact]
    public void No_digit_depends_on_the_threads()
    {
        var study = Write("sweep.toml", Sweep);
        string[] args = ["rate", study, "--at", "1,0.3", "--at", "2,2", "--format", "csv", "--threads"];
        Assert.Equal(Run([.. args, "1"]).Rows, Run([.. args, "5"]).Rows);
    }

    [Fact]
    public void A_time_that_is_too_early_is_a_warning_beside_the_result()
    {
        var reply = Run(
            "concentration", Medium("middle"), "--source", "pi,pi", "--at", "pi,2", "--time", "0.5", "--format", "csv");
        Assert.Single(reply.Rows);
        Assert.StartsWith("warning: ", reply.Messages);
    }

    [Fact]
    public void Export_covers_the_pore_space_with_a_positive_eigenfunction()
    {
        var path = Folder.PathOf("out/field.vtu");
        foreach (var at in new string[][] { [], ["--at", "1,0.5"] })
        {
            var reply = Run(["export", Medium("square-inclusion"), "--out", path, "--tolerance", "1e-3", .. at]);
            Assert.Equal(0, reply.Status);
            var arrays = XDocument.Load(path).Descendants("DataArray").ToDictionary(
                array => (string)array.Attribute("Name"),
                array => Array.ConvertAll(
                    array.Value.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries), Number));
            var points = arrays["points"].Chunk(3).Select(xyz => new Vec(xyz[0], xyz[1])).ToArray();
            var nodesPerCell = (int)arrays["offsets"][0];
            var cells = arrays["connectivity"].Select(index => points[(int)index]).Chunk(nodesPerCell).ToArray();
            Assert.Equal(0.75, cells.Sum(cell => (cell[1] - cell[0]).Cross(cell[2] - cell[0]) / 2), 1e-9);
            Assert.Equal(cells.Length, arrays["types"].Length);
            Assert.Equal(at.Length == 0 ? 0 : points.Length, arrays.GetValueOrDefault("phi", []).Count(phi => phi > 0));
        }
    }
}
