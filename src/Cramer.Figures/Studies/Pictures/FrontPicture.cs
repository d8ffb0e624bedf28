using Cramer.Figures.Drawing;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>Front speeds against the homogenised ones.</summary>
internal static class FrontPicture
{
    // The margins keep speeds that are all but equal from being spread over the whole height.
    private const double MarginBelow = 0.85;
    private const double MarginAbove = 1.15;

    /// <summary>By direction; in a channel, which has one or two, by reaction rate.</summary>
    public static Figure Of(Table table)
    {
        var all = new Plotted(table);
        string[] columns = ["planar", "spreading", "gaussian_planar", "gaussian_spreading"];
        var speeds = columns.SelectMany(name => all[name]).Where(double.IsFinite).DefaultIfEmpty(1).ToList();
        var speed = speeds.Min() > 0
            ? new Axis("speed", MarginBelow * speeds.Min(), MarginAbove * speeds.Max()) { Log = true }
            : new Axis("speed", MarginAbove * speeds.Min(), MarginAbove * speeds.Max());
        if (all.By("angle").Length <= 2) return new Figure(ByReaction(all, speed)) { Name = "Front speeds" };

        var planar = ByAngle(all, speed, "planar") with { Title = "plane front" };
        var spreading = ByAngle(all, speed, "spreading") with { Title = "spreading patch" };
        return new Figure(planar, spreading) { Name = "Front speeds", Width = PictureWidth.TwoPanels };
    }

    private static Panel ByAngle(Plotted all, Axis speed, string column)
    {
        Line Computed(Plotted rows, int n) => rows.Line("angle", column, new Pen(Style.Colour(n))) with
        {
            Label = Text.Math($"$R$ = {rows.First("reaction")}"),
        };
        Line Homogenised(Plotted rows, int n) => rows.Line("angle", $"gaussian_{column}", ModelLooks.GaussianBeside(n));
        var reactions = all.By("reaction");
        var turn = all["angle"].Max();

        // A patch that spreads along one ray alone would otherwise not show.
        Markers Lone(Plotted rows, int n) => new(
            rows[column].Any(double.IsNaN) ? rows.Points("angle", column) : [], Style.Colour(n), Style.Symbol(n));
        return new Panel(
            new Axis("direction (degrees)", 0, turn) { Step = turn / 4 },
            speed,
            [
                .. reactions.Select(Computed),
                .. reactions.Select(Lone),
                .. reactions.Select(Homogenised),
                LegendOnly.Of(Dash.Dashed, "homogenised"),
            ]);
    }

    private static Panel ByReaction(Plotted all, Axis speed) => new(
        new Axis(Text.Math($"reaction rate $R$")) { Log = true },
        speed,
        [.. all.By("angle").SelectMany((rows, n) => OneWay(rows, n, all.Rows.Length > rows.Rows.Length))]);

    private static Layer[] OneWay(Plotted rows, int n, bool hasOpposite)
    {
        var label = hasOpposite ? Text.Math($"computed, at {rows.First("angle"):0.#}°") : "computed";
        var pen = n == 0 ? Style.Numerical : Style.Numerical with { Colour = Style.Blue };
        return
        [
            rows.Line("reaction", "planar", pen) with { Label = label },
            new Markers(rows.Points("reaction", "planar"), pen.Colour) { Label = label },
            rows.Line("reaction", "gaussian_planar", Style.Gaussian) with { Label = "homogenised" },
        ];
    }
}
