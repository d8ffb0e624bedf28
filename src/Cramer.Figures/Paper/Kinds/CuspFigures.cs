using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>The canonical problem on the astroid: the paper's Figures 5 and 6.</summary>
internal static class CuspFigures
{
    /// <summary>ψ* is unbounded at its source, so the colours stop at its value this far from the cusp.</summary>
    private const double NearSource = 0.5;

    public static Kind CoefficientsKind { get; } = new("cusp-coefficients", [], _ =>
        new Recipe([CuspStages.Curves], context => context.Table(CuspStages.Curves, "coefficients"), Coefficients))
    { Roles = [] };

    public static Kind SolutionKind { get; } = new("cusp-solution", [Key.F], item =>
    {
        var stage = CuspStages.Solutions(item.Name, item.Numbers(Key.F, 0.01, 1, 10));
        return new Recipe([stage], context => context.Table(stage, "field"), table => new([.. table.Split("f").Select(Solution)]));
    })
    { Roles = [] };

    private static Figure Coefficients(Table table)
    {
        Layer[] curves =
        [
            new Line(table.Points("f", "d1"), new(Style.Black, Width: 1.8)) { Label = Text.Math($"$D$_(1)") },
            new Line(table.Points("f", "d2"), new(Style.Blue, Width: 1.8)) { Label = Text.Math($"$D$_(2)") },
            new Line(table.Points("f", "d3"), new(Style.Green, Width: 1.2)) { Label = Text.Math($"$D$_(3)") },
            new Line(table.Points("f", "small_f"), Style.Gaussian with { Width = 1.1 }) { Label = Text.Math($"1/(π$Af$)") },
        ];
        var negative = new Line(table.Points("f", "d1", d => -d), new(Style.Black, Dash.Dotted)) { Label = Text.Math($"−$D$_(1)") };
        var f = new Axis(Text.Math($"$f$")) { Log = true };
        var d = new Axis(Text.Math($"$D$_($i$)"));
        return new(
            new Panel(f, d with { Log = true, Min = 1e-8, Max = 1e3 }, [curves[0], negative, .. curves[1..]]),
            new Panel(f with { Min = 1e-2 }, d with { Min = -6, Max = 4 },
                [new Line([1e-2, 30], [0, 0], new(Style.Grey, Width: 0.5)), .. curves]));
    }

    private static Panel Solution(Table rows)
    {
        var field = new FieldRows(rows);
        var top = rows.Where("x", x => x > NearSource - Math.PI).Reals("log_psi").Max();
        static ImmutableArray<Vec> Disc(int corner) =>
        [
            .. Enumerable.Range(0, 360)
                .Select(angle => Math.PI * (Math.Sqrt(2) * Vec.Direction(45 + 90 * corner) + Vec.Direction(angle))),
        ];
        return new Panel(
            new(Text.Math($"$x$"), -Math.PI, Math.PI),
            new(Text.Math($"$y$"), -Math.PI, Math.PI),
            new ColourMap(field.Surface("log_psi"), Text.Math($"log_(10)|$ψ$*|"), Max: top),
            new Shapes([.. Enumerable.Range(0, 4).Select(Disc)], Style.Solid, Style.Hairline))
        {
            Title = Text.Math($"$f$ = {rows.Reals("f")[0]}"),
        }.WithEqualAspect();
    }
}
