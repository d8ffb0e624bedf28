namespace Cramer.Tests.Commands;

/// <summary>From the study file to the printed digits, against values that were computed apart from Cramer.</summary>
public class ReferenceTests : CommandLine
{
    private static Dictionary<string, string>[] Reference(string table, string medium = null)
    {
        var lines = File.ReadAllLines(Repository.PathOf("tests", "reference", $"{table}.csv"))
            .Select(line => line.Split(','))
            .ToArray();
        var rows = lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())
            .Where(row => medium is null || row["medium"] == medium);
        Assert.NotEmpty(rows);
        return [.. rows];
    }

    private static string[] At(IEnumerable<Dictionary<string, string>> rows, params string[] columns) =>
        [.. rows.SelectMany(row => new[] { "--at", string.Join(',', columns.Select(column => row[column])) })];

    private static void Agree(
        Dictionary<string, string>[] expected,
        Dictionary<string, double>[] actual,
        double relative,
        params string[] columns)
    {
        Assert.Equal(expected.Length, actual.Length);
        foreach (var (wanted, found) in expected.Zip(actual))
        {
            var size = columns.Max(column => Math.Abs(Number(wanted[column])));
            Assert.All(columns, column => Assert.Equal(Number(wanted[column]), found[column], relative * size));
        }
    }

    public static TheoryData<string> Media => [.. Reference("diffusivity").Select(row => row["medium"])];

    [Theory]
    [MemberData(nameof(Media))]
    public void Diffusivity_agrees(string medium)
    {
        var rows = Rows("diffusivity", Medium(medium));
        Agree(Reference("diffusivity", medium), rows, 1e-6, "kxx", "kxy", "kyy");
        Agree(Reference("diffusivity", medium), rows, 1e-9, "porosity");
    }

    [Theory]
    [InlineData("gap-1e-3")]
    [InlineData("hexagonal")]
    [InlineData("ellipse")]
    public void Eigenvalue_and_rate_agree(string medium)
    {
        var expected = Reference("eigenvalue", medium);
        var eigenvalues = Rows(["eigenvalue", Medium(medium), .. At(expected, "p", "q")]);
        Agree(expected, eigenvalues, 1e-6, "f");
        Agree(expected, eigenvalues, 1e-5, "xi", "eta");
        Agree(expected, Rows(["rate", Medium(medium), .. At(expected, "xi", "eta")]), 1e-6, "g");
    }

    [Fact]
    public void Front_speeds_agree() => Assert.All(Reference("front"), row =>
        Agree([row], Rows("front", Medium(row["medium"]), "--reaction", row["reaction"], "--angle", row["angle"]),
            1e-6, "planar", "spreading"));

    [Theory]
    [InlineData("numerical", "log_leading")]
    [InlineData("exact", "log_exact")]
    public void Concentration_agrees(string model, string column)
    {
        var expected = Reference("concentration", "middle");
        var rows = Rows(
        [
            "concentration", Medium("middle"), "--source", "pi,pi", "--time", "50", "--model", model,
            .. At(expected, "x", "y"),
        ]);
        Assert.Equal(
            expected.Select(row => Number(row[column])),
            rows.Select(row => row["log_theta"]),
            (a, b) => Math.Abs(a - b) < 1e-3);
        Assert.All(rows, row => Close(Math.Exp(row["log_theta"]), row["theta"], 1e-12));
    }

    [Fact]
    public void The_cusp_coefficients_agree()
    {
        var expected = Reference("cusp");
        var rows = Rows(["cusp", .. At(expected, "f")]);
        Assert.All(["d1", "d2", "d3"], column => Agree(expected, rows, 1e-4, column));
    }

    [Fact]
    public void The_dense_limit_equation_agrees()
    {
        var expected = Reference("asymptotic", "gap-1e-2");
        var rows = Rows(["eigenvalue", Medium("gap-1e-2"), "--model", "asymptotic", .. At(expected, "p", "q")]);
        Agree(expected, rows, 1e-4, "f");
    }

    [Fact]
    public void The_closed_form_models_give_their_formulas()
    {
        var (study, solid) = (Medium("gap-1e-2"), Math.Pow(Math.PI - 0.01, 2) / (4 * Math.PI));
        var keller = 2 * Math.Sqrt(Math.PI / 4 - solid) / (Math.Pow(Math.PI, 1.5) * (1 - Math.PI / 4));
        double Rate(string model, string xi) => Assert.Single(Rows("rate", study, "--at", xi, "--model", model))["g"];
        Close(1 / (4 * (1 - solid)), Rate("maxwell", "1,0"), 1e-9);
        Close(1 / (4 * keller), Rate("keller", "1,0"), 1e-9);
        Close(1e-6 / (4 * keller), Rate("network", "1e-3,0"), 0.01);
        Close(1 / (4 * Number(Reference("diffusivity", "gap-1e-2")[0]["kxx"])), Rate("gaussian", "1,0"), 1e-6);

        // Along the diagonal, the shortest path follows a quarter circle for each π in x.
        Close(Math.Pow(Math.PI / 2, 2) / 4, Rate("geodesic", "1,1"), 1e-9);
        Assert.Contains("covers only", Run("rate", Medium("ellipse"), "--at", "1,1", "--model", "network").Refusal);
    }

    [Fact]
    public void A_medium_in_SI_units_gives_the_same_numbers_rescaled()
    {
        var study = Write(
            "si.toml", "diffusivity = 2e-9\n[lattice]\nspacing = 1e-5\n[[obstacle]]\nshape = 'disc'\nradius = 2.5e-6");
        var row = Assert.Single(Rows("diffusivity", study));
        var kappa = Number(Reference("diffusivity", "middle")[0]["kxx"]);
        Close(2e-9 * kappa, row["kxx"], 1e-6);
        Close(2e-9 * kappa * row["porosity"], row["conductivity_yy"], 1e-6);
        Close(1 / kappa, row["tortuosity_factor_xx"], 1e-6);
        Close(1 / (kappa * row["porosity"]), row["formation_factor_xx"], 1e-6);
    }

    [Theory]
    [InlineData("disc-41-order5", "middle")]
    [InlineData("rhombus-order4", "hexagonal")]
    [InlineData("square-22", "square-inclusion")]
    [InlineData("sealed", "square-inclusion")]
    public void A_Gmsh_mesh_agrees_with_the_medium_that_it_draws(string mesh, string medium)
    {
        var study = Write("mesh.toml", $"mesh = '{Repository.PathOf("tests", "meshes", $"{mesh}.msh")}'");
        Agree(Reference("diffusivity", medium), Rows("diffusivity", study), 1e-6, "porosity", "kxx", "kxy", "kyy");
        var fromShapes = Assert.Single(Rows("eigenvalue", Medium(medium), "--at", "1,0.4"));
        Close(fromShapes["f"], Assert.Single(Rows("eigenvalue", study, "--at", "1,0.4"))["f"], 1e-6);
    }

    [Fact]
    public void A_straight_channel_diffuses_freely_along_its_length_and_says_that_it_is_closed_across()
    {
        var study = Write(
            "channel.toml", $"mesh = '{Repository.PathOf("tests", "meshes", "channel.msh")}'\n[lattice]\nspacing = 1");
        var reply = Run("diffusivity", study, "--format", "csv");
        Assert.Equal(1, reply.Rows[0]["kxx"], 1e-9);
        Assert.Equal((0, double.PositiveInfinity), (reply.Rows[0]["kyy"], reply.Rows[0]["tortuosity_factor_yy"]));
        Assert.Contains("connects", reply.Messages);

        reply = Run("eigenvalue", study, "--at", "2,5", "--format", "csv");
        Close(4, reply.Rows[0]["f"], 1e-6);
        Assert.Contains("connects", reply.Messages);
        Assert.Contains("connect", Run("rate", study, "--at", "1,1").Refusal);
    }
}
