using System.Runtime.InteropServices;
using Cramer.Elements;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>The element matrices as a table. K and M are symmetric and B is skew, so the upper triangles tell all.</summary>
internal static class MatrixTable
{
    public static Table Of(ElementMatrices matrices)
    {
        var size = matrices.Size;
        var upper = Upper(size);
        ImmutableArray<T> Each<T>(Func<int, int, int, T> entry)
        {
            var values = new T[matrices.Elements * upper.Length];
            for (int element = 0, k = 0; element < matrices.Elements; element++)
                foreach (var (i, j) in upper) values[k++] = entry(element, i, j);
            return ImmutableCollectionsMarshal.AsImmutableArray(values);
        }

        Column Entries(string name, string description, ImmutableArray<double> blocks) =>
            Column.Real(name, description, Each((element, i, j) => blocks[(element * size + i) * size + j]));

        return new Table(
            "The upper triangle of each element's matrices, in (|p|²M − K + p·B) φ = f M φ",
            Column.Integer("element", "The row of the triangle in the mesh", Each((element, _, _) => element)),
            Column.Integer("row", "The element's test function v", Each((_, i, _) => i)),
            Column.Integer("column", "The element's trial function u; never less than row", Each((_, _, j) => j)),
            Entries("stiffness", "K = ∫ ∇u·∇v, symmetric", matrices.Stiffness),
            Entries("mass", "M = ∫ u v, symmetric", matrices.Mass),
            Entries("skew_x", "The first component of B = ∫ u ∇v − v ∇u, skew", matrices.SkewX),
            Entries("skew_y", "The second component of B", matrices.SkewY));
    }

    public static ElementMatrices Read(Table table, int order)
    {
        var size = Basis.Size(order);
        var (elements, rows, columns) = (table.Integers("element"), table.Integers("row"), table.Integers("column"));
        ImmutableArray<double> Blocks(string name, double mirror)
        {
            var (entries, blocks) = (table.Reals(name), new double[(elements[^1] + 1) * size * size]);
            for (var k = 0; k < entries.Length; k++)
            {
                var start = elements[k] * size * size;
                blocks[start + columns[k] * size + rows[k]] = mirror * entries[k];
                blocks[start + rows[k] * size + columns[k]] = entries[k];
            }

            return ImmutableCollectionsMarshal.AsImmutableArray(blocks);
        }

        return new ElementMatrices(order, Blocks("stiffness", 1), Blocks("mass", 1), Blocks("skew_x", -1), Blocks("skew_y", -1));
    }

    private static (int Row, int Column)[] Upper(int size) =>
        [.. from i in Enumerable.Range(0, size) from j in Enumerable.Range(i, size - i) select (i, j)];
}
