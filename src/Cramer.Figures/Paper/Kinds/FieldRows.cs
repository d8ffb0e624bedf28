using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>A <see cref="FieldTable"/>, read back as things to draw.</summary>
internal sealed class FieldRows(Table table)
{
    /// <summary>Each element is sampled at the points (i, j) with i + j up to this.</summary>
    private const int Last = FieldTable.Subdivisions;

    private readonly Dictionary<(int Element, int I, int J), int> rows = Enumerable.Range(0, table.Rows)
        .ToDictionary(row => (table.Integers("element")[row], table.Integers("i")[row], table.Integers("j")[row]));

    public ImmutableArray<Vec> Points { get; } = table.Points("x", "y");

    public Surface Surface(string column) => Drawing.Surface.OfTriangles(Points, table.Reals(column), Triangles());

    /// <summary>The outline of each element.</summary>
    public IEnumerable<ImmutableArray<Vec>> Elements => table.Integers("element").Distinct().Select(Outline);

    private ImmutableArray<Vec> Outline(int element) =>
    [
        .. Enumerable.Range(0, Last).Select(n => Points[rows[(element, n, 0)]]),
        .. Enumerable.Range(0, Last).Select(n => Points[rows[(element, Last - n, n)]]),
        .. Enumerable.Range(0, Last + 1).Select(n => Points[rows[(element, 0, Last - n)]]),
    ];

    private IEnumerable<(int, int, int)> Triangles()
    {
        foreach (var (element, i, j) in rows.Keys.Where(node => node.I + node.J < Last).Order())
        {
            var right = rows[(element, i + 1, j)];
            var above = rows[(element, i, j + 1)];
            yield return (rows[(element, i, j)], right, above);
            if (i + j < Last - 1) yield return (right, rows[(element, i + 1, j + 1)], above);
        }
    }
}
