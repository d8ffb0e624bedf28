using System.Text;
using Cramer.Pipeline.Studies;

namespace Cramer.Tests.Studies;

public class StudyFileTests : StudyFolder
{
    private const string Clean = """
        title = "Poreux à l’œil"
        [parameters]
        eps = 0.01
        [lattice]
        kind = "hexagonal"
        [[obstacle]]
        shape = "disc"
        centre = [1, 0]
        radius = "pi - eps"
        """;

    [Fact]
    public void Every_reference_medium_has_its_reference_porosity()
    {
        var rows = File.ReadLines(Repository.PathOf("tests", "reference", "diffusivity.csv")).Skip(1)
            .Select(line => line.Split(','));
        Assert.All(rows, row =>
        {
            var path = Repository.PathOf("tests", "reference", "media", $"{row[0]}.toml");
            var study = StudyFile.Load(path).ThrowIfFail();
            Assert.Equal(double.Parse(row[1], null), Assert.Single(study.Cases).Medium.Porosity, 1e-9);
        });
    }

    [Fact]
    public void Absent_keys_take_their_defaults()
    {
        var study = Valid("[lattice]");
        var medium = Assert.Single(study.Cases).Medium;
        Assert.Equal((1e-6, 1.0, 1.0), (study.Tolerance, medium.Diffusivity, medium.Porosity));
        Assert.Equal((new Vec(2 * Math.PI, 0), new Vec(0, 2 * Math.PI)), (medium.Lattice.A, medium.Lattice.B));
    }

