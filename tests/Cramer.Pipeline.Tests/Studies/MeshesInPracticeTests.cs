using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using Cramer.Pipeline.Studies;
using static System.FormattableString;

namespace Cramer.Tests.Studies;

/// <summary>Meshes with several materials, quadrangles, slits, rounded nodes or wrong periods.</summary>
public class MeshesInPracticeTests : StudyFolder
{
    private const string Format = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n";
    private const string Names = "$PhysicalNames\n2\n2 1 \"matrix\"\n2 2 \"inclusion\"\n$EndPhysicalNames\n";
    private const string UnitSquare = "[lattice]\nspacing = 1";

    /// <summary>κ round a square that covers a quarter of the cell: the conductivity is exactly 1/√3.</summary>
    private static readonly double RoundSquare = 1 / Math.Sqrt(3) / 0.75;

    private static readonly string[] Corners = ["1 0 0", "2 1 0", "3 1 1", "4 0 1"];
    private static readonly string[] Inner = ["5 0.25 0.25", "6 0.75 0.25", "7 0.75 0.75", "8 0.25 0.75"];

    // Each element is its group, then its corners.
    private static readonly string[] Ring = ["1 1 2 6 5", "1 2 3 7 6", "1 3 4 8 7", "1 4 1 5 8"];

    private static string Nodes(params string[] nodes) =>
        $"$Nodes\n{nodes.Length}\n{string.Concat(nodes.Select(node => $"{node} 0\n"))}$EndNodes\n";

    private static string Elements(params string[] elements)
    {
        var lines = elements.Select((element, k) => $"{k + 1} {element.Split(' ').Length - 2} 1 {element}\n");
        return $"$Elements\n{elements.Length}\n{string.Concat(lines)}$EndElements\n";
    }

    private static string PathOf(string name) => Repository.PathOf("tests", "meshes", $"{name}.msh");

    private string Toml(string mesh, string rest) => $"mesh = '{Write("cell.msh", mesh)}'\n{rest}";

    private string RingWith(string[] more, string rest) =>
        Toml(Format + Names + Nodes([.. Corners, .. Inner]) + Elements([.. Ring, .. more]), rest);

    private Tensor Kappa(string toml) =>
        new Solver(Valid(toml).Cases[0].Medium, settings: new Settings { Tolerance = 1e-4 })
            .Diffusivity().ThrowIfFail().Kappa;

    [Theory]
    [InlineData("pore = 'matrix'")]
    [InlineData("pore = ['Matrix', 1]")]
    [InlineData("pore = 'g'\n[parameters]\ng = 1")]
    public void Pore_chooses_groups_by_name_or_number(string pore)
    {
        var toml = RingWith(["2 5 6 7 8"], $"{pore}\n{UnitSquare}");
        Assert.Empty(Valid(toml).Warnings);
        Assert.Equal(RoundSquare, Kappa(toml).XX, 1e-4);
    }

    [Theory]
    [InlineData("", "leave no wall")]
    [InlineData("pore = 'fluid'", "the label \"fluid\"")]
    [InlineData("pore = 3", "the label 3")]
    [InlineData("pore = []", "empty list")]
    public void A_refusal_about_groups_lists_them(string pore, string cause)
    {
        var mistake = Assert.Single(Mistakes(RingWith(["2 5 6 7 8"], pore)));
        Assert.Contains(cause, mistake);
        Assert.Contains("\"matrix\" (number 1, 75 %), \"inclusion\" (number 2, 25 %)", mistake);
    }

    [Fact]
    public void Several_groups_that_leave_a_wall_are_listed_until_pore_is_given()
    {
        Assert.Contains("\"inclusion\"", Assert.Single(Valid(RingWith(["2 5 6 7"], UnitSquare)).Warnings));
        var both = Valid(RingWith(["2 5 6 7"], $"pore = [1, 2]\n{UnitSquare}"));
        Assert.Empty(both.Warnings);
        Assert.Equal(0.875, both.Cases[0].Medium.Porosity, 1e-12);
    }

    [Fact]
    public void Pore_needs_a_mesh() => Assert.Contains("describes a mesh", Assert.Single(Mistakes("pore = 1")));

    // Rayleigh's series gives 0.8357209 for a disc of radius 1/4.
    [Theory]
    [InlineData("two-materials-22")]
    [InlineData("two-materials-40")]
    [InlineData("two-materials-41-binary")]
    public void Curved_quadrangles_in_groups_are_read_in_every_format(string name) =>
        Assert.Equal(0.8357209, Kappa($"mesh = '{PathOf(name)}'\npore = 'pore space'").XX, 1e-4);

