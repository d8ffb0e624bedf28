using Cramer.Geometry;

namespace Cramer.Meshing;

/// <summary>
/// A constrained Delaunay triangulation of the whole torus, as half-edges, under construction. Edges carry lattice
/// offsets, so loops and double edges are allowed and a cell needs only as many vertices as its obstacles ask for.
/// The twin of half-edge h is h ^ 1.
/// </summary>
internal sealed class Torus
{
    /// <summary>A point within this share of an edge's length is on it, and so in both its triangles.</summary>
    private const double OnEdge = 1e-13;

    /// <summary>A flip must leave angles with at least this sine, or rounding could invert a triangle.</summary>
    private const double LeastSine = 1e-12;

    /// <summary>Four points this near to one circle tie, so that every processor picks the same diagonal.</summary>
    private const double OnCircle = 1e-9;

    /// <summary>A vertex within this share of a segment's length from its end is that end.</summary>
    private const double AtEnd = 1e-9;

    // In exact arithmetic every loop here ends. These generous bounds keep rounding from making one endless.
    private const int SpareSteps = 1000;
    private const int FlipsPerHalfEdge = 20;
    private const int MostFlipsForWall = 2000;
    private const int MostCrossings = 1000;

    private readonly List<Vec> points = [];

    /// <summary>For each vertex, one half-edge that leaves it.</summary>
    private readonly List<int> leaving = [];

    // For each half-edge.
    private readonly List<int> origins = [];
    private readonly List<int> nexts = [];
    private readonly List<Cell> offsets = [];

    /// <summary>For each edge, whether it is a wall, which is never flipped.</summary>
    private readonly List<bool> walls = [];

    /// <summary>The half-edges that a change may have left short of Delaunay's condition.</summary>
    private readonly Stack<int> suspects = new();

    /// <summary>One vertex and two triangles.</summary>
    public Torus(Lattice lattice, Vec first)
    {
        Lattice = lattice;
        points.Add(first);
        leaving.Add(0);
        var a = Join(0, 0, new Cell(1, 0));
        var b = Join(0, 0, new Cell(0, 1));
        var diagonal = Join(0, 0, new Cell(1, 1));
        Link(a, b, diagonal ^ 1);
        Link(diagonal, a ^ 1, b ^ 1);
        Suspect(diagonal);
        RestoreDelaunay();
    }

    public Lattice Lattice { get; }

    public IReadOnlyList<Vec> Points => points;

    public int HalfEdges => origins.Count;

    public int Origin(int half) => origins[half];

    public int Next(int half) => nexts[half];

    public int Previous(int half) => nexts[nexts[half]];

    public Cell Offset(int half) => offsets[half];

    public bool IsWall(int half) => walls[half / 2];

    public Vec Chord(int half) => points[origins[half ^ 1]] - points[origins[half]] + Lattice.Shift(offsets[half]);

    /// <summary>From a half-edge's origin to the far corner of its triangle, on its left.</summary>
    public Vec Apex(int half) => -Chord(Previous(half));

    /// <summary>From a half-edge's origin to the far corner of its twin's triangle, on its right.</summary>
    public Vec ApexBehind(int half) => Chord(nexts[half ^ 1]);

    /// <summary>The half-edges that leave a vertex, anticlockwise.</summary>
    public IEnumerable<int> Fan(int vertex)
    {
        var half = leaving[vertex];
        do
        {
            yield return half;
            half = Previous(half) ^ 1;
        }
        while (half != leaving[vertex]);
    }

    /// <summary>
    /// Walks from a half-edge's origin by a displacement. Gives a half-edge of the triangle there and the cell of its
    /// origin, or null if a wall is in the way.
    /// </summary>
    public (int Half, Cell Cell)? Walk(int half, Vec displacement)
    {
        var start = points[origins[half]];
        var cell = default(Cell);
        var sidesToCheck = 3;
        for (var step = 0; step < SpareSteps + HalfEdges; step++)
        {
            if (sidesToCheck == 0) return (half, cell);
            var chord = Chord(half);
            var target = start - points[origins[half]] - Lattice.Shift(cell) + displacement;
            var isOnLeft = chord.Cross(target) >= -OnEdge * chord.LengthSquared;
            if (isOnLeft)
            {
                cell += offsets[half];
                half = nexts[half];
                sidesToCheck--;
            }
            else
            {
                if (IsWall(half)) return null;
                half = nexts[half ^ 1];
                sidesToCheck = 2;
            }
        }

        return null;
    }

    /// <summary>Adds a vertex in the triangle that a <see cref="Walk"/> found, and gives its number.</summary>
    public int Insert(Vec point, int half, Cell cell)
    {
        var vertex = points.Count;
        points.Add(point);

        var second = Next(half);
        var third = Previous(half);
        var a = Join(vertex, origins[half], cell);
        var b = Join(vertex, origins[second], cell + offsets[half]);
        var c = Join(vertex, origins[third], cell - offsets[third]);
        leaving.Add(a);
        Link(a, half, b ^ 1);
        Link(b, second, c ^ 1);
        Link(c, third, a ^ 1);
        Suspect(half, second, third);
        RestoreDelaunay();
        return vertex;
    }

