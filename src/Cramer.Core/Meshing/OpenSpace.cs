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
               let shape = mesh.Edges[edge]
               from along in new[] { 0, 0.25, 0.5, 0.75 }
               select mesh.Vertices[shape.From] + along * mesh.Chord(2 * edge) + Bulge.At(shape.Bulge, along),
        ];
        if (walls.Length == 0) return default;

        // Rounded, so that symmetric candidates tie and the first is taken on any processor.
        var grid = new PeriodicGrid(cell, walls);
        (Vec Point, double Room) Measured(Vec point)
        {
            var radius = medium.Scale / 8;
            while (!grid.Near(point, radius).Any()) radius *= 2;
            var room = grid.Near(point, radius).Min(near => (walls[near.Index] + cell.Shift(near.Cell) - point).Length);
            return (point, Math.Round(room / medium.Scale, 9));
        }

        var best = Enumerable.Range(0, mesh.Triangles.Length)
            .Select(t => Measured(cell.Wrap(mesh.Map(t).At(1.0 / 3, 1.0 / 3))))
            .MaxBy(candidate => candidate.Room);
        return Enumerable.Range(0, Parts * Parts)
            .Select(k => Measured((double)(k / Parts) / Parts * cell.A + (double)(k % Parts) / Parts * cell.B))
            .OrderByDescending(candidate => candidate.Room)
            .FirstOrDefault(candidate => candidate.Room >= 0.9 * best.Room && medium.IsPore(candidate.Point), best).Point;
    }
}
