using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>The report on a medium on a grid. Every number in it is read from a stored table or a lineage.</summary>
internal sealed class SampleReport(SampleExhibits exhibits, IStageContext context)
{
    private readonly ImmutableArray<Step> steps =
        [.. exhibits.Stages.SelectMany(stage => context.Lineage(stage)).DistinctBy(step => step.Stage)];

    private Table Kappa => context.Table(exhibits.Diffusivity, "diffusivity");

    private Table Layout => context.Table(exhibits.Medium.Data, "layout");

    private Table Reaches => context.Table(exhibits.Reach, "reach");

    private bool IsImage => exhibits.Numbers.Case.Subject.Voxels is not null;

    private string Whole => IsImage ? "sample" : "box";

    /// <summary>Where nothing connects, there is no transport to describe.</summary>
    private bool IsBlocked => context.Has(exhibits.Diffusivity) && DiffusivityTable.Kappa.Read(Kappa).Trace == 0;

    public Html Under(PageHeader header) => Page.Of(
        header,
        steps,
        GivenKappa(() => Html.Of($"{SampleWords.Summary(Kappa, Layout)}\n{Headline()}")),
        [
            new("medium", IsImage ? "The sample" : "The medium", context.Given(Medium, exhibits.Medium.Data)),
            new("diffusivity", "Effective diffusivity", GivenKappa(Diffusivity)),
            .. IsBlocked ? [] : Transport(),
            new("accuracy", "Error estimates", LineageWords.Accuracy(steps, exhibits.Numbers.Case.Subject)),
        ]);

    private Html GivenKappa(Func<Html> write) => context.Given(write, exhibits.Diffusivity, exhibits.Medium.Data);

    private Chapter[] Transport() =>
    [
        new("flux", "Flux", Flux()),
        .. exhibits.Growth.Map(boxes =>
            new Chapter("growth", "Is the sample large enough?", context.Given(() => Growth(boxes), boxes.Data))),
        new("tails", "Tails", context.Given(Tails, exhibits.Tails.Data)),
        new("fronts", "Front speeds", context.Given(Fronts, exhibits.Fronts.Data)),
    ];

    private Html Headline() => context.Has(exhibits.Reach) ? ReachWords.OnAxes(Reaches, Layout, Whole) : Html.None;

    private Html Medium()
    {
        var view = Layout.Rows == 2 ? "The sample" : "The middle slices of the sample";
        FormattableString ofImage = $"""
            {view}. $x$ counts an image’s columns and $y$ its rows, so the first row is at the bottom. Sealed pores
            do not span the medium, and are left out of every result.
            """;
        FormattableString ofSolids = $"""
            Slices of the periodic box, which all cut the first solid. The cells serve only the pictures: each
            number is computed on grids as fine as the tolerance needs.
            """;
        var slices = Page.Figure(context, exhibits.Medium, IsImage ? ofImage : ofSolids, wide: Layout.Rows == 3);
        var trend = IsImage ? " A trend shows that the sample is not uniform." : "";
        var layers = Page.Figure(context, exhibits.Porosity, $"The porosity slice by slice.{trend}");
        var properties = GivenKappa(() => SampleWords.Properties(Kappa, Layout, steps, IsImage));
        return Html.Of($"{slices}\n{Page.Pair(layers, properties)}");
    }

    private Html Diffusivity() => Html.Of($"""
        {DiffusivityWords.Quantities(Kappa)}
        {(IsBlocked || !IsImage ? Html.None : SampleWords.Tortuosities(Kappa, Layout))}
        """);

    private Html Flux() => Html.Of($"""
        <p>The steady flux under a mean gradient along each open axis. It shows which pores carry the transport, and
        which are dead ends.</p>
        {Page.Figure(
            context,
            exhibits.Flux,
            $"""
            The flux along the axis, over its mean in the connected space. The colours at the ends include all beyond
            them. Solid and sealed pores are grey.
            """,
            wide: true)}
        """);

    private Html Growth(Exhibit boxes) => Html.Of($"""
        <p>$κ$ of nested boxes in the middle of the sample, each taken alone and mirrored.
        {SampleWords.Settling(boxes.Table(context))}
        Where the curves have levelled off, the sample is likely to be representative.</p>
        {Page.Figure(context, boxes, $"The last point is the whole sample.", wide: true)}
        """);

    private Html Tails()
    {
        var shares = new Plotted(exhibits.Tails.Table(context))["ratio"].Select(ratio => 100 * ratio);
        var caveat = context.Lineage(exhibits.Tails.Data).Where(step => step.Stage != exhibits.Diffusivity.Name)
            .SelectMany(step => step.Facts)
            .Where(fact => fact.Name == Fact.Warning)
            .Take(1);
        return Html.Of($"""
            <p>Homogenisation spreads a release as a Gaussian. At long times the share that has moved a distance $ξt$
            along an axis really falls as <span class="formula">exp(−$t$ $g$($ξ$))</span>, where $g$ is the rate
            function, and the Gaussian’s is <span class="formula">$ξ$^(2)/4$κ$</span>. Where $g$ is lower, the
            tail is fatter. In the range shown it is {Html.Range(shares, 3)}% of the Gaussian’s.</p>
            {(IsImage ? SampleWords.Repeated : Html.None)}
            {caveat.Select(fact => Html.Of($"<p class=\"warning\">{fact.Value}</p>"))}
            {Page.Figure(context, exhibits.Tails, $"Each symbol is one eigenvalue.", wide: true)}
            {context.Given(Reach, exhibits.Reach)}
            """);
    }

    private Html Reach() => Reaches.Rows == 0 ? Html.None : Html.Of($"""
        <p>The table gives the least distance from the source at which that exponential and the Gaussian’s differ by
        each factor.</p>
        {ReachWords.ByAxis(Reaches)}
        <p class="aside">The comparison holds once the solute has crossed the {Whole}, from about
        $t$ = {LineageWords.Finding(steps, "reach", "earliest time")}, and has left any slow grain or long dead end. It
        leaves out the prefactor, which matters less as time goes on. <code>cramer concentration</code> includes it.
        {Page.Download("reach", Reaches)}</p>
        """);

    private Html Fronts() => Html.Of($"""
        <p>If the solute also grows at the rate <span class="formula">$Rθ$(1 − $θ$)</span>, it advances as a front that
        the tail pulls along. Homogenisation predicts the speed <span class="formula">2√($Rκ$)</span>. Each point of the
        tails is also a plane front, with the rate $R$ = $g$ and the speed $ξ$.
        <code>cramer front</code> takes any rate.</p>
        {Page.Figure(context, exhibits.Fronts, $"Plane fronts that move along each axis.")}
        """);
}
