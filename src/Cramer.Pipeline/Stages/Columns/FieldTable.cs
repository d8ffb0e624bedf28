using Cramer.Elements;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>A field for drawing: its value at the nodes (i, j) of a small triangular grid in each element.</summary>
internal static class FieldTable
{
    public const int Subdivisions = 6;

    /// <summary>Fine enough to draw a close-up of a narrow gap.</summary>
    private const double PlaceTolerance = 1e-6;

    /// <summary>Far finer than a colour scale can show.</summary>
    private const double ValueTolerance = 1e-4;

    public static Table Of(Field field, string name, string description, Func<double, double> shown)
    {
        var samples = field.Sample(Subdivisions);
        (int Element, int I, int J)[] nodes =
        [
            .. from element in Enumerable.Range(0, field.Mesh.Triangles.Length)
               from j in Enumerable.Range(0, Subdivisions + 1)
               from i in Enumerable.Range(0, Subdivisions + 1 - j)
               select (element, i, j),
        ];
        var place = Precision.Within(PlaceTolerance, samples.Points.Max(point => point.Length));
        var firstSide = $"Steps of 1/{Subdivisions} along the element's first side";
        return new Table(
            "A field, at nodes in each element of its mesh",
            [
                Column.Integer("element", "The element", nodes.Select(node => node.Element)),
                Column.Integer("i", firstSide, nodes.Select(node => node.I)),
                Column.Integer("j", "Steps towards its third corner", nodes.Select(node => node.J)),
                .. VectorColumns.Place.Of("the node", [.. samples.Points], place),
                Column.Real(name, description, samples.Values.Select(shown), Precision.Within(ValueTolerance, 1)),
            ]);
    }
}
