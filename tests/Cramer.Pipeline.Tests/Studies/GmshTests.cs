using System.Text;
using Cramer.Media;
using Cramer.Meshing;
using Cramer.Pipeline.Studies;

namespace Cramer.Tests.Studies;

public class GmshTests : StudyFolder
{
    private const string UnitSquare = "[lattice]\nspacing = 1";

    private static string PathOf(string name) => Repository.PathOf("tests", "meshes", $"{name}.msh");

    private static string Toml(string name, string rest = "") => $"mesh = '{PathOf(name)}'\n{rest}";

    private Mesh MeshOf(string name, string rest = "") => MeshOf(Valid(Toml(name, rest)).Cases[0].Medium);

    private static Mesh MeshOf(Medium medium) => Assert.IsType<MeshGeometry>(medium.Geometry).Mesh;

    private string Edited(string name, string before, string after)
    {
        var text = File.ReadAllText(PathOf(name));
        Assert.Contains(before, text);
        return $"mesh = '{Write("edited.msh", text.Replace(before, after))}'\n";
    }

    [Theory]
    [InlineData("disc-41-order2", 1 - Math.PI / 16, 1e-4)]
    [InlineData("disc-41-order5", 1 - Math.PI / 16, 1e-8)]
    [InlineData("square", 0.75, 1e-11)]
    [InlineData("square-40", 0.75, 1e-11)]
    [InlineData("square-22", 0.75, 1e-11)]
    [InlineData("rhombus-order4", 0.5, 1e-7)]
    [InlineData("hexagon-order3", 0.5, 1e-4)]
    public void A_mesh_shows_its_own_lattice_and_closes_into_a_torus_with_one_hole(
        string name, double porosity, double tolerance)
    {
        var mesh = MeshOf(name);
        Assert.Equal(porosity, mesh.Area / mesh.Lattice.Area, tolerance);
        Assert.Equal((1, 2), (mesh.Holes, mesh.Connectivity.Rank));
        Assert.All(mesh.Triangles, t =>
            Assert.True((mesh.Chord(t.A) + mesh.Chord(t.B) + mesh.Chord(t.C)).Length < 1e-12));
    }

    [Fact]
    public void A_straight_mesh_is_the_polygon_that_it_draws()
    {
        var mesh = MeshOf("disc-41-order1");
        var sides = Enumerable.Range(0, mesh.Edges.Length).Count(mesh.IsWall);
        var polygon = sides / 2.0 * Math.Pow(Math.PI / 2, 2) * Math.Sin(2 * Math.PI / sides);
        Assert.Equal(4 * Math.PI * Math.PI - polygon, mesh.Area, 1e-9);
    }

    [Theory]
    [InlineData("disc-22-order2")]
    [InlineData("disc-22-order2-binary")]
    [InlineData("disc-41-order2-binary")]
    [InlineData("disc-22-order2-parametric")]
    [InlineData("disc-41-order2-parametric")]
    public void Every_format_gives_the_same_mesh(string name)
    {
        var expected = MeshOf("disc-41-order2");
        var study = Valid(Toml(name));
        Assert.Equal(expected.Triangles.Length, MeshOf(study.Cases[0].Medium).Triangles.Length);
        Assert.Equal(expected.Area, MeshOf(study.Cases[0].Medium).Area, 1e-12);
        Assert.Empty(study.Warnings);
    }

    [Fact]
    public void A_mesh_saved_on_Windows_has_the_same_facts()
    {
        var text = File.ReadAllText(PathOf("square")).ReplaceLineEndings("\r\n");
        byte[] utf16 = [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(text)];
        Assert.All([Encoding.UTF8.GetBytes(text), utf16], bytes =>
            Assert.Equal(Identity(Valid(Toml("square"))), Identity(Valid($"mesh = '{Write("saved.msh", bytes)}'"))));
    }

    [Fact]
    public void The_lattice_may_be_given_in_any_basis() =>
        Assert.Equal(1, MeshOf("square", "[lattice]\nvectors = [[7, 1], [6, 1]]").Holes);

    [Fact]
    public void A_sealed_pore_is_reported_and_left_out()
    {
        var study = Valid(Toml("sealed", $"pore = ['pore', 'sealed']\n{UnitSquare}"));
        Assert.Equal(0.75, study.Cases[0].Medium.Porosity, 1e-11);
        var warning = Assert.Single(study.Warnings);
        Assert.Contains("1 sealed pore is left out, of the porosity too: 4 % of the cell", warning);
    }

    [Fact]
    public void A_channel_connects_along_its_length_alone() =>
        Assert.Equal(new Vec(1, 0), MeshOf("channel", UnitSquare).Connectivity.Channel);

    [Fact]
    public void Nodes_that_do_not_match_are_named()
    {
        var mistake = Assert.Single(Mistakes(Toml("mismatched")));
        Assert.All(["(0, 0.333333)", "(0, 0.666667)", "(1, 0.25)", "(1, 0.5)", "(1, 0.75)"], node => Assert.Contains(
            $" at {node}", mistake));
        Assert.DoesNotContain("(0.333333, 0)", mistake);
    }

    [Fact]
    public void A_node_that_has_slipped_off_its_side_does_not_pass_for_a_thin_wall()
    {
        var slipped = Edited("square-22", " 1 0.33333333333", " 0.999 0.33333333333");
        Assert.Contains("(0, 0.333333)", Assert.Single(Mistakes(slipped + UnitSquare)));
    }

    [Theory]
    [InlineData("channel", "", "both of its periods")]
    [InlineData("square", "[lattice]\nspacing = 2", "does not connect")]
    [InlineData("square", "[lattice]\nspacing = 0.5", "does not fit")]
    [InlineData("square", "[lattice]\nvectors = [[1, 0], [0, 0.9]]", "do not match")]
    [InlineData("square", "[[obstacle]]\nshape = 'disc'\nradius = 0.1", "not both")]
    public void A_mesh_that_cannot_be_used_is_refused_with_the_reason(string name, string rest, string cause) =>
        Assert.Contains(cause, Assert.Single(Mistakes(Toml(name, rest))));

    [Theory]
    [InlineData("square-22")]
    [InlineData("channel")]
    [InlineData("disc-22-order2-binary")]
    [InlineData("disc-41-order2-binary")]
    public void No_mangled_or_truncated_mesh_crashes_the_reader(string name)
    {
        var whole = File.ReadAllText(PathOf(name), Encoding.Latin1);
        string[] pieces =
            ["-", "9", "99999999999", "0", " ", "\n", "$", ".", "e20", "nan", "\u00FF\u00FF\u00FF\u007F", ""];
        var truncated = Enumerable.Range(0, 50).Select(k => whole[..(whole.Length * k / 50)]);
        Assert.All(Mangling.Of(whole, pieces, 500).Concat(truncated), text =>
            MshFile.Parse("m.msh", Encoding.Latin1.GetBytes(text)).Bind(JoinAsPore).Match(
                mesh => Assert.InRange(mesh.Value.Area / mesh.Value.Lattice.Area, 0, 1.02),
                error => Assert.StartsWith("m.msh", error.Message)));
    }

    private static LanguageExt.Fin<Described<Meshing.Mesh>> JoinAsPore(MshFile file) =>
        file.Join(null, Labelling.AllPore, default);
}
