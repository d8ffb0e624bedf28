using Cramer.Figures.Drawing;
using Cramer.Figures.Studies;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>g over the plane of ξ, with one model's contours beside its own: the paper's Figures 2 and 7.</summary>
internal static class RateMap
{
    public static Kind Kind { get; } =
        new("rate-map", [Key.XiMax, Key.Levels], Plan) { Models = ModelLooks.RateModels };

    private static Fin<Recipe> Plan(Declaration item)
    {
        var media = item.Subjects.Length;
        if (item.Models.Length > 1 && item.Models.Length != media)
            return Failure.BadInput($"Models must name one model, or one for each of the {media} media.");
        return Recipe.ByMedium(
            item,
            subject => StageOf(item, subject),
            Read,
            (subject, rows) => [Draw(item, subject, rows)]);
    }

    private static Model ModelOf(Declaration item, Subject subject) =>
        item.Models.Length > 1 ? item.Models[item.Subjects.IndexOf(subject)] : item.DistinctModels[0];

    private static Stage StageOf(Declaration item, Subject subject)
    {
        var grid = Sampling.GradedGrid(subject.Medium, item.Number(Key.XiMax, 3 * subject.Speed));
        return subject.Compare(item.Name, grid, [ModelOf(item, subject)]);
    }

    /// <summary>Each medium's table has the column of its own model.</summary>
    private static Table Read(IStageContext context, Stage stage)
    {
        var comparison = context.Table(stage, ComparisonStage.Comparison);
        var model = ModelLooks.RateModels.Select(Approximations.Key).Single(comparison.Has);
        return comparison.Only([.. VectorColumns.Xi.Names, "g", model]);
    }

    private static Panel Draw(Declaration item, Subject subject, Table rows)
    {
        var unit = subject.Rate;
        var levels = item.Numbers(Key.Levels, 0.1 * unit, 0.5 * unit, unit, 2 * unit);
        return RatePanels.Map(new Plotted(rows), ModelOf(item, subject), levels) with { Title = subject.Title };
    }
}
