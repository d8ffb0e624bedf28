using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>κ, and the three quantities that people confuse with it.</summary>
internal static class DiffusivityWords
{
    public static Html Summary(Table table)
    {
        var row = new Plotted(table);
        var molecular = row.First("diffusivity");
        var hasTwoValues = !IsChannel(table) && !DiffusivityTable.IsIsotropic(table);
        double[] principal = hasTwoValues ? [row.First("k_major"), row.First("k_minor")] : [row.First("k_major")];
        var qualifier = hasTwoValues ? ", principal values" : IsChannel(table) ? " along the channel" : "";
        Html Both(Func<double, double> quantity) =>
            Html.Join(" and ", principal.Select(value => Html.Of($"{quantity(value)}")));
        return Html.Of($"""
            <dl>
            <div><dt>Porosity</dt><dd>{row.First("porosity")}</dd></div>
            <div><dt>Effective diffusivity $κ${qualifier}</dt><dd>{Both(value => value)}</dd></div>
            <div><dt>Tortuosity factor $D$/$κ$</dt><dd>{Both(value => molecular / value)}</dd></div>
            </dl>
            """);
    }

    public static Html Body(Table table) => Html.Of($"{Axes(table)}\n{Quantities(table)}");

    /// <summary>κ and what follows from it, with a column for each component that tells anything.</summary>
    public static Html Quantities(Table table)
    {
        var components = Shown(table);
        var values = components.Length == 1 ? "Value" : string.Join(" | ", components.Select(one => $"${one}$"));
        IEnumerable<Html> Row(string name, FormattableString formula, TensorColumns tensor) =>
        [
            Html.Of($"{name}"),
            Html.Of(formula),
            .. components.Select(component => Html.Cell(table[tensor.Stem + component], 0)),
        ];
        var held = table.Has(DiffusivityTable.Capacity) ? DiffusivityTable.Capacity : "porosity";
        var quantities = Html.Table(
            Html.Headings($"Quantity | Formula | {values}"),
            [
                Row("Effective diffusivity", $"$κ$", DiffusivityTable.Kappa),
                Row("Conductivity", $"{held} × $κ$", DiffusivityTable.Conductivity),
                Row("Tortuosity factor", $"$D$ $κ$^(−1)", DiffusivityTable.TortuosityFactor),
                Row("Formation factor", $"$D$ ({held} × $κ$)^(−1)", DiffusivityTable.FormationFactor),
            ]);
        return Html.Of($"""
            {quantities}
            <p class="aside">$κ$ sets how fast a release spreads: its variance grows as 2$κt$. The conductivity sets the
            steady flux through the medium as a whole. $D$ is the molecular diffusivity.{Capacity(table)}
            {Page.Download("diffusivity", table)}</p>
            """);
    }

    /// <summary>An image shows no components off the diagonal if all are 0, as a mirror makes them.</summary>
    private static ImmutableArray<string> Shown(Table table)
    {
        var kappa = DiffusivityTable.Kappa;
        var all = new TensorColumns(Stem: "").In(kappa.DimensionsIn(table)).Names;
        if (DiffusivityTable.IsIsotropic(table)) return all[..1];
        var diagonal = all.RemoveAll(component => component[0] != component[1]);
        var isDiagonal = all.Except(diagonal).All(component => new Plotted(table).First(kappa.Stem + component) == 0);
        return table.Has(DiffusivityTable.TotalPorosity) && isDiagonal ? diagonal : all;
    }

    private static Html Capacity(Table table) => !table.Has(DiffusivityTable.Capacity) ? Html.None : Html.Of($"""
         The capacity, {Html.Cell(table[DiffusivityTable.Capacity], 0)}, is the porosity plus each permeable phase’s
        share of the {(table.Has(DiffusivityTable.TotalPorosity) ? "sample" : "plane")} times its partition.
        """);

    private static Html Axes(Table table)
    {
        Html Cell(string name) => Html.Cell(table[name], 0);
        if (IsChannel(table))
        {
            return Html.Of($"""
                <p class="warning">The pore space connects in one direction only, {Cell("axis")}° from the $x$ axis.
                The principal values of $κ$ are {Cell("k_major")} along it and exactly 0 across it.
                Everything below is along that direction.</p>
                """);
        }
        if (DiffusivityTable.IsIsotropic(table))
            return Html.Of($"<p>$κ$ is isotropic: both principal values are {Cell("k_major")}.</p>");
        return Html.Of($"""
            <p>The principal values of $κ$ are {Cell("k_major")}, along {new Plotted(table).First("axis")}° from the
            $x$ axis, and {Cell("k_minor")} across that.</p>
            """);
    }

    private static bool IsChannel(Table table) => DiffusivityTable.Kappa.Read(table).IsRankOne;
}
