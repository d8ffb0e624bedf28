using Cramer.Figures.Drawing;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>The relative error of each model's g against the half-gap, with a panel for each ξ.</summary>
internal static class ModelError
{
    public static Kind Kind { get; } =
        new("model-error", [Key.Directions, Key.Speeds], Plan) { Models = Looks.RateModels, MostMedia = 100 };

    private static Fin<Recipe> Plan(Declaration item)
    {
        if (item.Subjects.FirstOrDefault(subject => subject.HalfGap is null) is { } odd)
            return Failure.BadInput($"A model-error figure is of one disc on a square lattice, which {odd.Name} is not.");
        var unit = item.Subjects[0].Speed;
        var probe = Probe.At(item.Numbers(Key.Directions, 0), item.Numbers(Key.Speeds, 0.01 * unit, 0.3 * unit, 4 * unit));
        if (probe.Points.Length > 12) return Failure.BadInput($"Directions and Speeds make more than 12 panels.");
        Subject[] subjects = [.. item.Subjects.OrderBy(subject => subject.HalfGap)];
        ImmutableArray<Stage> stages =
            [.. subjects.Select(subject => ComparisonStage.Of(subject, item.Name, probe, item.DistinctModels))];
        return new Recipe(
            stages,
            context => Rows.Stack([.. subjects.Zip(stages, (subject, stage) =>
                context.Table(stage, "errors").Labelled(
                    Column.Real("half_gap", "ε, half the width of a gap", [new Precision(6).Round(subject.HalfGap ?? 0)])))]),
            table => Draw(item.DistinctModels, table));
    }

    private static Figure Draw(ImmutableArray<Model> models, Table table)
    {
        double[] sizes =
            [.. models.SelectMany(model => table.Reals(model.Key())).Select(Math.Abs).Where(size => size > 0).DefaultIfEmpty(1)];
        Panel Of(Table rows, int panel) => new(
            new(Text.Math($"half-gap $ε$")) { Log = true },
            new(panel % 3 == 0 ? Text.Math($"relative error of $g$") : "", sizes.Min() / 2, 2 * sizes.Max()) { Log = true },
            [
                .. models.SelectMany(IEnumerable<Layer> (model, m) =>
                {
                    var (points, pen) = (rows.Points("half_gap", model.Key(), Math.Abs), model.Among(models));
                    var line = new Line(points, pen) { Label = model.Label() };
                    return [line, new Markers(points, pen.Colour, Style.Symbol(m)) { Label = line.Label }];
                }),
            ])
        {
            Title = Text.Math($"|$ξ$| = {rows.Reals("speed")[0]}, at {rows.Reals("direction")[0]}°"),
            Aspect = 1.1,
        };
        return new([.. table.Split("direction").SelectMany(ray => ray.Split("speed")).Select(Of)]);
    }
}
