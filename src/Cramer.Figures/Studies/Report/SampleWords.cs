using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>What a report says of a sample, from its tables "diffusivity" and "layout".</summary>
internal static class SampleWords
{
    public static Html Repeated => Html.Of($"""
        <p class="warning">These are the tails of the repeated sample, and not of the material that it came from.
        A fast path through the sample recurs in every copy.</p>
        """);

    public static Html Summary(Table kappa, Table layout)
    {
        var row = new Plotted(kappa);
        var axes = SamplePictures.AxesIn(kappa).ToList();
        var along = Html.Join(", ", axes.Select(Letter));
        Html Each(string stem) => Html.Join(", ", axes.Select(axis => Html.Of($"{row.First(stem + axis + axis)}")));
        return Html.Of($"""
            <dl>
            <div><dt>Connected porosity</dt><dd>{row.First("porosity")}</dd></div>
            <div><dt>Effective diffusivity $κ$ along {along}</dt><dd>{Each(DiffusivityTable.Kappa.Stem)}</dd></div>
            <div><dt>Tortuosity factor $D$/$κ$</dt><dd>{Each(DiffusivityTable.TortuosityFactor.Stem)}</dd></div>
            </dl>
            {Connections(kappa, layout)}
            """);
    }

    public static Html Properties(Table kappa, Table layout, ImmutableArray<Step> steps, bool isImage)
    {
        Html Sides(string name) => Html.Join(" × ", Enumerable.Range(0, layout.Rows).Select(axis =>
            Html.Number(new Plotted(layout)[name][axis], digits: name == "cells" ? 10 : 6)));
        static Html[] Row(FormattableString name, Html value) => [Html.Of(name), value];
        var edges = layout.Texts("edges").Distinct().Select(kind => kind == "mirror" ? "mirrored" : kind);
        Html[][] box = isImage
            ?
            [
                Row($"cells", Sides("cells")),
                Row($"sides of a cell", Sides("side")),
                Row($"sides of the sample", Sides("length")),
            ]
            : [Row($"sides of the box", Sides("length")), Row($"cells in the pictures", Sides("cells"))];
        Html[][] pieces =
            isImage ? [Row($"sealed pieces", LineageWords.Finding(steps, "cells", CellTables.SealedPieces))] : [];
        return Html.Table(
            Html.Headings("Property | Value"),
            [
                .. box,
                Row($"edges", Html.Of($"{string.Join(", ", edges)}")),
                Row($"connected porosity", Html.Cell(kappa["porosity"], 0)),
                Row($"total porosity", Html.Number(DiffusivityTable.Read(kappa).TotalPorosity, DigitsOf(kappa))),
                .. pieces,
                Row($"molecular diffusivity $D$", Html.Cell(kappa["diffusivity"], 0)),
            ]);
    }

    /// <summary>Other programs' tortuosities, where they solve the same problem.</summary>
    public static Html Tortuosities(Table kappa, Table layout)
    {
        if (kappa.Has(DiffusivityTable.Capacity) || layout.Texts("edges").Contains("periodic"))
        {
            return Html.Of($"""
                <p>TauFactor’s tortuosity is the total porosity times the formation factor, and PoreSpy’s uses the
                connected porosity, as ours does. Both hold two faces of the sample at fixed values, so their numbers
                match only for mirrored edges and no permeable phase.</p>
                """);
        }
        var total = DiffusivityTable.Read(kappa).TotalPorosity;
        Html[] Row(string axis) =>
        [
            Letter(axis),
            Html.Cell(kappa[DiffusivityTable.TortuosityFactor.Stem + axis + axis], 0),
            Html.Number(total * kappa.Reals(DiffusivityTable.FormationFactor.Stem + axis + axis)[0], DigitsOf(kappa)),
        ];
        var headings = Html.Headings("Axis | Ours, and PoreSpy’s | TauFactor’s");
        return Html.Of($"""
            <p>A mirrored sample conducts as the sample alone does between fixed values on two faces, which is what
            TauFactor and PoreSpy solve. PoreSpy’s tortuosity uses the connected porosity, as our tortuosity factor
            does. TauFactor’s is the total porosity times the formation factor, so sealed pores raise it.
            By those definitions:</p>
            {Html.Table(headings, SamplePictures.AxesIn(kappa).Select(Row))}
            """);
    }

    /// <summary>How much κ still changes at the last step of "growth".</summary>
    public static Html Settling(Table boxes)
    {
        var rows = new Plotted(boxes);
        if (boxes.Rows < 2) return Html.Of($"This sample is too small to hold a box.");
        var changes = SamplePictures.AxesIn(boxes).Select(axis => rows[GrowthStage.KappaAlong(axis)])
            .Where(kappa => kappa[^1] > 0)
            .Select(kappa => 100 * Math.Abs(kappa[^2] / kappa[^1] - 1));
        return Html.Of($"""
            In the largest box, which has {100 * rows["size"][^2] / rows["size"][^1]:2}% of the sample’s side, it
            differs from the whole sample’s by <strong>up to {changes.Max():2}%</strong>.
            """);
    }

    public static Html Letter(string axis) => Html.Of($"<var>{axis}</var>");

    private static int DigitsOf(Table kappa) => ((RealColumn)kappa["porosity"]).Precision.Digits;

    /// <summary>Warns of blocked axes, and of separate channels.</summary>
    private static Html Connections(Table kappa, Table layout)
    {
        var channels = layout.Texts(Sample.AxisColumn)
            .Zip(layout.Integers(CellTables.Channels), (name, count) => (Name: name, Count: count))
            .ToList();
        Html Warning(Func<int, bool> applies, Func<Html, Html> words) =>
            channels.Where(axis => applies(axis.Count)).Select(axis => Letter(axis.Name)).ToList() is [_, ..] axes
                ? Html.Of($"<p class=\"warning\">{words(Html.Join(" and ", axes))}</p>")
                : Html.None;
        var tensor = DiffusivityTable.Kappa.Read(kappa);
        if (tensor.Trace == 0)
        {
            return Html.Of($"""
                <p class="warning">No path crosses the sample along any axis, so $κ$ is exactly 0 and there are no
                tails. Check in the picture below that the pores are where you expect them.</p>
                """);
        }
        var blocked = Warning(count => count == 0, axes =>
            Html.Of($"No path crosses the sample along {axes}, so $κ$ is exactly 0 there."));
        var separate = Warning(count => count > 1, axes => Html.Of($"""
            Along {axes} the pore space falls into separate channels. $κ$ is their mean, but the tails and the fronts
            are those of the fastest, so they are not compared with the Gaussian by distance.
            """));
        var oblique = Subspace.RangeOf(tensor).Rank < channels.Count(axis => axis.Count > 0)
            ? Html.Of($"<p class=\"warning\">The pore space is blocked in a direction between the axes.</p>")
            : Html.None;
        return Html.Of($"{blocked}{separate}{oblique}");
    }
}
