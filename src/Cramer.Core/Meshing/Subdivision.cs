using Cramer.Geometry;

namespace Cramer.Meshing;

/// <summary>
/// Cuts some edges of a mesh, and divides each triangle to match. The parts of a wall keep its solid, and the parts of
/// a triangle its phase.
/// </summary>
internal sealed class Subdivision
{
    /// <summary>The fraction that leaves an edge whole.</summary>
    public const double Uncut = 0;

    public const double Middle = 0.5;

    /// <summary>A part whose Jacobian varies more than this may fold between the points that are looked at.</summary>
    private const double LeastEvenness = 0.04;

    /// <summary>A polygon goes straight on where the sine of its turn is less: that much is rounding.</summary>
    private const double LeastSine = 1e-9;

    private readonly Mesh mesh;
    private readonly double[] cuts;
    private readonly List<Vec> vertices;
    private readonly List<Edge> edges;
    private readonly List<Triangle> triangles = [];

    /// <summary>The number of each new triangle that is part of a curved one, and that one.</summary>
    private readonly List<(int Part, Triangle Whole)> curvedParts = [];

    /// <summary>The edge that is the second part of each cut one. The first part keeps the old number.</summary>
    private readonly int[] secondParts;

    private Subdivision(Mesh mesh, double[] cuts)
    {
        this.mesh = mesh;
        this.cuts = cuts;
        vertices = [.. mesh.Vertices];
        edges = [.. mesh.Edges];
        secondParts = new int[cuts.Length];
    }

    /// <summary>
    /// The mesh with each edge cut the given fraction of the way along. A part takes its shape from its sides alone,
    /// so a thin curved one can fold. Its triangle is then cut into four instead, which brings that shape nearer.
    /// </summary>
    public static Mesh Of(Mesh mesh, double[] cuts)
    {
        var subdivision = new Subdivision(mesh, cuts);
        var divided = subdivision.Build();
        double[] safer = [.. cuts];
        foreach (var (part, (a, b, c)) in subdivision.curvedParts)
            if (IsFolded(divided.Map(part))) safer[a / 2] = safer[b / 2] = safer[c / 2] = Middle;
        return safer.SequenceEqual(cuts) ? divided : Of(mesh, safer);
    }

    /// <summary>At its corners a part has the Jacobian of the whole, which may vanish at a cusp.</summary>
    private static bool IsFolded(TriangleMap part) =>
        part.Evenness(TriangleMap.Corner(0), TriangleMap.Corner(1), TriangleMap.Corner(2)) < LeastEvenness;

    private Mesh Build()
    {
        for (var edge = 0; edge < cuts.Length; edge++)
            if (cuts[edge] != Uncut) CutEdge(edge);
        for (var triangle = 0; triangle < mesh.Triangles.Length; triangle++) Divide(triangle);
        return new Mesh(mesh.Lattice, [.. vertices], [.. edges], [.. triangles]);
    }

    private void CutEdge(int edge)
    {
        var whole = mesh.Edges[edge];
        var cut = cuts[edge];
        ImmutableArray<Vec> BulgeAlong(Func<double, double> part) =>
            whole.Bulge.IsEmpty ? [] : Bulge.Fit(u => Bulge.At(whole.Bulge, part(u)));

        var middle = vertices.Count;
        vertices.Add(vertices[whole.From] + cut * mesh.Chord(2 * edge) + Bulge.At(whole.Bulge, cut));
        edges[edge] = whole with { To = middle, Offset = default, Bulge = BulgeAlong(u => u * cut) };
        secondParts[edge] = edges.Count;
        edges.Add(whole with { From = middle, Bulge = BulgeAlong(u => double.Lerp(cut, 1, u)) });
    }

