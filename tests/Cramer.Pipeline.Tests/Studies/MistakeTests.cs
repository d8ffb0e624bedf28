using Cramer.Pipeline.Studies;

namespace Cramer.Tests.Studies;

public class MistakeTests : StudyFolder
{
    private const string Disc = "[[obstacle]]\nshape = 'disc'\n";

    [Fact]
    public void All_mistakes_are_reported_at_once_in_order_of_line()
    {
        Write("discs.csv", "x,y,radius\n0,0,1\n2,two,1\n");
        var mistakes = Mistakes("""
            tolerence = 1e-8
            diffusivity = -1
            [lattice]
            kind = "hexagnal"
            spacing = 2*pi
            [[obstacle]]
            shape = "disc"
            raduis = 1
            centre = [0, nan]
            [[obstacle]]
            shape = "discs"
            file = "discs.csv"
            [run]
            grid = 2.5
            """);
        Assert.Equal(
            [
                "study.toml, line 1: Unknown key \"tolerence\" in the study. Did you mean \"tolerance\"?",
                "study.toml, line 2: diffusivity must be positive, not -1.",
                "study.toml, line 4: Unknown kind \"hexagnal\". Did you mean \"hexagonal\"?",
                "study.toml, line 5: Words and arithmetic need quotes, as in \"2*pi\".",
                "study.toml, line 8: Unknown key \"raduis\" in the disc. Did you mean \"radius\"?",
                "study.toml, line 9: centre must be a finite number, not NaN.",
                "study.toml, line 14: grid must be a whole number from 5 to 201, not 2.5.",
                "discs.csv, line 3: y must be a finite number, not \"two\".",
            ],
            mistakes);
    }

    [Theory]
    [InlineData("", 0, "empty")]
    [InlineData(Disc, 1, "needs radius or area_fraction")]
    [InlineData(Disc + "radius = 1\narea_fraction = 0.1", 4, "not both")]
    [InlineData(Disc + "radius = 1\nRadius = 2", 4, "already given on line 3")]
    [InlineData(Disc + "radius = 1\ntolerance = 1e-3", 4, "belongs at the top")]
    [InlineData(Disc + "radius = 1\nsemi_axes = [1, 2]", 4, "Unknown key")]
    [InlineData(Disc + "radius = inf", 3, "finite")]
    [InlineData(Disc + "radius = '1/0'", 3, "finite")]
    [InlineData(Disc + "radius = 'sqrt(-1)'", 3, "finite")]
    [InlineData(Disc + "radius = true", 3, "must be a number")]
    [InlineData(Disc + "radius = 0,5", 3, "decimal comma")]
    [InlineData(Disc + "radius = .5", 3, "a digit on each side")]
    [InlineData(Disc + "radius = “pi”", 3, "typographic")]
    [InlineData(Disc + "radius = [1, 2]", 3, "[parameters]")]
    [InlineData(Disc + "radius = 'pi - esp'\n[parameters]\neps = 1", 3, "Did you mean \"eps\"?")]
    [InlineData(Disc + "radius = 1\ncentre = [pi, 0]", 4, "need quotes")]
    [InlineData(Disc + "radius = 1\ncentre = [1, 2, 3]", 4, "a pair of numbers")]
    [InlineData(Disc + "centre = [1, 2\nradius = 1", 4, "above this line is not closed")]
    [InlineData(Disc + "area_fraction = 50", 3, "between 0 and 1")]
    [InlineData(Disc + "radius = 'pi'", 1, "the disc on line 1")]
    [InlineData(
        Disc + "radius = 1\n" + Disc + "radius = 1\ncentre = [1, 1]", 0, "the disc on line 1 and the disc on line 4")]
    [InlineData(Disc + "radius = 1\n[run]\nsource = [0, 0.5]", 5, "inside an obstacle")]
    [InlineData("[[obstacle]]\nradius = 1", 1, "needs shape")]
    [InlineData("[[obstacle]]\nshape = 'elipse'", 2, "Did you mean \"ellipse\"?")]
    [InlineData("[[obstacles]]\nshape = 'disc'", 1, "Did you mean \"obstacle\"?")]
    [InlineData("[[obstacle]]\nshape = 'polygon'\npoints = [[0, 0], [3, 2], [3, 0], [0, 1]]", 1, "crosses")]
    [InlineData("[[obstacle]]\nshape = 'curve'\nfile = 'study.tml'", 3, "no such file. Did you mean \"study.toml\"?")]
    [InlineData("[[obstacle]]\nshape = 'curve'\nfile = \"C:\\data\\x.csv\"", 3, "backslash")]
    [InlineData("\nmesh = \"C:\\Users\\me\\cell.msh\"", 2, "backslash")]
    [InlineData("\ntitle = \"\\ud800\"", 2, "backslash")]
    [InlineData("[[obstacle]]\nshape = 'discs'\ncount = 1e9\narea_fraction = 0.1", 3, "from 1 to")]
    [InlineData("[[obstacle]]\nshape = 'discs'\ncount = 20\narea_fraction = 0.95", 1, "cannot be reached")]
    [InlineData("[lattice]\nvectors = [[1, 1], [2, 2]]", 2, "parallel")]
    [InlineData("[lattice]\nvectors = [[1, 0], [0, 1]]\nkind = 'square'", 3, "not both")]
    [InlineData("lattice = 'square'", 1, "headed [lattice]")]
    [InlineData("tolerance = 0", 1, "from 1e-10 to 0.1")]
    [InlineData("tolerance = 't'\n[parameters]\nt = [1e-3, 1e-4]", 1, "swept")]
    [InlineData("[parameters]\na = 'b'\nb = 'a'", 2, "itself")]
    [InlineData("[parameters]\npi = 3", 2, "cannot be called")]
    [InlineData("[parameters]\neps = []", 2, "no values")]
    [InlineData("[parameters]\nr = [1, 4]\n" + Disc + "radius = 'r'", 3, "With r = 4: Obstacles overlap")]
    [InlineData("[parameters]\nr = [1, 2]\n" + Disc + "radius = 'r'\nangle = 1", 6, ": Unknown key")]
    public void A_mistake_is_named_once_with_its_line(string toml, int line, string cause)
    {
        var mistake = Assert.Single(Mistakes(toml));
        Assert.StartsWith(line == 0 ? "study.toml: " : $"study.toml, line {line}: ", mistake);
        Assert.Contains(cause, mistake);
    }