    [Theory]
    [InlineData("utf-8", true, "\n")]
    [InlineData("utf-8", false, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("windows-1252", false, "\r\n")]
    public void The_encoding_and_line_ends_change_nothing(string name, bool mark, string lineEnd)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes = [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean.ReplaceLineEndings(lineEnd))];
        var study = StudyFile.Load(Write("saved.toml", bytes)).ThrowIfFail();
        Assert.Equal(Identity(Valid(Clean)), Identity(study));
        Assert.Equal("Poreux à l’œil", (string)study.Title);
        Assert.Equal(name == "windows-1252", study.Warnings.Any(warning => warning.Contains("Windows-1252")));
    }

    [Theory]
    [InlineData(932, "円板、表の説明")]
    [InlineData(1251, "диски Ђђ")]
    [InlineData(850, "Größe, Prüfung")]
    public void Comments_in_any_code_page_do_no_harm(int codePage, string comment)
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(codePage).GetBytes($"# {comment}\n[lattice]");
        Assert.Empty(StudyFile.Load(Write("saved.toml", bytes)).ThrowIfFail().Warnings);
    }

    [Theory]
    [InlineData("[[Obstacle]] # a comment\nRADIUS = 'PI-Eps'\nCenter = [1.0, -0.0]\nShape = 'Disk'\n"
        + "[LATTICE]\nKind = 'Hexagonal'\n[Parameters]\nEPS = 1e-2")]
    [InlineData("diffusivity = 1.0\nlattice = { kind = 'hexagonal', spacing = '2*pi' }\n"
        + "obstacle = [{ shape = 'disc', centre = ['2/2', 0], radius = 'pi - 0.01' }]")]
    [InlineData("lattice.kind =\u00A0'hexagonal'\n[[obstacle]]\nshape = 'disc'\ncentre = [1, 0]\nradius = 'π – 0.01'")]
    [InlineData("lattice.kind = 'hexagonal'\n[obstacle]\nshape = 'disc'\ncentre = [1, 0]\nradius = 3.1315926535897933")]
    public void Spelling_order_and_comments_leave_the_facts_alone(string other) =>
        Assert.Equal(Identity(Valid(Clean)), Identity(Valid(other)));

    [Theory]
    [InlineData("0.01", "0.010000000001")]
    [InlineData("[1, 0]", "[0, 1]")]
    [InlineData("hexagonal", "square")]
    [InlineData("title", "diffusivity = 2\ntitle")]
    public void A_change_of_medium_changes_the_facts(string before, string after) =>
        Assert.NotEqual(Identity(Valid(Clean)), Identity(Valid(Clean.Replace(before, after))));

    [Fact]
    public void A_file_of_vertices_is_the_same_as_points_in_either_orientation()
    {
        Write("shapes/Triangle é.csv", "y;x\r\n0;0\r\n1,5;0\r\n0;2\r\n0;0\r\n");
        var inline = Valid("[[obstacle]]\nshape = 'polygon'\npoints = [[0, 0], [2, 0], [0, 1.5]]");
        var fromFile = Valid("[[obstacle]]\nshape = 'polygon'\nfile = 'shapes\\triangle é.csv'");
        Assert.Equal(Identity(inline), Identity(fromFile));
        Assert.Equal(1.5, inline.Cases[0].Medium.Obstacles[0].Area, 1e-14);
    }

    [Fact]
    public void A_packing_covers_its_area_fraction_and_follows_its_seed()
    {
        var study = Valid("[parameters]\ns = [1, 2]\nt = 's + 10'\nn = [5]\n"
            + "[[obstacle]]\nshape = 'discs'\ncount = 'n'\narea_fraction = 0.4\nseed = 't'");
        Assert.All(study.Cases, each => Assert.Equal(0.6, each.Medium.Porosity, 1e-12));
        Assert.NotEqual(study.Cases[0].Medium.Obstacles[0].Numbers[0], study.Cases[1].Medium.Obstacles[0].Numbers[0]);
        Assert.Equal(["s"], study.Swept.Where(parameter => parameter.IsSeed).Select(parameter => parameter.Name));
    }

    [Fact]
    public void A_sweep_has_every_combination_and_parameters_may_use_each_other()
    {
        var study = Valid("[parameters]\nr = 'a * b'\nb = [1, 2]\na = [0.5, 'sqrt(1/16)']\n"
            + "[[obstacle]]\nshape = 'disc'\nradius = 'r'");
        var labels = study.Cases.Select(each => each.Label);
        Assert.Equal(["a = 0.5, b = 1", "a = 0.5, b = 2", "a = 0.25, b = 1", "a = 0.25, b = 2"], labels);
        Assert.Equal([0.5, 1, 0.25, 0.5], study.Cases.Select(each => each.Medium.Obstacles[0].Numbers[2]));
    }

    [Fact]
    public void Set_replaces_a_parameter_by_a_value_or_a_sweep()
    {
        Assert.Equal(0.25, Assert.Single(Valid(Clean, "EPS=1/4").Cases).Values["eps"]);
        Assert.Equal(["eps = 0.1", "eps = 0.2"], Valid(Clean, "eps=[0.1, 0.2]").Cases.Select(each => each.Label));
        Assert.Contains("Did you mean \"eps\"?", Assert.Single(Mistakes(Clean, "esp=1")));
        Assert.Contains("NAME=VALUE", Assert.Single(Mistakes(Clean, "eps")));
        Assert.Contains("with a point", Assert.Single(Mistakes(Clean, "eps=0,01")));
    }

    [Fact]
    public void The_run_table_is_read_for_each_case()
    {
        var study = Valid("order = 1\n[parameters]\nt = [1, 2]\n"
            + "[run]\ntimes = '10*t'\nreactions = [1, 2]\ngrid = 9\nsource = [1, 2]\nformats = ['PNG', 'svg', 'pdf']");
        var run = study.Cases[1].Run;
        Assert.Equal([20.0, 1, 2], [.. run.Times, .. run.Reactions]);
        Assert.Equal(9, (int)run.Grid);
        Assert.Equal(new Vec(1, 2), (Vec)run.Source);
        Assert.True(run.PMax.IsNone);
        Assert.Equal(1, study.Settings.Order);
        Assert.Equal(["pdf", "png"], study.Formats.ToArray());
    }
}
