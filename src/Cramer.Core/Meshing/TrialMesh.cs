namespace Cramer.Meshing;

/// <summary>One attempt at a mesh: the torus triangulated on given wall segments, with the pore space marked.</summary>
internal sealed class TrialMesh
{
    private readonly Dictionary<int, Segment> walls = [];
    private readonly List<Split> obstructions = [];
    private bool[] inPore = [];

    public TrialMesh(Lattice lattice, ImmutableArray<ImmutableArray<Segment>> outlines, double longest)
    {
        Torus = new Torus(lattice, outlines.IsEmpty ? default : outlines[0][0].At(0));
        var rings = outlines.Select((segments, k) => InsertNodes(segments, holdsFirstVertex: k == 0)).ToList();
        foreach (var (segments, ring) in outlines.Zip(rings)) BuildWalls(segments, ring);
        if (obstructions.Count > 0) return;

        MarkPore();
        obstructions.AddRange(WallsWithPoreBehind());
        if (obstructions.Count > 0) return;

        while (InteriorNodes.Improve(Torus, [.. PoreTriangles], longest)) MarkPore();
    }

    public Torus Torus { get; }

    /// <summary>Segments whose chords run into another wall. While there are any, there is no mesh.</summary>
    public IReadOnlyList<Split> Obstructions => obstructions;

    /// <summary>Each wall, by the half-edge that runs the same way, with the obstacle on its left.</summary>
    public IReadOnlyDictionary<int, Segment> Walls => walls;

    /// <summary>The lowest half-edge of each triangle in the pore space.</summary>
    private IEnumerable<int> PoreTriangles => Enumerable.Range(0, inPore.Length)
        .Where(half => inPore[half] && half < Torus.Next(half) && half < Torus.Previous(half));

    /// <summary>Whether the pore space lies on either side of a half-edge.</summary>
    public bool BordersPore(int half) => inPore[half] || inPore[half ^ 1];

    /// <summary>The shape of the triangle to the left of a half-edge.</summary>
    public TriangleMap Map(int half) => new(
        Torus.Points[Torus.Origin(half)],
        Torus.Chord(half),
        Torus.Apex(half),
        [BulgeOf(half), BulgeOf(Torus.Next(half)), BulgeOf(Torus.Previous(half))]);

    /// <summary>The pore space alone, without the edges inside obstacles.</summary>
    public Mesh ToMesh()
    {
        var edgeNumbers = new int[inPore.Length / 2];
        var edges = ImmutableArray.CreateBuilder<Edge>();
        for (var half = 0; half < inPore.Length; half += 2)
        {
            edgeNumbers[half / 2] = edges.Count;
            if (BordersPore(half)) edges.Add(EdgeAlong(half));
        }

        int Renumbered(int half) => 2 * edgeNumbers[half / 2] + half % 2;
        var triangles = PoreTriangles.Select(half =>
            new Triangle(Renumbered(half), Renumbered(Torus.Next(half)), Renumbered(Torus.Previous(half))));
        return new Mesh(Torus.Lattice, [.. Torus.Points], edges.ToImmutable(), [.. triangles]);
    }

    private Edge EdgeAlong(int half) =>
        new(Torus.Origin(half), Torus.Origin(half ^ 1), Torus.Offset(half), BulgeOf(half))
        {
            Solid = WallAt(half)?.Obstacle,
        };

    private Segment? WallAt(int half) => walls.GetValueOrDefault(half) ?? walls.GetValueOrDefault(half ^ 1);

    private ImmutableArray<Vec> BulgeOf(int half)
    {
        if (walls.TryGetValue(half, out var along)) return along.Bulge;
        return walls.TryGetValue(half ^ 1, out var against) ? Bulge.Reversed(against.Bulge) : [];
    }

    /// <summary>
    /// Inserts an outline's nodes, and gives their vertices. They go in coarse to fine, each from a near one, which
    /// keeps walks and flips short.
    /// </summary>
    private int[] InsertNodes(ImmutableArray<Segment> segments, bool holdsFirstVertex)
    {
        var ring = new int[segments.Length];
        ring[0] = holdsFirstVertex ? 0 : InsertNode(segments[0].At(0), near: Torus.Points.Count - 1);
        for (var stride = 1 << int.Log2(ring.Length); stride > 0; stride /= 2)
            for (var k = stride; k < ring.Length; k += 2 * stride)
                ring[k] = InsertNode(segments[k].At(0), near: ring[k - stride]);
        return ring;
    }

    private int InsertNode(Vec point, int near)
    {
        var displacement = point - Torus.Points[near];
        var image = Torus.Lattice.Round(displacement);
        var (half, cell) = Torus.Walk(Torus.Fan(near).First(), displacement - Torus.Lattice.Shift(image))
            ?? throw new InvalidOperationException("A walk in a Delaunay triangulation always ends.");
        return Torus.Insert(point, half, cell + image);
    }

    /// <summary>Joins each vertex of a ring to the next. Where a wall is in the way, both must be split.</summary>
    private void BuildWalls(ImmutableArray<Segment> segments, int[] ring)
    {
        foreach (var (k, segment) in segments.Index())
        {
            var (made, blocker) = Torus.Constrain(ring[k], ring[(k + 1) % ring.Length]);
            if (made is { } wall) walls[wall] = segment;
            else obstructions.Add(new Split(segment));
            if (blocker is { } other) obstructions.Add(new Split(WallAt(other)!));
        }
    }

    /// <summary>Floods the pore space from the outer side of every wall.</summary>
    private void MarkPore()
    {
        inPore = new bool[Torus.HalfEdges];
        var open = new Stack<int>(walls.Count == 0 ? [0] : walls.Keys.Select(half => half ^ 1));
        while (open.TryPop(out var half))
        {
            if (inPore[half]) continue;
            inPore[half] = true;
            open.Push(Torus.Next(half));
            if (!Torus.IsWall(half)) open.Push(half ^ 1);
        }
    }

    /// <summary>The chord of a hollow wall can pass beyond a small obstacle, and the flood then gets inside.</summary>
    private IEnumerable<Split> WallsWithPoreBehind() =>
        from wall in walls
        where inPore[wall.Key] && !wall.Value.Bulge.IsEmpty
        select new Split(wall.Value);
}