    [Fact]
    public void Overlapping_discs_from_a_file_are_named_by_their_lines()
    {
        Write("discs.csv", "# three discs\n1 1 0.5\n3 3 0.5\n\n1.5 1 0.5\n");
        var mistake = Assert.Single(Mistakes("[[obstacle]]\nshape = 'discs'\nfile = 'discs.csv'"));
        Assert.Contains("the disc on line 2 of discs.csv and the disc on line 5 of discs.csv", mistake);
    }

    [Fact]
    public void Oversized_input_is_refused()
    {
        var hundred = $"[{string.Join(", ", Enumerable.Range(1, 100))}]";
        var million = $"[parameters]\na = {hundred}\nb = {hundred}\nc = {hundred}";
        Assert.Contains("1000000 combinations", Assert.Single(Mistakes(million)));
        var packings = $"[parameters]\na = {hundred}\nb = {hundred}\n"
            + "[[obstacle]]\nshape = 'discs'\ncount = 250\narea_fraction = 0.1";
        Assert.Contains("10000 media of 250 obstacles", Assert.Single(Mistakes(packings)));
        Assert.Contains("too large", Assert.Single(Mistakes(new string('#', 3 << 20))));
        Assert.Contains("nested", Mistakes($"title = {new string('[', 100_000)}{new string(']', 100_000)}")[0]);
        Assert.Contains("nested", Mistakes($"title = {string.Concat(Enumerable.Repeat("{a = ", 100_000))}")[0]);
        var dottedKey = $"{string.Concat(Enumerable.Repeat("a.", 100_000))}a";
        Assert.Contains(Mistakes($"{dottedKey} = 1"), line => line.Contains("nested"));
        var bracketed = $"{new string('(', 400)}1{new string(')', 400)}";
        Assert.Contains("nested", Assert.Single(Mistakes($"diffusivity = '{bracketed}'")));
        Assert.Equal(51, Mistakes(string.Concat(Enumerable.Range(0, 20_000).Select(k => $"key{k} = 1\n"))).Length);
    }

    [Fact]
    public void A_file_that_is_not_text_is_refused()
    {
        byte[] png = [0x89, 0x50, 0x4E, 0x47, 0, 0, 0, 13];
        Assert.Contains("not a text file", Refusal(StudyFile.Load(Write("a.toml", png))));
        Assert.Contains("workbook", Refusal(StudyFile.Load(Write("b.toml", [(byte)'P', (byte)'K', 3, 4, 0]))));
        Assert.Contains("folder", Refusal(StudyFile.Load(Repository.Root)));
    }

    [Fact]
    public void No_mangled_study_crashes_the_reader()
    {
        const string Whole = "title = \"t\"\n[parameters]\ne = [0.1, 0.2]\n[lattice]\nvectors = [[1, 0], [0.5, 1]]\n"
            + "[[obstacle]]\nshape = \"ellipse\"\nsemi_axes = [\"e\", 0.1]\nangle = 30\n[run]\ntimes = [1]\n";
        string[] pieces = ["[", "]", "[[", "{", "}", "=", "\"", "'", "\"\"\"", ",", ".", "\n", "#",
            "-", "nan", "1e999", "\\u", "e", "\u0001", "1979-05-27", "0x", ""];
        Assert.All(Mangling.Of(Whole, pieces, 3000), text => StudyFile.Parse(new PlainText("s.toml", text)).Match(
            study => Assert.NotEmpty(study.Cases),
            error => Assert.StartsWith("s.toml", error.Message)));
    }
}
