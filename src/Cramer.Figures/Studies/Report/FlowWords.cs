using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>The permeability, and the drift, dispersion and decay of a plume.</summary>
internal static class FlowWords
{
    public static Html Summary(Table table, Medium medium)
    {
        var plume = DispersionTable.Read(table.Rounded());
        static Html Item(string name, Html value) => Html.Of($"<div><dt>{name}</dt><dd>{value}</dd></div>\n");
        var drift = medium.Flow is null ? Html.None : Item("Drift", Html.Of($"({plume.Drift.X}, {plume.Drift.Y})"));
        var decay = medium.WallRate == 0 ? Html.None : Item("Decay rate", Html.Of($"{plume.Decay}"));
        Html[] principal = [Html.Of($"{plume.Tensor.Major}"), Html.Of($"{plume.Tensor.Minor}")];
        var dispersion = medium.Channel is null
            ? Item("Dispersion, principal values", Html.Join(" and ", principal))
            : Item("Dispersion along the channel", principal[0]);
        return Html.Of($"<dl>\n{drift}{dispersion}{decay}</dl>");
    }

    public static Html Permeability(Table table) => Html.Of($"""
        <div>
        {Components("Permeability", table, PermeabilityTable.Tensor)}
        <p class="aside">By Darcy’s law, the mean velocity over the whole cell, obstacles included, is
        −permeability × pressure gradient / viscosity. The permeability is a length squared.
        {Page.Download("permeability", table)}</p>
        </div>
        """);

    public static Html Dispersion(Table table, Medium medium)
    {
        Html Cell(string name) => Html.Cell(table[name], 0);
        var plume = DispersionTable.Read(table.Rounded());
        var peclet = plume.Drift.Length * medium.Scale / medium.Diffusivity;
        var drift = medium.Flow is null ? Html.None : Html.Of($"""
            Its centre drifts at ({Cell("ux")}, {Cell("uy")}), which is {peclet:3} times $D$ over the pore length. The
            dispersion is {plume.Tensor.Along(plume.Drift.Unit)} along the drift and
            {(medium.Channel is null ? plume.Tensor.Along(plume.Drift.Unit.Left) : 0)} across it.
            """);
        var scope = medium.HasOneRegion
            ? "Every Gaussian below is this one."
            : "The plume and the breakthrough below have the Gaussian of the source’s channel, which may be another.";
        var decay = medium.WallRate == 0 ? Html.None : Html.Of($"""
            The walls absorb the solute, and its mass decays at the rate {Cell("decay")}. They also leave it uneven
            within each pore, which the Gaussian ignores.
            """);
        return Html.Of($"""
            <p>At long times the middle of a plume is a Gaussian, whose variance grows as 2$t$ times the dispersion.
            {drift} {decay} {scope}</p>
            {Components("Dispersion", table, DispersionTable.Tensor)}
            <p class="aside">The dispersion includes diffusion. {Page.Download("dispersion", table)}</p>
            """);
    }

    private static Html Components(string name, Table table, TensorColumns tensor) => Html.Table(
        Html.Headings($"Component | {name}"),
        TensorColumns.Components.Select(component =>
            new[] { Html.Of($"<var>{component}</var>"), Html.Cell(table[tensor.Stem + component], 0) }));
}
