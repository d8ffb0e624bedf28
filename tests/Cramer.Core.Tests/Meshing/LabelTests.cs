using Cramer.Meshing;
using static Cramer.Tests.Media;

namespace Cramer.Tests.Meshing;

/// <summary>The phases of triangles and the solids of walls.</summary>
public class LabelTests
{
    private static readonly Medium ThreeDiscs =
        Of(Square(1), Disc(0.9, 0.1, 0.25), Disc(0.4, 0.6, 0.2), Disc(3.4, -1.75, 0.1));

    private static readonly Mesh Coarse = ThreeDiscs.FirstMesh(OneThread).ThrowIfFail();

    [Fact]
    public void Every_wall_lies_on_the_obstacle_that_it_names() => Assert.All(Refinements(Coarse), mesh =>
    {
        foreach (var (e, edge) in mesh.Edges.Index()) Assert.Equal(mesh.IsWall(e), edge.Solid is not null);
        foreach (var wall in mesh.Edges.Where(edge => edge.Solid is not null))
        {
            var disc = ThreeDiscs.Obstacles[wall.Solid.Value].Numbers;
            var centre = new Vec(disc[0], disc[1]);
            Assert.Equal(disc[2], (mesh.Vertices[wall.From] - centre).Length, 1e-12);
        }
    });

    [Fact]
    public void Connected_walls_are_the_obstacles_in_some_order()
    {
        var pairs = Coarse.Edges
            .Zip(Coarse.WithWallsNumbered().Edges, (own, numbered) => (Obstacle: own.Solid, Wall: numbered.Solid))
            .Distinct()
            .ToList();
        Assert.Equal([null, 0, 1, 2], pairs.Select(pair => pair.Obstacle).Order());
        Assert.Equal([null, 0, 1, 2], pairs.Select(pair => pair.Wall).Order());
    }

    [Fact]
    public void A_mesh_of_shapes_is_all_pore() => Assert.All(Coarse.Triangles, t => Assert.Equal(0, t.Phase));

    [Fact]
    public void The_parts_of_a_triangle_keep_its_phase()
    {
        var numbered = Coarse.Triangles.Select((triangle, t) => triangle with { Phase = t });
        var marked = new Mesh(Coarse.Lattice, Coarse.Vertices, Coarse.Edges, [.. numbered]);
        foreach (var mesh in Refinements(marked))
            foreach (var (t, triangle) in mesh.Triangles.Index())
            {
                var centroid = mesh.Map(t).At(1.0 / 3, 1.0 / 3);
                Assert.Equal(marked.Locate(centroid)?.Triangle, triangle.Phase);
            }
    }

    private static Mesh[] Refinements(Mesh mesh) =>
    [
        mesh,
        Refiner.Uniformly(mesh),
        Refiner.Halved(mesh, Enumerable.Range(0, mesh.Triangles.Length).Where(t => t % 5 == 0)),
        Refiner.Graded(mesh, [.. mesh.Vertices.Select((_, vertex) => vertex % 3)]),
    ];
}
