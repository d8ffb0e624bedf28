using Cramer.Geometry;
using Cramer.Meshing;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using Cramer.Plane;

namespace Cramer.Pipeline.Stages;

/// <summary>A periodic curved mesh, and the order chosen for it, as tables. Rows are numbered from 0.</summary>
internal static class MeshTables
{
    /// <summary>Stands for the solid of an edge that is no wall.</summary>
    private const int NoSolid = -1;

    public static StageResult Of(Resolution resolution, double tolerance) =>
        new([.. Of(resolution.Mesh), ("resolution", Elements(resolution))])
        {
            Facts =
            [
                Fact.Of("triangles", resolution.Mesh.Triangles.Length),
                Fact.Of("order", resolution.Order),
                Fact.Of("unknowns", resolution.Unknowns),
                Fact.Of("error", resolution.Error, Precision.Estimate(tolerance)),
            ],
        };

    public static ImmutableArray<(string Name, Table Table)> Of(Mesh mesh) =>
    [
        ("lattice", Points("The two lattice vectors", [mesh.Lattice.A, mesh.Lattice.B])),
        ("vertices", Points("The vertices of the mesh, each once although it recurs in every cell", mesh.Vertices)),
        ("edges", Edges(mesh.Edges)),
        ("bulges", Bulges(mesh.Edges)),
        ("triangles", Triangles(mesh.Triangles)),
    ];

    public static Mesh Read(IStageContext context, Stage stage) => Read(name => context.Table(stage, name));

    /// <summary>
    /// The mesh in some named tables. Release 0.1 stores no phases or solids: all its triangles are pore, and its walls
    /// are numbered as those of a user's mesh are.
    /// </summary>
    public static Mesh Read(Func<string, Table> table)
    {
        var vectors = table("lattice").Vectors("x", "y");
        var edges = table("edges");
        var mesh = new Mesh(
            Lattice.Of(vectors[0], vectors[1]).ThrowIfFail(),
            table("vertices").Vectors("x", "y"),
            ReadEdges(edges, table("bulges")),
            ReadTriangles(table("triangles")));
        return edges.Has("solid") ? mesh : mesh.WithWallsNumbered();
    }

    public static int Order(IStageContext context, Stage stage) =>
        context.Table(stage, "resolution").Integers("order")[0];

    private static Table Points(string description, ImmutableArray<Vec> points) => new(
        description,
        Column.Real("x", "The first coordinate", points.Select(point => point.X)),
        Column.Real("y", "The second coordinate", points.Select(point => point.Y)));

    private static Table Edges(ImmutableArray<Edge> edges) => new(
        "The edges of the mesh; one with a single triangle is a wall",
        Column.Integer("from", "The row of the first vertex", edges.Select(edge => edge.From)),
        Column.Integer("to", "The row of the last vertex", edges.Select(edge => edge.To)),
        Column.Integer("i", "Steps of the first lattice vector added to that", edges.Select(edge => edge.Offset.I)),
        Column.Integer("j", "Steps of the second lattice vector added to it", edges.Select(edge => edge.Offset.J)),
        Column.Integer(
            "solid",
            "The obstacle behind a wall, or in a given mesh the connected wall, from 0; −1 for any other edge",
            edges.Select(edge => edge.Solid ?? NoSolid)));

    private static Table Bulges(ImmutableArray<Edge> edges)
    {
        var rows = edges
            .SelectMany((edge, e) => edge.Bulge.Select((coefficient, n) => (Edge: e, Term: n, Size: coefficient)))
            .ToList();
        return new Table(
            "How each curved edge departs from its chord, as coefficients of polynomials that vanish at its ends",
            Column.Integer("edge", "The row of the edge", rows.Select(row => row.Edge)),
            Column.Integer("term", "The polynomial's degree, less two", rows.Select(row => row.Term)),
            Column.Real("x", "The first component of the coefficient", rows.Select(row => row.Size.X)),
            Column.Real("y", "The second component", rows.Select(row => row.Size.Y)));
    }

    private static Table Triangles(ImmutableArray<Triangle> triangles) => new(
        "The triangles, each as three half-edges, anticlockwise: 2e runs along edge e, and 2e + 1 against it",
        Column.Integer("a", "The first half-edge", triangles.Select(triangle => triangle.A)),
        Column.Integer("b", "The second half-edge", triangles.Select(triangle => triangle.B)),
        Column.Integer("c", "The third half-edge", triangles.Select(triangle => triangle.C)),
        Column.Integer("phase", "The material that fills it; 0 is pore", triangles.Select(triangle => triangle.Phase)));

    private static Table Elements(Resolution resolution) => new(
        "The elements chosen for the mesh",
        Column.Integer("order", "The degree of the polynomials", [resolution.Order]),
        Column.Integer("unknowns", "The number of unknowns", [resolution.Unknowns]));

    private static ImmutableArray<Edge> ReadEdges(Table edges, Table bulges)
    {
        var terms = bulges.Integers("edge")
            .Zip(bulges.Vectors("x", "y"), (edge, coefficient) => (Edge: edge, Size: coefficient))
            .ToLookup(row => row.Edge, row => row.Size);
        var (from, to) = (edges.Integers("from"), edges.Integers("to"));
        var (i, j) = (edges.Integers("i"), edges.Integers("j"));
        var solids = IntegersOr(NoSolid, edges, "solid");
        Edge Row(int e) => new(from[e], to[e], new Cell(i[e], j[e]), [.. terms[e]])
        {
            Solid = solids[e] == NoSolid ? null : solids[e],
        };
        return [.. Enumerable.Range(0, edges.Rows).Select(Row)];
    }

    private static ImmutableArray<Triangle> ReadTriangles(Table triangles)
    {
        var (a, b, c) = (triangles.Integers("a"), triangles.Integers("b"), triangles.Integers("c"));
        var phases = IntegersOr(Triangle.Pore, triangles, "phase");
        return [.. phases.Select((phase, t) => new Triangle(a[t], b[t], c[t]) { Phase = phase })];
    }

    private static ImmutableArray<int> IntegersOr(int absent, Table table, string column) =>
        table.Has(column) ? table.Integers(column) : [.. Enumerable.Repeat(absent, table.Rows)];
}
