using System.Runtime.InteropServices;
using Cramer.Elements;
using Cramer.Operators;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>
/// The element matrices as a table, with a column for each form. Its rows hold the upper triangle, which tells all of
/// a symmetric or a skew form. Any other form has a second column, for its transpose.
/// </summary>
internal static class MatrixTable
{
    private const string Transposed = "_transposed";

    public static Table Of(ElementMatrices matrices)
    {
        var size = matrices.Size;
        ImmutableArray<T> Each<T>(Func<int, int, int, T> entry)
        {
            var values = new T[matrices.Elements * size * (size + 1) / 2];
            var next = 0;
            for (var element = 0; element < matrices.Elements; element++)
                for (var i = 0; i < size; i++)
                    for (var j = i; j < size; j++)
                        values[next++] = entry(element, i, j);
            return ImmutableCollectionsMarshal.AsImmutableArray(values);
        }

        IEnumerable<Column> Columns(Form form)
        {
            var blocks = matrices[form];
            double Entry(int element, int i, int j) => blocks[(element * size + i) * size + j];
            yield return Column.Real(form.Name, form.Meaning + Remark(form.Parity), Each(Entry));
            if (form.Parity == Parity.Neither)
                yield return Column.Real(form.Name + Transposed, "Its transpose", Each((e, i, j) => Entry(e, j, i)));
        }

        return new Table(
            "The upper triangle of each element's matrices",
            [
                Column.Integer("element", "The row of the triangle in the mesh", Each((element, _, _) => element)),
                Column.Integer("row", "The element's test function v", Each((_, i, _) => i)),
                Column.Integer("column", "The element's trial function u; never less than row", Each((_, _, j) => j)),
                .. matrices.Pencil.Forms.SelectMany(Columns),
            ]);
    }

    public static ElementMatrices Read(Table table, Pencil pencil, int order)
    {
        var size = Basis.Size(order);
        var elements = table.Integers("element");
        var rows = table.Integers("row");
        var columns = table.Integers("column");
        ImmutableArray<double> Blocks(Form form)
        {
            var upper = table.Reals(form.Name);
            var lower = form.Parity == Parity.Neither ? table.Reals(form.Name + Transposed) : upper;
            var sign = form.Parity == Parity.Skew ? -1 : 1;
            var blocks = new double[(elements[^1] + 1) * size * size];
            for (var k = 0; k < upper.Length; k++)
            {
                var start = elements[k] * size * size;
                blocks[start + columns[k] * size + rows[k]] = sign * lower[k];
                blocks[start + rows[k] * size + columns[k]] = upper[k];
            }

            return ImmutableCollectionsMarshal.AsImmutableArray(blocks);
        }

        return new ElementMatrices(pencil, order, [.. pencil.Forms.Select(Blocks)]);
    }

    private static string Remark(Parity parity) => parity switch
    {
        Parity.Symmetric => ", symmetric",
        Parity.Skew => ", skew",
        _ => "",
    };
}
