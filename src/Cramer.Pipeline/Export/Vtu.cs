using System.Globalization;
using System.Xml.Linq;
using Cramer.Elements;
using Cramer.Flows;
using Cramer.Meshing;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Export;

/// <summary>
/// VTK's XML format for unstructured grids, which ParaView opens. The triangles cover one cell's worth of pore space,
/// and of any permeable grains.
/// </summary>
internal static class Vtu
{
    // VTK's numbers for the types of cell.
    private const int LinearTriangle = 5;
    private const int QuadraticTriangle = 22;

    /// <summary>Elements are cut more coarsely above this, so that the file stays quick to open.</summary>
    private const int MostTriangles = 400_000;

    private static readonly Vec[] QuadraticNodes =
        [new(0, 0), new(1, 0), new(0, 1), new(0.5, 0), new(0.5, 0.5), new(0, 0.5)];

    /// <summary>A cell for each element, curved through the middles of its sides.</summary>
    public static string Of(Mesh mesh)
    {
        var maps = Enumerable.Range(0, mesh.Triangles.Length).Select(mesh.Map);
        Vec[] points = [.. maps.SelectMany(map => QuadraticNodes.Select(node => map.At(node.X, node.Y)))];
        int[][] cells = [.. Enumerable.Range(0, points.Length).Chunk(QuadraticNodes.Length)];
        return Grid(mesh, points, cells, QuadraticTriangle, data: null);
    }

    public static string Of(Field field, string name)
    {
        var samples = Sample(field);
        var data = new XElement("PointData", new XAttribute("Scalars", name), Scalars(name, samples.Values));
        return Grid(field.Mesh, samples, data);
    }

    public static string Of(StokesVelocity flow) => Of(flow.Fields, flow.PressureGradient);

    /// <summary>The flow through a cell with no walls, which needs no pressure to drive it.</summary>
    public static string Of(Mesh mesh, Vec uniform)
    {
        Field Constant(double value) => new(mesh, Order: 1, [.. mesh.Vertices.Select(_ => value)]);
        var u = Constant(uniform.X);
        var v = Constant(uniform.Y);
        return Of(new FlowFields(u, v, Constant(0), u, v), pressureGradient: default);
    }

    /// <summary>The velocity, and the pressure with and without the part that its mean gradient gives.</summary>
    private static string Of(FlowFields flow, Vec pressureGradient)
    {
        var periodic = Sample(flow.Pressure);
        var velocity = Sample(flow.U).Values.Zip(Sample(flow.V).Values, (u, v) => new Vec(u, v));
        var pressure = periodic.Values.Zip(periodic.Points, (part, place) => part + pressureGradient.Dot(place));
        var data = new XElement(
            "PointData",
            new XAttribute("Scalars", "pressure"),
            new XAttribute("Vectors", "velocity"),
            Numbers("Float64", "velocity", 3, velocity.Select(InSpace)),
            Scalars("pressure", pressure),
            Scalars("periodic_pressure", periodic.Values));
        return Grid(flow.Pressure.Mesh, periodic, data);
    }

    /// <summary>Each element cut into straight triangles, enough to show a polynomial of its order.</summary>
    private static FieldSamples Sample(Field field)
    {
        var affordable = (int)Math.Sqrt((double)MostTriangles / field.Mesh.Triangles.Length);
        return field.Sample(Math.Clamp(affordable, 1, field.Order + 2));
    }

    private static string Grid(Mesh mesh, FieldSamples samples, XElement data)
    {
        int[][] cells = [.. samples.Triangles.Select(triangle => new[] { triangle.A, triangle.B, triangle.C })];
        return Grid(mesh, [.. samples.Points], cells, LinearTriangle, data);
    }

    private static string Grid(Mesh mesh, Vec[] points, int[][] cells, int type, XElement? data)
    {
        var lattice = mesh.Lattice;
        var periods = Numbers("Float64", "lattice_vectors", 3, [InSpace(lattice.A), InSpace(lattice.B)]);
        periods.SetAttributeValue("NumberOfTuples", 2);
        var piece = new XElement(
            "Piece",
            new XAttribute("NumberOfPoints", points.Length),
            new XAttribute("NumberOfCells", cells.Length),
            data,
            Phases(mesh, cells.Length / mesh.Triangles.Length),
            new XElement("Points", Numbers("Float64", "points", 3, points.Select(InSpace))),
            new XElement(
                "Cells",
                Numbers("Int32", "connectivity", 1, cells.Select(cell => string.Join(' ', cell))),
                Numbers("Int32", "offsets", 1, cells.Select((cell, k) => Whole((k + 1) * cell.Length))),
                Numbers("UInt8", "types", 1, cells.Select(_ => Whole(type)))));
        var file = new XElement(
            "VTKFile",
            new XAttribute("type", "UnstructuredGrid"),
            new XAttribute("version", "0.1"),
            new XAttribute("byte_order", "LittleEndian"),
            new XElement("UnstructuredGrid", new XElement("FieldData", periods), piece));
        return $"<?xml version=\"1.0\"?>\n{file.ToString().ReplaceLineEndings("\n")}\n";
    }

    /// <summary>The phase of each cell, unless all are pore. The cells of an element follow one another.</summary>
    private static XElement? Phases(Mesh mesh, int cellsPerElement)
    {
        if (mesh.Triangles.All(triangle => triangle.Phase == Triangle.Pore)) return null;
        var phases = mesh.Triangles.SelectMany(triangle => Enumerable.Repeat(Whole(triangle.Phase), cellsPerElement));
        return new XElement("CellData", new XAttribute("Scalars", "phase"), Numbers("Int32", "phase", 1, phases));
    }

    private static XElement Scalars(string name, IEnumerable<double> values) =>
        Numbers("Float64", name, 1, values.Select(Numeral.Of));

    private static XElement Numbers(string type, string name, int components, IEnumerable<string> lines) => new(
        "DataArray",
        new XAttribute("type", type),
        new XAttribute("Name", name),
        components > 1 ? new XAttribute("NumberOfComponents", components) : null,
        new XAttribute("format", "ascii"),
        $"\n{string.Join('\n', lines)}\n");

    private static string InSpace(Vec point) => $"{Numeral.Of(point.X)} {Numeral.Of(point.Y)} 0";

    private static string Whole(int number) => number.ToString(CultureInfo.InvariantCulture);
}
