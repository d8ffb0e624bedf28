using System.Text.Json;
using System.Xml.Linq;
using Cramer.Pipeline.Tables;

namespace Cramer.Tests.Commands;

/// <summary>The commands with flow and absorbing walls, against references and closed forms.</summary>
public class FlowCommandTests : CommandLine
{
    private const string Disc = "\n[[obstacle]]\nshape = 'disc'\nradius = 'pi/2'\n";

    // From tests/reference/flow, for that disc.
    private const double Porosity = 0.8036504592;
    private const double Permeability = 0.7856771757;

    [Theory]
    [InlineData("permeability", "ellipse")]
    [InlineData("dispersion", "middle-both")]
    public void The_columns_and_their_numbers_are_the_reference_s(string command, string medium)
    {
        var lines = Csv.Read(File.ReadAllText(Repository.PathOf("tests", "reference", "flow", $"{command}.csv")));
        var expected = lines[0].Zip(lines.Single(line => line[0] == medium)).Skip(1).ToDictionary();

        var row = Assert.Single(Rows(command, Flowing(medium)));

        Assert.Equal([.. expected.Keys, "error"], row.Keys);
        Assert.All(expected, cell => Close(Number(cell.Value), row[cell.Key], 3e-6));
    }

    [Fact]
    public void A_pressure_gradient_drives_the_drift_that_Darcy_s_law_gives()
    {
        var study = Write("study.toml", $"{Disc}[flow]\npressure_gradient = [-3, 1]\nviscosity = 2");
        var row = Assert.Single(Rows("dispersion", study));
        Close(1.5 * Permeability / Porosity, row["ux"], 1e-6);
        Close(-0.5 * Permeability / Porosity, row["uy"], 1e-6);
    }

    [Theory]
    [InlineData("dispersion")]
    [InlineData("eigenvalue", "--at", "1,0")]
    [InlineData("front", "--reaction", "1", "--angle", "0")]
    public void A_gradient_far_too_steep_is_refused_on_a_rough_flow(string command, params string[] options)
    {
        var study = Write("study.toml", Driven(2000));
        Assert.Matches(@"too fast: its Péclet number is at least 1\d{3},", Run([command, study, .. options]).Refusal);
    }

    [Fact]
    public void A_gradient_just_too_steep_waits_for_the_accurate_flow() => Assert.Contains(
        "its Péclet number is 1011,", Run("dispersion", Write("study.toml", Driven(1011))).Refusal);

    [Fact]
    public void A_run_solves_for_the_flow_only_if_some_case_is_slow_enough()
    {
        Reply Swept(string name, string factors) => Run(
            "run", Write($"{name}.toml", $"tolerance = 1e-2\nparameters.k = {factors}\n{Driven(2000, "k * ")}"),
            "--out", Folder.PathOf(name));
        bool HasPermeability(string name) =>
            Directory.EnumerateFiles(Folder.PathOf(name), "permeability.csv", SearchOption.AllDirectories).Any();

        Assert.Contains("Péclet number is at least", Swept("fast", "[1, 2]").Messages);
        Assert.False(HasPermeability("fast"));
        Assert.Contains("too fast", Swept("mixed", "[1, 1e-4]").Messages);
        Assert.True(HasPermeability("mixed"));
    }

    [Fact]
    public void Walls_alone_print_no_drift_in_a_symmetric_medium()
    {
        var row = Run("dispersion", Flowing("middle-absorbing")).Output.Split('\n')[1];
        Assert.Equal(["0", "0"], row.Split(' ', StringSplitOptions.RemoveEmptyEntries)[..2]);
    }

    [Fact]
    public void Diffusivity_ignores_the_flow_and_the_walls() =>
        Assert.Equal(Run("diffusivity", Flowing("middle")).Output, Run("diffusivity", Flowing("middle-both")).Output);

    [Fact]
    public void A_level_arrives_when_the_moving_heat_kernel_reaches_it_or_never()
    {
        var study = Write("study.toml", "flow.velocity = [2, 0]");
        const double Time = 30;
        var level = Math.Exp(-Math.Pow(100 - 2 * Time, 2) / (4 * Time)) / (4 * Math.PI * Time);
        string[] levels = ["--level", Numeral.Of(level), "--level", "1"];

        var rows = Rows(["arrival", study, "--source", "0,0", "--at", "100,0", .. levels]);

        Assert.Equal(["x", "y", "level", "t", "error"], rows[0].Keys);
        Close(Time, rows[0]["t"], 1e-5);
        Assert.Equal(double.PositiveInfinity, rows[1]["t"]);
    }

