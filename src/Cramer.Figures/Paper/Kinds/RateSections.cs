using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>g along rays, against some models, with an inset near the origin: the paper's Figures 4 and 8.</summary>
internal static class RateSections
{
    public static Kind Kind { get; } =
        new("rate-sections", [Key.Directions, Key.XiMax, Key.Inset], Plan) { Models = Looks.RateModels };

    private static Fin<Recipe> Plan(Declaration item)
    {
        double Max(Subject subject) => item.Number(Key.XiMax, 3 * subject.Speed);
        var inset = item.Number(Key.Inset, 0);
        if (item.Subjects.Any(subject => inset >= Max(subject))) return Failure.BadInput($"Inset must be less than XiMax.");
        return Recipe.ByMedium(
            item,
            subject => ComparisonStage.Of(
                subject, item.Name, Probe.Rays(item.Numbers(Key.Directions, 45, 0), Max(subject), inset), item.DistinctModels),
            (context, stage) => context.Table(stage, "rates"),
            (subject, rows) => [Draw(item.DistinctModels, rows, inset) with { Title = subject.Title }]);
    }

    private static Panel Draw(ImmutableArray<Model> models, Table rows, double inset)
    {
        var whole = Sections(models, rows, Text.Math($"|$ξ$|"), Text.Math($"$g$"));
        if (inset == 0) return whole;
        // A Gaussian climbs through the corner that convexity leaves free, so the inset needs room above the other curves.
        var headroom = models.Any(model => model.Pen() == Style.Gaussian) ? 1.5 : 1;
        return whole with
        {
            Aspect = 0.88,
            Y = whole.Y with { Max = headroom * whole.Y.Max },
            Inset = Sections(models, rows.Where("speed", speed => speed <= inset * 1.001), "", ""),
        };
    }

    /// <summary>Colour tells the direction, and the dashes tell the model.</summary>
    private static Panel Sections(ImmutableArray<Model> models, Table rows, Text x, Text y)
    {
        ImmutableArray<Model> all = [Model.Numerical, .. models];
        Pen PenOf(Model model) => model.Among(models) with { Colour = Style.Grey, Width = model == Model.Numerical ? 2.2 : 1 };
        var rays = rows.Split("direction").Select((ray, n) => (Rows: ray, Colour: n == 0 ? Style.Black : Style.Colour(n - 1)))
            .ToArray();
        return new Panel(
            new(x),
            new(y, 0, 1.04 * rows.Reals("g").Max()),
            [
                .. from ray in rays
                   let label = Text.Math($"computed, at {ray.Rows.Reals("direction")[0]}°")
                   select Looks.Entry(PenOf(Model.Numerical) with { Colour = ray.Colour }, label),
                .. models.Select(model => Looks.Entry(PenOf(model), model.Label())),
                .. from ray in rays
                   from model in all
                   let points = ray.Rows.Points("speed", model == Model.Numerical ? "g" : model.Key())
                   select new Line(points, PenOf(model) with { Colour = ray.Colour }),
            ]);
    }
}
