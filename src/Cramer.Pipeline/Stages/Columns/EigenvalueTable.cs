using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

internal static class EigenvalueTable
{
    public static Table Of(ImmutableArray<Eigenvalue> rows, double tolerance) => new(
        "The principal eigenvalue f(p) and its gradient",
        [
            .. CommonColumns.Given("p", "q", "the tilt p", rows.Select(row => row.P)),
            Column.Real("f", "The principal eigenvalue", rows.Select(row => row.F), Precision.Within(tolerance)),
            .. CommonColumns.Computed("xi", "eta", "ξ = ∇f", rows.Select(row => row.Xi), tolerance),
            CommonColumns.Error(rows.Select(row => row.Error), tolerance),
        ]);

    public static ImmutableArray<Eigenvalue> Read(Table table)
    {
        var (f, xi, error) = (table.Reals("f"), table.Vectors("xi", "eta"), table.Reals("error"));
        return [.. table.Vectors("p", "q").Select((p, row) => new Eigenvalue(p, f[row], xi[row], error[row]))];
    }
}
