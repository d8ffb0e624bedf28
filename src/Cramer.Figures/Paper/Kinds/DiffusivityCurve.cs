using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>κ against area fraction. Discs on a square lattice get the classical formulas and their errors.</summary>
internal static class DiffusivityCurve
{
    /// <summary>Principal values whose ratio is below this would be drawn on top of each other.</summary>
    private const double VisibleRatio = 1.001;

    private static readonly Axis Fraction = new(Text.Math($"area fraction $σ$"), Min: 0);

    /// <summary>Ends just past π/4, where the discs touch.</summary>
    private static readonly Axis DiscFraction = Fraction with { Max = 0.8 };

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
        var looksIsotropic = major.Points.Zip(minor.Points, (a, b) => a.Y / b.Y).Max() < VisibleRatio;
        ImmutableArray<Layer> computed = looksIsotropic
            ? [major with { Label = "computed" }]
            : [major with { Label = "larger principal value" }, minor with { Label = "smaller principal value" }];
        var kappa = new Axis(Text.Math($"$κ$ / molecular diffusivity"), Min: 0, Max: 1.05);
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
            new Panel(DiscFraction, kappa, [.. curves, .. computed]),
            new Panel(DiscFraction, new("relative error") { Log = true }, [.. errors]));
    }
}
