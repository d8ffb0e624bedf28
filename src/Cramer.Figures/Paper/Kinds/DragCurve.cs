using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>The Stokes drag on discs on a square lattice, beside Sangani and Acrivos's values and formulas.</summary>
internal static class DragCurve
{
    private const string Authors = "Sangani and Acrivos";

    /// <summary>Ends just past π/4, where the discs touch.</summary>
    private static readonly Axis Fraction = new(Text.Math($"area fraction $σ$"), Min: 0, Max: 0.8);

    private static readonly ImmutableArray<(string Column, string Name, Pen Pen)> Formulas =
    [
        ("dilute", "dilute series", new(Style.Blue, Dash.DashDot)),
        ("lubrication", "lubrication", new(Style.Green, Dash.Dashed)),
    ];

    public static Kind Kind { get; } = new("drag", [], Plan) { MostMedia = 200 };

    private static Fin<Recipe> Plan(Declaration item)
    {
        if (item.Subjects.FirstOrDefault(subject => subject.HalfGap is null) is { } other)
            return Failure.BadInput($"A drag figure needs one disc on a square lattice, which {other.Name} is not.");
        var stage = DragStage.Of(item.Name, item.Subjects);
        return new Recipe([stage], context => context.Table(stage, "drag"), Draw);
    }

    private static Figure Draw(Table table)
    {
        ImmutableArray<Vec> Sizes(string column) =>
            table.Where(column, double.IsFinite).Points("area_fraction", column, Math.Abs);
        Markers Tabulated(string column) => new(Sizes(column), Style.Black, Style.Symbol(2)) { Label = Authors };
        IEnumerable<Layer> Curves(string suffix) => Formulas.Select(formula =>
            new Line(Sizes(formula.Column + suffix), formula.Pen) { Label = formula.Name });

        var computed = new Markers(Sizes("drag"), Style.Orange, Style.Symbol(1)) { Label = "computed" };
        var drag = new Axis(Text.Math($"drag $F$ / $μU$")) { Log = true };
        var difference = new Axis("relative difference") { Log = true };
        return new(
            new Panel(Fraction, drag, [.. Curves(""), computed, Tabulated("tabulated")]),
            new Panel(Fraction, difference, [.. Curves("_error"), Tabulated("tabulated_error")]));
    }
}
