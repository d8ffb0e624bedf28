using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>g over the plane of ξ, with one model's contours beside its own: the paper's Figures 2 and 7.</summary>
internal static class RateMap
{
    public static Kind Kind { get; } = new("rate-map", [Key.XiMax, Key.Levels], Plan) { Models = Looks.RateModels };

    private static Fin<Recipe> Plan(Declaration item)
    {
        if (item.Models.Length > 1 && item.Models.Length != item.Subjects.Length)
            return Failure.BadInput($"Models must name one model, or one for each of the {item.Subjects.Length} media.");
        Model ModelOf(Subject subject) =>
            item.Models.Length > 1 ? item.Models[item.Subjects.IndexOf(subject)] : item.DistinctModels[0];
        return Recipe.ByMedium(
            item,
            subject => ComparisonStage.Of(
                subject, item.Name, Probe.Grid(subject.Medium, item.Number(Key.XiMax, 3 * subject.Speed)), [ModelOf(subject)]),
            (context, stage) => context.Table(stage, "rates"),
            (subject, rows) => [Draw(item, subject, ModelOf(subject), rows)]);
    }

    private static Panel Draw(Declaration item, Subject subject, Model model, Table rows)
    {
        Surface Of(string column) => Surface.OfGrid(rows.Reals("xi"), rows.Reals("eta"), rows.Reals(column));
        var unit = subject.Rate;
        var levels = item.Numbers(Key.Levels, 0.1 * unit, 0.5 * unit, unit, 2 * unit);
        var g = Of("g");
        var theirs = model.Pen() with { Width = model.Pen().Dash == Dash.Solid ? 2.8 : 1.6 };
        return new Panel(
            new(Text.Math($"$ξ$")),
            new(Text.Math($"$η$")),
            new ColourMap(g, Text.Math($"$g$")),
            new Contours(Of(model.Key()), levels, theirs) { Label = model.Label() },
            new Contours(g, levels, Style.Numerical with { Width = 1 }) { Label = Model.Numerical.Label(), Numbered = true })
        {
            Title = subject.Title,
        }.WithEqualAspect();
    }
}
