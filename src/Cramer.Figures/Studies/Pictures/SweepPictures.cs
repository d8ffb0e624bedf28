using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Figures.Studies;

/// <summary>The cases of a sweep, together.</summary>
internal sealed class SweepPictures(ImmutableArray<Parameter> swept)
{
    /// <summary>More would hide each other.</summary>
    public const int MostCurves = 30, MostPoints = 1000;

    /// <summary>Beyond this the colours repeat.</summary>
    private const int LongestLegend = 7;

    /// <summary>Values that differ by more than this factor get a logarithmic axis.</summary>
    private const double LogarithmicSpan = 25;

    /// <summary>Seeds are whole numbers, and fewer than this many would get ticks between them.</summary>
    private const int FewSeeds = 10;

    /// <summary>Principal values in a closer ratio than this would be drawn on top of each other.</summary>
    private const double LooksIsotropic = 0.999;

    /// <summary>The results against the parameter with most values; a curve for each value of the rest.</summary>
    public Figure Combined(Table sweep, Option<Table> means)
    {
        var cases = WithPlaces(sweep);
        int Values(Parameter parameter) => cases.By(SweepStage.ColumnOf(parameter)).Length;
        var across = swept
            .OrderBy(parameter => parameter.IsSeed)
            .ThenBy(parameter => parameter.IsFile && Values(parameter) <= LongestLegend)
            .ThenByDescending(Values)
            .First();
        var rest = swept.RemoveAll(parameter => parameter == across || parameter.IsSeed);
        var chart = new SweepChart(cases, means.Map(WithPlaces), across, rest);
        if (sweep.Has("d_along")) return OfPlumes(chart);

        var isotropic = cases["k_major"].Zip(cases["k_minor"], (major, minor) => minor / major).Min() > LooksIsotropic;
        var isInSpace = DiffusivityTable.Kappa.DimensionsIn(sweep) == 3;
        (string, Text)[] kappas =
            isotropic ? [("k_mean", "")]
            : isInSpace ? [.. SamplePictures.AxesIn(sweep).Select(Along)]
            : means.IsSome ? [("k_mean", Text.Math($"($κ$_(xx) + $κ$_(yy))/2"))]
            : [("k_major", "major"), ("k_minor", "minor")];
        var kappa = chart.Of(Text.Math($"effective diffusivity $κ$"), kappas);
        var reach = chart.Of("reach of the Gaussian", ("reach_2", "factor of 2"), ("reach_10", "factor of 10"));
        var figure = cases["reach_2"].Any(double.IsFinite)
            ? new Figure(kappa, reach) { Width = PictureWidth.TwoPanels }
            : new Figure(kappa);
        return figure with { Name = "The sweep" };
    }

    /// <summary>Cases that differ only in their seed share a colour.</summary>
    public Figure Rates(Table rates, bool drifts)
    {
        if (rates.Rows == 0) return SamplePictures.Blocked;
        var others = swept.RemoveAll(parameter => parameter.IsSeed);
        var groups = new Plotted(rates).By(others.Select(SweepStage.ColumnOf));
        var sections = groups.SelectMany((group, n) => group.By("case").Select(rows =>
            new RateSection(rows, Style.Colour(n), groups.Length <= LongestLegend ? Label(rows, others) : "")));
        return RatePictures.Sections(Spread.Evenly(sections, MostCurves), drifts) with
        {
            Name = "The rate function of each case",
            Width = PictureWidth.Alone,
        };
    }

    /// <summary>The column that places a parameter's values on an axis.</summary>
    private static string AxisColumn(Parameter parameter) =>
        parameter.IsFile ? $"place_of_{parameter.Name}" : SweepStage.ColumnOf(parameter);

    /// <summary>Files are numbered in the order of the table.</summary>
    private Plotted WithPlaces(Table table) => new(table.With(swept.Where(one => one.IsFile).Select(parameter =>
    {
        var names = table.Texts(SweepStage.ColumnOf(parameter));
        var places = names.Distinct().Index().ToDictionary(name => name.Item, name => name.Index + 1.0);
        return Column.Real(AxisColumn(parameter), "The file's number", names.Select(name => places[name]));
    })));

    /// <summary>The dispersion, with the permeability and the decay if they differ between the cases.</summary>
    private static Figure OfPlumes(SweepChart chart)
    {
        bool Varies(string column) => chart.Cases.Table.Has(column) && chart.Cases.By(column).Length > 1;
        List<Panel> panels = [chart.Of("dispersion", ("d_along", "along the drift"), ("d_across", "across it"))];
        if (Varies("permeability_xx") || Varies("permeability_yy"))
            panels.Add(chart.Of("permeability", ("permeability_xx", "along x"), ("permeability_yy", "along y")));
        if (Varies("decay")) panels.Add(chart.Of("decay rate", ("decay", "")));
        int[] widths = [PictureWidth.Alone, PictureWidth.TwoPanels, PictureWidth.ThreePanels];
        return new Figure([.. panels]) { Name = "The sweep", Width = widths[panels.Count - 1] };
    }

