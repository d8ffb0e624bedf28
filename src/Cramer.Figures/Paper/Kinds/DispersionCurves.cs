using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>The dispersion along and across a flow against the Péclet number, a curve for each direction.</summary>
internal static class DispersionCurves
{
    public static Kind Kind { get; } = new("dispersion", [Key.Directions, Key.Peclets], item => Recipe.ByMedium(
        item,
        subject => PecletStage.Of(
            subject, item.Name, item.Numbers(Key.Directions, 0, 30), item.Numbers(Key.Peclets, 1, 3, 10, 30, 100)),
        (context, stage) => context.Table(stage, "dispersion"),
        (subject, rows) => [Draw(subject, rows, "along"), Draw(subject, rows, "across")]));

    private static Panel Draw(Subject subject, Table rows, string component) => new(
        new("Péclet number") { Log = true },
        new(Text.Math($"dispersion {component} the flow / $D$")) { Log = true },
        [.. rows.Split("direction").SelectMany((curve, n) => Curve(curve, component, n))])
    {
        Title = subject.Title,
    };

    private static IEnumerable<Layer> Curve(Table rows, string component, int n)
    {
        var points = rows.Points("peclet", component);
        var label = $"flow at {Numeral.Of(rows.Reals("direction")[0])}°";
        yield return new Line(points, Style.Series(n)) { Label = label };
        yield return new Markers(points, Style.Colour(n), Style.Symbol(n)) { Label = label };
    }
}
