using Cramer.Pipeline.Graph;

namespace Cramer.Figures.Studies;

/// <summary>What the report on a medium with flow or absorbing walls has besides that on a still one.</summary>
internal sealed class PlumeChapters(CaseExhibits exhibits, IStageContext context)
{
    /// <summary>For the summary: the Gaussian's numbers, and how much earlier or later a level arrives.</summary>
    public Html Headline() => Html.Join(
        "\n",
        [
            .. exhibits.Dispersion.Filter(context.Has)
                .Map(stage => FlowWords.Summary(context.Table(stage, "dispersion"), exhibits.Physical)),
            .. exhibits.Arrivals.Filter(_ => !exhibits.Physical.HasOneRegion).Map(_ => Html.Of($"""
                <p>The plume and the arrivals, with their Gaussian, are those of the channel that holds the source.</p>
                """)),
            .. exhibits.Arrivals.Filter(context.Has)
                .Map(stage => ArrivalWords.Headline(context.Table(stage, "arrivals"))),
        ]);

    public Chapter[] All() =>
    [
        .. exhibits.Permeability.Map(stage => new Chapter("flow", "Flow and permeability", Flow(stage))),
        .. exhibits.Dispersion.Map(stage => new Chapter("dispersion", "Dispersion", Dispersion(stage))),
        .. exhibits.Plume.Map(exhibit => new Chapter("plume", "The plume", Plume(exhibit))),
        .. exhibits.Breakthrough.Map(exhibit => new Chapter("breakthrough", "Breakthrough", Breakthrough(exhibit))),
    ];

    private Html Flow(Stage permeability) => Page.Pair(
    [
        .. exhibits.Streamlines.Map(exhibit => Page.Figure(
            context,
            exhibit,
            $"Streamlines of the Stokes flow. The same flux passes between any two, so they crowd where it is fast.")),
        context.Given(() => FlowWords.Permeability(context.Table(permeability, "permeability")), permeability),
    ]);

    private Html Dispersion(Stage stage) =>
        context.Given(() => FlowWords.Dispersion(context.Table(stage, "dispersion"), exhibits.Physical), stage);

    private Html Plume(Exhibit exhibit)
    {
        var isEarly = context.Has(exhibit.Data) && exhibit.Table(context).Integers("too_early").Contains(1);
        var doubt = isEarly ? "This time is too early to trust either: the solute has not yet spread over a cell." : "";
        var figure = exhibits.Physical.Channel is { } along
            ? Page.Figure(context, exhibit, OfChannel(along), wide: true)
            : Page.Figure(context, exhibit, $"The peak is the Gaussian’s. White lies beyond the range computed.");
        return Html.Of($"""
            <p>The plume after unit mass is released at the source, to leading order in 1/$t$, and without its ripple
            from pore to pore. {doubt}</p>
            {figure}
            """);
    }

    private FormattableString OfChannel(Vec along)
    {
        var way = exhibits.Physical.Flow is null ? Html.Of($"towards {along.Degrees:3}°") : Html.Of($"downstream");
        return $"""
            The plume along the channel, at places that lie in their cells as the source does. Distances run {way} from
            the source. The peak is the Gaussian’s, and a curve stops where the range computed ends.
            """;
    }

    private Html Breakthrough(Exhibit exhibit)
    {
        var arrivals = exhibits.Arrivals
            .Map(stage => context.Given(() => ArrivalWords.Table(context.Table(stage, "arrivals")), stage));
        var figure = Page.Figure(context, exhibit, $"Breakthrough curves, to leading order in 1/$t$.", wide: true);
        return Html.Of($"""
            <p>The concentration as time goes on, at places that lie in their cells as the source does. The first
            traces are the tail of the plume, which the Gaussian describes least well.</p>
            {context.LeftOut(exhibit.Data)}{figure}
            {arrivals.IfNone(Html.None)}
            """);
    }
}
