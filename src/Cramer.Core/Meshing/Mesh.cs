using Cramer.Geometry;

namespace Cramer.Meshing;

/// <summary>A curve from one vertex to an image of another, or of the same one.</summary>
/// <param name="From">The first vertex.</param>
/// <param name="To">The last vertex.</param>
/// <param name="Offset">The cell of the last vertex's image.</param>
/// <param name="Bulge">The departure from the chord (see <see cref="Meshing.Bulge"/>); empty if straight.</param>
internal sealed record Edge(int From, int To, Cell Offset, ImmutableArray<Vec> Bulge)
{
    /// <summary>
    /// The solid behind a wall, and null for any other edge. It is the index of an obstacle or, in a user's mesh, the
    /// number of the connected wall.
    /// </summary>
    public int? Solid { get; init; }

    /// <summary>The vertex that one of this edge's two half-edges leaves.</summary>
    public int OriginOf(int half) => half % 2 == 0 ? From : To;

    public Cell OffsetOf(int half) => half % 2 == 0 ? Offset : -Offset;

    public ImmutableArray<Vec> BulgeOf(int half) => half % 2 == 0 ? Bulge : Meshing.Bulge.Reversed(Bulge);
}

/// <summary>
/// Three half-edges, anticlockwise. Half-edge 2e runs along edge e, and 2e + 1 against it, so h ^ 1 is the twin of h.
/// </summary>
internal readonly record struct Triangle(int A, int B, int C)
{
    public const int Pore = 0;

    /// <summary>The number of the material that fills it, which is <see cref="Pore"/> unless it is set.</summary>
    public int Phase { get; init; }

    public int this[int side] => (side % 3) switch { 0 => A, 1 => B, _ => C };
}

/// <summary>
/// Curved triangles that tile the pores and the permeable grains on the torus. No cell boundary is drawn: an edge that
/// leaves the cell carries an offset, so the mesh is periodic by construction. A wall is an edge with one triangle.
/// </summary>
internal sealed class Mesh
{
    /// <summary>A wall that turns by fewer radians is smooth: fitted edges meet at slight kinks.</summary>
    private const double LeastTurn = 0.02;

    private readonly int[] owners;
    private readonly Lazy<TriangleFinder> finder;

    public Mesh(
        Lattice lattice, ImmutableArray<Vec> vertices, ImmutableArray<Edge> edges, ImmutableArray<Triangle> triangles)
    {
        Lattice = lattice;
        Vertices = vertices;
        Edges = edges;
        Triangles = triangles;
        finder = new Lazy<TriangleFinder>(() => new TriangleFinder(this));

        owners = new int[2 * edges.Length];
        Array.Fill(owners, -1);
        for (var t = 0; t < triangles.Length; t++)
            for (var side = 0; side < 3; side++)
                owners[triangles[t][side]] = t;
    }

    public Lattice Lattice { get; }

    public ImmutableArray<Vec> Vertices { get; }

    public ImmutableArray<Edge> Edges { get; }

    public ImmutableArray<Triangle> Triangles { get; }

    public double Area => Enumerable.Range(0, Triangles.Length).Sum(t => Map(t).Area);

    /// <summary>The number of obstacles, by Euler's formula.</summary>
    public int Holes => Edges.Length - Vertices.Length - Triangles.Length;

    public Connectivity Connectivity => Connectivity.Of(this);

    /// <summary>The half-edge of each wall that has the pore on its left.</summary>
    public IEnumerable<int> WallHalves =>
        Enumerable.Range(0, owners.Length).Where(half => owners[half] >= 0 && owners[half ^ 1] < 0);

    /// <summary>The numbers of the triangles that one material fills.</summary>
    public IEnumerable<int> TrianglesOf(int phase) =>
        Enumerable.Range(0, Triangles.Length).Where(t => Triangles[t].Phase == phase);

    /// <summary>The fraction of the plane that one material fills.</summary>
    public double Share(int phase) => TrianglesOf(phase).Sum(t => Map(t).Area) / Lattice.Area;

    /// <summary>The triangle to the left of a half-edge, or −1 for an obstacle.</summary>
    public int Owner(int half) => owners[half];

    public bool IsWall(int edge) => owners[2 * edge] < 0 || owners[2 * edge + 1] < 0;

    public int Origin(int half) => Edges[half / 2].OriginOf(half);

    public Cell Offset(int half) => Edges[half / 2].OffsetOf(half);

    public Vec Chord(int half) => Vertices[Origin(half ^ 1)] - Vertices[Origin(half)] + Lattice.Shift(Offset(half));

    public ImmutableArray<Vec> BulgeOf(int half) => Edges[half / 2].BulgeOf(half);

    /// <summary>The shape of a triangle, placed so that its first corner is at its first vertex.</summary>
    public TriangleMap Map(int triangle)
    {
        var (a, b, c) = Triangles[triangle];
        return new TriangleMap(Vertices[Origin(a)], Chord(a), -Chord(c), [BulgeOf(a), BulgeOf(b), BulgeOf(c)]);
    }

    /// <summary>
    /// The first triangle that holds an image of a point, and the reference coordinates there; null inside an obstacle.
    /// </summary>
    public (int Triangle, Vec Reference)? Locate(Vec point) => finder.Value.Locate(point);

    /// <summary>The same mesh with each connected wall as a solid, numbered in the order of the edges.</summary>
    public Mesh WithWallsNumbered()
    {
        // A vertex is one fan of triangles, so at most one wall leaves it.
        var leaving = WallHalves.ToDictionary(Origin);
        var solids = new int?[Edges.Length];
        var count = 0;
        foreach (var first in WallHalves)
        {
            if (solids[first / 2] is not null) continue;
            for (var half = first; solids[half / 2] is null; half = leaving[Origin(half ^ 1)]) solids[half / 2] = count;
            count++;
        }

        return new Mesh(Lattice, Vertices, [.. Edges.Select((edge, e) => edge with { Solid = solids[e] })], Triangles);
    }

    /// <summary>
    /// For each vertex, the power of the distance with which a solution varies near it: π over the pore's angle where
    /// a wall turns away from the pore, which makes the gradient unbounded, and otherwise 1. Phases are ignored.
    /// </summary>
    public double[] CornerExponents()
    {
        var isOnWall = new bool[Vertices.Length];
        foreach (var half in WallHalves) isOnWall[Origin(half)] = true;

        // The walls alone cannot tell a cusp from the tip of a slit, so the triangles' angles are added.
        var angles = new double[Vertices.Length];
        foreach (var triangle in Triangles)
            for (var side = 0; side < 3; side++)
            {
                var (leaving, back) = (triangle[side], triangle[side + 2] ^ 1);
                if (isOnWall[Origin(leaving)])
                    angles[Origin(leaving)] += Math.Abs(StartTangent(leaving).AngleTo(StartTangent(back)));
            }

        return Array.ConvertAll(angles, angle => angle > Math.PI + LeastTurn ? Math.PI / angle : 1);
    }

    private Vec StartTangent(int half) => Bulge.StartTangent(Chord(half), BulgeOf(half));
}
