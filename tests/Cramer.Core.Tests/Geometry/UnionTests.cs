using Cramer.Geometry;
using LanguageExt;
using static Cramer.Tests.Media;
using static Cramer.Tests.RandomUnion;

namespace Cramer.Tests.Geometry;

public class UnionTests
{
    private static readonly Lattice Unit = Square(1);

    [Theory]
    [InlineData(0.11)]
    [InlineData(0.25)]
    [InlineData(0.299999)]
    public void Two_discs_lose_their_lens(double distance)
    {
        var centre = distance * Vec.Direction(37);
        var union = Merged(Disc(0, 0, 0.2), Disc(centre.X + 3, centre.Y - 2, 0.1));
        Assert.Equal((2, 2), (union.Nodes.Length, union.Borders.Length));
        Expect.Close(Math.PI * 0.05 - Lens(0.2, 0.1, distance), union.Areas.Sum(), 1e-11);
    }

    [Fact]
    public void A_disc_merges_with_its_own_images() =>
        Expect.Close(Math.PI * 0.36 - 2 * Lens(0.6, 0.6, 1), Merged(Disc(0.3, 0.1, 0.6)).Areas.Sum(), 1e-13);

    [Fact]
    public void Crossed_ellipses_share_the_known_area()
    {
        Obstacle Ellipse(double angle) => Obstacle.Ellipse(default, 0.4, 0.1, angle).ThrowIfFail();
        var shared = 4 * 0.04 * Math.Atan(0.25);
        Expect.Close(2 * Math.PI * 0.04 - shared, Merged(Ellipse(20), Ellipse(110)).Areas.Sum(), 1e-13);
        Assert.True(Assert.Single(Merged(Ellipse(20), Ellipse(200)).Borders).IsUncut);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(31, 0)]
    [InlineData(90, 1e-8)]
    [InlineData(200, -1e-14)]
    public void Tangent_discs_meet_at_one_node(double angle, double gap)
    {
        var centre = (0.3 + gap) * Vec.Direction(angle);
        var union = Merged(Disc(0, 0, 0.2), Disc(centre.X, centre.Y, 0.1));
        Expect.Close(0.2 * Vec.Direction(angle), Assert.Single(union.Nodes), 1e-12 + Math.Abs(gap));
        Assert.Equal([false, false], union.Borders.Select(border => border.IsUncut));
        Expect.Close(Math.PI * 0.05, union.Areas.Sum(), 1e-12);
    }

    [Fact]
    public void What_lies_within_another_obstacle_leaves_no_trace()
    {
        var outer = Disc(0, 0, 0.3);
        foreach (var inner in new[] { outer, Disc(1, 0, 0.1), Disc(0.2, 0, 0.1), Box(0, 0, 0.18, 0.24) })
            Assert.True(Assert.Single(Merged(inner, outer).Borders).IsUncut);
    }

    [Fact]
    public void Shared_edges_are_solid_and_collinear_ones_count_once()
    {
        var wall = Merged(Box(0, 0, 0.7, 0.2), Box(0.7, 0, 0.3, 0.2), Box(0.5, 0, 0.4, 0.2));
        Expect.Close(0.2, wall.Areas.Sum(), 1e-13);
        Assert.True(wall.Covers(new Vec(0, 0.1)));
        Assert.False(wall.Covers(new Vec(0, 0.2)));
        Expect.Close(0.25, Merged(Box(0, 0.4, 9.5, 0.25)).Areas.Sum(), 1e-13);
        Expect.Close(0.5, Merged(Box(0, 0, 0.5, 0.5), Box(0.5, 0.5, 0.5, 0.5)).Areas.Sum(), 1e-13);

        var stadium = Merged(Disc(0, 0, 0.1), Box(0, -0.1, 0.5, 0.2), Disc(0.5, 0, 0.1));
        Assert.Equal(4, stadium.Borders.Length);
        Expect.Close(0.1 + Math.PI * 0.01, stadium.Areas.Sum(), 1e-13);
    }

    [Fact]
    public void Three_outlines_may_pass_through_one_point()
    {
        var centres = Enumerable.Range(0, 3).Select(k => 0.2 * Vec.Direction(10 + 120 * k));
        var union = Merged([.. centres.Select(centre => Disc(centre.X, centre.Y, 0.2))]);
        Assert.Equal(3, union.Borders.Length);
        Expect.Close(3 * (Math.PI * 0.04 - Lens(0.2, 0.2, 0.2 * Math.Sqrt(3))), union.Areas.Sum(), 1e-13);
    }

    [Theory]
    [InlineData(1e-11)]
    [InlineData(1e-8)]
    public void A_rounded_copy_does_not_blur_a_tangency(double error)
    {
        var union = Merged(Disc(0, 0, 0.2), Disc(0.3, 0, 0.1), Disc(1 + error, error, 0.2), Disc(0.3, error, 0.1));
        Assert.Equal((1, 2), (union.Nodes.Length, union.Borders.Length));
    }

    [Fact]
    public void Tiles_have_only_the_symmetry_of_what_they_fill()
    {
        // The two gaps leave every line of the grid on some tile.
        var tiles =
            from i in Enumerable.Range(0, 5)
            from j in Enumerable.Range(0, 5)
            where (i, j) is not ((0, 0) or (2, 0))
            select Box(i, j, 1, 1);
        Assert.False(Motions.Of(Square(5), [.. tiles]).Contains(new Isometry(new Vec(0, 1), new Vec(-1, 0))));
    }

