using Cramer.Figures.Drawing;
using Cramer.Figures.Studies;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>g along rays, against some models, with an inset near the origin: the paper's Figures 4 and 8.</summary>
internal static class RateSections
{
    /// <summary>A Gaussian climbs through the corner that convexity leaves free, so the inset needs room.</summary>
    private const double HeadroomOverGaussian = 1.5;

    /// <summary>The inset's last point is rounded to four digits, and so may lie a little beyond its end.</summary>
    private const double InsetSlack = 1.001;

    private const double AspectWithInset = 0.88;

    public static Kind Kind { get; } =
        new("rate-sections", [Key.Directions, Key.XiMax, Key.Inset], Plan) { Models = ModelLooks.RateModels };

    private static Fin<Recipe> Plan(Declaration item)
    {
        double Max(Subject subject) => item.Number(Key.XiMax, 3 * subject.Speed);
        var inset = item.Number(Key.Inset, 0);
        if (item.Subjects.Any(subject => inset >= Max(subject)))
            return Failure.BadInput($"Inset must be less than XiMax.");

        var directions = item.Numbers(Key.Directions, 45, 0);
        var models = item.DistinctModels;
        string[] plotted = ["direction", "speed", "g", .. models.Select(Approximations.Key)];
        Stage StageOf(Subject subject) =>
            subject.Compare(item.Name, Sampling.GradedRays(directions, Max(subject), inset), models);
        return Recipe.ByMedium(
            item,
            StageOf,
            (context, stage) => context.Table(stage, ComparisonStage.Comparison).Only(plotted),
            (subject, rows) => [Draw(models, rows, inset) with { Title = subject.Title }]);
    }

    private static Panel Draw(ImmutableArray<Model> models, Table rows, double inset)
    {
        Panel Sections(Table some) =>
            RatePanels.Sections(RatePanels.ByDirection(new Plotted(some)), models, smooth: false);
        var whole = Sections(rows);
        if (inset == 0) return whole;

        var near = Sections(rows.Where("speed", speed => speed <= inset * InsetSlack));
        var headroom = models.Any(model => model.Pen() == Style.Gaussian) ? HeadroomOverGaussian : 1;
        return whole with
        {
            Aspect = AspectWithInset,
            Y = whole.Y with { Max = headroom * whole.Y.Max },
            Inset = near with { X = near.X with { Title = "" }, Y = near.Y with { Title = "" } },
        };
    }
}
