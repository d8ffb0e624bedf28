using Cramer.Figures.Drawing;
using Cramer.Figures.Studies;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>The relative error of each model's g against the half-gap, with a panel for each ξ.</summary>
internal static class ModelError
{
    private const int MostPanels = 12;

    /// <summary>The panels of a row share the title of their vertical axis.</summary>
    private const int PanelsInRow = 3;

    /// <summary>Gives back the half-gap that a study asked for from the radius that it made.</summary>
    private static readonly Precision AsAsked = new(6);

    public static Kind Kind { get; } =
        new("model-error", [Key.Directions, Key.Speeds], Plan) { Models = ModelLooks.RateModels, MostMedia = 100 };

    private static Fin<Recipe> Plan(Declaration item)
    {
        if (item.Subjects.FirstOrDefault(subject => subject.HalfGap is null) is { Name: var odd })
            return Failure.BadInput($"A model-error figure is of one disc on a square lattice, which {odd} is not.");
        var unit = item.Subjects[0].Speed;
        var directions = item.Numbers(Key.Directions, 0);
        var speeds = item.Numbers(Key.Speeds, 0.01 * unit, 0.3 * unit, 4 * unit);
        if (directions.Length * speeds.Length > MostPanels)
            return Failure.BadInput($"Directions and Speeds make more than {MostPanels} panels.");

        var sampling = Sampling.At(directions, speeds);
        var models = item.DistinctModels;
        Subject[] subjects = [.. item.Subjects.OrderBy(subject => subject.HalfGap)];
        ImmutableArray<Stage> stages = [.. subjects.Select(subject => subject.Compare(item.Name, sampling, models))];
        return new Recipe(
            stages,
            context => Rows.Stack([.. subjects.Zip(stages, (subject, stage) => Read(context, subject, stage))]),
            table => Draw(models, table));
    }

    private static Table Read(IStageContext context, Subject subject, Stage stage) =>
        context.Table(stage, ComparisonStage.Errors)
            .Labelled(Column.Real("half_gap", "ε, half the width of a gap", [AsAsked.Round(subject.HalfGap ?? 0)]));

    private static Figure Draw(ImmutableArray<Model> models, Table table)
    {
        var sizes = models.SelectMany(model => table.Reals(model.Key()))
            .Select(Math.Abs)
            .Where(size => size > 0)
            .DefaultIfEmpty(1)
            .ToList();
        var error = new Axis(Text.Math($"relative error of $g$"), sizes.Min() / 2, 2 * sizes.Max()) { Log = true };
        Panel Of(Table rows, int panel) => new(
            new Axis(Text.Math($"half-gap $ε$")) { Log = true },
            panel % PanelsInRow == 0 ? error : error with { Title = "" },
            [.. models.SelectMany(model => Curve(rows, model, models))])
        {
            Title = Text.Math($"|$ξ$| = {rows.Reals("speed")[0]}, at {rows.Reals("direction")[0]}°"),
            Aspect = 1.1,
        };
        return new([.. table.Split("direction").SelectMany(ray => ray.Split("speed")).Select(Of)]);
    }

    private static Layer[] Curve(Table rows, Model model, ImmutableArray<Model> models)
    {
        var points = rows.Points("half_gap", model.Key(), Math.Abs);
        var pen = model.Among(models);
        return
        [
            new Line(points, pen) { Label = model.Label() },
            new Markers(points, pen.Colour, Style.Symbol(models.IndexOf(model))) { Label = model.Label() },
        ];
    }
}