    [Fact]
    public void Discs_do_not_pass_for_the_foci_of_an_ellipse()
    {
        // A quarter turn carries the ellipse's foci to the centres of two discs as large as its major axis.
        var ellipse = Obstacle.Ellipse(default, 0.25, 0.15, 0).ThrowIfFail();
        var motions = Motions.Of(Unit, [ellipse, Disc(0, 0.2, 0.25), Disc(0, -0.2, 0.25)]);
        Assert.False(motions.Contains(new Isometry(new Vec(0, 1), new Vec(-1, 0))));
    }

    [Fact]
    public void Only_exposed_throats_are_kept()
    {
        Obstacle[] pair = [Disc(0, 0, 0.1), Disc(0.201, 0, 0.1)];
        Expect.Close(1e-3, Assert.Single(Merged(pair).Throats).Width, 0.01);
        Assert.Empty(Merged([.. pair, Disc(0.1, 0, 0.05)]).Throats);
    }

    [Fact]
    public void Each_material_has_its_own_area_and_overlaps_no_other()
    {
        static Obstacle Grain(Obstacle shape) => shape.Permeable(2, 1).ThrowIfFail();
        var union = Merged(Box(0, 0, 1, 0.1), Grain(Box(0, 0.3, 0.6, 0.2)), Grain(Box(0.5, 0.3, 0.6, 0.2)));
        Expect.Close(0.1, union.Areas[0], 1e-13);
        Expect.Close(0.2, union.Areas[1] + union.Areas[2], 1e-13);
        foreach (var x in new[] { 0, 0.2, 0.299 })
            Expect.Refused(
                Merge(Unit, [Disc(0, 0, 0.2).Named("rock"), Grain(Disc(x, 0, 0.1)).Named("gel")]), "rock and gel");
    }

    [Fact]
    public void Refusals_name_their_cause()
    {
        Expect.Refused(Medium.Of(Unit, [Disc(0, 0, 0.2), Disc(0.3, 0, 0.2)]), "overlap = true");
        Expect.Refused(Merge(Unit, [Disc(0, 0, Math.Sqrt(0.5))]), "no pore space");
        Expect.Refused(Merge(Unit, [Box(0, 0, 1, 1)]), "no pore space");
        Expect.Refused(Merge(Unit, [Polygon(0, 0, 0.5, 0.3, 0.5, 0, 0, 0.1)]), "crosses");
    }

    [Fact]
    public void Random_unions_close_up_and_have_the_area_that_points_find()
    {
        // A Fibonacci lattice of points, each tested against every obstacle.
        const int Points = 987;
        foreach (var (lattice, obstacles) in Enumerable.Range(0, 30).Select(RandomUnion.Of))
        {
            var union = Merge(lattice, obstacles).ThrowIfFail();
            foreach (var border in union.Borders)
            {
                var end = union.Nodes[border.End.Node] + union.Lattice.Shift(border.End.Cell);
                Assert.InRange((obstacles[border.Obstacle].Outline.At(border.To) - end).Length, 0, 1e-7);
            }

            bool IsSolid(Vec point) => obstacles.Any(obstacle => lattice
                .Around(point - obstacle.Centre, obstacle.Radius)
                .Any(cell => obstacle.Encloses(point - lattice.Shift(cell))));
            Vec[] points =
            [
                .. Enumerable.Range(0, Points)
                    .Select(k => (k + 0.31) / Points * lattice.A + (k * 610 % Points + 0.43) / Points * lattice.B),
            ];
            Assert.Equal(points.Select(IsSolid), points.Select(union.Covers));
            Assert.Equal((double)points.Count(union.Covers) / Points, union.Areas.Sum() / lattice.Area, 0.015);
        }
    }

    [Fact]
    public void Random_unions_are_sealed_or_solved_alike_in_either_order()
    {
        foreach (var (lattice, obstacles) in Enumerable.Range(17, 20).Select(RandomUnion.Of))
        {
            Fin<Diffusivity> Solved(IEnumerable<Obstacle> listed) =>
                Medium.Merged(lattice, listed).Bind(medium => medium.Solve(tolerance: 1e-3).Diffusivity());

            var (forward, backward) = (Solved(obstacles), Solved(Enumerable.Reverse(obstacles)));
            if (forward.IsSucc) Expect.Close(forward.ThrowIfFail().Kappa, backward.ThrowIfFail().Kappa, 2e-3);
            else Assert.All([forward, backward], outcome => Expect.Refused(outcome, "every pore is sealed"));
        }
    }

    private static Fin<Arrangement> Merge(Lattice lattice, Obstacle[] obstacles) =>
        Arrangement.Of(lattice, [.. obstacles], overlap: true);

    private static Arrangement Merged(params Obstacle[] obstacles) => Merge(Unit, obstacles).ThrowIfFail();

    /// <summary>The area that two discs share, as two circular segments.</summary>
    private static double Lens(double r, double s, double distance)
    {
        double Segment(double own, double other)
        {
            var angle = 2 * Math.Acos((distance * distance + own * own - other * other) / (2 * distance * own));
            return own * own * (angle - Math.Sin(angle)) / 2;
        }

        return Segment(r, s) + Segment(s, r);
    }
}
