using Cramer.Geometry;

namespace Cramer.Meshing;

internal static class OpenSpace
{
    /// <summary>A point about as far from every wall as any, at twelfths of the cell if one of those will do.</summary>
    public static Vec Widest(Medium medium, Mesh mesh)
    {
        const int Parts = 12;
        var cell = mesh.Lattice.Reduced();
        Vec[] walls =
        [
            .. from edge in Enumerable.Range(0, mesh.Edges.Length)
               where mesh.IsWall(edge)
               from along in new[] { 0, 0.25, 0.5, 0.75 }
               select mesh.Vertices[mesh.Edges[edge].From] + along * mesh.Chord(2 * edge) + Bulge.At(mesh.Edges[edge].Bulge, along),
        ];
        if (walls.Length == 0) return default;

        var grid = new PeriodicGrid(cell, walls);
        double Room(Vec point, double radius) =>
            grid.Near(point, radius).Select(near => (walls[near.Index] + cell.Shift(near.Cell) - point).Length).DefaultIfEmpty(-1).Min() is >= 0 and var room
                ? room
                : Room(point, 2 * radius);
        var best = Enumerable.Range(0, mesh.Triangles.Length)
            .Select(t => mesh.Map(t).At(1.0 / 3, 1.0 / 3))
            .Select(point => (Point: point - cell.Shift(cell.Round(point - (cell.A + cell.B) / 2)), Room: Room(point, medium.Scale / 8)))
            .MaxBy(candidate => Math.Round(candidate.Room / medium.Scale, 9));
        return Enumerable.Range(0, Parts * Parts)
            .Select(k => (double)(k / Parts) / Parts * cell.A + (double)(k % Parts) / Parts * cell.B)
            .Select(point => (Point: point, Room: Room(point, medium.Scale / 8)))
            .OrderByDescending(candidate => Math.Round(candidate.Room / medium.Scale, 9))
            .FirstOrDefault(candidate => candidate.Room >= 0.9 * best.Room && medium.IsPore(candidate.Point), best).Point;
    }
}
