using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>The report on one medium. Every number in it is read from a stored table or from a lineage.</summary>
internal sealed class CaseReport(CaseExhibits exhibits, IStageContext context)
{
    private readonly Table kappa = context.Table(exhibits.Diffusivity, "diffusivity");
    private readonly ImmutableArray<Step> steps = [.. exhibits.Reported.SelectMany(stage => context.Lineage(stage)).DistinctBy(step => step.Stage)];

    public static Html Of(Heading heading, CaseExhibits exhibits, IStageContext context)
    {
        var report = new CaseReport(exhibits, context);
        return Page.Of(
            heading,
            Html.Of($"<div class=\"summary\">\n{DiffusivityWords.Summary(report.kappa)}\n{report.Answer()}\n</div>"),
            [
                new("medium", "The medium", report.Medium()),
                new("diffusivity", "Effective diffusivity", DiffusivityWords.Section(report.kappa)),
                .. report.Tails(),
                new("accuracy", "Error estimates", LineageWords.Accuracy(report.steps)),
            ]);
    }

    private ImmutableArray<Crossing> Crossings => ReachStage.Read(exhibits.Reach.Table(context));

    private Section[] Tails() => !exhibits.HasTails ? [] :
    [
        new("reach", "Where the Gaussian fails", Reach()),
        new("rate", "Rate function", Rate()),
        new("concentration", "Concentration profiles", Concentration()),
        new("fronts", "Front speeds", Fronts()),
    ];

    private Html Answer()
    {
        if (!exhibits.HasTails)
            return Html.Of($"<p>The pore space falls into separate channels, each with tails of its own. To see them, mesh one channel.</p>");
        var corners = Outline("cell");
        var cell = Math.Sqrt(Math.Abs((corners[1] - corners[0]).Cross(corners[3] - corners[0])));
        var asked = context.Table(exhibits.Reach.Data, "boundary").Reals("t");
        return ReachWords.Headline(Crossings, asked, cell);
    }

    private ImmutableArray<Vec> Outline(string kind) =>
        exhibits.Medium.Table(context) is var table ? [.. table.Vectors("x", "y").Where((_, row) => table.Texts("kind")[row] == kind)] : [];

    private Html Medium() => Html.Of($"""
        <div class="pair">
        {Page.Figure(context, exhibits.Medium, $"The obstacles are impermeable and repeat for ever.")}
        <div>{LineageWords.Medium(steps, kappa, Outline("source")[0])}</div>
        </div>
        """);

    private Html Reach()
    {
        var boundary = exhibits.Boundary.Filter(exhibit => ReachPictures.HasBoundary(exhibit.Table(context))).Map(exhibit => Page.Figure(
            context, exhibit, $"Inside each curve the Gaussian holds to that factor. A gap means no failure within the range computed."));
        var inTime = ReachPictures.HasDistances(exhibits.Reach.Table(context))
            ? Page.Figure(context, exhibits.Reach, $"The nearest failure, in any direction, as time goes on.")
            : Page.Download(exhibits.Reach.Name, exhibits.Reach.Table(context));
        return Html.Of($"""
            <p>Homogenisation treats the medium as uniform, with diffusivity <var>κ</var>, so a release spreads as a Gaussian. That is right
            near the centre and wrong in the tails. The table gives the least distance from the source, in any direction, at which the
            Gaussian and the large-deviation concentration differ by each factor.</p>
            {ReachWords.Table(Crossings)}
            <p class="aside">The two are compared at points that lie in their cell as the source does; within a cell the concentration ripples
            about this trend. The comparison holds once the solute has crossed a cell, from about
            <var>t</var> = {LineageWords.Finding(steps, "reach", "earliest time")}.
            The distances are then good to a few per cent, and improve with time.</p>
            <div class="pair">{boundary.IfNone(Html.None)}{inTime}</div>
            """);
    }

    private Html Rate()
    {
        var least = exhibits.Rate.Prepend(exhibits.Sections).Min(exhibit => new Plotted(exhibit.Table(context))["ratio"].Min());
        var verdict = least > 0.995
            ? Html.Of($"Over the range shown, <var>g</var> is nowhere more than 0.5% below it.")
            : Html.Of($"Where <var>g</var> is lower, the tail is fatter. Over the range shown, <var>g</var> falls to {100 * least:3}% of the Gaussian’s.");
        var map = exhibits.Rate.Map(exhibit => Page.Figure(
            context, exhibit, $"The rate function over <var>ξ</var> = (<var>ξ</var>, <var>η</var>). Both sets of contours are at the same levels."));
        return Html.Of($"""
            <p>At long times the concentration falls as <span class="formula">exp(−<var>t</var> <var>g</var>(<var>ξ</var>))</span>, where
            <span class="formula"><var>ξ</var> = (<var>x</var> − <var>x</var><sub>0</sub>)/<var>t</var></span> and <var>g</var> is the rate
            function. The Gaussian’s is <span class="formula"><var>ξ</var><sup>T</sup><var>κ</var><sup>−1</sup><var>ξ</var>/4</span>. {verdict}</p>
            <div class="pair">{map.IfNone(Html.None)}{Page.Figure(context, exhibits.Sections, $"Cross-sections, along rays from the origin.")}</div>
            """);
    }

    private Html Concentration() => exhibits.Concentration.Match(
        exhibit => Html.Of($"""
            <p>The concentration <var>θ</var> in the pores after unit mass is released at the source, with its full prefactor, to leading
            order in 1/<var>t</var>. <code>cramer concentration --model exact</code> checks any point without that approximation.</p>
            {Page.Figure(context, exhibit, $"Along a lattice direction, each symbol is an image of the source in another cell. {TooEarly(exhibit)}", wide: true)}
            """),
        Html.Of($"<p>There are none: a release stays in its own channel, so it has no profile in the plane.</p>"));

    private Html TooEarly(Exhibit profiles) => profiles.Table(context).Integers("too_early").Contains(1)
        ? Html.Of($"Grey marks where it is too early to trust the leading order: what arrives there has not yet spread over a cell.")
        : Html.None;

    private Html Fronts()
    {
        static Html Range(IEnumerable<double> values, int digits = 4) =>
            Html.Join(" to ", new[] { values.Min(), values.Max() }.Select(value => Html.Number(value, digits)).DistinctBy(end => end.Markup));
        var rows = new Plotted(exhibits.Fronts.Table(context)).By("reaction").Select(fronts => new[]
        {
            Html.Number(fronts.First("reaction"), 6),
            Range(fronts["planar"]),
            Range(fronts["spreading"]),
            Range(fronts["gaussian_planar"]),
            Range(fronts["planar"].Zip(fronts["gaussian_planar"], (speed, homogenised) => speed / homogenised), 3),
        });
        return Html.Of($"""
            <p>If the solute also grows at the rate <var>R</var><var>θ</var>(1 − <var>θ</var>), it advances as a front that the tail pulls
            along. A plane front moves along its normal; a patch spreads along each ray. Homogenisation predicts
            <span class="formula">2√(<var>Rκ</var>)</span>. The table gives the range over directions.</p>
            {Html.Table(Html.Headings("Rate <var>R</var> | Plane front | Spreading patch | Homogenised | Plane front / homogenised"), rows)}
            {Page.Figure(context, exhibits.Fronts, $"Opposite directions have the same speeds.", wide: exhibits.Rate.IsSome)}
            """);
    }
}
