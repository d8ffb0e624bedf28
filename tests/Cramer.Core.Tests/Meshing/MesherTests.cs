using Cramer.Meshing;
using static Cramer.Tests.Media;

namespace Cramer.Tests.Meshing;

public class MesherTests
{
    [Fact]
    public void Meshes_of_random_media_are_valid_and_periodic()
    {
        foreach (var recipe in RandomMedium.Any(4).Seeded(40)) Check(recipe.Build(), Mesh(recipe.Build()));
    }

    [Fact]
    public void Every_refinement_keeps_them_so()
    {
        foreach (var medium in RandomMedium.Any(2).Seeded(5).Select(recipe => recipe.Build()))
        {
            var mesh = Mesh(medium);
            Check(medium, Refiner.Uniformly(mesh));
            Check(medium, Refiner.Halved(mesh, Enumerable.Range(0, mesh.Triangles.Length).Where(t => t % 5 == 0)));
            Check(medium, Refiner.Graded(mesh, [.. mesh.CornerExponents().Select(exponent => exponent < 1 ? 3 : 0)]));
        }
    }

    [Fact]
    public void Awkward_media_mesh_too()
    {
        var horseshoe = Curve(200, t => (0.35 + 0.06 * Math.Sin(t)) * Vec.Direction(-165 * Math.Cos(t)));
        Medium[] media =
        [
            Of(Square(1), Obstacle.Ellipse(default, 1.2, 2e-4, 20).ThrowIfFail()),
            Of(Square(1), Polygon(0, 0, 0.99999, 0, 0.99999, 0.6, 0, 0.6)),
            Of(Square(1), Disc(0, 0, 0.4), Disc(0.4011, 0, 0.001), Disc(0.5, 0.5, 1e-6)),
            Of(Square(1), horseshoe, Disc(0, 0, 0.2895)),
            Of(Lattice.Of(new Vec(1, 0), new Vec(107.3, 20)).ThrowIfFail(), Disc(0, 0, 0.3)),
            Named("empty"),
        ];
        Assert.All(media, medium => Check(medium, Mesh(medium)));
    }

    [Fact]
    public void A_point_is_located_just_where_it_is_pore()
    {
        var random = new Random(1);
        foreach (var medium in RandomMedium.Any(3).Seeded(6).Select(recipe => recipe.Build()))
        {
            var mesh = Mesh(medium);
            for (var k = 0; k < 300; k++)
            {
                var point = 20 * new Vec(random.NextDouble() - 0.5, random.NextDouble() - 0.5);
                var place = mesh.Locate(point);
                Assert.Equal(medium.IsPore(point), place is not null);
                if (place is not var (triangle, reference)) continue;

                var apart = mesh.Map(triangle).At(reference.X, reference.Y) - point;
                Assert.True((apart - mesh.Lattice.Shift(mesh.Lattice.Round(apart))).Length < 1e-8);
            }

            Assert.All(mesh.Vertices, vertex => Assert.NotNull(mesh.Locate(vertex)));
        }
    }

    [Fact]
    public void A_gap_costs_only_its_logarithm()
    {
        var media = Enumerable.Range(2, 5).Select(digits => Named($"gap-1e-{digits}"));
        int[] counts = [.. media.Select(medium => Mesh(medium).Triangles.Length)];
        Assert.All(counts.Zip(counts[1..], (wide, narrow) => narrow - wide), added => Assert.InRange(added, 0, 24));
        Assert.InRange(counts[0], 20, 60);
    }

    private static Mesh Mesh(Medium medium) => medium.FirstMesh(OneThread).ThrowIfFail();

    private static void Check(Medium medium, Mesh mesh)
    {
        var halves = mesh.Triangles.SelectMany(triangle => new[] { triangle.A, triangle.B, triangle.C }).ToList();
        Assert.Equal(halves.Count, halves.Distinct().Count());
        foreach (var (t, (a, b, c)) in mesh.Triangles.Index())
        {
            Assert.Equal(mesh.Origin(b), mesh.Origin(a ^ 1));
            Assert.Equal(mesh.Origin(c), mesh.Origin(b ^ 1));
            Assert.Equal(mesh.Origin(a), mesh.Origin(c ^ 1));
            Assert.Equal(default, mesh.Offset(a) + mesh.Offset(b) + mesh.Offset(c));
            Assert.True(mesh.Map(t).Evenness() > 0.05);
        }

        Expect.Close(medium.Porosity * medium.Lattice.Area, mesh.Area, 1e-8);
        Assert.Equal(medium.Obstacles.Length, mesh.Holes);
        Assert.Equal(2, Assert.Single(mesh.Connectivity.Regions).Periods.Length);
    }
}
