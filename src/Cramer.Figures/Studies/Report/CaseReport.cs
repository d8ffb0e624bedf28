using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>The report on one medium. Every number in it is read from a stored table or from a lineage.</summary>
internal sealed class CaseReport(CaseExhibits exhibits, IStageContext context)
{
    /// <summary>A ratio above this would print as 100%.</summary>
    private const double AllButGaussian = 0.995;

    private readonly ImmutableArray<Step> steps =
        [.. exhibits.Stages.SelectMany(stage => context.Lineage(stage)).DistinctBy(step => step.Stage)];

    private Table Kappa => context.Table(exhibits.Diffusivity, "diffusivity");

    private bool Flows => exhibits.Physical.Flow is not null;

    private PlumeChapters Plume => new(exhibits, context);

    public Html Under(PageHeader header) => Page.Of(
        header,
        steps,
        GivenKappa(() => Html.Of($"{DiffusivityWords.Summary(Kappa)}\n{Delay()}{Headline()}")),
        [
            new("medium", "The medium", Medium()),
            new("diffusivity", "Effective diffusivity", GivenKappa(Diffusivity)),
            .. Plume.All(),
            .. Tails(),
            new("accuracy", "Error estimates", LineageWords.Accuracy(steps, exhibits.Numbers.Case.Subject)),
        ]);

    private Html GivenKappa(Func<Html> write) => context.Given(write, exhibits.Diffusivity);

    private Html Diffusivity()
    {
        var note = exhibits.Physical.IsStill
            ? Html.None
            : Html.Of($"<p>This is for the same medium with no flow, and with walls that do not absorb.</p>\n");
        return Html.Of($"{note}{DiffusivityWords.Body(Kappa)}");
    }

    private Chapter[] Tails() =>
    [
        .. exhibits.Reach.Map(reach =>
            new Chapter("reach", "Where the Gaussian fails", context.Given(() => Reach(reach), reach.Data))),
        new("rate", "Rate function", Rate()),
        new("concentration", "Concentration", Concentration()),
        new("fronts", "Front speeds", context.Given(Fronts, exhibits.Fronts.Data)),
    ];

    private Html Delay() =>
        exhibits.Physical.HasGrains && steps.Any(step => step.Facts.Any(fact => fact.Name == "holding time"))
            ? GrainWords.Delay(steps)
            : Html.None;

    private Html Headline() => exhibits.Physical.Geometry.ChannelWarning is { } warning
        ? Html.Of($"""<p class="warning">{warning}</p>{Plume.Headline()}""")
        : exhibits.Reach.Match(Headline, Plume.Headline);

    private Html Headline(Exhibit reach)
    {
        if (!context.Has(reach.Data) || !context.Has(exhibits.Medium.Data)) return Html.None;
        var corners = Outline("cell");
        var cell = Math.Min((corners[1] - corners[0]).Length, (corners[3] - corners[0]).Length);
        var crossings = ReachStage.Read(reach.Table(context));
        return ReachWords.Headline(crossings, context.Table(reach.Data, "boundary").Reals("t"), cell);
    }

    private ImmutableArray<Vec> Outline(string kind)
    {
        var table = exhibits.Medium.Table(context);
        return [.. VectorColumns.Place.Read(table).Where((_, row) => table.Texts("kind")[row] == kind)];
    }

    private Html Medium() => Page.Pair(
        Page.Figure(context, exhibits.Medium, GrainWords.Caption(exhibits.Physical)),
        context.Given(Properties, exhibits.Diffusivity, exhibits.Medium.Data));

    private Html Properties() => LineageWords.Medium(steps, Kappa, Outline("source")[0]);

