using OxyPlot;

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>A legend goes under its panels, where it can hide nothing. Layers with one label share an entry.</summary>
internal sealed class Legend(IEnumerable<Layer> layers)
{
    private const double Sample = 26;
    private const double Indent = Sample + 6;
    private const double Spacing = 16;
    private const double RowHeight = 17;

    private readonly ImmutableArray<IGrouping<Text, Swatch>> entries =
        [.. layers.Where(layer => !layer.Label.IsEmpty).Select(layer => (layer.Label, Swatch: SwatchOf(layer))).Distinct()
            .GroupBy(entry => entry.Label, entry => entry.Swatch)];

    /// <summary>One legend can serve several panels if no swatch means two things in them, and no label has two swatches.</summary>
    public static bool CanShare(IEnumerable<Panel> panels)
    {
        var all = panels.SelectMany(panel => new Legend(panel.Layers).entries)
            .Select(entry => (entry.Key, Swatches: string.Join(' ', entry))).Distinct().ToArray();
        return panels.Count(panel => panel.Layers.Any(layer => !layer.Label.IsEmpty)) > 1
            && all.DistinctBy(entry => entry.Key).Count() == all.Length
            && all.DistinctBy(entry => entry.Swatches).Count() == all.Length;
    }

    /// <summary>Draws it in centred columns, as few rows as fit, and gives the height taken.</summary>
    public double Draw(Canvas canvas, double left, double top, double width)
    {
        if (entries.IsEmpty) return 0;
        var labelled = entries.Select(entry => (Label: entry.Key.Wrapped(width - Indent, Style.FontSize, 1)[0], Swatches: entry))
            .ToArray();
        double Across(IEnumerable<(Text Label, IGrouping<Text, Swatch>)> column) =>
            Indent + column.Max(entry => entry.Label.Width(Style.FontSize)) + Spacing;
        var rows = Enumerable.Range(1, labelled.Length)
            .FirstOrDefault(n => labelled.Chunk(n).Sum(Across) - Spacing <= width, labelled.Length);
        var x = left + (width - labelled.Chunk(rows).Sum(Across) + Spacing) / 2;
        foreach (var column in labelled.Chunk(rows))
        {
            foreach (var (row, (label, swatches)) in column.Index())
            {
                var y = top + (row + 0.5) * RowHeight;
                foreach (var swatch in swatches) swatch.Draw(canvas, new(x, y - 5, Sample, 10));
                canvas.Add(new Lettering(new(x + Indent, y), label, Style.FontSize, HorizontalAlignment.Left));
            }
            x += Across(column);
        }
        return rows * RowHeight;
    }

    private static Swatch SwatchOf(Layer layer) => layer switch
    {
        Line line => new(line.Pen),
        Wires wires => new(wires.Pen),
        Contours contours => new(contours.Pen),
        Markers markers => new(null, markers.Colour, markers.Shape),
        Shapes shapes => new(shapes.Edge, shapes.Fill),
        _ => new(Pen: null),
    };

    private sealed record Swatch(Pen? Pen, OxyColor? Fill = null, MarkerType Shape = MarkerType.None)
    {
        public void Draw(Canvas canvas, OxyRect box)
        {
            if (Fill is { } colour && Shape != MarkerType.None)
                canvas.DrawMarker(
                    box.Center, Shape, null, Style.MarkerRadius, colour, OxyColors.Undefined, 0, EdgeRenderingMode.Automatic);
            else if (Fill is { } fill) canvas.Box(box.Inflate(-4, 0), fill, Pen);
            else if (Pen is { } pen) canvas.Stroke([[new(box.Left, box.Center.Y), new(box.Right, box.Center.Y)]], pen);
        }
    }
}
