using Cramer.Geometry;

namespace Cramer.Meshing;

/// <summary>
/// A constrained Delaunay triangulation of the whole torus, as half-edges, under construction. Edges carry lattice
/// offsets, so loops and double edges are allowed and a cell needs only as many vertices as its obstacles ask for.
/// </summary>
internal sealed class Torus
{
    private readonly List<Vec> points = [];
    private readonly List<int> leaving = [], origins = [], nexts = [];
    private readonly List<Cell> offsets = [];
    private readonly List<bool> walls = [];
    private readonly Stack<int> suspects = new();

    /// <summary>One vertex and two triangles.</summary>
    public Torus(Lattice lattice, Vec first)
    {
        Lattice = lattice;
        points.Add(first);
        leaving.Add(0);
        var (a, b, diagonal) = (Join(0, 0, new Cell(1, 0)), Join(0, 0, new Cell(0, 1)), Join(0, 0, new Cell(1, 1)));
        Link(a, b, diagonal ^ 1);
        Link(diagonal, a ^ 1, b ^ 1);
        suspects.Push(diagonal);
        Settle();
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

    /// <summary>From a half-edge's origin to the far corner of its triangle.</summary>
    public Vec Apex(int half) => -Chord(Previous(half));

    /// <summary>The half-edges that leave a vertex, anticlockwise.</summary>
    public IEnumerable<int> Fan(int vertex)
    {
        var half = leaving[vertex];
        do yield return half;
        while ((half = Previous(half) ^ 1) != leaving[vertex]);
    }

    /// <summary>Walks from a half-edge's origin by a displacement, to the triangle there. Null if a wall is in the way.</summary>
    public (int Half, Cell Cell)? Walk(int half, Vec displacement)
    {
        var (cell, start) = (default(Cell), points[origins[half]]);
        for (var (steps, sides) = (0, 3); steps < 1000 + HalfEdges; steps++, half = nexts[half])
        {
            if (sides == 0) return (half, cell);
            var (chord, target) = (Chord(half), start - points[origins[half]] - Lattice.Shift(cell) + displacement);
            if (chord.Cross(target) >= -1e-13 * chord.LengthSquared) (cell, sides) = (cell + offsets[half], sides - 1);
            else if (IsWall(half)) return null;
            else (half, sides) = (half ^ 1, 2);
        }

        return null;
    }

    /// <summary>Adds a vertex, of which an image lies in the triangle of a half-edge whose origin is in the given cell.</summary>
    public int Insert(Vec point, int half, Cell cell)
    {
        var (vertex, second, third) = (points.Count, nexts[half], Previous(half));
        points.Add(point);
        var a = Join(vertex, origins[half], cell);
        var b = Join(vertex, origins[second], cell + offsets[half]);
        var c = Join(vertex, origins[third], cell - offsets[third]);
        leaving.Add(a);
        Link(a, half, b ^ 1);
        Link(b, second, c ^ 1);
        Link(c, third, a ^ 1);
        foreach (var side in (ReadOnlySpan<int>)[half, second, third]) suspects.Push(side);
        Settle();
        return vertex;
    }

    /// <summary>
    /// Makes the segment between two vertices a wall, by flipping away the edges that cross it. Fails, and gives the
    /// obstruction, if one of those is a wall; or −1 if flips do not clear it.
    /// </summary>
    public (bool Made, int Half) Constrain(int from, int to)
    {
        var segment = points[to] - points[from];
        for (var attempt = 0; attempt < 2000; attempt++)
        {
            foreach (var half in Fan(from).Where(half => origins[half ^ 1] == to && offsets[half] == default))
            {
                walls[half / 2] = true;
                Settle();
                return (true, half);
            }

            var crossings = Crossings(from, segment);
            foreach (var (half, _) in crossings.Where(crossing => IsWall(crossing.Half))) return (false, half);
            crossings.RemoveAll(crossing => !CanFlip(crossing.Half));
            if (crossings.Count == 0) break;
            var clearing = crossings.FindIndex(crossing => crossing.FlipClears);
            Flip(crossings[clearing >= 0 ? clearing : (int)((uint)attempt * 2654435761 >> 8) % crossings.Count].Half);
        }

        return (false, -1);
    }

    public bool CanFlip(int half)
    {
        var (end, left, right) = (Chord(half), Apex(half), Chord(nexts[half ^ 1]));
        return !IsWall(half) && right.Cross(left) > 1e-12 * right.Length * left.Length
            && (left - end).Cross(right - end) > 1e-12 * (left - end).Length * (right - end).Length;
    }

    /// <summary>Replaces an edge with the other diagonal of its two triangles.</summary>
    private void Flip(int half)
    {
        var (a, b, c, d) = (nexts[half], Previous(half), nexts[half ^ 1], Previous(half ^ 1));
        (leaving[origins[c]], leaving[origins[a]]) = (c, a);
        (origins[half], origins[half ^ 1]) = (origins[d], origins[b]);
        (offsets[half], offsets[half ^ 1]) = (offsets[d] + offsets[a], offsets[b] + offsets[c]);
        Link(half, b, c);
        Link(half ^ 1, d, a);
        foreach (var side in (ReadOnlySpan<int>)[a, b, c, d]) suspects.Push(side);
    }

    /// <summary>The edges that a segment from a vertex crosses, in order, each directed from its right to its left.</summary>
    private List<(int Half, bool FlipClears)> Crossings(int from, Vec segment)
    {
        var found = new List<(int, bool)>();
        var first = Fan(from).FirstOrDefault(half => Chord(half).Cross(segment) >= 0 && segment.Cross(Apex(half)) > 0, -1);
        if (first < 0) return found;
        for (var (half, start, behind) = (nexts[first], Chord(first), 0); found.Count < 1000;)
        {
            var ahead = start + Chord(nexts[half ^ 1]);
            var side = (ahead - segment).Length < 1e-9 * segment.Length ? 0 : segment.Cross(ahead) > 0 ? 1 : -1;
            found.Add((half, side * behind >= 0));
            if (side == 0 || IsWall(half)) break;
            (half, start, behind) = side > 0 ? (nexts[half ^ 1], start, 1) : (Previous(half ^ 1), ahead, -1);
        }

        return found;
    }

    /// <summary>
    /// Flips until no two opposite angles add to more than π. Ties stay, and rounding cannot make it cycle for ever.
    /// </summary>
    private void Settle()
    {
        for (var budget = 1000 + 20 * HalfEdges; suspects.TryPop(out var half);)
        {
            var (end, left, right) = (Chord(half), Apex(half), Chord(nexts[half ^ 1]));
            var (a, b, c, d) = (-left, end - left, end - right, -right);
            var sine = (a.Cross(b) * c.Dot(d) + a.Dot(b) * c.Cross(d))
                / Math.Sqrt(a.LengthSquared * b.LengthSquared) / Math.Sqrt(c.LengthSquared * d.LengthSquared);
            if (sine < -1e-9 && CanFlip(half) && budget-- > 0) Flip(half);
        }
    }

    private int Join(int from, int to, Cell offset)
    {
        origins.AddRange(from, to);
        offsets.AddRange(offset, -offset);
        nexts.AddRange(-1, -1);
        walls.Add(false);
        return origins.Count - 2;
    }

    private void Link(int a, int b, int c) => (nexts[a], nexts[b], nexts[c]) = (b, c, a);
}
