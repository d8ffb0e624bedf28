using Cramer.Figures.Drawing;
using Cramer.Pipeline.Tables;
using Cramer.Transport;
using OxyPlot;

namespace Cramer.Figures.Studies;

/// <summary>Concentration profiles against the Gaussian.</summary>
internal static class ConcentrationPicture
{
    /// <summary>The panels in one row. With more directions, a ratio could not stand under its profile.</summary>
    private const int MostColumns = 3;

    /// <summary>The ratio is shown within this factor of 1, so that the factors of 2 and 10 can be read off.</summary>
    private const double LargestRatio = 100;

    /// <summary>The axis of the ratio reaches down to this at least, and a little below the lowest point.</summary>
    private const double HighestBottom = 0.5;
    private const double BottomMargin = 0.8;

    /// <summary>A panel for each direction; under each, if there are few, the ratio to the Gaussian.</summary>
    public static Figure Of(Table table, bool drifts)
    {
        var distance = new Axis(drifts ? "distance from the centre" : "distance from the source", 0);
        var all = new Plotted(table);
        var rays = all.By("direction");
        var bottom = Math.Clamp(BottomMargin * all["ratio"].Min(), 1 / LargestRatio, HighestBottom);
        var ratios = rays.Length <= MostColumns ? rays.Select(ray => Ratios(ray, distance, bottom)) : [];
        return new Figure([.. rays.Select(ray => Profiles(ray, distance, new ThetaScale(ray))), .. ratios])
        {
            Name = "Concentration profiles",
            Columns = Math.Clamp(rays.Length, 2, MostColumns),
            Width = rays.Length < MostColumns ? PictureWidth.TwoPanels : PictureWidth.ThreePanels,
        };
    }

    private static Panel Profiles(Plotted ray, Axis distance, ThetaScale scale) => new(
        distance,
        scale.Axis,
        [
            .. ray.By("t").SelectMany((rows, n) => Computed(rows, n, rows["log_theta"].Select(scale.Of))),
            .. ray.By("t").Select((rows, n) =>
                new Line(rows["distance"], rows["log_gaussian"].Select(scale.Of), ModelLooks.GaussianBeside(n))),
            LegendOnly.Of(Dash.Dashed, "Gaussian"),
        ])
    { Title = Along(ray) };

    private static Panel Ratios(Plotted ray, Axis distance, double bottom)
    {
        Line Guide(double factor) =>
            new([new(0, factor), new(ray["distance"].Max(), factor)], Style.Guide) { Label = "factors of 2 and 10" };
        return new Panel(
            distance,
            new Axis(Text.Math($"$θ$ / Gaussian"), bottom, LargestRatio) { Log = true },
            [
                .. GaussianReach.Factors.Select(Guide),
                .. ray.By("t").SelectMany((rows, n) => Computed(rows, n, rows["ratio"])),
            ])
        { Title = Along(ray) };
    }

    private static Text Along(Plotted ray) => Text.Math($"along {ray.First("direction"):0.#}°");

    private static Layer[] Computed(Plotted rows, int n, IEnumerable<double> values)
    {
        var label = Text.Math($"$t$ = {rows.First("t")}");
        var line = new Line(rows["distance"], values, new Pen(Style.Colour(n))) { Label = label };
        var tooEarly = rows["too_early"];
        ImmutableArray<Vec> trusted = [.. line.Points.Where((_, k) => tooEarly[k] == 0)];
        ImmutableArray<Vec> early = [.. line.Points.Where((_, k) => tooEarly[k] > 0)];
        return
        [
            line,
            new Markers(trusted, Style.Colour(n), Style.Symbol(n)) { Label = label },
            new Markers(early, Style.Grey, MarkerType.Diamond) { Label = early.IsEmpty ? "" : "too early there" },
        ];
    }
}
