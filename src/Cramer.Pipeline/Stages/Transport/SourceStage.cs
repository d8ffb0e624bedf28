using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

internal static class SourceStage
{
    /// <summary>A default source may move by this share of a pore length, to be short enough to type.</summary>
    private const double Leeway = 1e-4;

    /// <summary>Gives "source": where the solute is released, by default in the middle of the widest pore.</summary>
    public static Stage Source(this MediumStages stages)
    {
        Stage Define(ImmutableArray<Fact> parameters, Func<Vec> source) =>
            stages.Define("source", StageKind.Mesh, parameters, [], _ => Tabulate(source()));
        return stages.Case.Run.Source.Match(
            given => Define([Fact.Of("source", [given.X, given.Y])], () => given),
            () => Define([new("source", Defaults.Word), .. stages.Geometry], () => WidestPore(stages.Medium)));
    }

    public static Vec Read(IStageContext context, Stage source) =>
        VectorColumns.Place.Read(context.Table(source, "source"))[0];

    private static StageResult Tabulate(Vec source)
    {
        var place = VectorColumns.Place.Given("the source x₀", [source]);
        return new StageResult(("source", new Table("Where unit mass is released at time 0", place)));
    }

    private static Vec WidestPore(Medium medium)
    {
        var middle = new Solver(medium).OpenPoint();
        var precision = Precision.Decimals(Leeway, medium.Scale);
        var shorter = new Vec(precision.Round(middle.X), precision.Round(middle.Y));
        return medium.IsPore(shorter) || medium.Porosity == 0 ? shorter : middle;
    }
}
