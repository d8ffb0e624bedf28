using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Figures.Studies;

/// <summary>The cases of a sweep, together.</summary>
internal sealed class SweepPictures(ImmutableArray<Parameter> swept)
{
    /// <summary>Beyond this the colours repeat.</summary>
    private const int LongestLegend = 7;

    /// <summary>κ and the reach of the Gaussian against the parameter with most values; a curve for each value of the rest.</summary>
    public Figure Combined(Table sweep, Option<Table> means)
    {
        var cases = new Plotted(sweep);
        var across = swept
            .OrderBy(parameter => parameter.IsSeed)
            .ThenByDescending(parameter => cases.By(SweepStage.ColumnOf(parameter)).Length)
            .First();
        var x = SweepStage.ColumnOf(across);
        var axis = new Axis(across.Name)
        {
            Log = !across.IsSeed && Spans(cases[x]),
            Step = across.IsSeed && cases[x].Max() - cases[x].Min() < 10 ? 1 : null,
        };
        var rest = swept.Where(parameter => parameter != across && !parameter.IsSeed).ToImmutableArray();

        Panel Of(Text title, params (string Column, Text Name)[] quantities) => new(
            axis,
            new Axis(title) { Log = Spans(quantities.SelectMany(quantity => cases[quantity.Column])) },
            [
                .. quantities.SelectMany((quantity, k) => means.Match(
                    table => across.IsSeed
                        ? Samples(cases, new Plotted(table), x, quantity.Column, quantity.Name, k)
                        : Series(new Plotted(table), x, quantity.Column, quantity.Name, k, rest)
                            .Prepend(new Markers(cases.Points(x, quantity.Column), Style.Solid, Style.Symbol(k))
                            {
                                Label = k == 0 ? "each seed" : "",
                            }),
                    () => Series(cases, x, quantity.Column, quantity.Name, k, rest))),
            ]);

        var isotropic = cases["k_major"].Zip(cases["k_minor"], (major, minor) => minor / major).Min() > 0.999;
        var title = Text.Math($"effective diffusivity $κ$");
        var kappa = isotropic ? Of(title, ("k_mean", ""))
            : means.IsSome ? Of(title, ("k_mean", Text.Math($"($κ$_(xx) + $κ$_(yy))/2")))
            : Of(title, ("k_major", "major"), ("k_minor", "minor"));
        var reach = Of("reach of the Gaussian", ("reach_2", "factor of 2"), ("reach_10", "factor of 10"));
        var figure = cases["reach_2"].Any(double.IsFinite) ? new Figure(kappa, reach) { Width = 760 } : new Figure(kappa);
        return figure with { Name = "The sweep" };
    }

    /// <summary>Cases that differ only in their seed share a colour.</summary>
    public Figure Rates(Table rates)
    {
        var others = swept.RemoveAll(parameter => parameter.IsSeed);
        var groups = new Plotted(rates).By(others.Select(SweepStage.ColumnOf));
        var curves = groups.SelectMany((group, n) =>
            group.By("case").Select(rows => (rows, n, groups.Length <= LongestLegend ? Label(rows, others) : "")));
        return new Figure(RatePictures.Curves([.. curves])) { Name = "The rate function of each case", Width = 520 };
    }

    private static bool Spans(IEnumerable<double> values) =>
        values.Where(double.IsFinite).DefaultIfEmpty().ToList() is var known && known.Min() > 0 && known.Max() > 25 * known.Min();

    private static Text Label(Plotted rows, ImmutableArray<Parameter> parameters) =>
        parameters
            .Select(parameter => Text.Math($"{parameter.Name} = {rows.First(SweepStage.ColumnOf(parameter))}"))
            .Aggregate((Text)"", (a, b) => a.IsEmpty ? b : a + ", " + b);

    /// <summary>Colours tell the other parameters' values apart or, if there are none, the quantities.</summary>
    private static IEnumerable<Layer> Series(Plotted table, string x, string y, Text name, int k, ImmutableArray<Parameter> rest)
    {
        var groups = table.By(rest.Select(SweepStage.ColumnOf));
        var dash = k == 0 ? Dash.Solid : Dash.Dashed;
        return groups.Select(rows => rows.SortedBy(x)).SelectMany((rows, n) =>
        {
            var colour = Style.Colour(rest.IsEmpty ? k : n);
            var label = rest.IsEmpty ? name : k == 0 && groups.Length <= LongestLegend ? Label(rows, rest) : "";
            var errors = table.Table.Has(SweepStage.ErrorOf(y))
                ? rows[SweepStage.ErrorOf(y)].Select(error => double.IsNaN(error) ? 0 : error)
                : [];
            return new Layer[]
            {
                rows.Line(x, y, new Pen(colour, dash)) with { Label = label },
                new Markers(rows.Points(x, y), colour, Style.Symbol(k)) { Label = label, Errors = [.. errors] },
            };
        }).Concat(rest.IsEmpty ? [] : [Plotted.Key(name, dash)]);
    }

    private static Layer[] Samples(Plotted cases, Plotted mean, string x, string y, Text name, int k)
    {
        var (middle, error) = (mean.First(y), mean.First(SweepStage.ErrorOf(y)));
        ImmutableArray<Vec> Level(int side) =>
            [new(cases[x].Min(), middle + side * error), new(cases[x].Max(), middle + side * error)];
        return
        [
            new Markers(cases.Points(x, y), Style.Colour(k), Style.Symbol(k)) { Label = name },
            new Line(Level(0), new Pen(Style.Colour(k))),
            new Wires([Level(-1), Level(1)], new Pen(Style.Colour(k), Dash.Dotted, 1)),
            Plotted.Key("mean", Dash.Solid),
            Plotted.Key("± standard error", Dash.Dotted),
        ];
    }
}
