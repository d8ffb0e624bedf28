using Cramer.Meshing;

namespace Cramer.Elements;

/// <summary>A field on straight triangles, for drawing.</summary>
internal sealed record FieldSamples(
    ImmutableArray<Vec> Points, ImmutableArray<double> Values, ImmutableArray<(int A, int B, int C)> Triangles);

/// <summary>The value of a field at one point, as a weighted sum of unknowns.</summary>
internal sealed record Probe(ImmutableArray<(int Unknown, double Weight)> Terms)
{
    public static Probe At(Mesh mesh, int order, Numbering numbering, int triangle, Vec reference, Tip? tip = null)
    {
        var functions = tip?.Functions(order, reference) ?? Basis.At(order, reference);
        var signs = Basis.Signs(order, mesh.Triangles[triangle]);
        return new([.. functions.Select((function, i) => (numbering.Of(triangle)[i], signs[i] * function.Value))]);
    }

    public double Read(Func<int, double> coefficient) => Terms.Sum(term => term.Weight * coefficient(term.Unknown));
}

/// <summary>A finite-element function: a coefficient for each unknown of a mesh at some order.</summary>
internal sealed record Field(Mesh Mesh, int Order, ImmutableArray<double> Coefficients)
{
    public Tips Tips { get; init; } = Tips.None;

    /// <summary>
    /// Cuts each element into subdivisions² triangles. Elements stay where the mesh has them, in whichever cell.
    /// </summary>
    public FieldSamples Sample(int subdivisions)
    {
        var numbering = Numbering.Of(Mesh, Order);
        (int I, int J)[] nodes =
        [
            .. from j in Enumerable.Range(0, subdivisions + 1)
               from i in Enumerable.Range(0, subdivisions + 1 - j)
               select (i, j),
        ];
        Dual[][] functions = [.. nodes.Select(node => Basis.At(Order, new Vec(node.I, node.J) / subdivisions))];
        var points = new List<Vec>();
        var values = new List<double>();
        var triangles = new List<(int, int, int)>();
        for (var t = 0; t < Mesh.Triangles.Length; t++)
        {
            var map = Mesh.Map(t);
            var signs = Basis.Signs(Order, Mesh.Triangles[t]);
            double[] own = [.. signs.Select((sign, n) => sign * Coefficients[numbering.Of(t)[n]])];
            foreach (var (k, (i, j)) in nodes.Index())
            {
                var here = points.Count;
                var above = here + subdivisions + 1 - j;
                points.Add(map.At((double)i / subdivisions, (double)j / subdivisions));
                var basis = Tips[t]?.Functions(Order, new Vec(i, j) / subdivisions) ?? functions[k];
                values.Add(basis.Select((function, n) => function.Value * own[n]).Sum());
                if (i + j < subdivisions) triangles.Add((here, here + 1, above));
                if (i + j < subdivisions - 1) triangles.Add((here + 1, above + 1, above));
            }
        }

        return new FieldSamples([.. points], [.. values], [.. triangles]);
    }
}
