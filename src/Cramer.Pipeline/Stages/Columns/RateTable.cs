using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

internal static class RateTable
{
    public static Table Of(ImmutableArray<Rate> rows, double tolerance) => new(
        "The rate function g(ξ) and its gradient",
        [
            .. CommonColumns.Given("xi", "eta", "ξ = (x − x₀)/t", rows.Select(row => row.Xi)),
            Column.Real("g", "The rate function", rows.Select(row => row.G), Precision.Within(tolerance)),
            .. CommonColumns.Computed("p", "q", "p = ∇g", rows.Select(row => row.P), tolerance),
            CommonColumns.Error(rows.Select(row => row.Error), tolerance),
        ]);

    public static ImmutableArray<Rate> Read(Table table)
    {
        var (g, p, error) = (table.Reals("g"), table.Vectors("p", "q"), table.Reals("error"));
        return [.. table.Vectors("xi", "eta").Select((xi, row) => new Rate(xi, g[row], p[row], error[row]))];
    }

    /// <summary>A table of rates, with the Gaussian's beside them.</summary>
    public static Table Compared(Table rates, Gaussian gaussian, double tolerance)
    {
        ImmutableArray<double> quadratic = [.. rates.Vectors("xi", "eta").Select(gaussian.Rate)];
        var ratios = rates.Reals("g").Zip(quadratic, (g, q) => q > 0 ? g / q : 1);
        return new Table(
            "The rate function against the Gaussian's",
            rates["xi"],
            rates["eta"],
            rates["g"],
            Column.Real("gaussian", "The Gaussian's rate function, ξᵀκ⁻¹ξ / 4", quadratic, Precision.Within(tolerance)),
            Column.Real("ratio", "g over the Gaussian's; below 1 where the tail is fatter", ratios, Precision.Within(tolerance)),
            rates["p"],
            rates["q"],
            rates["error"]);
    }
}
