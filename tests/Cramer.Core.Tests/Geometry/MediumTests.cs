using Cramer.Media;
using static Cramer.Tests.Media;

namespace Cramer.Tests.Geometry;

public class MediumTests
{
    private static readonly Lattice Unit = Square(1);

    [Fact]
    public void Overlaps_name_their_culprits()
    {
        Expect.Refused(Medium.Of(Unit, [Disc(0, 0, 0.1), Disc(0.5, 0.5, 0.2), Disc(0.5, 0.75, 0.1)]),
            "obstacle 2 and obstacle 3");
        Expect.Refused(Medium.Of(Unit, [Disc(0.1, 0, 0.15).Named("west"), Disc(7.9, 3, 0.15).Named("east")]),
            "west and a periodic image of east");
        Expect.Refused(Medium.Of(Unit, [Disc(0, 0, 0.3), Disc(1.05, 0, 0.01)]), "inside");
        Expect.Refused(Medium.Of(Unit, [Disc(0, 0, 0.2), Disc(0, 0, 0.2)]), "overlap");

        var beam = Polygon(0, 0, 0.4, 0, 0.4, 0.01, 0, 0.01);
        var post = Polygon(0.2, -0.2, 0.21, -0.2, 0.21, 0.2, 0.2, 0.2);
        Expect.Refused(Medium.Of(Unit, [beam, post]), "overlap");
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.5000001)]
    [InlineData(0.49999999)]
    [InlineData(1e6)]
    public void An_obstacle_may_not_touch_its_images(double radius) =>
        Expect.Refused(Medium.Of(Unit, [Disc(0.123, 0, radius)]), "own periodic image");

    [Fact]
    public void Contact_is_found_between_any_two_points_of_two_outlines()
    {
        foreach (var direction in new[] { 7.0, 31, 101 }.Select(Vec.Direction))
        {
            Obstacle Second(double gap) => Obstacle.Disc((0.3 + gap) * direction, 0.1).ThrowIfFail();
            Expect.Refused(Medium.Of(Unit, [Disc(0, 0, 0.2), Second(-1e-9)]), "touch");
            Expect.Close(1e-6, NarrowestGap(Of(Unit, Disc(0, 0, 0.2), Second(1e-6))), 0.01);
        }
    }

    [Fact]
    public void An_outline_may_not_cross_itself()
    {
        Expect.Refused(Medium.Of(Unit, [Polygon(0, 0, 0.5, 0.3, 0.5, 0, 0, 0.1)]), "crosses");
        var looped = Curve(80, t => 0.15 * (0.5 + Math.Cos(t)) * new Vec(Math.Cos(t), Math.Sin(t)));
        Expect.Refused(Medium.Of(Unit, [looped]), "crosses");
        Expect.Refused(Obstacle.Polygon([new(0, 0), new(1, 1), new(1, 0), new(0, 1)]), "crosses");
    }

    [Fact]
    public void Impossible_sizes_are_refused()
    {
        foreach (var size in new[] { 0, -1, double.NaN, double.PositiveInfinity })
        {
            Expect.Refused(Obstacle.Disc(default, size), "radius");
            Expect.Refused(Obstacle.Ellipse(default, 1, size), "semi-axes");
            Expect.Refused(Lattice.Square(size), "spacing");
            Expect.Refused(Medium.Of(Unit, [], size), "diffusivity");
        }

        Expect.Refused(Lattice.Of(new Vec(1, 2), new Vec(-2, -4)), "parallel");
        Expect.Refused(Medium.Of(Unit, Enumerable.Repeat(Disc(0, 0, 1e-3), Limits.Obstacles + 1)), "5000");
    }

    [Fact]
    public void Orientation_and_a_closing_vertex_do_not_matter() =>
        Assert.Equal<double>(Polygon(0, 0, 0.5, 0, 0.2, 0.4).Numbers, Polygon(0, 0, 0.2, 0.4, 0.5, 0, 0, 0).Numbers);

    [Fact]
    public void A_curve_converges_to_its_samples_at_the_sixth_order()
    {
        static double Error(int samples) =>
            Math.Abs(Curve(samples, t => new Vec(2 * Math.Cos(t), Math.Sin(t))).Area / (2 * Math.PI) - 1);
        Assert.InRange(Math.Log2(Error(16) / Error(32)), 5.7, 6.5);
        Assert.True(Error(32) < 1e-8);
    }

    [Fact]
    public void Unevenly_spaced_samples_give_the_same_curve()
    {
        var random = new Random(1);
        var circle = Curve(60, t => Vec.Direction(double.RadiansToDegrees(t) + 5 * random.NextDouble()));
        Expect.Close(Math.PI, circle.Area, 1e-5);
    }

    [Theory]
    [InlineData("middle", 8)]
    [InlineData("square-inclusion", 8)]
    [InlineData("hexagonal", 12)]
    [InlineData("ellipse", 2)]
    [InlineData("eight-discs", 2)]
    public void Symmetry_is_found(string name, int maps) => Assert.Equal(maps, Named(name).Symmetry.Maps.Length);

    [Fact]
    public void A_slight_asymmetry_is_not_overlooked() =>
        Assert.Equal(4, Of(Unit, Disc(0, 0, 0.2), Disc(0.5 + 1e-9, 0.5, 0.1)).Symmetry.Maps.Length);

    [Fact]
    public void Points_are_told_from_obstacles_in_every_cell()
    {
        var medium = Named("gap-1e-5");
        Assert.True(medium.IsPore(new Vec(41 * Math.PI, 0)));
        Assert.True(medium.IsPore(new Vec(Math.PI - 1e-5, 0)));
        Assert.False(medium.IsPore(new Vec(41 * Math.PI - 2e-5, -2 * Math.PI)));
    }

    [Fact]
    public void That_holds_beyond_the_range_of_an_integer()
    {
        var medium = Of(Unit, Disc(0, 0, 0.3));
        Assert.True(medium.IsPore(new Vec(1e12 + 0.5, 0)));
        Assert.False(medium.IsPore(new Vec(1e12 + 0.25, -1e12)));
    }

    [Theory]
    [InlineData(1, 0.6, 0.01)]
    [InlineData(7, 0.6, 0.005)]
    [InlineData(100, 0.7, 0.002)]
    public void A_packing_has_its_area_and_its_gaps(int count, double fraction, double gap)
    {
        var discs = Packing.RandomDiscs(Unit, count, fraction, gap, 3).ThrowIfFail();
        var medium = Of(Unit, [.. discs]);
        Expect.Close(1 - fraction, medium.Porosity, 1e-12);
        Assert.True(NarrowestGap(medium) >= gap);
        Assert.Equal(discs.SelectMany(disc => disc.Numbers), Packing.RandomDiscs(Unit, count, fraction, gap, 3)
            .ThrowIfFail().SelectMany(disc => disc.Numbers));
        Assert.NotEqual(discs[0].Centre, Packing.RandomDiscs(Unit, count, fraction, gap, 4).ThrowIfFail()[0].Centre);
    }

    [Fact]
    public void A_few_discs_reach_their_fraction_whatever_the_seed() => Assert.All(
        from count in Enumerable.Range(4, 8) from seed in Enumerable.Range(0, 6) select (count, seed),
        packing => Assert.True(Packing.RandomDiscs(Unit, packing.count, 0.6, 0.005, packing.seed).IsSucc));

    [Fact]
    public void A_packing_that_jams_is_refused() =>
        Expect.Refused(Packing.RandomDiscs(Unit, 50, 0.88, 0, 1), "cannot be reached");

    private static double NarrowestGap(Medium medium) =>
        Assert.IsType<ShapeGeometry>(medium.Geometry).Arrangement.Throats.Min(throat => throat.Width);
}
