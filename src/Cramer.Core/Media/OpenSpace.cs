using Cramer.Geometry;
using Cramer.Meshing;

namespace Cramer.Media;

/// <summary>Finds the middle of the widest pore. The surface of a permeable grain counts as a wall.</summary>
internal static class OpenSpace
{
    /// <summary>Twelfths of the cell include its halves, thirds and quarters, where lattices have pores.</summary>
    private const int Parts = 12;

    /// <summary>The share of the widest room that a point with round coordinates must have, to be preferred.</summary>
    private const double NearlyAsWide = 0.9;

    /// <summary>The first radius searched for a wall, in pore lengths. It doubles until it meets one.</summary>
    private const double FirstRadius = 1.0 / 8;

    /// <summary>Rooms are rounded, so that symmetric candidates tie and the first is taken on any processor.</summary>
    private const int Decimals = 9;

    /// <summary>A point about as far from every wall as any, at twelfths of the cell if one of those will do.</summary>
    public static Vec Widest(Medium medium, Mesh mesh)
    {
        Vec[] walls = [.. WallSamples(mesh)];
        if (walls.Length == 0) return default;

        var cell = mesh.Lattice.Reduced();
        var grid = new PeriodicGrid(cell, walls);
        (Vec Point, double Room) Measured(Vec point)
        {
            var radius = FirstRadius * medium.Scale;
            while (!grid.Near(point, radius).Any()) radius *= 2;
            var room = grid.Near(point, radius).Min(near => (walls[near.Index] + cell.Shift(near.Cell) - point).Length);
            return (point, Math.Round(room / medium.Scale, Decimals));
        }

        // The pores are the first phase. Where grains cover the cell, the first of them stands in.
        var phase = mesh.Triangles.Min(triangle => triangle.Phase);
        bool IsInPhase(Vec point) =>
            mesh.Locate(point) is var (triangle, _) && mesh.Triangles[triangle].Phase == phase;
        var centroids = mesh.TrianglesOf(phase).Select(t => mesh.Map(t).At(1.0 / 3, 1.0 / 3));
        var widest = centroids.Select(cell.Wrap).Select(Measured).MaxBy(candidate => candidate.Room);
        return RoundPoints(cell)
            .Select(Measured)
            .OrderByDescending(candidate => candidate.Room)
            .Where(candidate => candidate.Room >= NearlyAsWide * widest.Room && IsInPhase(candidate.Point))
            .FirstOrDefault(widest)
            .Point;
    }

    private static IEnumerable<Vec> WallSamples(Mesh mesh) =>
        from edge in Enumerable.Range(0, mesh.Edges.Length)
        where mesh.IsWall(edge) || PhaseBeside(mesh, 2 * edge) != PhaseBeside(mesh, 2 * edge + 1)
        let shape = mesh.Edges[edge]
        from along in new[] { 0, 0.25, 0.5, 0.75 }
        select mesh.Vertices[shape.From] + along * mesh.Chord(2 * edge) + Bulge.At(shape.Bulge, along);

    private static int PhaseBeside(Mesh mesh, int half) => mesh.Triangles[mesh.Owner(half)].Phase;

    private static IEnumerable<Vec> RoundPoints(Lattice cell) =>
        from i in Enumerable.Range(0, Parts)
        from j in Enumerable.Range(0, Parts)
        select (double)i / Parts * cell.A + (double)j / Parts * cell.B;
}
