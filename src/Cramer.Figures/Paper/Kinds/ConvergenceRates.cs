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
            subject, item.Name, item.Pair(Key.P, subject.Tilt * new Vec(0.3, 0.1)), item.Numbers(Key.Orders, 1, 2, 3, 4)),
        (context, stage) => context.Table(stage, "convergence"),
        (subject, rows) => [Draw(rows) with { Title = subject.Title }]));

    private static Panel Draw(Table rows) => new(
        new("unknowns") { Log = true },
        new(Text.Math($"relative error of $f$")) { Log = true },
        [.. rows.Split("order").SelectMany(Curve)]);

    private static IEnumerable<Layer> Curve(Table rows, int n)
    {
        var order = rows.Integers("order")[0];
        var all = rows.Integers("unknowns").Zip(rows.Reals("error"), (count, error) => new Vec(count, error));
        ImmutableArray<Vec> points = [.. all.Where(at => at.Y > 0)];
        if (points is [var coarsest, .., var finest])
        {
            // In the plane h ∝ N^(−1/2), and an eigenvalue's error is h^(2k).
            var level = points.Average(at => Math.Log(at.Y) + order * Math.Log(at.X));
            double[] ends = [coarsest.X / 1.3, finest.X * 1.3];
            var errors = ends.Select(count => Math.Exp(level - order * Math.Log(count)));
            yield return new Line(ends, errors, Style.Guide) { Label = "slope expected" };
        }
        yield return new Line(points, new(Style.Colour(n))) { Label = $"order {order}" };
        yield return new Markers(points, Style.Colour(n), Style.Symbol(n)) { Label = $"order {order}" };
    }
}
