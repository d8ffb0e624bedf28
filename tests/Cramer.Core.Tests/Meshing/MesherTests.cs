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
    public void Awkward_media_mesh_too() => Assert.All(
        new[]
        {
            Of(Square(1), Obstacle.Ellipse(default, 1.2, 2e-4, 20).ThrowIfFail()),
            Of(Square(1), Polygon(0, 0, 0.99999, 0, 0.99999, 0.6, 0, 0.6)),
            Of(Square(1), Disc(0, 0, 0.4), Disc(0.4011, 0, 0.001), Disc(0.5, 0.5, 1e-6)),
            Of(Square(1), Curve(200, t => (0.35 + 0.06 * Math.Sin(t)) * Vec.Direction(-165 * Math.Cos(t))), Disc(0, 0, 0.2895)),
            Of(Lattice.Of(new Vec(1, 0), new Vec(107.3, 20)).ThrowIfFail(), Disc(0, 0, 0.3)),
            Named("empty"),
        },
        medium => Check(medium, Mesh(medium)));

    [Fact]
    public void A_gap_costs_only_its_logarithm()
    {
        int[] counts = [.. Enumerable.Range(2, 5).Select(digits => Mesh(Named($"gap-1e-{digits}")).Triangles.Length)];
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
            Assert.Equal(
                [mesh.Origin(b), mesh.Origin(c), mesh.Origin(a)], [mesh.Origin(a ^ 1), mesh.Origin(b ^ 1), mesh.Origin(c ^ 1)]);
            Assert.Equal(default, mesh.Offset(a) + mesh.Offset(b) + mesh.Offset(c));
            Assert.True(mesh.Map(t).Evenness() > 0.05);
        }

        Expect.Close(medium.Porosity * medium.Lattice.Area, mesh.Area, 1e-8);
        Assert.Equal(medium.Obstacles.Length, mesh.Holes);
        Assert.Equal(2, Assert.Single(mesh.Connectivity.Regions).Periods.Length);
    }
}
