using Cramer.Geometry;

namespace Cramer.Meshing;

/// <summary>
/// One attempt at a mesh: the torus triangulated on given wall segments, with the phase of each triangle marked. The
/// surface of a permeable grain counts as a wall here.
/// </summary>
internal sealed class TrialMesh
{
    private readonly Arrangement arrangement;
    private readonly Dictionary<int, Segment> walls = [];
    private readonly List<Split> obstructions = [];

    /// <summary>The phase on the right of each wall.</summary>
    private readonly Dictionary<int, int?> outerPhases = [];

    /// <summary>The vertex at each node of the arrangement where borders meet.</summary>
    private readonly Dictionary<int, int> vertexOfNode = [];
    private readonly HashSet<int> junctions;

    /// <summary>The phase of each obstacle, or null if it is impermeable.</summary>
    private readonly int?[] fillings;

    /// <summary>The phase on the left of each half-edge, or null in an impermeable obstacle.</summary>
    private int?[] phases = [];

    /// <summary>Takes the segments of each of the arrangement's borders.</summary>
    public TrialMesh(Arrangement arrangement, ImmutableArray<ImmutableArray<Segment>> borders, double longest)
    {
        this.arrangement = arrangement;
        var materials = Material.Of(arrangement.Obstacles).Index().ToDictionary(one => one.Item, one => one.Index + 1);
        fillings = [.. arrangement.Obstacles.Select(one => one.Material is { } own ? materials[own] : (int?)null)];

        Torus = new Torus(arrangement.Lattice, borders.IsEmpty ? default : StartOf(arrangement.Borders[0], borders[0]));
        var chains = borders.Select((segments, k) => InsertNodes(k, segments)).ToList();
        junctions = [.. vertexOfNode.Values];
        foreach (var (k, segments) in borders.Index()) BuildWalls(arrangement.Borders[k], segments, chains[k]);
        if (obstructions.Count > 0) return;

        MarkPhases();
        obstructions.AddRange(WallsWithPoreBehind());
        if (obstructions.Count > 0) return;

        while (InteriorNodes.Improve(Torus, [.. Triangles], longest, half => phases[half] != Triangle.Pore))
            MarkPhases();
    }

    public Torus Torus { get; }

    /// <summary>Segments whose chords run into another wall. While there are any, there is no mesh.</summary>
    public IReadOnlyList<Split> Obstructions => obstructions;

    /// <summary>Each wall, by the half-edge that runs the same way, with the obstacle on its left.</summary>
    public IReadOnlyDictionary<int, Segment> Walls => walls;

    /// <summary>Each half-edge of a wall that has a triangle of the mesh on its left.</summary>
    public IEnumerable<(int Half, Segment Segment)> Faces =>
        from wall in walls
        from half in new[] { wall.Key ^ 1, wall.Key }
        where phases[half] is not null
        select (half, wall.Value);

    /// <summary>The lowest half-edge of each triangle of the mesh.</summary>
    private IEnumerable<int> Triangles => Enumerable.Range(0, phases.Length)
        .Where(half => phases[half] is not null && half < Torus.Next(half) && half < Torus.Previous(half));

    /// <summary>Whether the mesh lies on either side of a half-edge.</summary>
    public bool IsMeshed(int half) => phases[half] is not null || phases[half ^ 1] is not null;

    /// <summary>Whether a half-edge starts where two borders meet at an acute angle that its triangle fills.</summary>
    public bool LeavesTip(int half) => junctions.Contains(Torus.Origin(half))
        && Torus.IsWall(half)
        && Torus.IsWall(Torus.Previous(half))
        && Torus.Chord(half).Dot(Torus.Apex(half)) > 0;

    /// <summary>A request for a node a fraction of the way along either half-edge of a wall.</summary>
    public Split SplitOf(int half, double along) =>
        walls.TryGetValue(half, out var segment) ? new Split(segment, along) : new Split(walls[half ^ 1], 1 - along);

    /// <summary>The shape of the triangle to the left of a half-edge.</summary>
    public TriangleMap Map(int half) => new(
        Torus.Points[Torus.Origin(half)],
        Torus.Chord(half),
        Torus.Apex(half),
        [BulgeOf(half), BulgeOf(Torus.Next(half)), BulgeOf(Torus.Previous(half))]);

    /// <summary>The mesh, without the edges inside impermeable obstacles.</summary>
    public Mesh ToMesh()
    {
        var edges = Enumerable.Range(0, Torus.HalfEdges / 2).Select(edge => EdgeAlong(2 * edge));
        var triangles = Triangles.Select(half =>
            new Triangle(half, Torus.Next(half), Torus.Previous(half)) { Phase = phases[half]!.Value });
        var whole = new Mesh(Torus.Lattice, [.. Torus.Points], [.. edges], [.. triangles]);
        return MeshPart.Of(whole, Enumerable.Range(0, whole.Triangles.Length));
    }

