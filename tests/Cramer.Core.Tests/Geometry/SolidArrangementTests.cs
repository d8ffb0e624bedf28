using Cramer.Geometry;
using Cramer.Media;
using LanguageExt.Common;

namespace Cramer.Tests.Geometry;

/// <summary>Spheres and cylinders, their lattices, and their packings.</summary>
public class SolidArrangementTests
{
    private static readonly Lattice Cube = Lattice.Cubic(1).ThrowIfFail();

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 0.75)]
    [InlineData(4, 0.5)]
    public void A_lattices_spheres_touch_at_the_known_radius(int sites, double squaredDiameter)
    {
        var lattice = (sites == 1 ? Cube : sites == 2 ? Lattice.BodyCentred(1) : Lattice.FaceCentred(1)).ThrowIfFail();
        var contact = Math.Sqrt(squaredDiameter) / 2;
        var apart = SolidArrangement.Of(lattice, [Sphere(0.1, 0.2, 0.3, contact - 1e-6)], overlap: false);
        Assert.Equal(sites, apart.ThrowIfFail().Length);
        Expect.Refused(Medium.Of(lattice, [Sphere(0.1, 0.2, 0.3, contact)]), "touch: obstacle 1 and its own periodic");
        Assert.True(SolidArrangement.Of(lattice, [Sphere(0, 0, 0, 1.1 * contact)], overlap: true).IsSucc);
    }

    [Fact]
    public void Overlaps_name_their_culprits_and_the_key()
    {
        var pair = Medium.Of(Cube, [Sphere(0, 0, 0, 0.1), Sphere(0.5, 0.5, 0.5, 0.2), Sphere(0.5, 0.5, 0.75, 0.1)]);
        Expect.Refused(pair, "overlap by 0.05: obstacle 2 and obstacle 3. To merge them, set overlap = true.");
        Expect.Refused(
            Medium.Of(Cube, [Sphere(0, 0, 0.1, 0.15).Named("low"), Sphere(3, -2, 7.9, 0.15).Named("high")]),
            "low and a periodic image of high");
        var crowd = (Error)Medium.Of(Cube, Enumerable.Repeat(Sphere(0, 0, 0, 0.1), 30));
        Assert.Equal(10, crowd.Message.Split('\n').Count(line => line.StartsWith("Obstacles overlap")));
        Assert.EndsWith("only the first 10 are named.", crowd.Message);
    }

    [Fact]
    public void A_cylinder_is_endless_along_its_axis()
    {
        var box = Lattice.Box(new Vec(1, 1, 0.3)).ThrowIfFail();
        Obstacle Rod(Vec centre, double radius, Vec axis) => Obstacle.Cylinder(centre, radius, axis).ThrowIfFail();
        var upright = Rod(default, 0.2, new Vec(0, 0, 1));
        bool Fit(params Obstacle[] obstacles) => SolidArrangement.Of(box, [.. obstacles], overlap: false).IsSucc;

        Assert.True(Fit(upright));
        Assert.False(Fit(Rod(default, 0.2, new Vec(1, 0, 0))));
        Assert.True(Fit(Rod(new Vec(0, 0.31, 0.15), 0.1, new Vec(1, 0, 0)), upright));
        Assert.False(Fit(Rod(new Vec(0.5, 0.29, 0.15), 0.1, new Vec(1, 0, 0)), upright));
        Assert.True(Fit(Sphere(0.79, 0, 0.15, 0.005), upright));
        Assert.False(Fit(Sphere(0.81, 0, 0.15, 0.005), upright));
        Expect.Refused(Obstacle.Cylinder(default, 0.1, new Vec(1, 1, 0)), "along x, y or z");
    }

    [Fact]
    public void The_search_for_overlaps_agrees_with_trying_every_pair()
    {
        var random = new Random(16);
        var box = Lattice.Box(new Vec(1, 2, 0.7)).ThrowIfFail();
        double Anywhere() => 6 * random.NextDouble() - 3;
        var verdicts = Enumerable.Range(0, 300).Select(_ =>
        {
            Obstacle Any() => Sphere(Anywhere(), Anywhere(), Anywhere(), 0.3 * Math.Pow(random.NextDouble(), 4) + 0.01);
            ImmutableArray<Obstacle> spheres = [.. Enumerable.Range(0, 12).Select(_ => Any())];
            var fit = NarrowestGap(box, spheres) > 0;
            Assert.Equal(fit, SolidArrangement.Of(box, spheres, overlap: false).IsSucc);
            return fit;
        }).ToList();
        Assert.InRange(verdicts.Count(fit => fit), 30, 270);
    }

    [Fact]
    public void The_plane_and_space_do_not_mix()
    {
        Expect.Refused(Medium.Of(Media.Square(1), [Sphere(0, 0, 0, 0.1)]), "plane, but obstacle 1 lies in space");
        Expect.Refused(Medium.Of(Cube, [Sphere(0, 0, 0, 0.1), Media.Disc(0.5, 0.5, 0.1)]), "obstacle 2 is plane");
        Expect.Refused(Packing.RandomDiscs(Cube, 5, 0.2, 0, 1), "a packing of discs is plane");
        Expect.Refused(Packing.FreeSpheres(Media.Square(1), 5, 0.2, 1), "a packing of spheres lies in space");
        Expect.Refused(Sphere(0, 0, 0, 0.1).Permeable(2), "impermeable");
    }

    [Fact]
    public void The_pore_between_two_fused_layers_is_said_to_be_sealed()
    {
        var box = Lattice.Box(new Vec(1, 1, 3)).ThrowIfFail();
        string? Warning(double radius) => Assert.IsType<SolidGeometry>(
            Medium.Merged(box, [Sphere(0, 0, 0, radius), Sphere(0, 0, 1, radius)]).ThrowIfFail().Geometry)
            .SealedWarning;
        Assert.Null(Warning(0.6));
        Assert.StartsWith("Sealed pores are left out", Warning(0.75));
    }

    [Fact]
    public void A_solver_takes_the_looser_tolerance_only_if_none_was_set()
    {
        var medium = Medium.Of(Cube, [Sphere(0, 0, 0, 0.4)]).ThrowIfFail();
        double Error(Settings? settings) => new Solver(medium, settings: settings).Diffusivity().ThrowIfFail().Error;
        var usual = Error(new Settings { Tolerance = 1e-3 });
        Assert.Equal(usual, Error(null));
        Assert.Equal(usual, Error(new Settings { Threads = 1 }));
        Assert.Equal(1e-6, new Settings().Tolerance);
        Assert.Equal(1e-6, new Settings { Tolerance = 1e-6 }.OrTolerance(medium.UsualTolerance).Tolerance);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(50)]
    [InlineData(400)]
    public void A_packing_reaches_a_volume_fraction_of_six_tenths(int count)
    {
        var box = Lattice.Box(new Vec(1, 1.5, 2)).ThrowIfFail();
        var radius = Math.Cbrt(0.6 * 3 / count * 3 / (4 * Math.PI));
        var spheres = Packing.RandomSpheres(box, count, 0.6, radius / 100, seed: 3).ThrowIfFail();
        Assert.Equal(count, spheres.Length);
        Assert.All(spheres, sphere => Expect.Close(radius, sphere.Radius, 1e-14));
        Assert.True(NarrowestGap(box, spheres) >= radius / 100 - 1e-14);
    }

    [Fact]
    public void A_seed_keeps_its_meaning()
    {
        Vec Last(long seed) => Packing.RandomSpheres(Cube, 30, 0.5, 0.001, seed).ThrowIfFail()[^1].Centre;
        Assert.Equal(new Vec(0.08587263634463066, 0.35957866949345035), Last(1) with { Z = 0 });
        Assert.NotEqual(Last(1), Last(2));
    }

    [Fact]
    public void A_packing_that_jams_is_refused() =>
        Expect.Refused(Packing.RandomSpheres(Cube, 300, 0.68, 0, 1), "cannot be reached");

    [Fact]
    public void Free_spheres_fill_their_fraction_on_average()
    {
        var spheres = Packing.FreeSpheres(Cube, 1000, 0.7, seed: 1).ThrowIfFail();
        var random = new Random(1);
        var points = Enumerable.Range(0, 2000)
            .Select(_ => new Vec(random.NextDouble(), random.NextDouble(), random.NextDouble()));
        var covered = points.Count(point => spheres.Any(one => Distance(Cube, point, one.Centre) < one.Radius));
        Assert.InRange(covered / 2000.0, 0.66, 0.74);
    }

    [Theory]
    [InlineData(1e-90)]
    [InlineData(0.001)]
    [InlineData(0.24)]
    [InlineData(7.99)]
    [InlineData(3e88)]
    public void The_cube_root_is_right_to_rounding(double cube) =>
        Assert.Equal(1, CubeRoot.Of(cube) / Math.Cbrt(cube), 1e-15);

    private static Obstacle Sphere(double x, double y, double z, double radius) =>
        Obstacle.Sphere(new Vec(x, y, z), radius).ThrowIfFail();

    private static double NarrowestGap(Lattice box, ImmutableArray<Obstacle> spheres) => spheres
        .SelectMany((a, k) => spheres.Take(k).Select(b => Distance(box, a.Centre, b.Centre) - a.Radius - b.Radius))
        .Min();

    private static double Distance(Lattice box, Vec a, Vec b) => new Vec(
        Math.IEEERemainder(a.X - b.X, box.A.X),
        Math.IEEERemainder(a.Y - b.Y, box.B.Y),
        Math.IEEERemainder(a.Z - b.Z, box.C.Z)).Length;
}
