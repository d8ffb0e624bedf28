using Cramer.Geometry;
using Cramer.Meshing;

namespace Cramer.Pipeline.Stages;

/// <summary>Follows the edges of a mesh, to find the outlines of the solid that it leaves out, or of a part.</summary>
internal static class SolidOutlines
{
    // A curved edge is drawn in straight pieces: enough to look smooth, unless a picture would grow too large.
    private const int FewestPieces = 2;
    private const int MostPieces = 12;
    private const int PointBudget = 8000;

    /// <summary>Gaps that agree to this many decimals of a cell differ by rounding only.</summary>
    private const int GapDecimals = 9;

    /// <summary>Closed outlines whose images on the lattice fill the solid, by the even-odd rule.</summary>
    public static IEnumerable<(string Kind, ImmutableArray<Vec> Points)> Of(Mesh mesh) =>
        Filling([.. Trace(mesh, _ => true)], mesh.Lattice.Reduced(), OutlineKinds.Solid);

    /// <summary>The same for some of the mesh's own triangles.</summary>
    public static IEnumerable<(string Kind, ImmutableArray<Vec> Points)> Of(
        Mesh mesh, Func<Triangle, bool> isPart, OutlineKinds kinds)
    {
        var cell = mesh.Lattice.Reduced();
        ImmutableArray<TracedWall> walls = [.. Trace(mesh, isPart).Select(wall => wall.Reversed)];
        return walls.IsEmpty && mesh.Triangles.Any(isPart) ? [Ground(cell, kinds)] : Filling(walls, cell, kinds);
    }

    private static (string Kind, ImmutableArray<Vec> Points) Ground(Lattice cell, OutlineKinds kinds) =>
        (kinds.Ground, [default, cell.B, cell.A + cell.B, cell.A]);

    /// <summary>Outlines that fill what lies to the right of some walls.</summary>
    private static IEnumerable<(string Kind, ImmutableArray<Vec> Points)> Filling(
        ImmutableArray<TracedWall> walls, Lattice cell, OutlineKinds kinds)
    {
        var endless = walls.RemoveAll(wall => wall.IsClosed);
        var loops = walls.Where(wall => wall.IsClosed).Select(wall => wall.Points[..^1]).ToList();
        foreach (var loop in loops) yield return (kinds.Loop, loop);
        foreach (var strip in Strips(endless, cell)) yield return (kinds.Strip, strip);

        // Loops that mostly run anticlockwise are holes in something that goes on in every direction.
        if (endless.IsEmpty && loops.Sum(loop => PolygonOutline.SignedArea(loop)) > 0)
            yield return Ground(cell, kinds);
    }

    /// <summary>One period of each strip between channels: from a wall with solid above it to the next up.</summary>
    private static IEnumerable<ImmutableArray<Vec>> Strips(ImmutableArray<TracedWall> endless, Lattice cell) =>
        from lower in endless
        let along = endless[0].Period.Unit
        where lower.Period.Dot(along) < 0
        select lower.Points.AddRange(NextAbove(lower, endless, along, cell));

    /// <summary>Of the images of the lowest wall above, the one that starts nearest to where the lower ends.</summary>
    private static IEnumerable<Vec> NextAbove(
        TracedWall lower, ImmutableArray<TracedWall> endless, Vec along, Lattice cell)
    {
        var height = lower.Height(along);
        var above =
            from upper in endless
            where upper.Period.Dot(along) > 0
            let searched = 2 * (cell.B.Length + upper.Period.Length)
            from shift in cell.Around(lower.Points[^1] - upper.Points[0], searched).Select(cell.Shift)
            let gap = Math.Round((upper.Height(along) + along.Cross(shift) - height) / cell.B.Length, GapDecimals)
            where gap > 0
            orderby gap, (upper.Points[0] + shift - lower.Points[^1]).Length
            select upper.Points.Select(point => point + shift);
        return above.First();
    }

    /// <summary>The walls of a part of the mesh, each with the part on its left.</summary>
    private static IEnumerable<TracedWall> Trace(Mesh mesh, Func<Triangle, bool> isPart)
    {
        bool IsWithin(int half) => mesh.Owner(half) >= 0 && isPart(mesh.Triangles[mesh.Owner(half)]);
        var halves = Enumerable.Range(0, 2 * mesh.Edges.Length)
            .Where(half => IsWithin(half) && !IsWithin(Twin(half)))
            .ToList();
        var pieces = Math.Clamp(PointBudget / Math.Max(1, halves.Count), FewestPieces, MostPieces);
        var waiting = halves.ToHashSet();
        foreach (var first in halves.Where(waiting.Contains))
        {
            var points = new List<Vec>();
            var cell = default(Cell);
            for (var half = first; waiting.Remove(half); half = NextWall(mesh, half, IsWithin))
            {
                var shift = mesh.Lattice.Shift(cell);
                points.AddRange(Along(mesh, half, pieces).Select(point => point + shift));
                cell += mesh.Offset(half);
            }
            var period = mesh.Lattice.Shift(cell);
            yield return new TracedWall([.. points, points[0] + period], period);
        }
    }

    /// <summary>The half-edge that runs the other way along the same edge.</summary>
    private static int Twin(int half) => half ^ 1;

    /// <summary>Turns about the end of a half-edge, through the part, to the next wall.</summary>
    private static int NextWall(Mesh mesh, int half, Func<int, bool> isWithin)
    {
        var triangle = mesh.Triangles[mesh.Owner(half)];
        var side = Enumerable.Range(0, 3).First(side => triangle[side] == half);
        var next = triangle[side + 1];
        return isWithin(Twin(next)) ? NextWall(mesh, Twin(next), isWithin) : next;
    }

    /// <summary>Points from a half-edge's origin up to, and without, its end.</summary>
    private static IEnumerable<Vec> Along(Mesh mesh, int half, int pieces)
    {
        var bulge = mesh.BulgeOf(half);
        var map = new TriangleMap(mesh.Vertices[mesh.Origin(half)], mesh.Chord(half), default, [bulge, [], []]);
        var count = bulge.IsEmpty ? 1 : pieces;
        return Enumerable.Range(0, count).Select(k => map.At((double)k / count, 0));
    }

    /// <summary>A wall, followed until it closes, in its own cell or in another.</summary>
    private sealed record TracedWall(ImmutableArray<Vec> Points, Vec Period)
    {
        public bool IsClosed => Period == default;

        public TracedWall Reversed => new([.. Points.Reverse()], -Period);

        /// <summary>The mean distance of an endless wall to the left of a line through the origin.</summary>
        public double Height(Vec along) =>
            Points.Zip(Points[1..], (a, b) => along.Cross(a + b) / 2 * along.Dot(b - a)).Sum() / along.Dot(Period);
    }
}
