namespace Cramer.Meshing;

/// <summary>
/// Delaunay refinement with Üngör's off-centres. A node that would crowd a wall is left out, where Ruppert's method
/// would split the wall: that keeps the long thin triangles in a gap.
/// </summary>
internal static class InteriorNodes
{
    /// <summary>The largest circumradius, over the shortest side, that needs no node: an angle of 15°.</summary>
    private const double Skinniest = 1.9;

    /// <summary>The largest circumradius, in longest edges. A square of that side has 0.71, and passes.</summary>
    private const double Largest = 0.75;

    /// <summary>The furthest that a node lies from the shortest side, in its lengths. It sees it under 20°.</summary>
    private const double OffCentre = 1.5 * Skinniest;

    /// <summary>The room that a node needs, in shortest sides, so that edges do not shrink without end.</summary>
    private const double Room = 0.45;

    /// <summary>The cosine of 96°. A node crowds a wall that it sees under more; a right angle is safe.</summary>
    private const double ObtuseCosine = -0.1;

    /// <summary>Tries once to mend each of some triangles, finest first, and tells whether a node was added.</summary>
    public static bool Improve(Torus torus, int[] triangles, double longest, Func<int, bool> isInGrain)
    {
        var before = torus.Points.Count;
        foreach (var triangle in triangles.OrderBy(half => Size(torus, Shortest(torus, half))))
            Mend(torus, Shortest(torus, triangle), longest, isInGrain(triangle) && IsBluntEar(torus, triangle));
        return torus.Points.Count > before;
    }

    /// <summary>Whether two sides are walls that meet at an obtuse angle, which is flat once they are curved.</summary>
    private static bool IsBluntEar(Torus torus, int triangle)
    {
        foreach (var half in (ReadOnlySpan<int>)[triangle, torus.Next(triangle), torus.Previous(triangle)])
        {
            var isEar = torus.IsWall(half) && torus.IsWall(torus.Previous(half));
            if (isEar && torus.Chord(half).Unit.Dot(torus.Apex(half).Unit) < ObtuseCosine) return true;
        }

        return false;
    }

    /// <summary>Adds a node over the shortest side of a large, skinny or blunt triangle, if it fits.</summary>
    private static void Mend(Torus torus, int shortest, double longest, bool isBlunt)
    {
        var side = torus.Chord(shortest);
        var height = CircumcentreHeight(side, torus.Apex(shortest));
        var radius = double.Hypot(0.5, height);
        var isLarge = radius * side.Length > Largest * longest;
        if (!isLarge && !isBlunt && radius <= Skinniest) return;

        var displacement = side / 2 + Math.Min(height, OffCentre) * side.Left;
        if (torus.Walk(shortest, displacement) is not var (found, cell)) return;

        var point = torus.Points[torus.Origin(shortest)] + displacement;
        var within = point - torus.Points[torus.Origin(found)] - torus.Lattice.Shift(cell);
        var room = Room * side.Length;
        if (Crowds(torus, found, within, room) || CrowdsBeyond(torus, found, within, room)) return;
        torus.Insert(point, found, cell);
    }

    /// <summary>How far to the left of a side's middle the circumcentre lies, in lengths of that side.</summary>
    private static double CircumcentreHeight(Vec side, Vec apex) => apex.Dot(apex - side) / (2 * side.Cross(apex));

    private static double Size(Torus torus, int half) => torus.Chord(half).LengthSquared.Rank();

    private static int Shortest(Torus torus, int half)
    {
        var best = half;
        foreach (var side in (ReadOnlySpan<int>)[torus.Next(half), torus.Previous(half)])
            if (Size(torus, side) < Size(torus, best)) best = side;
        return best;
    }

    /// <summary>
    /// Whether a point, given from a half-edge's origin, would be joined, on or past that edge, to a vertex that leaves
    /// it no room or to a wall that it sees under an obtuse angle. It is joined to the sides of every triangle whose
    /// circumcircle holds it.
    /// </summary>
    private static bool Crowds(Torus torus, int half, Vec point, double room)
    {
        if (point.Length < room) return true;

        var chord = torus.Chord(half);
        var fromEnd = point - chord;
        if (torus.IsWall(half)) return point.Dot(fromEnd) < ObtuseCosine * point.Length * fromEnd.Length;

        var centre = chord / 2 + CircumcentreHeight(chord, torus.ApexBehind(half)) * chord.Left;
        var inCircle = (point - centre).LengthSquared < centre.LengthSquared;
        return inCircle && CrowdsBeyond(torus, half ^ 1, fromEnd, room);
    }

    /// <summary>The same for the two other sides of a half-edge's triangle.</summary>
    private static bool CrowdsBeyond(Torus torus, int half, Vec point, double room) =>
        Crowds(torus, torus.Next(half), point - torus.Chord(half), room)
            || Crowds(torus, torus.Previous(half), point - torus.Apex(half), room);
}