    [Fact]
    public void A_quadrangle_with_a_reflex_corner_is_cut_from_it()
    {
        var nodes = Nodes([.. Corners, .. Inner, "9 0.3 0.2"]);
        var elements = Elements(["1 2 9 5 1", "1 2 6 5 9", .. Ring[1..]]);
        Assert.Equal(0.75, Valid(Toml(Format + nodes + elements, UnitSquare)).Cases[0].Medium.Porosity, 1e-12);
    }

    [Fact]
    public void A_wall_may_lie_on_part_of_a_side() =>
        Assert.Equal(RoundSquare, Kappa($"mesh = '{PathOf("wall-on-side")}'").YY, 1e-4);

    [Fact]
    public void Comments_may_lead_and_nodes_may_come_in_several_sections()
    {
        var start = "$Comments\nmade by a script\n$EndComments\n" + Format + Nodes(Corners);
        var mesh = start + Nodes([.. Inner, Corners[0]]) + Elements(Ring);
        Assert.Equal(Identity(Valid(RingWith([], UnitSquare))), Identity(Valid(Toml(mesh, UnitSquare))));
        Assert.Contains("given twice", Assert.Single(Mistakes(Toml(start + Nodes("1 0.5 0"), UnitSquare))));
    }

    [Theory]
    [InlineData("F5", 0.1, 0, true)]
    [InlineData("F5", 0.1, 0.3, true)]
    [InlineData("F5", 0.1, 0.3, false)]
    [InlineData("G6", 1e-4, 1, false)]
    public void Rounded_nodes_still_match(string format, double scale, double turn, bool isDeclaredPeriodic)
    {
        string Rounded(Match node)
        {
            double Coordinate(int group) => double.Parse(node.Groups[group].Value, CultureInfo.InvariantCulture);
            string Written(double value) => value.ToString(format, CultureInfo.InvariantCulture);
            var at = new Complex(Coordinate(2), Coordinate(3)) * Complex.FromPolarCoordinates(scale, turn);
            return Invariant($"{node.Groups[1].Value} {Written(at.Real)} {Written(at.Imaginary)} 0");
        }

        var text = File.ReadAllText(PathOf("disc-22-order2")).ReplaceLineEndings("\n");
        var rounded = Regex.Replace(text, @"^(\d+) (\S+) (\S+) 0$", Rounded, RegexOptions.Multiline);
        var medium = Valid(Toml(isDeclaredPeriodic ? rounded : rounded.Split("$Periodic")[0], "")).Cases[0].Medium;
        Assert.Null(medium.Geometry.Channel);
        Assert.Equal(1 - Math.PI / 16, medium.Porosity, 2e-4);
    }

    [Theory]
    [InlineData("vectors = [[1, 0], [0, 1.001]]")]
    [InlineData("vectors = [[1, 0], [0.002, 1]]")]
    [InlineData("vectors = [[1, 0], [0, 1.00002]]")]
    [InlineData("spacing = 1.01")]
    [InlineData("spacing = 0.97")]
    public void A_period_that_nearly_fits_is_refused_with_the_one_that_does(string lattice) =>
        Assert.Contains("vectors = [[1, 0], [0, 1]]", Assert.Single(Mistakes(RingWith([], $"[lattice]\n{lattice}"))));

    [Fact]
    public void A_slit_is_joined_with_a_warning_that_names_the_key_which_keeps_it()
    {
        var mesh = Format + Nodes([.. Corners, "5 0.5 0.25", "6 0.5 0.75", "7 0.5 0.5", "8 0.5 0.5"]) + Elements(
            "1 1 2 5", "1 3 4 6", "1 1 5 7", "1 1 7 4", "1 4 7 6", "1 2 8 5", "1 2 3 8", "1 3 6 8");
        Assert.Contains(Valid(Toml(mesh, UnitSquare)).Warnings, warning => warning.Contains("slits = \"keep\""));

        var kappa = Kappa(Toml(mesh, $"slits = 'keep'\n{UnitSquare}"));
        Assert.Equal(0.8196, kappa.XX, 2e-4);
        Assert.Equal(1, kappa.YY, 1e-9);
    }

    [Theory]
    [InlineData("cell.vtk", "# vtk DataFile", "gmsh cell.vtk -save -format msh22 -o cell.msh")]
    [InlineData("my cell.inp", "*NODE", "meshio convert 'my cell.inp' 'my cell.msh'")]
    [InlineData("cell.msh", "(0 \"Fluent\")", "cell-converted.msh --output-format gmsh22 --ascii --input-format ansys")]
    [InlineData("cell.msh", "$NOD\n", "gmsh cell.msh -save")]
    [InlineData("cell.geo", "Point(1) = {0, 0, 0};", "gmsh cell.geo -2")]
    public void Another_format_gets_the_command_that_converts_it(string name, string text, string command) =>
        Assert.Contains(command, Refusal(MshFile.Read(Write(name, text))));
}
