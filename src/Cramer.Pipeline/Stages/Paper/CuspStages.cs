using Cramer.Asymptotics;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages.Paper;

/// <summary>The canonical problem on the astroid, which belongs to no one medium.</summary>
internal static class CuspStages
{
    /// <summary>What the coefficients are good to.</summary>
    public const double Tolerance = 1e-4;

    /// <summary>The nodes from which the dense-limit equation interpolates D₁, D₂ and D₃.</summary>
    public static Stage Nodes { get; } = new("cusp/nodes", StageKind.Eigensolve, context =>
        CuspTable.Compute(context.Settings(new Settings())).Map(table => Result(table.Nodes)));

    /// <summary>The coefficients at twenty values of f a decade, over the whole range of the nodes.</summary>
    public static Stage Curves { get; } = new("cusp/curves", StageKind.Compare, context =>
    {
        var steps = Enumerable.Range(-80, 110).Select(n => new Precision(3).Round(Math.Pow(10, n / 20.0))).Append(30);
        var table = Tabulate([.. steps.Select(Read(context).At)]);
        var values = table.Reals("f").Select(f => 1 / (Math.PI * DenseLattice.PoreArea * f));
        var limit = Column.Real("small_f", "1/(πAf), the limit of each for small f", values, Precision.Within(Tolerance));
        return new StageResult(("coefficients", new Table(table.Description, [.. table.Columns, limit])));
    })
    { Inputs = [Nodes] };

    /// <summary>The coefficients as the paper computes them, with the cusps cut off.</summary>
    public static Stage Trimmed(double f, double trim) => new("cusp/trimmed", StageKind.Eigensolve, context =>
        Cusp.Coefficients([f], trim, context.Settings(new Settings())).Map(Result))
    { Parameters = [Fact.Of("f", f), Fact.Of("trim", trim)] };

    /// <summary>log₁₀|ψ*| on the astroid, for each f.</summary>
    public static Stage Solutions(string name, ImmutableArray<double> values) => new($"{name}/cusp-solution", StageKind.Eigensolve, _ =>
        values.Select(f => Cusp.Solution(f).Map(field =>
                FieldTable.Of(field, "log_psi", "log₁₀|ψ*|", psi => Math.Log10(Math.Abs(psi)))
                    .Labelled(Column.Real("f", "The eigenvalue f", [f]))))
            .All().Map(tables => new StageResult(("field", Rows.Stack(tables)))))
    { Parameters = [Fact.Of("f", values)] };

    public static CuspTable Read(IStageContext context)
    {
        var table = context.Table(Nodes, "coefficients");
        var (d1, d2, d3) = (table.Reals("d1"), table.Reals("d2"), table.Reals("d3"));
        return new(table.Reals("f").Select((f, n) => new CuspCoefficients(f, d1[n], d2[n], d3[n])));
    }

    private static StageResult Result(ImmutableArray<CuspCoefficients> rows) => new(("coefficients", Tabulate(rows)));

    private static Table Tabulate(ImmutableArray<CuspCoefficients> rows) => new(
        "The coefficients of the canonical problem on the astroid",
        Column.Real("f", "The eigenvalue f", rows.Select(row => row.F)),
        Column.Real("d1", "D₁, at the cusp with the source", rows.Select(row => row.D1), Precision.Within(Tolerance, 1)),
        Column.Real("d2", "D₂, at the two cusps beside it", rows.Select(row => row.D2), Precision.Within(Tolerance)),
        Column.Real("d3", "D₃, at the opposite cusp", rows.Select(row => row.D3), Precision.Within(Tolerance)));
}
