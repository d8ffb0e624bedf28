using Cramer.Geometry;
using MathNet.Numerics.RootFinding;

namespace Cramer.Meshing;

/// <summary>The stretch of an obstacle's outline between one wall node and the next.</summary>
internal sealed record Segment(int Obstacle, Outline Outline, double From, double To)
{
    public ImmutableArray<Vec> Bulge { get; } = Outline.IsStraight
        ? []
        : Meshing.Bulge.Fit(u => Outline.At(double.Lerp(From, To, u)));

    public Vec At(double along) => Outline.At(double.Lerp(From, To, along));

    /// <summary>
    /// The two parts on either side of the point above a fraction of the chord. The parameter may run at any pace.
    /// </summary>
    public Segment[] Divided(double along)
    {
        var (start, chord) = (At(0), At(1) - At(0));
        var cut = Outline.IsStraight ? along
            : Bisection.FindRoot(u => (At(u) - start).Dot(chord) / chord.LengthSquared - along, 0, 1, 1e-3 * along * (1 - along));
        var middle = double.Lerp(From, To, cut);
        return [new(Obstacle, Outline, From, middle), new(Obstacle, Outline, middle, To)];
    }
}

/// <summary>A request for another wall node, a fraction of the way along a segment's chord.</summary>
internal readonly record struct Split(Segment Segment, double Along = 0.5);

/// <summary>One attempt at a mesh: the torus triangulated on given wall segments, with the pore space marked.</summary>
internal sealed class Draft
{
    private readonly Dictionary<int, Segment> walls = [];
    private readonly List<Split> obstructions = [];
    private bool[] inPore = [];

    public Draft(Lattice lattice, ImmutableArray<ImmutableArray<Segment>> outlines, double longest)
    {
        Torus = new Torus(lattice, outlines.IsEmpty ? default : outlines[0][0].At(0));
        var vertices = outlines.Select((segments, k) => Plant(segments, k == 0)).ToList();
        foreach (var (segments, ring) in outlines.Zip(vertices))
            foreach (var (k, segment) in segments.Index())
            {
                var (made, half) = Torus.Constrain(ring[k], ring[(k + 1) % ring.Length]);
                if (made) walls[half] = segment;
                else obstructions.Add(new Split(segment));
                if (!made && half >= 0) obstructions.Add(new Split(WallAt(half)!));
            }

        if (obstructions.Count > 0) return;
        MarkPore();
        obstructions.AddRange(
            walls.Where(wall => inPore[wall.Key] && !wall.Value.Bulge.IsEmpty).Select(wall => new Split(wall.Value)));
        while (obstructions.Count == 0 && InteriorNodes.Improve(Torus, [.. PoreTriangles], longest)) MarkPore();
    }

    public Torus Torus { get; }

    /// <summary>Segments whose chords run into another wall. While there are any, there is no mesh.</summary>
    public IReadOnlyList<Split> Obstructions => obstructions;

    /// <summary>One half-edge of each triangle in the pore space.</summary>
    public IEnumerable<int> PoreTriangles =>
        Enumerable.Range(0, inPore.Length).Where(half => inPore[half] && half < Torus.Next(half) && half < Torus.Previous(half));

    /// <summary>Each wall, by the half-edge that runs the same way, with the obstacle on its left.</summary>
    public IReadOnlyDictionary<int, Segment> Walls => walls;

    public bool InPore(int half) => inPore[half];

    public Segment? WallAt(int half) => walls.GetValueOrDefault(half) ?? walls.GetValueOrDefault(half ^ 1);

    public TriangleMap Map(int half) =>
        new(Torus.Points[Torus.Origin(half)], Torus.Chord(half), Torus.Apex(half),
            [BulgeOf(half), BulgeOf(Torus.Next(half)), BulgeOf(Torus.Previous(half))]);

    public Mesh ToMesh()
    {
        var numbers = new int[inPore.Length / 2];
        var edges = ImmutableArray.CreateBuilder<Edge>();
        for (var half = 0; half < inPore.Length; half += 2)
        {
            numbers[half / 2] = edges.Count;
            if (inPore[half] || inPore[half + 1])
                edges.Add(new Edge(Torus.Origin(half), Torus.Origin(half + 1), Torus.Offset(half), BulgeOf(half)));
        }

        int Kept(int half) => 2 * numbers[half / 2] + half % 2;
        return new Mesh(
            Torus.Lattice,
            [.. Torus.Points],
            edges.ToImmutable(),
            [.. PoreTriangles.Select(half => new Triangle(Kept(half), Kept(Torus.Next(half)), Kept(Torus.Previous(half))))]);
    }

    private ImmutableArray<Vec> BulgeOf(int half) =>
        walls.TryGetValue(half, out var along) ? along.Bulge
        : walls.TryGetValue(half ^ 1, out var against) ? Bulge.Reversed(against.Bulge)
        : [];

    /// <summary>Inserts an outline's nodes coarse to fine, each from a near one, which keeps walks and flips short.</summary>
    private int[] Plant(ImmutableArray<Segment> segments, bool first)
    {
        var ring = new int[segments.Length];
        ring[0] = first ? 0 : Add(segments[0].At(0), Torus.Points.Count - 1);
        for (var stride = 1 << int.Log2(ring.Length); stride > 0; stride /= 2)
            for (var k = stride; k < ring.Length; k += 2 * stride)
                ring[k] = Add(segments[k].At(0), ring[k - stride]);
        return ring;
    }

    private int Add(Vec point, int near)
    {
        var image = Torus.Lattice.Round(point - Torus.Points[near]);
        var (half, cell) = Torus.Walk(Torus.Fan(near).First(), point - Torus.Points[near] - Torus.Lattice.Shift(image))
            ?? throw new InvalidOperationException("A walk in a Delaunay triangulation always ends.");
        return Torus.Insert(point, half, cell + image);
    }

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
}
