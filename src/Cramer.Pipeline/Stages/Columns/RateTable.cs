using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>g and its gradient: <c>cramer rate</c>, and every table that compares g with a model's.</summary>
internal static class RateTable
{
    public static Table Of(ImmutableArray<Rate> rows, double tolerance, int dimensions = 2) => new(
        "The rate function g(ξ) and its gradient",
        [
            .. VectorColumns.Xi.In(dimensions).Given("ξ = (x − x₀)/t", rows.Select(row => row.Xi)),
            Column.Real("g", "The rate function", rows.Select(row => row.G), Precision.Within(tolerance)),
            .. VectorColumns.P.In(dimensions).Computed("p = ∇g", rows.Select(row => row.P), tolerance),
            ErrorColumn.Of(rows.Select(row => row.Error), tolerance),
        ]);

    public static ImmutableArray<Rate> Read(Table table)
    {
        var g = table.Reals("g");
        var p = VectorColumns.P.Read(table);
        var error = table.Reals(ErrorColumn.Name);
        return [.. VectorColumns.Xi.Read(table).Select((xi, row) => new Rate(xi, g[row], p[row], error[row]))];
    }
}