    [Fact]
    public void Each_front_is_given_its_fate_in_every_case_of_a_sweep()
    {
        var study = Write("study.toml", "parameters.u = [0, 3]\nflow.velocity = ['u', 0]");

        var fronts = Json("front", study, "--reaction", "1", "--angle", "0", "--angle", "90", "--angle", "180");

        string[] expected = ["advances", "advances", "advances", "advances", "swept_away", "blown_back"];
        Assert.Equal(expected, fronts.Select(front => front.GetProperty("fate").GetString()));
        Close(2 - 3, fronts[^1].GetProperty("planar").GetDouble(), 1e-6);
        Assert.Equal(JsonValueKind.Null, fronts[^1].GetProperty("spreading").ValueKind);
    }

    [Fact]
    public void A_front_slower_than_the_decay_is_absorbed()
    {
        var front = Assert.Single(Json("front", Flowing("middle-absorbing"), "--reaction", "0.1"));
        Assert.Equal("absorbed", front.GetProperty("fate").GetString());
    }

    [Fact]
    public void The_exported_flow_has_the_mean_velocity_and_the_pressure_gradient_of_the_study()
    {
        var study = Write("study.toml", $"{Disc}[flow]\npressure_gradient = [-3, 0]\nviscosity = 2");
        Assert.Equal(0, Run("export", study, "--out", Folder.PathOf("flow.vtu")).Status);
        var arrays = XDocument.Load(Folder.PathOf("flow.vtu")).Descendants("DataArray").ToDictionary(
            array => array.Attribute("Name").Value,
            array => array.Value.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(Number).ToArray());
        Vec At(string name, double point) => new(arrays[name][3 * (int)point], arrays[name][3 * (int)point + 1]);

        var flux = arrays["connectivity"].Chunk(3).Sum(corners =>
        {
            var places = Array.ConvertAll(corners, corner => At("points", corner));
            var area = (places[1] - places[0]).Cross(places[2] - places[0]) / 2;
            return area * corners.Average(corner => At("velocity", corner).X);
        });

        Close(1.5 * Permeability, flux / (4 * Math.PI * Math.PI), 0.01);
        foreach (var (k, pressure) in arrays["pressure"].Index())
            Assert.Equal(-3 * At("points", k).X, pressure - arrays["periodic_pressure"][k], 1e-9);
    }

    [Fact]
    public void A_sweep_over_velocity_solves_the_flow_once_and_tabulates_the_dispersion()
    {
        var study = Write(
            "study.toml",
            $"""
            tolerance = 1e-3
            parameters.ux = [0, 1, 2]
            flow.velocity = ['ux', 0]
            run.grid = 5
            run.formats = ['vtu']
            {Disc}
            """);

        var stages = Json("run", study, "--out", Folder.PathOf("out"));

        var flows = stages
            .Where(stage => stage.GetProperty("stage").GetString().Split('/') is [_, "flow"])
            .Select(stage => stage.GetProperty("status").GetString());
        Assert.Equal(["cached", "cached", "ran"], flows.Order());
        var lines = Csv.Read(File.ReadAllText(Folder.PathOf("out/sweep.csv")));
        var slow = lines[0].Zip(lines[2]).ToDictionary();
        Assert.Equal("1", slow["parameter_ux"]);
        Close(1.290068741, Number(slow["d_along"]), 2e-3);
        Close(0.8662727804, Number(slow["d_across"]), 2e-3);
        Close(Permeability, Number(slow["permeability_xx"]), 2e-3);
        Assert.Contains("Name=\"velocity\"", File.ReadAllText(Folder.PathOf("out/case-2/flow.vtu")));
    }

    private static string Flowing(string name) =>
        Repository.PathOf("tests", "reference", "flow", "media", $"{name}.toml");

    private static JsonElement[] Json(params string[] args)
    {
        var reply = Run([.. args, "--format", "json"]);
        Assert.True(reply.Status == 0, reply.Messages);
        return [.. JsonDocument.Parse(reply.Output).RootElement.EnumerateArray()];
    }

    /// <summary>The disc, whose pore length is 2π, under the gradient that gives a Péclet number.</summary>
    private static string Driven(double peclet, string factor = "")
    {
        var gradient = Numeral.Of(peclet / (2 * Math.PI) * Porosity / Permeability);
        return $"{Disc}[flow]\npressure_gradient = ['{factor}{gradient}', 0]\nviscosity = 1";
    }
}
