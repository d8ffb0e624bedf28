namespace Cramer.Figures.Drawing.Rendering;

/// <summary>Places panels in a grid of frames of one width, with margins measured from their lettering.</summary>
internal static class Layout
{
    private const double Border = 6;
    private const double Gutter = 14;
    private const double Tallest = 1.15;

    public static Scene Of(Figure figure)
    {
        var rows = Fitted(figure).Chunk(figure.Columns).ToArray();
        var columns = Columns(rows);
        var width = FrameWidth(figure, columns);
        var shared = figure.Panels.Length == 1 || Legend.CanShare(figure.Panels);
        var canvas = new Canvas();
        var y = Border;
        foreach (var (r, row) in rows.Index())
        {
            var top = y + row.Max(panel => panel.Margins.Top);
            var bottom = top + row.Max(panel => panel.Size.Height + panel.Margins.Bottom) + 4;
            var x = Border;
            foreach (var (c, panel) in row.Index())
            {
                panel.Draw(canvas, x + columns[c].Left + (width - panel.Size.Width) / 2, top);
                var own = new Legend(shared ? [] : figure.Panels[r * figure.Columns + c].Layers);
                y = Math.Max(y, bottom + own.Draw(canvas, x + columns[c].Left / 2, bottom, width + columns[c].Left / 2));
                x += columns[c].Left + width + columns[c].Right + Gutter;
            }
        }
        if (shared)
            y += new Legend(figure.Panels.SelectMany(panel => panel.Layers)).Draw(canvas, Border, y, figure.Width - 2 * Border);
        return new(figure.Name, figure.Width, Math.Ceiling(y + Border), [.. canvas.Inks]);
    }

    /// <summary>Margins depend on the ticks, and ticks on the room that the margins leave; a few rounds settle both.</summary>
    private static SizedPanel[] Fitted(Figure figure)
    {
        var frames = figure.Panels.Select(Frame.Of).ToArray();
        var bars = Bars(figure);
        SizedPanel[] At(double width) => [.. figure.Panels.Select((panel, n) =>
        {
            var aspect = panel.Aspect ?? frames[n].Y.Range / frames[n].X.Range;
            var across = width * Math.Min(1, Tallest / aspect);
            var title = figure.Panels.Length == 1 ? panel.Title : $"({(char)('a' + n % 26)}) " + panel.Title;
            return new SizedPanel(panel with { Title = title }, frames[n], new(across, across * aspect), bars[n]);
        })];
        double Room(double width) => FrameWidth(figure, Columns([.. At(width).Chunk(figure.Columns)]));
        var width = Room(figure.Width / figure.Columns - 60);
        for (var round = 0; round < 4; round++) width = Math.Min(width, Room(width));
        return At(width);
    }

    /// <summary>A panel leaves its colour bar to the next in its row, if that has the same. Three bars abreast go below.</summary>
    private static ColourBar?[] Bars(Figure figure)
    {
        var bars = figure.Panels.Select(panel => panel.Layers.OfType<ColourMap>().Select(ColourBar.Of).FirstOrDefault()).ToArray();
        var kept = bars.Select((bar, n) => (n + 1) % figure.Columns != 0 && bar == bars.ElementAtOrDefault(n + 1) ? null : bar)
            .ToArray();
        var crowded = kept.Chunk(figure.Columns).Any(row => row.Count(bar => bar is not null) > 2);
        return crowded ? [.. bars.Select(bar => bar is null ? null : bar with { Below = true })] : kept;
    }

    private static (double Left, double Right)[] Columns(SizedPanel[][] rows) =>
        [.. rows.SelectMany(row => row.Index()).GroupBy(cell => cell.Index, cell => cell.Item.Margins)
            .Select(column => (column.Max(margins => margins.Left), column.Max(margins => margins.Right)))];

    private static double FrameWidth(Figure figure, (double Left, double Right)[] columns) =>
        Math.Max(40,
            (figure.Width - 2 * Border + Gutter - columns.Sum(column => column.Left + column.Right + Gutter)) / columns.Length);
}
