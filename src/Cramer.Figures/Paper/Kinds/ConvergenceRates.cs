using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>The error of f against the number of unknowns, for each order of element.</summary>
internal static class ConvergenceRates
{
    /// <summary>The factor by which a guide reaches past the points, so that it shows from behind them.</summary>
    private const double GuideOverhang = 1.3;

    public static Kind Kind { get; } = new("convergence", [Key.P, Key.Orders], item => Recipe.ByMedium(
        item,
        subject => ConvergenceStage.Of(
            subject, item.Name, EigenfunctionMap.TiltOf(item, subject), item.Numbers(Key.Orders, 1, 2, 3, 4)),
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
            // In the plane h ∝ N^(−1/2), and at order k the error is ∝ h^(2k). So the guide is C/N^k, with C fitted.
            var logC = points.Average(at => Math.Log(at.Y) + order * Math.Log(at.X));
            double[] ends = [coarsest.X / GuideOverhang, finest.X * GuideOverhang];
            var errors = ends.Select(count => Math.Exp(logC - order * Math.Log(count)));
            yield return new Line(ends, errors, Style.Guide) { Label = "slope expected" };
        }
        yield return new Line(points, new(Style.Colour(n))) { Label = $"order {order}" };
        yield return new Markers(points, Style.Colour(n), Style.Symbol(n)) { Label = $"order {order}" };
    }
}
