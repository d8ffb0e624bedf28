using Cramer.Meshing;

namespace Cramer.Elements;

/// <summary>A field on straight triangles, for drawing.</summary>
internal sealed record FieldSamples(
    ImmutableArray<Vec> Points, ImmutableArray<double> Values, ImmutableArray<(int A, int B, int C)> Triangles);

/// <summary>The value of a field at one point, as a weighted sum of unknowns.</summary>
internal sealed record Probe(ImmutableArray<(int Unknown, double Weight)> Terms)
{
    public static Probe At(Mesh mesh, int order, Numbering numbering, int triangle, Vec reference)
    {
        var (functions, signs) = (Basis.At(order, reference), Basis.Signs(order, mesh.Triangles[triangle]));
        return new([.. functions.Select((function, i) => (numbering.Of(triangle)[i], signs[i] * function.Value))]);
    }

    public double Read(Func<int, double> coefficient) => Terms.Sum(term => term.Weight * coefficient(term.Unknown));
}

/// <summary>A finite-element function: a coefficient for each unknown of a mesh at some order.</summary>
internal sealed record Field(Mesh Mesh, int Order, ImmutableArray<double> Coefficients)
{
    /// <summary>
    /// Cuts each element into subdivisions² triangles. Elements stay where the mesh has them, in whichever cell.
    /// </summary>
    public FieldSamples Sample(int subdivisions)
    {
        var numbering = Numbering.Of(Mesh, Order);
        (int I, int J)[] nodes =
            [.. from j in Enumerable.Range(0, subdivisions + 1) from i in Enumerable.Range(0, subdivisions + 1 - j)
                select (i, j)];
        Dual[][] functions = [.. nodes.Select(node => Basis.At(Order, new Vec(node.I, node.J) / subdivisions))];
        var (points, values, triangles) = (new List<Vec>(), new List<double>(), new List<(int, int, int)>());
        for (var t = 0; t < Mesh.Triangles.Length; t++)
        {
            var (map, signs) = (Mesh.Map(t), Basis.Signs(Order, Mesh.Triangles[t]));
            foreach (var (k, (i, j)) in nodes.Index())
            {
                var (here, above) = (points.Count, points.Count + subdivisions + 1 - j);
                points.Add(map.At((double)i / subdivisions, (double)j / subdivisions));
                values.Add(
                    functions[k].Select((function, n) => signs[n] * function.Value * Coefficients[numbering.Of(t)[n]]).Sum());
                if (i + j < subdivisions) triangles.Add((here, here + 1, above));
                if (i + j < subdivisions - 1) triangles.Add((here + 1, above + 1, above));
            }
        }

        return new FieldSamples([.. points], [.. values], [.. triangles]);
    }
}
