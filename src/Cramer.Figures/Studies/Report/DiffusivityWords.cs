using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>κ, and the three quantities that people confuse with it.</summary>
internal static class DiffusivityWords
{
    public static Html Summary(Table table)
    {
        var row = new Plotted(table);
        var (major, minor, molecular) = (row.First("k_major"), row.First("k_minor"), row.First("diffusivity"));
        var (principal, qualifier) =
            IsChannel(table) ? (new[] { major }, " along the channel")
            : IsIsotropic(table) ? ([major], "")
            : ([major, minor], ", principal values");
        Html Both(Func<double, double> quantity) => Html.Join(" and ", principal.Select(value => Html.Number(quantity(value), 4)));
        return Html.Of($"""
            <dl>
            <div><dt>Porosity</dt><dd>{row.First("porosity")}</dd></div>
            <div><dt>Effective diffusivity $κ${qualifier}</dt><dd>{Both(value => value)}</dd></div>
            <div><dt>Tortuosity factor $D$/$κ$</dt><dd>{Both(value => molecular / value)}</dd></div>
            </dl>
            """);
    }

    public static Html Section(Table table)
    {
        Html Cell(string name) => Html.Cell(table[name], 0);
        string[] components = IsIsotropic(table) ? ["xx"] : ["xx", "xy", "yy"];
        IEnumerable<Html> Row(string name, FormattableString formula, string stem) =>
            [Html.Of($"{name}"), Html.Of(formula), .. components.Select(component => Cell(stem + component))];
        var axes =
            IsChannel(table) ? Html.Of($"""
                <p class="warning">The pore space connects in one direction only, {Cell("major_angle")}° from the $x$ axis.
                The principal values of $κ$ are {Cell("k_major")} along it and exactly 0 across it.
                Everything below is along that direction.</p>
                """)
            : IsIsotropic(table) ? Html.Of($"<p>$κ$ is isotropic: both principal values are {Cell("k_major")}.</p>")
            : Html.Of($"""
                <p>The principal values of $κ$ are {Cell("k_major")}, along {new Plotted(table).First("major_angle")}° from the
                $x$ axis, and {Cell("k_minor")} across that.</p>
                """);
        var quantities = Html.Table(
            Html.Headings("Quantity | Formula | " + (IsIsotropic(table) ? "Value" : "$xx$ | $xy$ | $yy$")),
            [
                Row("Effective diffusivity", $"$κ$", "k"),
                Row("Conductivity", $"porosity × $κ$", "conductivity_"),
                Row("Tortuosity factor", $"$D$ $κ$^(−1)", "tortuosity_"),
                Row("Formation factor", $"$D$ (porosity × $κ$)^(−1)", "formation_"),
            ]);
        return Html.Of($"""
            {axes}
            {quantities}
            <p class="aside">$κ$ sets how fast a release spreads: its variance grows as 2$κt$. The conductivity sets the
            steady flux through the medium as a whole. $D$ is the molecular diffusivity. {Page.Download("diffusivity", table)}</p>
            """);
    }

    private static bool IsChannel(Table table) => new Gaussian(DiffusivityTable.Read(table)).IsChannel;

    private static bool IsIsotropic(Table table) => double.IsNaN(table.Reals("major_angle")[0]);
}