    private static (string Column, Text Name) Along(string axis) =>
        (GrowthStage.KappaAlong(axis), "along " + SamplePictures.Letter(axis));

    private static bool SpansDecades(IEnumerable<double> values)
    {
        var known = values.Where(double.IsFinite).DefaultIfEmpty().ToList();
        return known.Min() > 0 && known.Max() > LogarithmicSpan * known.Min();
    }

    private static Text Label(Plotted rows, ImmutableArray<Parameter> parameters) => parameters
        .Select(parameter => parameter.IsFile
            ? rows.Table.Texts(SweepStage.ColumnOf(parameter))[rows.Rows[0]]
            : Text.Math($"{parameter.Name} = {rows.First(SweepStage.ColumnOf(parameter))}"))
        .Aggregate((Text)"", (a, b) => a.IsEmpty ? b : a + ", " + b);

    /// <summary>Quantities against one parameter. The kth quantity of a panel has the kth symbol.</summary>
    private sealed record SweepChart(
        Plotted Cases, Option<Plotted> Means, Parameter Across, ImmutableArray<Parameter> Rest)
    {
        private string X => AxisColumn(Across);

        private bool IsCounted => Across.IsSeed || Across.IsFile;

        public Panel Of(Text title, params (string Column, Text Name)[] quantities) => new(
            new Axis(Across.IsFile ? $"{Across.Name}, in the order of the table" : Across.Name)
            {
                Log = !IsCounted && SpansDecades(Cases[X]),
                Step = IsCounted && Cases[X].Max() - Cases[X].Min() < FewSeeds ? 1 : null,
            },
            new Axis(title) { Log = SpansDecades(quantities.SelectMany(quantity => Cases[quantity.Column])) },
            [.. quantities.SelectMany((quantity, k) => Layers(quantity.Column, quantity.Name, k))]);

        private static Plotted Some(Plotted rows, int most) => rows with { Rows = Spread.Evenly(rows.Rows, most) };

        private IEnumerable<Layer> Layers(string y, Text name, int k) => Means.Match(
            means => Across.IsSeed ? AboutMean(means, y, name, k) : Series(means, y, name, k).Prepend(EachSeed(y, k)),
            () => Series(Cases, y, name, k));

        private Markers EachSeed(string y, int k) =>
            new(Some(Cases, MostPoints).Points(X, y), Style.Solid, Style.Symbol(k))
            {
                Label = k == 0 ? "each seed" : "",
            };

        /// <summary>Colours tell the other parameters' values apart or, if there are none, the quantities.</summary>
        private IEnumerable<Layer> Series(Plotted table, string y, Text name, int k)
        {
            var groups = Spread.Evenly(table.By(Rest.Select(SweepStage.ColumnOf)), MostCurves);
            var points = MostPoints / groups.Length;
            var dash = k == 0 ? Dash.Solid : Dash.Dashed;
            var namesGroups = k == 0 && groups.Length <= LongestLegend;
            foreach (var (n, rows) in groups.Select(group => Some(group.SortedBy(X), points)).Index())
            {
                var colour = Style.Colour(Rest.IsEmpty ? k : n);
                var label = Rest.IsEmpty ? name : namesGroups ? Label(rows, Rest) : "";
                var errors = table.Table.Has(SeedMean.ErrorOf(y)) ? rows[SeedMean.ErrorOf(y)] : [];
                if (!Across.IsFile) yield return rows.Line(X, y, new Pen(colour, dash)) with { Label = label };
                yield return new Markers(rows.Points(X, y), colour, Style.Symbol(k))
                {
                    Label = label,
                    Errors = [.. errors.Select(error => double.IsNaN(error) ? 0 : error)],
                };
            }
            if (!Rest.IsEmpty) yield return LegendOnly.Of(dash, name);
        }

        /// <summary>Where only the seed is swept: each seed's value, about the one mean.</summary>
        private Layer[] AboutMean(Plotted mean, string y, Text name, int k)
        {
            var middle = mean.First(y);
            var error = mean.First(SeedMean.ErrorOf(y));
            ImmutableArray<Vec> Level(double height) => [new(Cases[X].Min(), height), new(Cases[X].Max(), height)];
            return
            [
                new Markers(Some(Cases, MostPoints).Points(X, y), Style.Colour(k), Style.Symbol(k)) { Label = name },
                new Line(Level(middle), new Pen(Style.Colour(k))),
                new Wires([Level(middle - error), Level(middle + error)], new Pen(Style.Colour(k), Dash.Dotted, 1)),
                LegendOnly.Of(Dash.Solid, "mean"),
                LegendOnly.Of(Dash.Dotted, "± standard error"),
            ];
        }
    }
}
