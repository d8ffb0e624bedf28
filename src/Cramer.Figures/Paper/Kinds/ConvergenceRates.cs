using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>The error of f against the number of unknowns, for each order of element.</summary>
internal static class ConvergenceRates
{
    public static Kind Kind { get; } = new("convergence", [Key.P, Key.Orders], item => Recipe.ByMedium(
        item,
        subject => ConvergenceStage.Of(
            subject, item.Name, item.Pair(Key.P, new Vec(1, 0.5) / subject.Length), item.Numbers(Key.Orders, 1, 2, 3, 4)),
        (context, stage) => context.Table(stage, "convergence"),
        (subject, rows) => [Draw(rows) with { Title = subject.Title }]));

    private static Panel Draw(Table rows) => new(
        new("unknowns") { Log = true },
        new(Text.Math($"relative error of $f$")) { Log = true },
        [.. rows.Split("order").SelectMany(Curve)]);

    private static IEnumerable<Layer> Curve(Table rows, int n)
    {
        var order = rows.Integers("order")[0];
        ImmutableArray<Vec> points = [.. rows.Integers("unknowns").Zip(rows.Reals("error"), (count, error) => new Vec(count, error)).Where(at => at.Y > 0)];
        if (points is [var coarsest, .., var finest])
        {
            // In the plane h ∝ N^(−1/2), and an eigenvalue's error is h^(2k).
            var slope = new Vec(coarsest.X, finest.Y * Math.Pow(finest.X / coarsest.X, order));
            yield return new Line([slope, finest], Style.Guide) { Label = "slope expected" };
        }
        yield return new Line(points, new(Style.Colour(n))) { Label = $"order {order}" };
        yield return new Markers(points, Style.Colour(n), Style.Symbol(n)) { Label = $"order {order}" };
    }
}
