using Cramer.Geometry;
using Cramer.Meshing;

namespace Cramer.Tests;

/// <summary>Meshes of straight strips in the unit cell, turned through some angle.</summary>
internal static class Strips
{
    /// <summary>Separate channels, each from a height and of a width.</summary>
    public static Mesh Channels(double degrees, params (double From, double Width)[] channels)
    {
        var along = Vec.Direction(degrees);
        List<Vec> vertices = [];
        List<Edge> edges = [];
        List<Triangle> triangles = [];
        foreach (var (from, width) in channels)
        {
            var low = vertices.Count;
            var high = low + 1;
            var half = 2 * edges.Count;
            var next = new Cell(1, 0);
            vertices.AddRange(from * along.Left, (from + width) * along.Left);
            edges.AddRange(new(low, low, next, []), new(high, high, next, []));
            edges.AddRange(new(low, high, default, []), new(low, high, next, []));
            triangles.AddRange(new(half, half + 4, half + 7), new(half + 6, half + 3, half + 5));
        }

        var lattice = Lattice.Of(along, along.Left).ThrowIfFail();
        return Refiner.Uniformly(new Mesh(lattice, [.. vertices], [.. edges], [.. triangles])).WithWallsNumbered();
    }

    /// <summary>A channel along x, whose upper half is a grain.</summary>
    public static Mesh HalfGrain(double width)
    {
        var mesh = Channels(0, (0, width));
        Triangle Marked(Triangle triangle, int t) =>
            mesh.Map(t).At(0.3, 0.3).Y > width / 2 ? triangle with { Phase = 1 } : triangle;
        return new Mesh(mesh.Lattice, mesh.Vertices, mesh.Edges, [.. mesh.Triangles.Select(Marked)]);
    }
}
