using System.Runtime.InteropServices;

namespace Cramer.Tests.Studies;

/// <summary>Spheres and cylinders in a study, their lattices, and their files.</summary>
public class SolidKeyTests : StudyFolder
{
    private const string Sphere = "[[obstacle]]\nshape = 'sphere'\nradius = 1\n";
    private const string Box = "lattice.box = [4, 5, 6]\n";
    private const string Spheres = Box + "[[obstacle]]\nshape = 'spheres'\n";

    private static readonly double[] Two = [1, 1, 1, 1.5, 3, 3, 4.5, 2];

    [Theory]
    [InlineData("kind = 'cubic'\nspacing = 2", "shape = 'sphere'", 1)]
    [InlineData("kind = 'bcc'\nspacing = 2", "shape = 'sphere'", 2)]
    [InlineData("kind = 'FCC'\nspacing = 2", "shape = 'sphere'\ncentre = [0.1, 0.2, 0.3]", 4)]
    [InlineData("kind = 'fcc'\nspacing = 2", "shape = 'cylinder'\naxis = 'z'", 4)]
    [InlineData("box = [2, 5, 3]", "shape = 'cylinder'\naxis = 'y'", 1)]
    [InlineData("box = [2, 5, 3]", "shape = 'spheres'\ncount = 9", 9)]
    public void The_volume_fraction_is_that_of_the_whole_medium(string lattice, string shape, int count)
    {
        var medium = Valid($"[lattice]\n{lattice}\n[[obstacle]]\n{shape}\nvolume_fraction = 0.25").Cases[0].Medium;
        Assert.Equal(count, medium.Obstacles.Length);
        Assert.Equal(0.75, medium.Porosity, 1e-6);
    }

    [Fact]
    public void The_tolerance_is_looser_in_space_unless_it_is_given()
    {
        Assert.Equal(1e-3, Valid(Sphere).Tolerance);
        Assert.Equal(1e-6, Valid($"tolerance = 1e-6\n{Sphere}").Settings.OrTolerance(1e-3).Tolerance);
        Assert.Equal(1e-6, Valid(Sphere.Replace("sphere", "disc")).Tolerance);
    }

    [Fact]
    public void Every_number_can_be_swept_and_tells_its_case_apart()
    {
        var study = Valid("""
            parameters = { side = [5, 6], z = [0, 0.5], r = [0.5, 0.6] }
            lattice.box = [4, 4, "side"]
            obstacle = { shape = "sphere", centre = [0, 0, "z"], diameter = "2*r" }
            """);
        Assert.Equal(8, Identity(study).Split('\n').Distinct().Count());
        string Rod(string axis) => Identity(Valid(Sphere.Replace("sphere", "cylinder") + $"axis = '{axis}'"));
        Assert.NotEqual(Rod("x"), Rod("y"));
    }

    [Theory]
    [InlineData("1 1 1 0.75\n3 3 4.5 1\n", "")]
    [InlineData("d;z;y;x\r\n1,5;1;1;1\r\n2;4,5;3;3\r\n", "")]
    [InlineData("x,y,z,r\n1,1,1,0.75\n3,3,4.5,1\n3,3,-1.5,1\n5,6,7,0.75\n", "")]
    [InlineData("x,y,z,r\n2,2,2,3\n6,6,9,4\n", "scale = 0.5\nshrink = 0.5")]
    [InlineData(
        "ITEM: NUMBER OF ATOMS\n2\nITEM: BOX BOUNDS pp pp pp\n0 4\n0 5\n0 8\nITEM: ATOMS id x y zs radius\n"
            + "1 1 1 0.125 0.75\n2 3 3 0.5625 1\n",
        "")]
    public void A_table_and_a_binary_file_give_one_medium(string table, string keys)
    {
        Write("two.txt", table);
        Write("two.xyzd", Bytes(Two));
        var binary = Valid($"{Spheres}file = 'two.xyzd'");
        Assert.Contains("obstacle.spheres = [1, 1, 1, 0.75, 3, 3, 4.5, 1]", Identity(binary));
        Assert.Equal(Identity(binary), Identity(Valid($"{Spheres}file = 'two.txt'\n{keys}")));
    }

