using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;
using OxyPlot;

namespace Cramer.Figures.Studies;

/// <summary>The graphs of a sample. Each axis has one colour and one symbol in all of them.</summary>
internal static class SamplePictures
{
    /// <summary>Where tilts have failed, fewer points than this may be left, too few for a spline.</summary>
    private const int SplineNodes = 4;

    /// <summary>Stands for a picture that needs an open axis.</summary>
    public static Figure Blocked => new(ReachPictures.Saying("No axis is open.")) { Name = "No axis is open" };

    public static Text Letter(string axis) => new([new Run(axis, Italic: true)]);

    /// <summary>The axis that some rows share.</summary>
    public static Text Letter(Plotted rows) => Letter(AxisOf(rows));

    public static string AxisOf(Plotted rows) => rows.Table.Texts(Sample.AxisColumn)[rows.Rows[0]];

    public static Figure Porosity(Table layers)
    {
        var all = new Plotted(layers);
        var hasSealed = !all["porosity"].SequenceEqual(all[DiffusivityTable.TotalPorosity]);
        IEnumerable<Layer> Curves(Plotted rows)
        {
            var pen = new Pen(ColourOf(AxisOf(rows)));
            yield return rows.Line("position", "porosity", pen) with { Label = "across " + Letter(rows) };
            if (hasSealed) yield return rows.Line("position", DiffusivityTable.TotalPorosity, Thin(pen));
        }

        var panel = new Panel(
            new Axis("position of the slice", 0),
            new Axis("porosity", 0),
            [.. all.By(Sample.AxisColumn).SelectMany(Curves), .. SealedKey(hasSealed)]);
        return new Figure(panel) { Name = "The porosity of each slice", Width = PictureWidth.Half };
    }

    public static Figure Growth(Table boxes)
    {
        var rows = new Plotted(boxes);
        var hasSealed = !rows["porosity"].SequenceEqual(rows[DiffusivityTable.TotalPorosity]);
        var size = new Axis("side of the box", 0);
        var kappas = AxesIn(boxes).SelectMany(axis => Dotted(axis, rows.Points("size", GrowthStage.KappaAlong(axis))));
        var black = new Pen(Style.Black);
        var connected = rows.Line("size", "porosity", black);
        Layer[] total = hasSealed
            ? [rows.Line("size", DiffusivityTable.TotalPorosity, Thin(black)) with { Label = "with sealed pores" }]
            : [];
        return new Figure(
            new Panel(size, new Axis(Text.Math($"effective diffusivity $κ$"), 0), [.. kappas]),
            new Panel(size, new Axis("porosity", 0), [connected, new Markers(connected.Points, Style.Black), .. total]))
        {
            Name = "The effective diffusivity as the sample grows",
            Width = PictureWidth.TwoPanels,
        };
    }

    public static Figure Tails(Table tails)
    {
        if (tails.Rows == 0) return Blocked;
        var axes = new Plotted(tails).By(Sample.AxisColumn);
        var sections = axes.Select(rows => new RateSection(rows, ColourOf(AxisOf(rows)), "along " + Letter(rows)));
        var smooth = axes.All(rows => rows.Rows.Length >= SplineNodes);
        var rates = RatePanels.Sections([.. sections], [Model.Gaussian], smooth);
        var title = Text.Math($"$g$ over the Gaussian’s");
        var ratios = Ratios(axes, rates.X.Title, title, rows => rows.Points("speed", "ratio")[1..]);
        return new Figure(rates, ratios) { Name = "The tails along each axis", Width = PictureWidth.TwoPanels };
    }

    public static Figure Fronts(Table fronts)
    {
        if (fronts.Rows == 0) return Blocked;
        static ImmutableArray<Vec> Excess(Plotted rows) =>
            [.. rows.Points("reaction", "planar").Zip(rows["gaussian_planar"], (at, c) => at with { Y = at.Y / c })];
        var axes = new Plotted(fronts).By(Sample.AxisColumn);
        var panel = Ratios(axes, Text.Math($"reaction rate $R$"), "speed over the homogenised", Excess);
        return new Figure(panel) { Name = "Front speeds along each axis", Width = PictureWidth.Alone };
    }

    /// <summary>The axes of a table that has the diagonal of κ.</summary>
    public static IEnumerable<string> AxesIn(Table table) =>
        Enumerable.Range(0, DiffusivityTable.Kappa.DimensionsIn(table)).Select(Sample.NameOf);

    private static Panel Ratios(
        ImmutableArray<Plotted> axes, Text across, Text up, Func<Plotted, ImmutableArray<Vec>> points)
    {
        var ends = axes.SelectMany(rows => points(rows)).Select(point => point.X).ToList();
        return new Panel(
            new Axis(across) { Log = true },
            new Axis(up),
            [
                new Line([new(ends.Min(), 1), new(ends.Max(), 1)], Style.Guide),
                .. axes.SelectMany(rows => Dotted(AxisOf(rows), points(rows))),
            ]);
    }

    private static Layer[] Dotted(string axis, ImmutableArray<Vec> points)
    {
        var label = "along " + Letter(axis);
        return
        [
            new Line(points, new Pen(ColourOf(axis))) { Label = label },
            new Markers(points, ColourOf(axis), Style.Symbol(Sample.AxisNamed(axis))) { Label = label },
        ];
    }

    private static OxyColor ColourOf(string axis) => Style.Colour(Sample.AxisNamed(axis));

    private static Pen Thin(Pen pen) => pen with { Dash = Dash.Dashed, Width = 1 };

    private static Layer[] SealedKey(bool hasSealed) =>
        hasSealed ? [LegendOnly.Of(Thin(new Pen(Style.Grey)), "with sealed pores")] : [];
}
