using Cramer.Elements;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages.Paper;

/// <summary>A field for drawing: its value at the nodes (i, j) of a small triangular grid in each element.</summary>
internal static class FieldTable
{
    public const int Subdivisions = 6;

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
        var place = Precision.Within(1e-6, samples.Points.Max(point => point.Length));
        return new(
            "A field, at nodes in each element of its mesh",
            Column.Integer("element", "The element", nodes.Select(node => node.Element)),
            Column.Integer("i", $"Steps of 1/{Subdivisions} along the element's first side", nodes.Select(node => node.I)),
            Column.Integer("j", "Steps towards its third corner", nodes.Select(node => node.J)),
            Column.Real("x", "The node's first coordinate", samples.Points.Select(point => point.X), place),
            Column.Real("y", "Its second", samples.Points.Select(point => point.Y), place),
            Column.Real(name, description, samples.Values.Select(shown), Precision.Within(1e-4, 1)));
    }
}
