using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>The report on a sweep as a whole. Each case has a report of its own besides.</summary>
/// <param name="header">The study's own words.</param>
/// <param name="study">The study.</param>
/// <param name="combined">A point for each case.</param>
/// <param name="rates">A curve for each case.</param>
/// <param name="media">The media of the first case and the last.</param>
/// <param name="reports">The report of each case, whose lineage tells what that case lacks.</param>
internal sealed class SweepReport(
    PageHeader header,
    Study study,
    Exhibit combined,
    Exhibit rates,
    ImmutableArray<Exhibit> media,
    ImmutableArray<Stage> reports)
{
    /// <summary>A longer table is not read, and its file has every row.</summary>
    public const int MostRows = 100;

    private static readonly ImmutableArray<(string Column, string Heading)> StillResults =
    [
        ("porosity", "Porosity"),
        ("kxx", "$κ$_(xx)"),
        ("kxy", "$κ$_(xy)"),
        ("kyy", "$κ$_(yy)"),
        ("kzz", "$κ$_(zz)"),
        ("t", "Time"),
        ("reach_2", "Factor of 2<br>beyond"),
        ("reach_10", "Factor of 10<br>beyond"),
    ];

    private static readonly ImmutableArray<(string Column, string Heading)> PlumeResults =
    [
        ("porosity", "Porosity"),
        ("permeability_xx", "Permeability<br>along $x$"),
        ("ux", "Drift<br>along $x$"),
        ("uy", "Drift<br>along $y$"),
        ("d_along", "Dispersion<br>along the drift"),
        ("d_across", "Dispersion<br>across it"),
        ("decay", "Decay"),
    ];

    public Html Of(IStageContext context)
    {
        var lineages = reports.Concat([combined.Picture, rates.Picture]).SelectMany(stage => context.Lineage(stage));
        ImmutableArray<Step> steps = [.. lineages.DistinctBy(step => step.Stage)];
        Html From(string table, Func<Table, Html> write) =>
            context.Given(() => write(context.Table(combined.Data, table)), combined.Data);
        Chapter[] means = study.HasSeeds() ? [new("means", "Mean over seeds", From("means", Means))] : [];
        var which = study.Cases.Length > SweepPictures.MostCurves
            ? $"up to {SweepPictures.MostCurves} cases, spread evenly over the sweep, each"
            : "each case,";
        var curves = Page.Figure(
            context, rates, $"The rate function of {which} in its first direction, against the Gaussian’s.");
        return Page.Of(
            header,
            steps,
            From("sweep", Summary),
            [
                new Chapter("media", "The media", Media(context)),
                .. means,
                new Chapter("cases", "The cases", From("sweep", sweep => Cases(context, sweep))),
                new Chapter("rate", "Rate function", curves),
                new Chapter("accuracy", "Error estimates", LineageWords.Accuracy(steps, study.Cases[0].Subject)),
            ]);
    }

    private Html Summary(Table sweep)
    {
        var cases = new Plotted(sweep);
        Html Factor(int factor) => cases[$"reach_{factor}"].Where(double.IsFinite).ToList() switch
        {
            [] => Html.Of($"""
                No case has a distance for a factor of {factor}: it is not within the range, or the time is too early.
                """),
            var found => Html.Of($"""
                It is wrong by <strong>a factor of {factor} beyond a distance of {Html.Range(found, 2)}</strong>,
                {(found.Count < sweep.Rows ? $"in {found.Count} of the {sweep.Rows} cases" : "depending on the case")}.
                """),
        };
        var parameters = string.Join(", ", study.Swept.Select(parameter => parameter.Name));
        var count = sweep.Rows < study.Cases.Length ? $"{sweep.Rows} of {study.Cases.Length}" : $"{sweep.Rows}";
        var kappa = Html.Range(cases["k_mean"], 4);
        Html OfPlumes() => Html.Of($"""
            <p>The dispersion is <strong>{Known(cases["d_along"])} along the drift</strong>, and
            {Known(cases["d_across"])} across it. Each case’s own report tells when a level arrives downstream.</p>
            """);
        Html OfReach() => Html.Of($"""
            <p>How far from the source does the Gaussian hold at time $t$ = {Known(cases["t"], 6)}?<br>
            {Factor(2)}<br>{Factor(10)}</p>
            """);
        return Html.Of($"""
            <dl>
            <div><dt>Cases, over {parameters}</dt><dd>{count}</dd></div>
            <div><dt>Porosity</dt><dd>{Html.Range(cases["porosity"], 4)}</dd></div>
            <div><dt>Effective diffusivity $κ$, mean over directions</dt><dd>{kappa}</dd></div>
            </dl>
            {(study.IsStill ? OfReach() : OfPlumes())}
            """);
    }

    private static Html Known(IEnumerable<double> values, int digits = 4) =>
        Html.Range(values.Where(double.IsFinite).DefaultIfEmpty(double.NaN), digits);

    private ImmutableArray<(string Column, string Heading)> Results(Table table) =>
        (study.IsStill ? StillResults : PlumeResults).RemoveAll(result => !table.Has(result.Column));

    /// <summary>The slices of a sample in space need the whole width of the page.</summary>
    private Html Media(IStageContext context)
    {
        Html[] figures =
        [
            Page.Figure(context, media[0], $"The first case: {study.Cases[0].Label}."),
            .. media.Skip(1).Select(last => Page.Figure(context, last, $"The last case: {study.Cases[^1].Label}.")),
        ];
        return study.Dimensions == 2 ? Page.Pair(figures) : Html.Join("\n", figures);
    }

    private Html Cases(IStageContext context, Table sweep)
    {
        string[] columns =
            [.. study.Swept.Select(SweepStage.ColumnOf), .. Results(sweep).Select(result => result.Column)];
        var rows = Spread.Evenly(sweep.Integers("case").Index(), MostRows).Select(one => columns
            .Select(name => Html.Cell(sweep[name], one.Index))
            .Prepend(Html.Of($"<a href=\"{StudyGraph.FolderOf(one.Item)}report.html\">{one.Item}</a>")));
        var caption = study.IsStill
            ? "The reach is the least distance at which the Gaussian is wrong by a factor."
            : "The dispersion includes diffusion. Where nothing drifts, it is given along x and y.";
        var thinned = sweep.Rows > SweepPictures.MostCurves
            ? $" At most {SweepPictures.MostCurves} curves and about {SweepPictures.MostPoints} cases are drawn."
            : "";
        var figure = Page.Figure(context, combined, $"{caption}{thinned}", wide: true);
        var dash = study.IsStill
            ? "the Gaussian is not that wrong within the range computed, that the time is too early, or that the "
                + "case’s tails are missing"
            : "the case gave no such result";
        return Html.Of($"""
            {figure}
            {Excerpt(sweep, "sweep")}{Html.Table(Headings(study.Swept, sweep).Prepend(Html.Of($"Case")), rows)}
            <p class="aside">Each number on the left opens that case’s own report, if its folder lies beside this file.
            A dash means that {dash}.</p>
            """);
    }

    private Html Means(Table means)
    {
        var others = study.Swept.Where(parameter => !parameter.IsSeed).ToList();
        string[] columns =
            ["samples", .. others.Select(SweepStage.ColumnOf), .. Results(means).Select(result => result.Column)];
        var rows = Spread.Evenly(Enumerable.Range(0, means.Rows), MostRows)
            .Select(row => columns.Select(name => MeanCell(means, name, row)));
        var bias = means.Integers("samples").Sum() == study.Cases.Length ? Html.None : Html.Of($"""
            <p class="warning">The seeds that gave no $κ$ are left out, which may bias these means.</p>
            """);
        return Html.Of($"""
            {bias}<p>Each seed is one random packing. After ± is the standard error of the mean: the standard deviation
            over the seeds, divided by the square root of their number.
            {(means.Rows > MostRows ? Html.None : Page.Download("sweep-means", means))}</p>
            {Excerpt(means, "sweep-means")}{Html.Table(Headings(others, means).Prepend(Html.Of($"Seeds")), rows)}
            """);
    }

    private static Html Excerpt(Table table, string name) => table.Rows <= MostRows ? Html.None : Html.Of($"""
        <p>These are {MostRows} of the {table.Rows} rows, spread evenly. All are in <code>{name}.csv</code>.</p>

        """);

    /// <summary>A mean is shown to the place of its standard error's second digit.</summary>
    private static Html MeanCell(Table means, string name, int row)
    {
        var one = new Plotted(means, [row]);
        var error = means.Has(SeedMean.ErrorOf(name)) ? one.First(SeedMean.ErrorOf(name)) : double.NaN;
        if (error is not > 0) return Html.Cell(means[name], row);
        var mean = (Precision.Given with { Floor = error / 10 }).Round(one.First(name));
        return Html.Of($"{mean:12}<br><small>± {error:2}</small>");
    }

    private IEnumerable<Html> Headings(IEnumerable<Parameter> parameters, Table table) =>
        parameters.Select(parameter => Html.Of($"{parameter.Name}"))
            .Concat(Results(table).SelectMany(result => Html.Headings(result.Heading)));
}
