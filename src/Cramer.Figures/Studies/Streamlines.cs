using Cramer.Figures.Drawing;
using Cramer.Figures.Drawing.Rendering;
using Cramer.Figures.Paper.Kinds;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>Turns a stream function into curves, beside the outlines of the medium.</summary>
internal static class Streamlines
{
    /// <summary>Gives "streamlines": the table of outlines, with a part for each curve and one for the view.</summary>
    public static Stage Of(string prefix, Stage stream, Stage outline) =>
        new($"{prefix}streamlines", StageKind.Figures, context => new StageResult(("streamlines", Tabulate(
            context.Table(stream, "stream"), context.Table(stream, "view"), context.Table(outline, "outlines")))))
        { Inputs = [stream, outline] };

    private static Table Tabulate(Table stream, Table view, Table outlines)
    {
        var corners = VectorColumns.Place.Read(view);
        var psi = new FieldRows(stream).Surface("psi");
        var panel = new Panel(new Axis("", corners[0].X, corners[1].X), new Axis("", corners[0].Y, corners[1].Y));
        var sets = new LevelSets(psi, Frame.Of(panel));

        // ψ is 0 on a wall, and often whole on others, where its noise would draw a ragged curve.
        var lowest = Math.Floor(psi.Values.Min());
        var levels = Enumerable.Range(0, (int)(psi.Values.Max() - lowest) + 1).Select(k => lowest + k + 0.5);
        var first = outlines.Integers("part").Max() + 1;
        var rows = levels.SelectMany(level => sets.Curves(level))
            .Select(curve => (Kind: "streamline", Points: curve))
            .Prepend((Kind: "view", Points: corners))
            .SelectMany((part, k) => part.Points.Select(point => (part.Kind, Part: first + k, Point: point)))
            .ToList();
        var precision = ((RealColumn)outlines["x"]).Precision;
        var curves = new Table(
            "Streamlines with equal flux between them, and the medium, whose solid recurs in every cell",
            [
                Column.Text("kind", "view, streamline, or a part of the medium", rows.Select(row => row.Kind)),
                Column.Integer("part", "The number of the curve", rows.Select(row => row.Part)),
                .. VectorColumns.Place.Of("the point", [.. rows.Select(row => row.Point)], precision),
            ]);
        return Rows.Stack([curves, outlines]);
    }
}