    /// <summary>
    /// Makes the segment from a vertex to an image of another a wall, by flipping away the edges that cross it. Gives
    /// the new wall, or the wall that blocks it, or neither if flips do not clear the way.
    /// </summary>
    public (int? Made, int? Blocker) Constrain(int from, int to, Cell offset)
    {
        var segment = points[to] - points[from] + Lattice.Shift(offset);
        for (var attempt = 0; attempt < MostFlipsForWall; attempt++)
        {
            if (HalfBetween(from, to, offset) is { } half)
            {
                if (IsWall(half)) return (Made: null, Blocker: half);
                walls[half / 2] = true;
                RestoreDelaunay();
                return (Made: half, Blocker: null);
            }

            var crossings = Crossings(from, segment);
            if (crossings is [.., var last] && IsWall(last.Half)) return (Made: null, Blocker: last.Half);
            crossings.RemoveAll(crossing => !CanFlip(crossing.Half));
            if (crossings.Count == 0) break;

            // If no flip clears its edge, a scrambled choice keeps the flips from going round in a cycle.
            var clearing = crossings.FindIndex(crossing => crossing.FlipClears);
            Flip(crossings[clearing >= 0 ? clearing : Scrambled(attempt) % crossings.Count].Half);
        }

        return (Made: null, Blocker: null);
    }

    /// <summary>Knuth's multiplicative hash.</summary>
    private static int Scrambled(int number) => (int)((uint)number * 2654435761 >> 8);

    private int? HalfBetween(int from, int to, Cell offset)
    {
        foreach (var half in Fan(from))
            if (origins[half ^ 1] == to && offsets[half] == offset) return half;
        return null;
    }

    /// <summary>
    /// The edges that a segment from a vertex crosses, in order, up to the first wall. Each is directed from the
    /// segment's right to its left, and comes with whether a flip would take it off the segment.
    /// </summary>
    private List<(int Half, bool FlipClears)> Crossings(int from, Vec segment)
    {
        bool StartsIn(int half) => Chord(half).Cross(segment) >= 0 && segment.Cross(Apex(half)) > 0;

        // 1 for a point on the segment's left, −1 on its right, and 0 at its end.
        int SideOf(Vec point)
        {
            if ((point - segment).Length < AtEnd * segment.Length) return 0;
            return segment.Cross(point) > 0 ? 1 : -1;
        }

        var found = new List<(int, bool)>();
        var first = Fan(from).FirstOrDefault(StartsIn, -1);
        if (first < 0) return found;

        var crossed = Next(first);
        var origin = Chord(first);
        var sideBehind = 0;
        while (found.Count < MostCrossings)
        {
            var ahead = origin + ApexBehind(crossed);
            var sideAhead = SideOf(ahead);
            found.Add((crossed, sideAhead * sideBehind >= 0));
            if (sideAhead == 0 || IsWall(crossed)) break;

            crossed = sideAhead > 0 ? Next(crossed ^ 1) : Previous(crossed ^ 1);
            if (sideAhead < 0) origin = ahead;
            sideBehind = sideAhead;
        }

        return found;
    }

    /// <summary>Whether an edge is no wall, and its two triangles make a convex quadrilateral.</summary>
    private bool CanFlip(int half)
    {
        static bool TurnsLeft(Vec from, Vec to) => from.Cross(to) > LeastSine * from.Length * to.Length;

        var end = Chord(half);
        var left = Apex(half);
        var right = ApexBehind(half);
        return !IsWall(half) && TurnsLeft(right, left) && TurnsLeft(left - end, right - end);
    }

    /// <summary>Replaces an edge with the other diagonal of its two triangles.</summary>
    private void Flip(int half)
    {
        // The sides of the quadrilateral, anticlockwise from the end of the half-edge.
        var a = Next(half);
        var b = Previous(half);
        var c = Next(half ^ 1);
        var d = Previous(half ^ 1);

        leaving[origins[c]] = c;
        leaving[origins[a]] = a;
        origins[half] = origins[d];
        origins[half ^ 1] = origins[b];
        offsets[half] = offsets[d] + offsets[a];
        offsets[half ^ 1] = offsets[b] + offsets[c];
        Link(half, b, c);
        Link(half ^ 1, d, a);
        Suspect(a, b, c, d);
    }

    /// <summary>Flips until no two angles opposite an edge add to more than π.</summary>
    private void RestoreDelaunay()
    {
        var flipsLeft = SpareSteps + FlipsPerHalfEdge * HalfEdges;
        while (suspects.TryPop(out var half))
            if (SineOfOppositeAngles(half) < -OnCircle && CanFlip(half) && flipsLeft-- > 0) Flip(half);
    }

    /// <summary>sin(α + β) = sin α cos β + cos α sin β, where α lies between a and b, and β between c and d.</summary>
    private double SineOfOppositeAngles(int half)
    {
        var end = Chord(half);
        var left = Apex(half);
        var right = ApexBehind(half);
        var (a, b) = (-left, end - left);
        var (c, d) = (end - right, -right);
        return (a.Cross(b) * c.Dot(d) + a.Dot(b) * c.Cross(d))
            / Math.Sqrt(a.LengthSquared * b.LengthSquared)
            / Math.Sqrt(c.LengthSquared * d.LengthSquared);
    }

    private void Suspect(params ReadOnlySpan<int> halves)
    {
        foreach (var half in halves) suspects.Push(half);
    }

    /// <summary>Adds an edge, and gives its half-edge from the first vertex.</summary>
    private int Join(int from, int to, Cell offset)
    {
        origins.AddRange(from, to);
        offsets.AddRange(offset, -offset);
        nexts.AddRange(-1, -1);
        walls.Add(false);
        return origins.Count - 2;
    }

    /// <summary>Makes a triangle of three half-edges.</summary>
    private void Link(int a, int b, int c) => (nexts[a], nexts[b], nexts[c]) = (b, c, a);
}
