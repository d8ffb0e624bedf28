using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;
using OxyPlot;

namespace Cramer.Figures.Studies;

/// <summary>Concentration profiles and front speeds.</summary>
internal static class TransportPictures
{
    private const int MostRatioPanels = 3;

    /// <summary>A panel for each direction; under each, if there are few, the ratio to the Gaussian.</summary>
    public static Figure Concentration(Table table)
    {
        var rays = new Plotted(table).By("direction");
        var distance = new Axis("distance from the source", 0);
        Panel Profiles(Plotted ray) => new(
            distance,
            new Axis(Text.Math($"concentration $θ$")) { Log = true },
            [
                .. ray.By("t").SelectMany((rows, n) => Computed(rows, n, rows["log_theta"].Select(Math.Exp))),
                .. ray.By("t").Select((rows, n) =>
                    new Line(rows["distance"], rows["log_gaussian"].Select(Math.Exp), new Pen(Style.Colour(n), Dash.Dashed, 1.1))),
                Plotted.Key("Gaussian", Dash.Dashed),
            ])
        { Title = Along(ray) };
        Panel Ratios(Plotted ray) => new(
            distance,
            new Axis(Text.Math($"$θ$ / Gaussian"), Math.Clamp(0.8 * new Plotted(table)["ratio"].Min(), 0.01, 0.5), 100) { Log = true },
            [
                .. GaussianReach.Factors.Select(factor =>
                    new Line([new(0, factor), new(ray["distance"].Max(), factor)], Style.Guide) { Label = "factors of 2 and 10" }),
                .. ray.By("t").SelectMany((rows, n) => Computed(rows, n, rows["ratio"])),
            ])
        { Title = Along(ray) };

        ImmutableArray<Panel> panels = [.. rays.Select(Profiles), .. rays.Length <= MostRatioPanels ? rays.Select(Ratios) : []];
        return new Figure(panels)
        {
            Name = "Concentration profiles",
            Columns = Math.Clamp(rays.Length, 2, 3),
            Width = rays.Length < 3 ? 760 : 880,
        };
    }

    /// <summary>By direction; in a channel, which has only one, by reaction rate.</summary>
    public static Figure Fronts(Table table)
    {
        var all = new Plotted(table);
        double[] speeds = [.. all["planar"], .. all["spreading"], .. all["gaussian_planar"], .. all["gaussian_spreading"]];

        // The margins keep speeds that are all but equal from being spread over the whole height.
        var speed = new Axis("speed", 0.85 * speeds.Min(), 1.15 * speeds.Max()) { Log = true };
        Panel ByAngle(string column, string title) => new(
            new Axis("direction (degrees)", 0, 180) { Step = 45 },
            speed,
            [
                .. all.By("reaction").Select((rows, n) =>
                    rows.Line("angle", column, new Pen(Style.Colour(n)))
                        with { Label = Text.Math($"$R$ = {rows.First("reaction")}") }),
                .. all.By("reaction").Select((rows, n) =>
                    rows.Line("angle", $"gaussian_{column}", new Pen(Style.Colour(n), Dash.Dashed, 1.1))),
                Plotted.Key("homogenised", Dash.Dashed),
            ])
        { Title = title };
        var figure = all.By("angle").Length > 1
            ? new Figure(ByAngle("planar", "plane front"), ByAngle("spreading", "spreading patch")) { Width = 760 }
            : new Figure(new Panel(
                new Axis(Text.Math($"reaction rate $R$")) { Log = true },
                speed,
                all.Line("reaction", "planar", Style.Numerical) with { Label = "computed" },
                new Markers(all.Points("reaction", "planar"), Style.Black) { Label = "computed" },
                all.Line("reaction", "gaussian_planar", Style.Gaussian) with { Label = "homogenised" }));
        return figure with { Name = "Front speeds" };
    }

    private static Text Along(Plotted ray) => Text.Math($"along {ray.First("direction"):0.#}°");

    private static Layer[] Computed(Plotted rows, int n, IEnumerable<double> values)
    {
        var line = new Line(rows["distance"], values, new Pen(Style.Colour(n)));
        var (label, flags) = (Text.Math($"$t$ = {rows.First("t")}"), rows["too_early"]);
        ImmutableArray<Vec> Where(bool early) => [.. line.Points.Where((_, k) => flags[k] > 0 == early)];
        return
        [
            line with { Label = label },
            new Markers(Where(early: false), Style.Colour(n), Style.Symbol(n)) { Label = label },
            new Markers(Where(early: true), Style.Grey, MarkerType.Diamond) { Label = flags.Contains(1) ? "too early there" : "" },
        ];
    }
}
