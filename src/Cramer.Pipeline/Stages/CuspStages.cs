using Cramer.Asymptotics;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>The canonical problem on the astroid, which belongs to no one medium.</summary>
internal static class CuspStages
{
    // The curves cover the whole range of the nodes, in steps that are too small to see.
    private const int FirstDecade = -4;
    private const double LargestF = 30;
    private const int StepsPerDecade = 20;

    /// <summary>The nodes from which the dense-limit equation interpolates D₁, D₂ and D₃.</summary>
    public static Stage Nodes { get; } = new("cusp/nodes", StageKind.Eigensolve, context =>
        CuspTable.Compute(context.Settings(new Settings())).Map(table => Result(table.Nodes)));

    /// <summary>The coefficients against f, for drawing.</summary>
    public static Stage Curves { get; } = new("cusp/curves", StageKind.Compare, Interpolate) { Inputs = [Nodes] };

    /// <summary>The coefficients as the paper computes them, with the cusps cut off.</summary>
    public static Stage Trimmed(double f, double trim) => new("cusp/trimmed", StageKind.Eigensolve, context =>
        Cusp.Coefficients([f], trim, context.Settings(new Settings())).Map(Result))
    { Parameters = [Fact.Of("f", f), Fact.Of("trim", trim)] };

    /// <summary>log₁₀|ψ*| on the astroid, for each f.</summary>
    public static Stage Solutions(string name, ImmutableArray<double> values) => new(
        $"{name}/cusp-solution",
        StageKind.Eigensolve,
        _ => values.Select(Solution).All().Map(tables => new StageResult(("field", Rows.Stack(tables)))))
    { Parameters = [Fact.Of("f", values)] };

    public static CuspTable Read(IStageContext context) =>
        new(CoefficientTable.Read(context.Table(Nodes, "coefficients")));

    private static Fin<StageResult> Interpolate(IStageContext context)
    {
        var steps = Enumerable.InfiniteSequence(FirstDecade * StepsPerDecade, 1)
            .Select(n => new Precision(3).Round(Math.Pow(10, (double)n / StepsPerDecade)))
            .TakeWhile(f => f < LargestF)
            .Append(LargestF);
        var table = CoefficientTable.Of([.. steps.Select(Read(context).At)]);
        var limit = Column.Real(
            "small_f",
            "1/(πAf), the limit of each for small f",
            table.Reals("f").Select(f => 1 / (Math.PI * DenseLattice.PoreArea * f)),
            Precision.Within(CoefficientTable.Tolerance));
        return new StageResult(("coefficients", table.With(limit)));
    }

    private static Fin<Table> Solution(double f) => Cusp.Solution(f)
        .Map(field => FieldTable.Of(field, "log_psi", "log₁₀|ψ*|", psi => Math.Log10(Math.Abs(psi))))
        .Map(table => table.Labelled(Column.Real("f", "The eigenvalue f", [f])));

    private static StageResult Result(ImmutableArray<CuspCoefficients> rows) =>
        new(("coefficients", CoefficientTable.Of(rows)));
}
