using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>The canonical problem on the astroid: the paper's Figures 5 and 6.</summary>
internal static class CuspFigures
{
    /// <summary>ψ* is unbounded at its source, so the colours stop at its value this far from it.</summary>
    private const double NearSource = 0.5;

    public static Kind CoefficientsKind { get; } = new("cusp-coefficients", [], _ =>
        new Recipe([CuspStages.Curves], context => context.Table(CuspStages.Curves, "coefficients"), Coefficients))
    { Roles = [] };

    public static Kind SolutionKind { get; } = new("cusp-solution", [Key.F], item =>
    {
        var stage = CuspStages.Solutions(item.Name, item.Numbers(Key.F, 0.01, 1, 10));
        return new Recipe([stage], context => context.Table(stage, "field"), Solutions);
    })
    { Roles = [] };

    /// <summary>The coefficients on a logarithmic scale, and on a linear one that shows D₁ change sign.</summary>
    private static Figure Coefficients(Table table)
    {
        Line Curve(string column, Pen pen, Text label) => new(table.Points("f", column), pen) { Label = label };
        var d1 = Curve("d1", new(Style.Black, Width: 1.8), Text.Math($"$D$_(1)"));
        var d2 = Curve("d2", new(Style.Blue, Width: 1.8), Text.Math($"$D$_(2)"));
        var d3 = Curve("d3", new(Style.Green, Width: 1.2), Text.Math($"$D$_(3)"));
        var smallF = Curve("small_f", Style.Gaussian with { Width = 1.1 }, Text.Math($"1/(π$Af$)"));
        var minusD1 = new Line(table.Points("f", "d1", d => -d), new(Style.Black, Dash.Dotted))
        {
            Label = Text.Math($"−$D$_(1)"),
        };
        var zero = new Line([1e-2, 30], [0, 0], new(Style.Grey, Width: 0.5));

        var fAxis = new Axis(Text.Math($"$f$")) { Log = true };
        var linear = new Axis(Text.Math($"$D$_($i$)"), Min: -6, Max: 4);
        var logarithmic = linear with { Log = true, Min = 1e-8, Max = 1e3 };
        return new(
            new Panel(fAxis, logarithmic, d1, minusD1, d2, d3, smallF),
            new Panel(fAxis with { Min = 1e-2 }, linear, zero, d1, d2, d3, smallF));
    }

    private static Figure Solutions(Table table) => new([.. table.Split("f").Select(Solution)]);

    private static Panel Solution(Table rows)
    {
        var field = new FieldRows(rows);
        var highest = rows.Where("x", x => x > NearSource - Math.PI).Reals("log_psi").Max();
        return new Panel(
            new(Text.Math($"$x$"), -Math.PI, Math.PI),
            new(Text.Math($"$y$"), -Math.PI, Math.PI),
            new ColourMap(field.Surface("log_psi"), Text.Math($"log_(10)|$ψ$*|"), Max: highest),
            new Shapes([.. Enumerable.Range(0, 4).Select(CornerDisc)], Style.Solid, Style.Hairline))
        {
            Title = Text.Math($"$f$ = {rows.Reals("f")[0]}"),
        }.WithEqualAspect();
    }

    /// <summary>One of the four touching discs of radius π, centred at (±π, ±π), that enclose the astroid.</summary>
    private static ImmutableArray<Vec> CornerDisc(int corner)
    {
        var centreInRadii = Math.Sqrt(2) * Vec.Direction(45 + 90 * corner);
        return [.. Enumerable.Range(0, 360).Select(degrees => Math.PI * (centreInRadii + Vec.Direction(degrees)))];
    }
}
