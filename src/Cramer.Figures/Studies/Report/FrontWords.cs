using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>The speeds of reaction fronts, over the directions computed.</summary>
internal static class FrontWords
{
    private static readonly ImmutableArray<(string Fate, string Meaning)> Fates =
    [
        ("blown_back", "Where a plane front’s speed is negative, the flow blows it back."),
        ("swept_away", "Along a ray with no spreading speed, a patch is swept away."),
        ("absorbed", "Where the rate is no more than the decay, the front is absorbed: nothing grows."),
    ];

    public static Html Body(Table table, Html figure)
    {
        var reactions = new Plotted(table).By("reaction");
        return Html.Of($"""
            <p>If the solute also grows at the rate <span class="formula">$Rθ$(1 − $θ$)</span>, it advances as a front
            that the tail pulls along. A plane front moves along its normal; a patch spreads along each ray.
            {(table.Has("fate") ? WithFates(table.Texts("fate"), reactions) : InStillWater(reactions))}
            {figure}
            """);
    }

    private static Html InStillWater(ImmutableArray<Plotted> reactions)
    {
        static Html Ratio(Plotted fronts) => Html.Range(
            fronts["planar"].Zip(fronts["gaussian_planar"], (speed, homogenised) => speed / homogenised), digits: 3);
        var rows = reactions.Select(fronts => Speeds(fronts).Append(Ratio(fronts)));
        return Html.Of($"""
            Homogenisation predicts <span class="formula">2√($Rκ$)</span>. The table gives the range over the directions
            computed, and the ratio of the plane front’s speed to that prediction.</p>
            {Html.Table(Html.Headings("Rate $R$ | Plane front | Spreading patch | Homogenised | Ratio"), rows)}
            """);
    }

    private static Html WithFates(ImmutableArray<string> fates, ImmutableArray<Plotted> reactions)
    {
        var meanings = Fates.Where(known => fates.Contains(known.Fate)).Select(known => known.Meaning);
        Html Seen(Plotted fronts) => Html.Of(
            $"{string.Join(", ", fronts.Rows.Select(row => fates[row].Replace('_', ' ')).Distinct().Order())}");
        var rows = reactions.Select(fronts => Speeds(fronts).Append(Seen(fronts)));
        return Html.Of($"""
            The table gives the range over the directions computed, beside the Gaussian’s plane front.
            {string.Join(' ', meanings)}</p>
            {Html.Table(Html.Headings("Rate $R$ | Plane front | Spreading patch | Homogenised | Fates"), rows)}
            """);
    }

    private static Html[] Speeds(Plotted fronts)
    {
        Html Range(string name) =>
            Html.Range(fronts[name].Where(double.IsFinite).DefaultIfEmpty(double.NaN), digits: 4);
        var reaction = Html.Number(fronts.First("reaction"), digits: 6);
        return [reaction, Range("planar"), Range("spreading"), Range("gaussian_planar")];
    }
}
