using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>The report on a sweep as a whole. Each case has a report of its own besides.</summary>
internal sealed class SweepReport(Heading heading, Study study, Exhibit combined, Exhibit rates)
{
    private static readonly ImmutableArray<(string Column, string Heading)> Results =
    [
        ("porosity", "Porosity"),
        ("kxx", "<var>κ<sub>xx</sub></var>"),
        ("kxy", "<var>κ<sub>xy</sub></var>"),
        ("kyy", "<var>κ<sub>yy</sub></var>"),
        ("t", "Time"),
        ("reach_2", "Factor of 2<br>beyond"),
        ("reach_10", "Factor of 10<br>beyond"),
    ];

    public Html Of(IStageContext context)
    {
        var sweep = combined.Table(context);
        Section[] means = study.HasSeeds() ? [new("means", "Mean over seeds", Means(context.Table(combined.Data, "means")))] : [];
        var curves = Page.Figure(context, rates, $"The rate function of each case, in its first direction, against the Gaussian’s.");
        return Page.Of(
            heading,
            Summary(sweep),
            [
                .. means,
                new Section("cases", "The cases", Cases(context, sweep)),
                new Section("rate", "Rate function", curves),
                new Section("accuracy", "Error estimates", LineageWords.Accuracy(context.Lineage(combined.Picture))),
            ]);
    }

    private Html Summary(Table sweep)
    {
        var cases = new Plotted(sweep);
        static Html Range(IEnumerable<double> values, int digits) =>
            Html.Join(" to ", new[] { values.Min(), values.Max() }.Select(value => Html.Number(value, digits)).DistinctBy(end => end.Markup));
        Html Factor(int factor) => cases[$"reach_{factor}"].Where(double.IsFinite).ToList() switch
        {
            [] => Html.Of($"No case shows the Gaussian wrong by a factor of {factor} within the range computed."),
            var found => Html.Of($"""
                It is wrong by <strong>a factor of {factor} beyond a distance of {Range(found, 2)}</strong>{(found.Count < sweep.Rows ? $", in {found.Count} of the {sweep.Rows} cases" : "")}.
                """),
        };
        return Html.Of($"""
            <div class="summary">
            <dl>
            <div><dt>Cases, over {string.Join(", ", study.Swept.Select(parameter => parameter.Name))}</dt><dd>{sweep.Rows}</dd></div>
            <div><dt>Porosity</dt><dd>{Range(cases["porosity"], 4)}</dd></div>
            <div><dt>Effective diffusivity <var>κ</var>, mean over directions</dt><dd>{Range(cases["k_mean"], 4)}</dd></div>
            </dl>
            <p>The Gaussian is judged at time <var>t</var> = {Range(cases["t"], 6)}. {Factor(2)} {Factor(10)}</p>
            </div>
            """);
    }

    private Html Cases(IStageContext context, Table sweep)
    {
        string[] columns = [.. study.Swept.Select(SweepStage.ColumnOf), .. Results.Select(result => result.Column)];
        var rows = Enumerable.Range(0, sweep.Rows).Select(row => columns.Select(name => Html.Cell(sweep[name], row))
            .Prepend(Html.Of($"<a href=\"{StudyGraph.FolderOf(row + 1)}report.html\">{row + 1}</a>")));
        return Html.Of($"""
            {Page.Figure(context, combined, $"The effective diffusivity, and the least distance from the source at which the Gaussian is wrong by each factor.", wide: true)}
            {Html.Table(Headings(study.Swept).Prepend(Html.Of($"Case")), rows)}
            <p class="aside">Each number on the left opens that case’s own report, if its folder lies beside this file. A dash means that the
            Gaussian is not that wrong within the range computed, or that the time is too early; the case’s report says which.</p>
            """);
    }

    private Html Means(Table means)
    {
        var others = study.Swept.Where(parameter => !parameter.IsSeed).ToList();
        Html Cell(string name, int row) =>
            means.Has(SweepStage.ErrorOf(name)) && new Plotted(means, [row]) is var one && one.First(SweepStage.ErrorOf(name)) is > 0 and var error
                ? Html.Of($"{(Precision.Within(1, error / 10) with { Digits = 12 }).Round(one.First(name)):12} ± {error:2}")
                : Html.Cell(means[name], row);
        string[] columns = ["samples", .. others.Select(SweepStage.ColumnOf), .. Results.Select(result => result.Column)];
        var rows = Enumerable.Range(0, means.Rows).Select(row => columns.Select(name => Cell(name, row)));
        return Html.Of($"""
            <p>Each seed is one random packing. After ± is the standard error of the mean: the standard deviation over the seeds, divided by
            the square root of their number. {Page.Download("sweep-means", means)}</p>
            {Html.Table(Headings(others).Prepend(Html.Of($"Seeds")), rows)}
            """);
    }

    private static IEnumerable<Html> Headings(IEnumerable<Parameter> parameters) =>
        parameters.Select(parameter => Html.Of($"{parameter.Name}")).Concat(Results.Select(result => Html.Trusted(result.Heading)));
}