    private Edge EdgeAlong(int half) =>
        new(Torus.Origin(half), Torus.Origin(half ^ 1), Torus.Offset(half), BulgeOf(half))
        {
            Solid = WallAt(half) is { } wall && fillings[wall.Obstacle] is null ? wall.Obstacle : null,
        };

    private Segment? WallAt(int half) => walls.GetValueOrDefault(half) ?? walls.GetValueOrDefault(half ^ 1);

    private ImmutableArray<Vec> BulgeOf(int half)
    {
        if (walls.TryGetValue(half, out var along)) return along.Bulge;
        return walls.TryGetValue(half ^ 1, out var against) ? Bulge.Reversed(against.Bulge) : [];
    }

    private Vec StartOf(Border border, ImmutableArray<Segment> segments) =>
        border.IsUncut ? segments[0].At(0) : arrangement.Nodes[border.Start.Node];

    /// <summary>
    /// Inserts a border's nodes, and gives their vertices from its start to its end. They go in coarse to fine, each
    /// from a near one, which keeps walks and flips short.
    /// </summary>
    private (int Vertex, Cell Cell)[] InsertNodes(int number, ImmutableArray<Segment> segments)
    {
        var border = arrangement.Borders[number];
        var chain = new (int Vertex, Cell Cell)[segments.Length + 1];
        if (border.IsUncut)
        {
            chain[0].Vertex = number == 0 ? 0 : InsertNode(segments[0].At(0), near: Torus.Points.Count - 1);
            chain[^1] = chain[0];
        }
        else
        {
            if (number == 0) vertexOfNode[border.Start.Node] = 0;
            chain[0] = InsertJoint(border.Start);
            chain[^1] = InsertJoint(border.End);
        }

        for (var stride = 1 << int.Log2(segments.Length); stride > 0; stride /= 2)
            for (var k = stride; k < segments.Length; k += 2 * stride)
                chain[k].Vertex = InsertNode(segments[k].At(0), near: chain[k - stride].Vertex);
        return chain;
    }

    private (int Vertex, Cell Cell) InsertJoint(Joint joint)
    {
        if (!vertexOfNode.TryGetValue(joint.Node, out var vertex))
            vertexOfNode[joint.Node] = vertex = InsertNode(arrangement.Nodes[joint.Node], near: Torus.Points.Count - 1);
        return (vertex, joint.Cell);
    }

    private int InsertNode(Vec point, int near)
    {
        var displacement = point - Torus.Points[near];
        var image = Torus.Lattice.Round(displacement);
        var (half, cell) = Torus.Walk(Torus.Fan(near).First(), displacement - Torus.Lattice.Shift(image))
            ?? throw new InvalidOperationException("A walk in a Delaunay triangulation always ends.");
        return Torus.Insert(point, half, cell + image);
    }

    /// <summary>Joins each vertex of a chain to the next. Where a wall is in the way, both must be split.</summary>
    private void BuildWalls(Border border, ImmutableArray<Segment> segments, (int Vertex, Cell Cell)[] chain)
    {
        var outer = border.Beyond is { } beyond ? fillings[beyond] : Triangle.Pore;
        foreach (var (k, segment) in segments.Index())
        {
            var (from, to) = (chain[k], chain[k + 1]);
            var (made, blocker) = Torus.Constrain(from.Vertex, to.Vertex, to.Cell - from.Cell);
            if (made is { } wall) (walls[wall], outerPhases[wall]) = (segment, outer);
            else obstructions.Add(new Split(segment));
            if (blocker is { } other) obstructions.Add(new Split(WallAt(other)!));
        }
    }

    /// <summary>Floods from the outer side of every wall, mostly the pores, and then from the inner side.</summary>
    private void MarkPhases()
    {
        phases = new int?[Torus.HalfEdges];

        // With no walls, the cell is either empty or covered.
        if (walls.Count == 0) Flood(0, fillings.FirstOrDefault(Triangle.Pore));
        foreach (var (half, phase) in outerPhases) Flood(half ^ 1, phase);
        foreach (var (half, segment) in walls) Flood(half, fillings[segment.Obstacle]);
    }

    private void Flood(int first, int? phase)
    {
        if (phase is null || phases[first] is not null) return;

        var open = new Stack<int>([first]);
        while (open.TryPop(out var half))
        {
            if (phases[half] is not null) continue;
            phases[half] = phase;
            open.Push(Torus.Next(half));
            if (!Torus.IsWall(half)) open.Push(half ^ 1);
        }
    }

    /// <summary>The chord of a hollow wall can pass beyond a small obstacle, and the flood then gets inside.</summary>
    private IEnumerable<Split> WallsWithPoreBehind()
    {
        var breached = walls
            .Where(wall => phases[wall.Key] != fillings[wall.Value.Obstacle]
                || phases[wall.Key ^ 1] != outerPhases[wall.Key])
            .ToList();
        var curved = breached.FindAll(wall => !wall.Value.Bulge.IsEmpty);
        return (curved.Count > 0 ? curved : breached).Select(wall => new Split(wall.Value));
    }
}
