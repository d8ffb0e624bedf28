using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;
using Cramer.Transport;

namespace Cramer.Figures.Studies;

/// <summary>The report on one medium. Every number in it is read from a stored table or from a lineage.</summary>
internal sealed class CaseReport(CaseExhibits exhibits, IStageContext context)
{
    /// <summary>A ratio above this would print as 100%.</summary>
    private const double AllButGaussian = 0.995;

    private readonly ImmutableArray<Step> steps =
        [.. exhibits.Stages.SelectMany(stage => context.Lineage(stage)).DistinctBy(step => step.Stage)];

    private Table Kappa => context.Table(exhibits.Diffusivity, "diffusivity");

    private ImmutableArray<Crossing> Crossings => ReachStage.Read(exhibits.Reach.Table(context));

    public Html Under(PageHeader header) => Page.Of(
        header,
        steps,
        GivenKappa(() => Html.Of($"{DiffusivityWords.Summary(Kappa)}\n{Headline()}")),
        [
            new("medium", "The medium", Medium()),
            new("diffusivity", "Effective diffusivity", GivenKappa(() => DiffusivityWords.Body(Kappa))),
            .. Tails(),
            new("accuracy", "Error estimates", LineageWords.Accuracy(steps)),
        ]);

    private Html GivenKappa(Func<Html> write) => context.Given(write, exhibits.Diffusivity);

    private Chapter[] Tails() => !exhibits.HasTails ? [] :
    [
        new("reach", "Where the Gaussian fails", context.Given(Reach, exhibits.Reach.Data)),
        new("rate", "Rate function", Rate()),
        new("concentration", "Concentration", Concentration()),
        new("fronts", "Front speeds", context.Given(Fronts, exhibits.Fronts.Data)),
    ];

    private Html Headline()
    {
        if (!exhibits.HasTails)
        {
            return Html.Of($"""
                <p>The pore space falls into separate channels, each with its own tails. To see them, mesh one.</p>
                """);
        }
        if (!context.Has(exhibits.Reach.Data) || !context.Has(exhibits.Medium.Data)) return Html.None;
        var corners = Outline("cell");
        var cell = Math.Min((corners[1] - corners[0]).Length, (corners[3] - corners[0]).Length);
        return ReachWords.Headline(Crossings, context.Table(exhibits.Reach.Data, "boundary").Reals("t"), cell);
    }

    private ImmutableArray<Vec> Outline(string kind)
    {
        var table = exhibits.Medium.Table(context);
        return [.. VectorColumns.Place.Read(table).Where((_, row) => table.Texts("kind")[row] == kind)];
    }

    private Html Medium() => Page.Pair(
        Page.Figure(context, exhibits.Medium, $"The obstacles are impermeable and repeat for ever."),
        context.Given(Properties, exhibits.Diffusivity, exhibits.Medium.Data));

    private Html Properties() => LineageWords.Medium(steps, Kappa, Outline("source")[0]);

    private Html Reach()
    {
        var boundary = exhibits.Boundary
            .Filter(exhibit => ReachPictures.HasBoundary(exhibit.Table(context)))
            .Map(exhibit => Page.Figure(
                context,
                exhibit,
                $"Inside each curve the Gaussian holds to that factor; at a gap, as far as was searched."));
        var inTime = ReachPictures.HasDistances(exhibits.Reach.Table(context))
            ? Page.Figure(context, exhibits.Reach, $"The nearest failure, in any direction, as time goes on.")
            : Html.Of($"<p class=\"aside\">{Page.Download(exhibits.Reach.Name, exhibits.Reach.Table(context))}</p>");
        var earliest = LineageWords.Finding(steps, "timescale", "earliest time");
        return Html.Of($"""
            <p>Homogenisation treats the medium as uniform, with diffusivity $κ$, so a release spreads as a Gaussian.
            That is right near the centre, but can be badly wrong in the tails. The table gives the least distance from
            the source, in any direction, at which the Gaussian and the large-deviation concentration $θ$ differ by each
            factor.</p>
            {ReachWords.Table(Crossings)}
            <p class="aside">The two are compared at points that lie in their cell as the source does; within a cell the
            concentration ripples about this trend. The comparison holds once the solute has crossed a cell and left any
            dead-end pore, from about $t$ = {earliest}. The distances are then typically good to several per cent, and
            improve with time.</p>
            {Page.Pair([.. boundary, inTime])}
            """);
    }

