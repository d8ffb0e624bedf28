using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

internal static class SourceStage
{
    /// <summary>Gives "source": where the study releases the solute, by default in the middle of the widest pore.</summary>
    public static Stage Source(this MediumStages stages) => stages.Case.Run.Source.Match(
        given => stages.Define("source", StageKind.Legendre, [Fact.Of("source", [given.X, given.Y])], [], _ => Tabulate(given)),
        () => stages.Define("source", StageKind.Legendre, [new("source", Defaults.Word), .. stages.Geometry], [], _ =>
            Tabulate(Shortened(new Solver(stages.Medium).OpenPoint(), stages.Medium))));

    public static Vec Read(IStageContext context, Stage source) => context.Table(source, "source").Vectors("x", "y")[0];

    private static StageResult Tabulate(Vec source) =>
        new(("source", new Table("Where unit mass is released at time 0", CommonColumns.Given("x", "y", "the source x₀", [source]))));

    /// <summary>A point beside the given one that is short enough to type.</summary>
    private static Vec Shortened(Vec point, Medium medium)
    {
        var precision = Precision.Within(1e-4, medium.Scale) with { Digits = 12 };
        var shorter = new Vec(precision.Round(point.X), precision.Round(point.Y));
        return medium.IsPore(shorter) ? shorter : point;
    }
}
