using Cramer.Pipeline.Graph;

namespace Cramer.Pipeline.Stages.Paper;

internal static class EigenfunctionStage
{
    /// <summary>Gives "field": the principal eigenfunction at p, on the mesh that it was computed on.</summary>
    public static Stage Of(Subject subject, string figure, Vec p) => subject.Stages.Solving(
        $"{figure}/eigenfunction",
        StageKind.Eigensolve,
        [Fact.Of("p", [p.X, p.Y])],
        [],
        (solver, _) => solver.Eigenfunction(p).Map(field =>
        {
            var largest = field.Sample(FieldTable.Subdivisions).Values.MaxBy(Math.Abs);
            double Shown(double phi) => Math.Log10(phi / largest);
            return new StageResult(("field", FieldTable.Of(field, "log_phi", "log₁₀ of φ over its maximum", Shown)));
        }));
}