    [Theory]
    [InlineData("x y z\n1 2 3", "diameter = 2")]
    [InlineData("x y z volume\n1 2 3 4.1887902047864", "")]
    public void A_size_may_be_given_once_or_as_a_volume(string table, string keys)
    {
        Write("one.txt", table);
        var sphere = Assert.Single(Valid($"{Spheres}file = 'one.txt'\n{keys}").Cases[0].Medium.Obstacles);
        Assert.Equal(new Vec(1, 2, 3), sphere.Centre);
        Assert.Equal(1, sphere.Radius, 1e-12);
    }

    [Fact]
    public void A_faulty_binary_file_is_refused_with_its_cause()
    {
        string Refused(byte[] bytes, string keys = "")
        {
            Write("s.xyzd", bytes);
            return Assert.Single(Mistakes($"{Spheres}file = 's.xyzd'\n{keys}"));
        }

        Assert.Contains("no spheres", Refused([]));
        Assert.Contains("has 56 bytes", Refused(Bytes(Two[..7])));
        Assert.Contains("record 2: y must be finite", Refused(Bytes([1, 1, 1, 1, 3, double.NaN, 3, 1])));
        Assert.Contains("record 1: diameter must be a positive", Refused(Bytes([1, 1, 1, -1.0])));
        Assert.Contains("This is text", Refused("1.00000 1.00000 1.00000 1.50000\n"u8.ToArray()));
        Assert.Contains("single precision", Refused(Bytes([.. Enumerable.Range(1, 64).Select(k => k / 7f)])));
        Assert.Contains("not both", Refused(Bytes(Two), "radius = 1"));
        Assert.Contains(
            "the sphere in record 1 of s.xyzd and the sphere in record 2 of s.xyzd",
            Refused(Bytes([1, 1, 1, 1, 1, 1, 1.5, 1])));
    }

    [Theory]
    [InlineData("lattice.kind = 'square'\n" + Sphere, "line 2: The lattice is plane, but the sphere lies in space")]
    [InlineData(Box + "[[obstacle]]\nshape = 'disc'\nradius = 1", "line 2: The lattice lies in space, but the disc")]
    [InlineData(Box + "lattice.spacing = 1\n" + Sphere, "line 2: box gives the whole lattice")]
    [InlineData("lattice.box = [1, 1]\n" + Sphere, "three numbers")]
    [InlineData("lattice.box = [4, 0, 4]\n" + Sphere, "must be positive")]
    [InlineData(Sphere + "centre = [0, 0]", "three numbers")]
    [InlineData(Sphere + "diffusivity = 2", "line 1: Spheres and cylinders are impermeable")]
    [InlineData("wall_rate = 1\n" + Sphere, "not available")]
    [InlineData(Sphere + "[flow]\nvelocity = [1, 0]", "not available")]
    [InlineData(Sphere + "[flow]\nvelocity = [1, 0, 0]", "not available")]
    [InlineData("[[obstacle]]\nshape = 'cylinder'\nradius = 1", "needs axis")]
    [InlineData("lattice.spacing = 2\n" + Sphere, "set overlap = true")]
    [InlineData("lattice.kind = 'bcc'\nobstacle = { shape = 'spheres', count = 5, volume_fraction = 0.1 }", "a box")]
    public void A_mistake_names_its_cause(string toml, string cause) =>
        Assert.Contains(cause, Assert.Single(Mistakes(toml)));

    [Fact]
    public void Spheres_that_may_overlap_are_placed_freely_unless_they_have_a_gap()
    {
        const string packing = $"overlap = true\n{Spheres}count = 10\nvolume_fraction = 0.3\n";
        double Volume(string toml) => 40 * Math.PI / 3 * Math.Pow(Valid(toml).Cases[0].Medium.Obstacles[0].Radius, 3);
        Assert.Equal(-Math.Log(0.7), Volume(packing) / 120, 1e-12);
        Assert.Equal(0.3, Volume($"{packing}min_gap = 0") / 120, 1e-12);
    }

    private static byte[] Bytes<T>(T[] numbers)
        where T : struct => MemoryMarshal.AsBytes(numbers.AsSpan()).ToArray();
}
