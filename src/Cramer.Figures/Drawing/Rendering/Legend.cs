using OxyPlot;

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>A legend goes under its panels, where it hides nothing. Layers with one label share an entry.</summary>
internal sealed class Legend(IEnumerable<Layer> layers)
{
    // Lengths are in pixels. A swatch is long enough to show a whole period of any dashes.
    private const double SwatchWidth = 26;
    private const double SwatchHeight = 10;
    private const double LabelIndent = SwatchWidth + 6;
    private const double ColumnGap = 16;
    private const double RowHeight = 17;

    /// <summary>A patch of fill stops this short of each end of its swatch.</summary>
    private const double PatchInset = 4;

    private readonly ImmutableArray<LegendEntry> entries =
    [
        .. layers.Where(layer => !layer.Label.IsEmpty)
            .GroupBy(layer => layer.Label, SwatchOf)
            .Select(same => new LegendEntry(same.Key, [.. same.Distinct()])),
    ];

    /// <summary>One legend can serve several panels if their labels and swatches pair off one to one.</summary>
    public static bool CanShare(IEnumerable<Panel> panels)
    {
        var entriesByPanel = panels.Select(panel => new Legend(panel.Layers).entries).ToArray();
        if (entriesByPanel.Count(entries => !entries.IsEmpty) < 2) return false;
        var pairs = entriesByPanel.SelectMany(entries => entries)
            .Select(entry => (entry.Label, Look: string.Join(' ', entry.Swatches)))
            .Distinct()
            .ToArray();
        return pairs.DistinctBy(pair => pair.Label).Count() == pairs.Length
            && pairs.DistinctBy(pair => pair.Look).Count() == pairs.Length;
    }

    /// <summary>Draws it in centred columns, in as few rows as fit, and gives the height taken.</summary>
    public double Draw(Canvas canvas, double left, double top, double width)
    {
        if (entries.IsEmpty) return 0;
        Text Shortened(Text label) => label.Wrapped(width - LabelIndent, Style.FontSize, lines: 1)[0];
        var shown = entries.Select(entry => entry with { Label = Shortened(entry.Label) }).ToArray();
        double WidthIn(int rows) => shown.Chunk(rows).Sum(ColumnWidth) - ColumnGap;
        var rows = Enumerable.Range(1, shown.Length).FirstOrDefault(count => WidthIn(count) <= width, shown.Length);
        var x = left + (width - WidthIn(rows)) / 2;
        foreach (var column in shown.Chunk(rows))
        {
            foreach (var (row, entry) in column.Index())
                entry.Draw(canvas, x, top + (row + 0.5) * RowHeight);
            x += ColumnWidth(column);
        }
        return rows * RowHeight;
    }

    private static double ColumnWidth(LegendEntry[] column) =>
        LabelIndent + column.Max(entry => entry.Label.Width(Style.FontSize)) + ColumnGap;

    private static Swatch SwatchOf(Layer layer) => layer switch
    {
        Line line => new(line.Pen),
        Wires wires => new(wires.Pen),
        Contours contours => new(contours.Pen),
        Markers markers => new(null, markers.Colour, markers.Shape),
        Shapes shapes => new(shapes.Edge, shapes.Fill),
        _ => new(Pen: null),
    };

    private sealed record LegendEntry(Text Label, ImmutableArray<Swatch> Swatches)
    {
        public void Draw(Canvas canvas, double left, double middle)
        {
            var box = new OxyRect(left, middle - SwatchHeight / 2, SwatchWidth, SwatchHeight);
            foreach (var swatch in Swatches) swatch.Draw(canvas, box);
            canvas.Add(new Lettering(new(left + LabelIndent, middle), Label, Style.FontSize, HorizontalAlignment.Left));
        }
    }

    /// <summary>A sample of a layer: a marker, a patch of fill, or a stretch of line.</summary>
    private sealed record Swatch(Pen? Pen, OxyColor? Fill = null, MarkerType Shape = MarkerType.None)
    {
        public void Draw(Canvas canvas, OxyRect box)
        {
            if (Fill is { } colour && Shape != MarkerType.None)
                canvas.Mark([box.Center], Shape, colour);
            else if (Fill is { } fill)
                canvas.Box(box.Inflate(-PatchInset, 0), fill, Pen);
            else if (Pen is { } pen)
                canvas.Stroke([[new(box.Left, box.Center.Y), new(box.Right, box.Center.Y)]], pen);
        }
    }
}
