using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>f and its gradient: <c>cramer eigenvalue</c> and eigenvalues.csv.</summary>
internal static class EigenvalueTable
{
    public static Table Of(ImmutableArray<Eigenvalue> rows, double tolerance, int dimensions = 2) => new(
        "The principal eigenvalue f(p) and its gradient",
        [
            .. VectorColumns.P.In(dimensions).Given("the tilt p", rows.Select(row => row.P)),
            Column.Real("f", "The principal eigenvalue", rows.Select(row => row.F), Precision.Within(tolerance)),
            .. VectorColumns.Xi.In(dimensions).Computed("ξ = ∇f", rows.Select(row => row.Xi), tolerance),
            ErrorColumn.Of(rows.Select(row => row.Error), tolerance),
        ]);

    public static ImmutableArray<Eigenvalue> Read(Table table)
    {
        var f = table.Reals("f");
        var xi = VectorColumns.Xi.Read(table);
        var error = table.Reals(ErrorColumn.Name);
        return [.. VectorColumns.P.Read(table).Select((p, row) => new Eigenvalue(p, f[row], xi[row], error[row]))];
    }
}
