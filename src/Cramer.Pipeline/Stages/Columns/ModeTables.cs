using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using Cramer.Plane;
using Cramer.Spectrum;

namespace Cramer.Pipeline.Stages;

/// <summary>The modes that a costly medium is interpolated between, as tables in units of its diffusivity.</summary>
internal static class ModeTables
{
    private static readonly ImmutableArray<(string Name, string Meaning)> Parts =
    [
        ("constant", "The part of L that does not depend on the tilt"),
        ("by_p", "The part of L that multiplies p"),
        ("by_q", "The part of L that multiplies q"),
        ("by_square", "The part of L that multiplies p² + q²"),
        ("mass", "M"),
    ];

    public static StageResult Of(StoredProjection stored)
    {
        var (samples, parts) = stored.Projection;
        Column Each(string name, string meaning, Func<Mode, double> value) =>
            Column.Real(name, meaning, samples.Select(value));
        var modes = new Table(
            "The sampled modes, over the diffusivity",
            [
                .. VectorColumns.P.Given("the tilt p", samples.Select(mode => mode.P)),
                Each("f", "The principal eigenvalue", mode => mode.F),
                .. VectorColumns.Xi.Given("ξ = ∇f", samples.Select(mode => mode.Xi)),
                Each("fpp", "∂²f/∂p²", mode => mode.Hessian.XX),
                Each("fpq", "∂²f/∂p∂q", mode => mode.Hessian.XY),
                Each("fqq", "∂²f/∂q²", mode => mode.Hessian.YY),
                Each("bias", "How far the flow's own error moves f", mode => mode.Bias),
                Each(ErrorColumn.Name, "The estimated relative error of f", mode => mode.Error),
            ]);
        var indicators = new Table(
            "Where the errors lie, triangle by triangle for one mode after another",
            Column.Real("share", "The triangle's part of the error", samples.SelectMany(mode => mode.Indicators)));
        var matrices = new Table(
            "The eigenproblem, by rows, within the span of the constant and of each mode's φ, φ† and their slopes",
            Parts.Zip(parts, (part, entries) => Column.Real(part.Name, part.Meaning, entries)));
        var point = new Table("The source", VectorColumns.Place.Given("the source x₀", [stored.Point]));
        var values = new Table("Those functions at the source", Column.Real("value", "Its value", stored.Values));
        return new StageResult(
            ("modes", modes), ("indicators", indicators), ("matrices", matrices), ("point", point), ("values", values))
        {
            Facts = [Fact.Of("modes", samples.Length)],
        };
    }

    public static StoredProjection Read(IStageContext context, Stage stage)
    {
        var modes = context.Table(stage, "modes");
        var xi = VectorColumns.Xi.Read(modes);
        var indicators = context.Table(stage, "indicators").Reals("share");
        var triangles = indicators.Length / Math.Max(1, modes.Rows);
        Mode Sample(Vec p, int row)
        {
            double Cell(string name) => modes.Reals(name)[row];
            return new Mode(p, Cell("f"), xi[row], Cell(ErrorColumn.Name))
            {
                Hessian = new Tensor(Cell("fpp"), Cell("fpq"), Cell("fqq")),
                Bias = Cell("bias"),
                Indicators = indicators.Slice(row * triangles, triangles),
            };
        }

        var matrices = context.Table(stage, "matrices");
        var projection = new Projection(
            [.. VectorColumns.P.Read(modes).Select(Sample)], [.. Parts.Select(part => matrices.Reals(part.Name))]);
        var point = VectorColumns.Place.Read(context.Table(stage, "point"))[0];
        return new StoredProjection(projection, point, context.Table(stage, "values").Reals("value"));
    }
}