    private Html Rate()
    {
        var computed = exhibits.Rate.Prepend(exhibits.Sections).Where(exhibit => context.Has(exhibit.Data)).ToList();
        if (computed.Count == 0) return GapWords.Absent;
        var least = computed.Min(exhibit => new Plotted(exhibit.Table(context))["ratio"].Min());
        var verdict = least > AllButGaussian
            ? Html.Of($"Over the range shown, $g$ is nowhere more than {100 * (1 - AllButGaussian):1}% below it.")
            : Html.Of($"""
                Where $g$ is lower, the tail is fatter.
                In the range shown it falls to {100 * least:3}% of the Gaussian’s.
                """);
        var map = exhibits.Rate.Map(exhibit => Page.Figure(
            context, exhibit, $"The rate function over the plane. Both sets of contours are at the same levels."));
        var sections = Page.Figure(context, exhibits.Sections, $"Cross-sections, along rays from the origin.");
        return Html.Of($"""
            <p>At long times the concentration falls as <span class="formula">exp(−$t$ $g$($ξ$))</span>, where
            <span class="formula">$ξ$ = ($x$ − $x$_(0))/$t$</span> and $g$ is the rate function. The Gaussian’s is
            <span class="formula">$ξ$^(T)$κ$^(−1)$ξ$/4</span>. {verdict}</p>
            {Page.Pair([.. map, sections])}
            """);
    }

    private Html Concentration() => exhibits.Concentration.Match(
        exhibit => context.Given(() => Profiles(exhibit), exhibit.Data),
        Html.Of($"<p>A release stays in its own channel, so it has no concentration profile in the plane.</p>"));

    private Html Profiles(Exhibit exhibit)
    {
        var early = exhibit.Table(context).Integers("too_early").Contains(1)
            ? "Grey marks where it is too early to trust the leading order: "
                + "what arrives there has not yet spread over a cell."
            : "";
        var figure = Page.Figure(
            context, exhibit, $"Along a lattice direction, each symbol is an image of the source. {early}", wide: true);
        return Html.Of($"""
            <p>The concentration $θ$ in the pores after unit mass is released at the source, with its full prefactor, to
            leading order in 1/$t$. <code>cramer concentration --model exact</code> checks any point without that
            approximation.</p>
            {figure}
            """);
    }

    private Html Fronts()
    {
        var rows = new Plotted(exhibits.Fronts.Table(context)).By("reaction").Select(SpeedRanges);
        var figure = Page.Figure(
            context, exhibits.Fronts, $"Opposite directions have the same speeds.", wide: exhibits.Rate.IsSome);
        return Html.Of($"""
            <p>If the solute also grows at the rate <span class="formula">$Rθ$(1 − $θ$)</span>, it advances as a front
            that the tail pulls along. A plane front moves along its normal; a patch spreads along each ray.
            Homogenisation predicts <span class="formula">2√($Rκ$)</span>. The table gives the range over the directions
            computed, and the ratio of the plane front’s speed to that prediction.</p>
            {Html.Table(Html.Headings("Rate $R$ | Plane front | Spreading patch | Homogenised | Ratio"), rows)}
            {figure}
            """);
    }

    private static Html[] SpeedRanges(Plotted fronts)
    {
        var ratios = fronts["planar"].Zip(fronts["gaussian_planar"], (speed, homogenised) => speed / homogenised);
        return
        [
            Html.Number(fronts.First("reaction"), digits: 6),
            Html.Range(fronts["planar"], digits: 4),
            Html.Range(fronts["spreading"], digits: 4),
            Html.Range(fronts["gaussian_planar"], digits: 4),
            Html.Range(ratios, digits: 3),
        ];
    }
}