    private Html Reach(Exhibit reach)
    {
        var boundary = exhibits.Boundary
            .Filter(exhibit => ReachPictures.HasBoundary(exhibit.Table(context)))
            .Map(exhibit => Page.Figure(
                context,
                exhibit,
                $"Inside each curve the Gaussian holds to that factor; at a gap, as far as was searched."));
        var inTime = ReachPictures.HasDistances(reach.Table(context))
            ? Page.Figure(context, reach, $"The nearest failure, in any direction, as time goes on.")
            : Html.Of($"<p class=\"aside\">{Page.Download(reach.Name, reach.Table(context))}</p>");
        var earliest = LineageWords.Finding(steps, "timescale", "earliest time");
        var trap = exhibits.Physical.HasGrains ? "dead-end pore or grain" : "dead-end pore";
        return Html.Of($"""
            <p>Homogenisation treats the medium as uniform, with diffusivity $κ$, so a release spreads as a Gaussian.
            That is right near the centre, but can be badly wrong in the tails. The table gives the least distance from
            the source, in any direction, at which the Gaussian and the large-deviation concentration $θ$ differ by each
            factor.</p>
            {ReachWords.Table(ReachStage.Read(reach.Table(context)))}
            <p class="aside">The two are compared at points that lie in their cell as the source does; within a cell the
            concentration ripples about this trend. The comparison holds once the solute has crossed a cell and left any
            {trap}, from about $t$ = {earliest}. The distances are then typically good to several per cent, and
            improve with time.</p>
            {Page.Pair([.. boundary, inTime])}
            """);
    }

    private Html Rate()
    {
        var computed = exhibits.Rate.Prepend(exhibits.Sections).Where(exhibit => context.Has(exhibit.Data)).ToList();
        if (computed.Count == 0) return GapWords.Absent;
        var tables = computed.ConvertAll(exhibit => exhibit.Table(context));
        var map = exhibits.Rate.Map(exhibit => Page.Figure(
            context, exhibit, $"The rate function over the plane. Both sets of contours are at the same levels."));
        var sections = Page.Figure(
            context, exhibits.Sections, $"Cross-sections, along rays from the {(Flows ? "drift" : "origin")}.");
        return Html.Of($"""
            <p>At long times the concentration falls as <span class="formula">exp(−$t$ $g$($ξ$))</span>, where
            <span class="formula">$ξ$ = ($x$ − $x$_(0))/$t$</span> and $g$ is the rate function. The Gaussian’s is
            {(exhibits.Physical.IsStill ? StillVerdict(tables) : LopsidedVerdict(tables))}</p>
            {Page.Pair([.. map, sections])}
            """);
    }

    private static Html StillVerdict(List<Table> comparisons)
    {
        var least = comparisons.Min(table => new Plotted(table)["ratio"].Min());
        var verdict = least > AllButGaussian
            ? Html.Of($"Over the range shown, $g$ is nowhere more than {100 * (1 - AllButGaussian):1}% below it.")
            : Html.Of($"""
                Where $g$ is lower, the tail is fatter.
                In the range shown it falls to {100 * least:3}% of the Gaussian’s.
                """);
        return Html.Of($"<span class=\"formula\">$ξ$^(T)$κ$^(−1)$ξ$/4</span>. {verdict}");
    }

    private static Html LopsidedVerdict(List<Table> comparisons)
    {
        var shares = comparisons.SelectMany(table => new Plotted(table)["ratio"]).Select(ratio => 100 * ratio);
        return Html.Of($"""
            the decay plus a parabola about the drift, which is the same on opposite sides. Where $g$ is lower, the tail
            is fatter. In the range shown it is {Html.Range(shares, 3)}% of the Gaussian’s.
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
        var centre = Flows ? "The rays start from the centre of the plume at each time. " : "";
        var figure = Page.Figure(
            context,
            exhibit,
            $"{centre}Along a lattice direction, each symbol is an image of the source. {early}",
            wide: true);
        return Html.Of($"""
            <p>The concentration $θ$ in the pores after unit mass is released at the source, with its full prefactor, to
            leading order in 1/$t$. <code>cramer concentration --model exact</code> checks any point without that
            approximation.</p>
            {context.LeftOut(exhibit.Data)}{figure}
            """);
    }

    private Html Fronts()
    {
        FormattableString caption = $"Opposite directions have the same speeds.";
        if (Flows) caption = $"Opposite directions differ. A gap is where a patch does not spread.";
        var figure = Page.Figure(context, exhibits.Fronts, caption, wide: exhibits.Rate.IsSome);
        return FrontWords.Body(exhibits.Fronts.Table(context), figure);
    }
}
