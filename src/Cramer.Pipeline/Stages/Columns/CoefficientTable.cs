using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>D₁, D₂ and D₃ of the dense limit: <c>cramer cusp</c> and the cusp stages.</summary>
internal static class CoefficientTable
{
    /// <summary>What the coefficients are good to.</summary>
    public const double Tolerance = 1e-4;

    public static Table Of(ImmutableArray<CuspCoefficients> rows)
    {
        var relative = Precision.Within(Tolerance);

        // D₁ changes sign, so near its zero only its absolute error is small.
        var absolute = Precision.Within(Tolerance, scale: 1);
        return new Table(
            "The coefficients of the canonical problem on the astroid",
            Column.Real("f", "The eigenvalue f", rows.Select(row => row.F)),
            Column.Real("d1", "D₁, at the cusp with the source", rows.Select(row => row.D1), absolute),
            Column.Real("d2", "D₂, at the two cusps beside it", rows.Select(row => row.D2), relative),
            Column.Real("d3", "D₃, at the opposite cusp", rows.Select(row => row.D3), relative));
    }

    public static ImmutableArray<CuspCoefficients> Read(Table table)
    {
        var (d1, d2, d3) = (table.Reals("d1"), table.Reals("d2"), table.Reals("d3"));
        return [.. table.Reals("f").Select((f, row) => new CuspCoefficients(f, d1[row], d2[row], d3[row]))];
    }
}
