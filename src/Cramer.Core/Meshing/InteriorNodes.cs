using Cramer.Geometry;

namespace Cramer.Meshing;

/// <summary>
/// Delaunay refinement with Üngör's off-centres. A node that would crowd a wall is left out, where Ruppert's method
/// would split the wall: that keeps the long thin triangles in a gap.
/// </summary>
internal static class InteriorNodes
{
    /// <summary>The largest circumradius, over the shortest side, that needs no node.</summary>
    private const double Skinniest = 1.9;

    /// <summary>Tries once to mend each of some triangles, finest first, and tells whether any node was added.</summary>
    public static bool Improve(Torus torus, int[] triangles, double longest)
    {
        var before = torus.Points.Count;
        foreach (var triangle in triangles.OrderBy(half => torus.Chord(Shortest(torus, half)).LengthSquared.Rank()))
        {
            var half = Shortest(torus, triangle);
            var (side, apex) = (torus.Chord(half), torus.Apex(half));
            var height = apex.Dot(apex - side) / (2 * side.Cross(apex));
            var radius = double.Hypot(0.5, height);
            var large = radius * side.Length > 0.75 * longest;
            if (!large && radius <= Skinniest) continue;

            var displacement = side / 2 + Math.Min(height, 1.5 * Skinniest) * side.Left;
            var point = torus.Points[torus.Origin(half)] + displacement;
            if (torus.Walk(half, displacement) is not var (found, cell)) continue;
            var within = point - torus.Points[torus.Origin(found)] - torus.Lattice.Shift(cell);
            var room = 0.45 * side.Length;
            if (!Crowds(torus, found, within, room) && !CrowdsBeyond(torus, found, within, room))
                torus.Insert(point, found, cell);
        }

        return torus.Points.Count > before;
    }

    private static int Shortest(Torus torus, int half)
    {
        var best = half;
        foreach (var side in (ReadOnlySpan<int>)[torus.Next(half), torus.Previous(half)])
            if (torus.Chord(side).LengthSquared.Rank() < torus.Chord(best).LengthSquared.Rank()) best = side;
        return best;
    }

    /// <summary>
    /// Whether a point, given from a half-edge's origin, would be joined, on or past that edge, to a vertex that leaves
    /// it no room or to a wall that it sees under an obtuse angle. It is joined to the sides of every triangle whose circumcircle
    /// holds it.
    /// </summary>
    private static bool Crowds(Torus torus, int half, Vec point, double room)
    {
        var chord = torus.Chord(half);
        if (point.Length < room) return true;
        if (torus.IsWall(half)) return point.Dot(point - chord) < -0.1 * point.Length * (point - chord).Length;
        var far = torus.Chord(torus.Next(half ^ 1));
        var centre = chord / 2 + far.Dot(far - chord) / (2 * chord.Cross(far)) * chord.Left;
        return (point - centre).LengthSquared < centre.LengthSquared && CrowdsBeyond(torus, half ^ 1, point - chord, room);
    }

    private static bool CrowdsBeyond(Torus torus, int half, Vec point, double room) =>
        Crowds(torus, torus.Next(half), point - torus.Chord(half), room)
            || Crowds(torus, torus.Previous(half), point - torus.Apex(half), room);
}