    /// <summary>Clips ears off the polygon that a triangle has become, until only a triangle is left.</summary>
    private void Divide(int triangle)
    {
        var map = mesh.Map(triangle);
        var phase = mesh.Triangles[triangle].Phase;
        var polygon = PolygonOf(mesh.Triangles[triangle]);
        if (polygon.Count > 3 && !map.IsStraight)
            for (var part = 0; part < polygon.Count - 2; part++)
                curvedParts.Add((triangles.Count + part, mesh.Triangles[triangle]));

        while (polygon.Count > 3)
        {
            var k = BestEar(polygon, map);
            var first = polygon[k];
            var tip = Round(polygon, k + 1);
            var diagonal = AddDiagonal(first, tip, Round(polygon, k + 2), map);
            triangles.Add(new Triangle(first.Half, tip.Half, diagonal ^ 1) { Phase = phase });
            polygon[k] = first with { Half = diagonal };
            polygon.RemoveAt((k + 1) % polygon.Count);
        }

        triangles.Add(new Triangle(polygon[0].Half, polygon[1].Half, polygon[2].Half) { Phase = phase });
    }

    private List<PolygonNode> PolygonOf(Triangle triangle)
    {
        var polygon = new List<PolygonNode>();
        for (var side = 0; side < 3; side++)
        {
            var half = triangle[side];
            var start = TriangleMap.Corner(side);
            var end = TriangleMap.Corner(side + 1);
            var cut = cuts[half / 2];
            var second = 2 * secondParts[half / 2] + half % 2;
            if (cut == Uncut)
            {
                polygon.Add(new PolygonNode(half, start, IsCut: false));
            }
            else if (half % 2 == 0)
            {
                polygon.Add(new PolygonNode(half, start, IsCut: false));
                polygon.Add(new PolygonNode(second, start + cut * (end - start), IsCut: true));
            }
            else
            {
                // This side runs against its edge, and so meets the second part first.
                polygon.Add(new PolygonNode(second, start, IsCut: false));
                polygon.Add(new PolygonNode(half, end + cut * (start - end), IsCut: true));
            }
        }

        return polygon;
    }

    /// <summary>
    /// The node before the ear to clip next: a corner between two cuts, or else whichever leaves the shortest new edge.
    /// </summary>
    private static int BestEar(List<PolygonNode> polygon, TriangleMap map)
    {
        Vec Side(int k) => Round(polygon, k + 1).At - Round(polygon, k).At;
        bool TurnsAfter(int k) => Side(k).Unit.Cross(Side(k + 1).Unit) > LeastSine;
        bool LeavesArea(int k) => polygon.Count > 4 || TurnsAfter(k + 2);
        double Cost(int k)
        {
            var first = Round(polygon, k);
            var last = Round(polygon, k + 2);
            if (first.IsCut && last.IsCut) return 0;
            return (map.Evaluate(last.At).FromOrigin - map.Evaluate(first.At).FromOrigin).Length.Rank();
        }

        return Enumerable.Range(0, polygon.Count).Where(k => TurnsAfter(k) && LeavesArea(k)).MinBy(Cost);
    }

    /// <summary>Adds the edge across an ear, straight in reference coordinates, and gives its half-edge.</summary>
    private int AddDiagonal(PolygonNode first, PolygonNode tip, PolygonNode last, TriangleMap map)
    {
        var bulge = map.IsStraight ? [] : Bulge.Fit(u => map.Evaluate(first.At + u * (last.At - first.At)).FromOrigin);
        edges.Add(new Edge(Origin(first.Half), Origin(last.Half), Offset(first.Half) + Offset(tip.Half), bulge));
        return 2 * (edges.Count - 1);
    }

    private int Origin(int half) => edges[half / 2].OriginOf(half);

    private Cell Offset(int half) => edges[half / 2].OffsetOf(half);

    /// <summary>Node k, counting on round the polygon.</summary>
    private static PolygonNode Round(List<PolygonNode> polygon, int k) => polygon[k % polygon.Count];

    /// <summary>A corner of the old triangle, or a cut in one of its sides.</summary>
    /// <param name="Half">The half-edge that leaves it.</param>
    /// <param name="At">Its reference coordinates in the old triangle.</param>
    /// <param name="IsCut">Whether it is a cut.</param>
    private readonly record struct PolygonNode(int Half, Vec At, bool IsCut);
}
