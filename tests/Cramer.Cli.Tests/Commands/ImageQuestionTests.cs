using System.Globalization;

namespace Cramer.Tests.Commands;

/// <summary>The questions about images, against values that were computed apart from Cramer.</summary>
public class ImageQuestionTests : CommandLine
{
    private static readonly string Volume = Study("voxels", "periodic");

    public static TheoryData<string, string> Images => new()
    {
        { "pixels", "periodic" }, { "pixels", "mirrored" }, { "pixels", "two-phase" },
        { "voxels", "periodic" }, { "voxels", "mirrored" },
    };

    [Theory]
    [MemberData(nameof(Images))]
    public void Diffusivity_agrees(string folder, string medium)
    {
        var wanted = Assert.Single(Reference(folder, "diffusivity", medium));
        var reply = Run("diffusivity", Study(folder, medium), "--format", "csv");
        var found = Assert.Single(reply.Rows);
        Assert.All(wanted, one => Assert.Equal(one.Value, found[one.Key], 1e-6 * wanted["kxx"]));
        Assert.Equal(folder == "voxels", found.ContainsKey("formation_factor_zz"));
        Assert.Equal(found["total_porosity"] > found["porosity"], reply.Messages.Contains("sealed pore"));
        Assert.Contains("voxels' own error", reply.Messages);
    }

    [Theory]
    [MemberData(nameof(Images))]
    public void The_eigenvalue_the_rate_and_the_fronts_agree(string folder, string medium)
    {
        var study = Study(folder, medium);
        var wanted = Reference(folder, "eigenvalue", medium)[0];
        var (p, xi) = (Vector(wanted, "p", "q", "r"), Vector(wanted, "xi", "eta", "zeta"));
        var axes = Enumerable.Range(0, folder == "voxels" ? 3 : 2);
        string Typed(Vec v) => string.Join(',', axes.Select(k => Text(v[k])));

        var mode = Rows("eigenvalue", study, "--at", Typed(p))[0];
        Close(wanted["f"], mode["f"], 1e-6);
        Assert.InRange((Vector(mode, "xi", "eta", "zeta") - xi).Length, 0, 1e-6 * xi.Length);

        var rate = Rows("rate", study, "--at", Typed(xi))[0];
        Close(wanted["g"], rate["g"], 1e-6);
        Assert.InRange((Vector(rate, "p", "q", "r") - p).Length, 0, 1e-6 * p.Length);

        var reaction = Text(wanted["g"]);
        var fronts = Rows("front", study, "--reaction", reaction, "--direction", Typed(p), "--direction", Typed(xi));
        Close((wanted["f"] + wanted["g"]) / p.Length, fronts[0]["planar"], 1e-6);
        Close(xi.Length, fronts[1]["spreading"], 1e-6);
    }

    [Fact]
    public void A_table_of_points_has_three_columns_in_any_order()
    {
        var kappa = Reference("voxels", "diffusivity", "periodic")[0];
        var row = Rows("eigenvalue", Volume, "--model", "gaussian", "--points", Write("p.csv", "r,q,p\n2,0,1"))[0];
        Assert.Equal(["p", "q", "r", "f", "xi", "eta", "zeta", "error"], row.Keys);
        Close(kappa["kxx"] + 4 * kappa["kxz"] + 4 * kappa["kzz"], row["f"], 1e-6);
    }

    [Theory]
    [InlineData(3, "eigenvalue --at 1,0", "three numbers")]
    [InlineData(3, "arrival --source 1,1 --at 1,1,1 --level 1", "--source takes three")]
    [InlineData(3, "front --reaction 1 --direction 0,0,0", "not zero")]
    [InlineData(3, "rate --points xi,eta|1,0", "no column zeta")]
    [InlineData(3, "rate --points 0.5,0.2|1,0", "zeta")]
    [InlineData(3, "permeability", "not available for images")]
    [InlineData(2, "rate --at 1,0,0", "is plane")]
    [InlineData(2, "front --reaction 1 --direction 1,0,1", "is plane")]
    [InlineData(2, "eigenvalue --points 1,0,1", "3 columns")]
    public void Points_must_have_as_many_numbers_as_the_medium_has_dimensions(int dimensions, string line, string cause)
    {
        var words = line.Split(' ');
        if (words is [.., "--points", var table]) words[^1] = Write("points.csv", table.Replace('|', '\n'));
        Assert.Contains(cause, Run([words[0], dimensions == 3 ? Volume : Medium("middle"), .. words[1..]]).Refusal);
    }

    [Fact]
    public void A_plane_medium_leaves_a_third_column_unread_and_says_so()
    {
        var ran = Run("eigenvalue", Medium("middle"), "--points", Write("points.csv", "p,q,r\n1,0,1"));
        Assert.Equal(0, ran.Status);
        Assert.Contains("column r", ran.Messages);
    }

    private static string Study(string folder, string medium) =>
        Repository.PathOf("tests", "reference", folder, "media", $"{medium}.toml");

    private static string Text(double number) => number.ToString(CultureInfo.InvariantCulture);

    private static Vec Vector(Dictionary<string, double> row, string x, string y, string z) =>
        new(row[x], row[y], row.GetValueOrDefault(z));

    private static Dictionary<string, double>[] Reference(string folder, string table, string medium)
    {
        var lines = File.ReadAllLines(Repository.PathOf("tests", "reference", folder, $"{table}.csv"))
            .Select(line => line.Split(','))
            .ToArray();
        return
        [
            .. from cells in lines
               where cells[0] == medium
               select lines[0][1..].Zip(cells[1..].Select(Number)).ToDictionary(),
        ];
    }
}
