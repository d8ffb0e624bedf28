using Cramer.Geometry;
using Cramer.Meshing;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using Cramer.Spectrum;

namespace Cramer.Pipeline.Stages;

/// <summary>A periodic curved mesh, and the order chosen for it, as tables. Rows are numbered from 0.</summary>
internal static class MeshTables
{
    public static StageResult Of(Resolution resolution, double tolerance)
    {
        var mesh = resolution.Mesh;
        var bulges = mesh.Edges.SelectMany((edge, e) => edge.Bulge.Select((term, n) => (Edge: e, Term: n, Size: term))).ToList();
        return new StageResult(
            ("lattice", Points("The two lattice vectors", [mesh.Lattice.A, mesh.Lattice.B])),
            ("vertices", Points("The vertices of the mesh, each once although it recurs in every cell", mesh.Vertices)),
            ("edges", new Table(
                "The edges of the mesh; one with a single triangle is a wall",
                Column.Integer("from", "The row of the first vertex", mesh.Edges.Select(edge => edge.From)),
                Column.Integer("to", "The row of the last vertex", mesh.Edges.Select(edge => edge.To)),
                Column.Integer("i", "Steps of the first lattice vector added to that", mesh.Edges.Select(edge => edge.Offset.I)),
                Column.Integer("j", "Steps of the second lattice vector added to it", mesh.Edges.Select(edge => edge.Offset.J)))),
            ("bulges", new Table(
                "How each curved edge departs from its chord, as coefficients of polynomials that vanish at its ends",
                Column.Integer("edge", "The row of the edge", bulges.Select(bulge => bulge.Edge)),
                Column.Integer("term", "The polynomial's degree, less two", bulges.Select(bulge => bulge.Term)),
                Column.Real("x", "The first component of the coefficient", bulges.Select(bulge => bulge.Size.X)),
                Column.Real("y", "The second component", bulges.Select(bulge => bulge.Size.Y)))),
            ("triangles", new Table(
                "The triangles, each as three half-edges, anticlockwise: 2e runs along edge e, and 2e + 1 against it",
                Column.Integer("a", "The first half-edge", mesh.Triangles.Select(triangle => triangle.A)),
                Column.Integer("b", "The second half-edge", mesh.Triangles.Select(triangle => triangle.B)),
                Column.Integer("c", "The third half-edge", mesh.Triangles.Select(triangle => triangle.C)))),
            ("resolution", new Table(
                "The elements chosen for the mesh",
                Column.Integer("order", "The degree of the polynomials", [resolution.Order]),
                Column.Integer("unknowns", "The number of unknowns", [resolution.Unknowns]))))
        {
            Facts =
            [
                Fact.Of("triangles", mesh.Triangles.Length),
                Fact.Of("order", resolution.Order),
                Fact.Of("unknowns", resolution.Unknowns),
                Fact.Of("error", resolution.Error, Precision.Estimate(tolerance)),
            ],
        };
    }

    public static Mesh Read(IStageContext context, Stage stage)
    {
        var (edges, bulges, triangles) =
            (context.Table(stage, "edges"), context.Table(stage, "bulges"), context.Table(stage, "triangles"));
        var terms = bulges.Vectors("x", "y").Index().ToLookup(row => bulges.Integers("edge")[row.Index], row => row.Item);
        var offsets = edges.Integers("i").Zip(edges.Integers("j"), (i, j) => new Cell(i, j));
        var (from, to) = (edges.Integers("from"), edges.Integers("to"));
        var (a, b, c) = (triangles.Integers("a"), triangles.Integers("b"), triangles.Integers("c"));
        return new Mesh(
            ReadLattice(context, stage),
            context.Table(stage, "vertices").Vectors("x", "y"),
            [.. offsets.Select((offset, e) => new Edge(from[e], to[e], offset, [.. terms[e]]))],
            [.. a.Select((first, t) => new Triangle(first, b[t], c[t]))]);
    }

    private static Lattice ReadLattice(IStageContext context, Stage stage)
    {
        var vectors = context.Table(stage, "lattice").Vectors("x", "y");
        return Lattice.Of(vectors[0], vectors[1]).ThrowIfFail();
    }

    public static int Order(IStageContext context, Stage stage) => context.Table(stage, "resolution").Integers("order")[0];

    private static Table Points(string description, ImmutableArray<Vec> points) => new(
        description,
        Column.Real("x", "The first coordinate", points.Select(point => point.X)),
        Column.Real("y", "The second coordinate", points.Select(point => point.Y)));
}
