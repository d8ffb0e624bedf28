using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>κ against area fraction, and for discs on a square lattice the classical formulas and their errors.</summary>
internal static class DiffusivityCurve
{
    private static readonly Axis Fraction = new(Text.Math($"area fraction $σ$"), 0);

    private static readonly ImmutableArray<(string Column, string Name, Pen Pen)> Formulas =
    [
        ("maxwell", "Maxwell", new(Style.Blue, Dash.DashDot)),
        ("keller", "Keller", Style.Gaussian),
        ("perrins", "Perrins et al.", new(Style.Green)),
    ];

    public static Kind Kind { get; } = new("diffusivity", [], item =>
    {
        var stage = ClassicalStage.Of(item.Name, item.Subjects);
        return new Recipe([stage], context => context.Table(stage, "diffusivity"), Draw);
    })
    { MostMedia = 200 };

    private static Figure Draw(Table table)
    {
        var measured = table.Where("major", double.IsFinite);
        var major = new Markers(measured.Points("area_fraction", "major"), Style.Black);
        var minor = new Markers(measured.Points("area_fraction", "minor"), Style.Blue, Style.Symbol(1));
        ImmutableArray<Layer> computed = major.Points.Zip(minor.Points, (a, b) => a.Y / b.Y).Max() < 1.001
            ? [major with { Label = "computed" }]
            : [major with { Label = "larger principal value" }, minor with { Label = "smaller principal value" }];
        var kappa = new Axis(Text.Math($"$κ$ / molecular diffusivity"), 0, 1.05);
        if (!table.Has("maxwell")) return new(new Panel(Fraction, kappa, computed));

        var curves = Formulas.Select(formula =>
            new Line(table.Points("area_fraction", formula.Column), formula.Pen) { Label = formula.Name });
        var errors = Formulas.SelectMany(IEnumerable<Layer> (formula, n) =>
        {
            var points = measured.Points("area_fraction", $"{formula.Column}_error", Math.Abs);
            var line = new Line(points, formula.Pen) { Label = formula.Name };
            return [line, new Markers(points, formula.Pen.Colour, Style.Symbol(n + 1))];
        });
        return new(
            new Panel(Fraction with { Max = 0.8 }, kappa, [.. curves, .. computed]),
            new Panel(Fraction with { Max = 0.8 }, new("relative error") { Log = true }, [.. errors]));
    }
}
