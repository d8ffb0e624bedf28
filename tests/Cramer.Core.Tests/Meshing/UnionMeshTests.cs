using Cramer.Elements;
using Cramer.Meshing;
using static Cramer.Tests.Media;

namespace Cramer.Tests.Meshing;

public class UnionMeshTests
{
    [Fact]
    public void Grains_are_meshed_inside_and_keep_their_area_under_refinement()
    {
        var square = Polygon(0.5, 0.5, 0.9, 0.5, 0.9, 0.9, 0.5, 0.9).Permeable(2).ThrowIfFail();
        var mesh = MeshOf(Of(Square(1), Disc(0.2, 0.2, 0.2).Permeable(3).ThrowIfFail(), square, Disc(0.7, 0.2, 0.1)));
        int[] layers = [.. Corners.Exponents(mesh, [1, 3, 2]).Select(exponent => exponent < 1 ? 3 : 0)];
        Assert.Equal(4, layers.Count(count => count > 0));
        foreach (var finer in new[] { mesh, Refiner.Uniformly(mesh), Refiner.Graded(mesh, layers) })
        {
            Assert.Equal(1, finer.Holes);
            Expect.Close(0.04 * Math.PI, finer.Share(1), 1e-10);
            Expect.Close(0.16, finer.Share(2), 1e-10);
        }
    }

    [Fact]
    public void Touching_discs_block_a_lattice() =>
        Expect.Refused(Medium.Merged(Square(1), [Disc(0, 0, 0.5)]), "does not connect");

    /// <summary>Discs that overlap by a hair leave nearly the same channel.</summary>
    [Fact]
    public void Nothing_leaks_through_the_contact_of_two_discs()
    {
        var lattice = Lattice.Of(new Vec(1, 0), new Vec(0, 1.5)).ThrowIfFail();
        var touching = Medium.Merged(lattice, [Disc(0, 0, 0.5)]).ThrowIfFail();
        var overlapping = Medium.Merged(lattice, [Disc(0, 0, 0.5 + 1e-6)]).ThrowIfFail();
        var kappa = touching.Solve().Diffusivity().ThrowIfFail().Kappa;
        Assert.Equal(0, kappa.YY);
        Expect.Close(overlapping.Solve().Diffusivity().ThrowIfFail().Kappa, kappa, 1e-5);
        Expect.Close(touching.Solve(tolerance: 1e-9).Diffusivity().ThrowIfFail().Kappa, kappa, 1e-6);
    }

    /// <summary>Keller's theorem: to swap the two materials of a square array inverts the conductivity.</summary>
    [Fact]
    public void Permeable_discs_that_touch_obey_reciprocity()
    {
        static double Kappa(double inside) => Disc(0, 0, 0.5).Permeable(inside)
            .Bind(disc => Medium.Merged(Square(1), [disc]))
            .Bind(medium => medium.Solve().Diffusivity())
            .ThrowIfFail().Kappa.XX;
        Expect.Close(1, Kappa(10) * Kappa(0.1), 1e-6);
    }

    [Fact]
    public void A_pore_is_sealed_by_solids_but_not_by_permeable_grains()
    {
        Obstacle[] ring = [Disc(0, 0, 0.1), Disc(0.2, 0, 0.1), Disc(0.2, 0.2, 0.1), Disc(0, 0.2, 0.1)];
        var solid = Medium.Merged(Square(1), ring).ThrowIfFail();
        Expect.Close(0.04 - 0.01 * Math.PI, solid.Plane!.Sealed!.Area, 1e-9);
        Expect.Close(1 - 0.04 - 0.03 * Math.PI, solid.Porosity, 1e-9);
        Assert.False(solid.IsPore(new Vec(0.1, 0.1)));

        var porous = Medium.Merged(Square(1), ring.Select(disc => disc.Permeable(2).ThrowIfFail())).ThrowIfFail();
        Assert.Null(porous.Plane!.Sealed);
        Expect.Close(1 - 0.04 * Math.PI, porous.Porosity, 1e-9);
    }

