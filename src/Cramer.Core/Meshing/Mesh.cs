using Cramer.Geometry;

namespace Cramer.Meshing;

/// <summary>A curve from one vertex to an image of another, or of the same one.</summary>
/// <param name="From">The first vertex.</param>
/// <param name="To">The last vertex.</param>
/// <param name="Offset">The cell of the last vertex's image.</param>
/// <param name="Bulge">The departure from the chord (see <see cref="Meshing.Bulge"/>); empty if the edge is straight.</param>
internal sealed record Edge(int From, int To, Cell Offset, ImmutableArray<Vec> Bulge)
{
    /// <summary>The vertex that one of this edge's two half-edges leaves.</summary>
    public int OriginOf(int half) => half % 2 == 0 ? From : To;

    public Cell OffsetOf(int half) => half % 2 == 0 ? Offset : -Offset;
}

/// <summary>Three half-edges, anticlockwise. Half-edge 2e runs along edge e, and 2e + 1 against it.</summary>
internal readonly record struct Triangle(int A, int B, int C)
{
    public int this[int side] => (side % 3) switch { 0 => A, 1 => B, _ => C };
}

/// <summary>
/// Curved triangles that tile the pore space on the torus. No cell boundary is drawn: an edge that leaves the cell
/// carries an offset, so the mesh is periodic by construction. A wall is an edge with one triangle.
/// </summary>
internal sealed class Mesh
{
    private readonly int[] owners;

    public Mesh(Lattice lattice, ImmutableArray<Vec> vertices, ImmutableArray<Edge> edges, ImmutableArray<Triangle> triangles)
    {
        (Lattice, Vertices, Edges, Triangles) = (lattice, vertices, edges, triangles);
        Array.Fill(owners = new int[2 * edges.Length], -1);
        for (var t = 0; t < triangles.Length; t++) owners[triangles[t].A] = owners[triangles[t].B] = owners[triangles[t].C] = t;
    }

    public Lattice Lattice { get; }

    public ImmutableArray<Vec> Vertices { get; }

    public ImmutableArray<Edge> Edges { get; }

    public ImmutableArray<Triangle> Triangles { get; }

    public double Area => Enumerable.Range(0, Triangles.Length).Sum(t => Map(t).Area);

    /// <summary>The number of obstacles, by Euler's formula.</summary>
    public int Holes => Edges.Length - Vertices.Length - Triangles.Length;

    public Connectivity Connectivity => Connectivity.Of(this);

    /// <summary>The triangle to the left of a half-edge, or −1 for an obstacle.</summary>
    public int Owner(int half) => owners[half];

    public bool IsWall(int edge) => owners[2 * edge] < 0 || owners[2 * edge + 1] < 0;

    public int Origin(int half) => Edges[half / 2].OriginOf(half);

    public Cell Offset(int half) => Edges[half / 2].OffsetOf(half);

    public Vec Chord(int half) => Vertices[Origin(half ^ 1)] - Vertices[Origin(half)] + Lattice.Shift(Offset(half));

    public ImmutableArray<Vec> BulgeOf(int half) => half % 2 == 0 ? Edges[half / 2].Bulge : Bulge.Reversed(Edges[half / 2].Bulge);

    /// <summary>The shape of a triangle, placed so that its first corner is at its first vertex.</summary>
    public TriangleMap Map(int triangle)
    {
        var (a, b, c) = Triangles[triangle];
        return new TriangleMap(Vertices[Origin(a)], Chord(a), -Chord(c), [BulgeOf(a), BulgeOf(b), BulgeOf(c)]);
    }

    /// <summary>
    /// The triangle that holds an image of a point, and the point's reference coordinates; null inside an obstacle.
    /// </summary>
    public (int Triangle, Vec Reference)? Locate(Vec point)
    {
        var cell = Lattice.Reduced();
        for (var t = 0; t < Triangles.Length; t++)
        {
            var map = Map(t);
            foreach (var image in cell.Around(point - map.Origin, 1.3 * map.Diameter))
                if (map.Invert(point - cell.Shift(image)) is { } reference) return (t, reference);
        }

        return null;
    }

    /// <summary>
    /// For each vertex, the power of the distance with which a solution varies near it: π over the pore's angle where
    /// a wall turns away from the pore, which makes the gradient unbounded, and otherwise 1.
    /// </summary>
    public double[] CornerExponents()
    {
        const double LeastTurn = 0.02;
        var (arriving, leaving) = (new Vec[Vertices.Length], new Vec[Vertices.Length]);
        for (var half = 0; half < owners.Length; half++)
        {
            if (owners[half] < 0 || owners[half ^ 1] >= 0) continue;
            leaving[Origin(half)] = Bulge.StartTangent(Chord(half), BulgeOf(half));
            arriving[Origin(half ^ 1)] = -Bulge.StartTangent(Chord(half ^ 1), BulgeOf(half ^ 1));
        }

        var exponents = new double[Vertices.Length];
        for (var vertex = 0; vertex < exponents.Length; vertex++)
        {
            var turn = arriving[vertex] == default ? 0 : leaving[vertex].AngleTo(arriving[vertex]);
            exponents[vertex] = turn > LeastTurn || turn == -Math.PI ? Math.PI / (Math.PI + Math.Abs(turn)) : 1;
        }

        return exponents;
    }
}