    [Fact]
    public void A_union_of_rectangles_has_Taylors_dispersion()
    {
        const double Width = 0.4, Speed = 30;
        var channel = Medium.Merged(Square(1), [Slab(0, 0.7, 0, 0.6), Slab(0.5, 1.1, 0, 0.6)]).ThrowIfFail();
        var cloud = Flowing(channel, Speed).Solve().Dispersion().ThrowIfFail();
        Expect.Close(1 + Math.Pow(Speed * Width, 2) / 210, cloud.Tensor.XX, 1e-6);
    }

    /// <summary>Under one pressure gradient, the mean speed of a channel grows as the square of its width.</summary>
    [Fact]
    public void Of_two_channels_the_wide_one_is_faster_downstream_and_the_narrow_one_upstream()
    {
        var both = Flowing(Medium.Merged(Square(1), [Slab(0, 1, 0, 0.2), Slab(0, 1, 0.4, 0.6)]).ThrowIfFail(), 3);
        var wide = Flowing(Medium.Merged(Square(1), [Slab(0, 1, 0, 0.6)]).ThrowIfFail(), 4).Solve();
        var narrow = Flowing(Medium.Merged(Square(1), [Slab(0, 1, 0, 0.8)]).ThrowIfFail(), 1).Solve();
        var solver = both.Solve();
        foreach (var (alone, way) in new[] { (wide, 1), (narrow, -1) })
        {
            var (p, xi) = (new Vec(5 * way, 0), new Vec(9 * way, 0));
            Expect.Close(alone.Eigenvalue(p).ThrowIfFail().F, solver.Eigenvalue(p).ThrowIfFail().F, 1e-6);
            Expect.Close(alone.Rate(xi).ThrowIfFail().G, solver.Rate(xi).ThrowIfFail().G, 1e-6);
        }

        Expect.Close(wide.Front(2, 0).ThrowIfFail().Planar, solver.Front(2, 0).ThrowIfFail().Planar, 1e-6);
        Expect.Close(new Vec(4, 0), solver.Dispersion().ThrowIfFail().Drift, 1e-6);
    }

    [Fact]
    public void Random_unions_are_meshed_whole_and_do_not_fold_when_graded()
    {
        for (var seed = 0; seed < 16; seed++)
        {
            var random = new Random(seed);
            var shapes = Enumerable.Range(0, random.Next(2, 10)).Select(_ => AnyShape(random).Permeable(seed % 2));
            var merged = shapes.All().Bind(all => Medium.Merged(Square(1), all));
            if (merged.IsFail && seed % 2 == 0)
            {
                Expect.Refused(merged, Failure.Blocked);
                continue;
            }

            var medium = merged.ThrowIfFail();
            var mesh = MeshOf(medium);
            mesh = Refiner.Graded(mesh, [.. Corners.Exponents(mesh, [1, 5]).Select(exponent => exponent < 1 ? 2 : 0)]);
            Expect.Close(medium.Porosity, mesh.Share(Triangle.Pore), 1e-7);
            Assert.All(Enumerable.Range(0, mesh.Triangles.Length), t => Assert.True(mesh.Map(t).Evenness() > 0));
        }
    }

    private static Obstacle AnyShape(Random random)
    {
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        var (at, size, angle) = (new Vec(Between(0, 1), Between(0, 1)), Between(0.05, 0.3), Between(0, 180));
        Vec Lobed(double t) => at + size * (1 + 0.25 * Math.Cos(3 * t)) * Vec.Direction(angle + 180 * t / Math.PI);
        return random.Next(6) switch
        {
            0 or 1 => Disc(at.X, at.Y, size),
            2 => Slab(at.X, at.X + Between(0.05, 0.6), at.Y, at.Y + size),
            3 => Obstacle.Ellipse(at, size, Between(0.05, 0.15), angle).ThrowIfFail(),
            4 => Polygon(at.X, at.Y, at.X + size, at.Y, at.X + Between(-0.3, 0.3), at.Y + Between(0.05, 0.4)),
            _ => Curve(36, Lobed),
        };
    }

    private static Mesh MeshOf(Medium medium) => medium.FirstMesh(OneThread).ThrowIfFail();

    private static Medium Flowing(Medium medium, double speed) =>
        Flow.OfVelocity(new Vec(speed, 0)).Bind(medium.With).ThrowIfFail();

    private static Obstacle Slab(double left, double right, double bottom, double top) =>
        Polygon(left, bottom, right, bottom, right, top, left, top);
}
