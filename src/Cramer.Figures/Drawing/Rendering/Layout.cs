namespace Cramer.Figures.Drawing.Rendering;

/// <summary>Places panels in a grid of frames of one width, with margins measured from their lettering.</summary>
internal static class Layout
{
    // Lengths are in pixels.
    private const double Border = 6;
    private const double Gutter = 14;
    private const double BelowRow = 4;
    private const double NarrowestFrame = 40;

    /// <summary>A first guess at the width of a panel's lettering, from which the fitting starts.</summary>
    private const double TypicalMargins = 60;

    /// <summary>In widths of a column. A frame that would be taller is made narrower instead.</summary>
    private const double Tallest = 1.15;

    /// <summary>Margins depend on the ticks, and ticks on the room that margins leave. A few rounds settle.</summary>
    private const int FittingRounds = 4;

    /// <summary>More colour bars than this in a row would squeeze the panels, and so go below them.</summary>
    private const int MostBarsAbreast = 2;

    public static Scene Of(Figure figure)
    {
        var rows = Fitted(figure).Chunk(figure.Columns).ToArray();
        var columns = ColumnMargins(rows);
        var width = FrameWidth(figure, columns);
        var hasOneLegend = figure.Panels.Length == 1 || Legend.CanShare(figure.Panels);
        var canvas = new Canvas();
        var y = Border;
        foreach (var row in rows)
        {
            var top = y + row.Max(panel => panel.Margins.Top);
            var bottom = top + row.Max(panel => panel.Size.Height + panel.Margins.Bottom) + BelowRow;
            var x = Border;
            foreach (var (panel, margins) in row.Zip(columns))
            {
                panel.Draw(canvas, x + margins.Left + (width - panel.Size.Width) / 2, top);
                var legend = new Legend(hasOneLegend ? [] : panel.Layers);
                var legendHeight = legend.Draw(canvas, x + margins.Left / 2, bottom, width + margins.Left / 2);
                y = Math.Max(y, bottom + legendHeight);
                x += margins.Left + width + margins.Right + Gutter;
            }
        }
        if (hasOneLegend)
        {
            var legend = new Legend(figure.Panels.SelectMany(panel => panel.Layers));
            y += legend.Draw(canvas, Border, y, figure.Width - 2 * Border);
        }
        return new(figure.Name, figure.Width, Math.Ceiling(y + Border), [.. canvas.Inks]);
    }

    /// <summary>The panels, as wide as their lettering allows.</summary>
    private static SizedPanel[] Fitted(Figure figure)
    {
        var panels = figure.Panels.Length == 1 ? figure.Panels : [.. figure.Panels.Select(Lettered)];
        var frames = panels.Select(Frame.Of).ToArray();
        var bars = Bars(figure);
        SizedPanel[] At(double width) => [.. panels.Select((panel, n) => Sized(panel, frames[n], bars[n], width))];
        double RoomLeftAt(double width) => FrameWidth(figure, ColumnMargins([.. At(width).Chunk(figure.Columns)]));

        var fitted = RoomLeftAt(figure.Width / figure.Columns - TypicalMargins);
        for (var round = 0; round < FittingRounds; round++) fitted = Math.Min(fitted, RoomLeftAt(fitted));
        return At(fitted);
    }

    private static Panel Lettered(Panel panel, int n) =>
        panel with { Title = $"({(char)('a' + n % 26)}) " + panel.Title };

    private static SizedPanel Sized(Panel panel, Frame frame, ColourBar? bar, double columnWidth)
    {
        var aspect = panel.Aspect ?? frame.Y.Range / frame.X.Range;
        var width = columnWidth * Math.Min(1, Tallest / aspect);
        return new(panel, frame, new(width, width * aspect), bar);
    }

    /// <summary>Each panel's colour bar. A panel has none if the next in its row has the same.</summary>
    private static ColourBar?[] Bars(Figure figure)
    {
        static ColourBar? KeyOf(Layer layer) => layer is ColourMap map ? ColourBar.Of(map) : (layer as Raster)?.Key;
        static ColourBar? BarOf(Panel panel) => panel.Layers.Select(KeyOf).FirstOrDefault(bar => bar is not null);
        var bars = figure.Panels.Select(BarOf).ToArray();
        bool NextHasSame(int n) => (n + 1) % figure.Columns != 0 && bars[n] == bars.ElementAtOrDefault(n + 1);
        var beside = bars.Select((bar, n) => NextHasSame(n) ? null : bar).ToArray();
        var crowded = beside.Chunk(figure.Columns).Any(row => row.Count(bar => bar is not null) > MostBarsAbreast);
        return crowded ? [.. bars.Select(bar => bar is null ? null : bar with { Below = true })] : beside;
    }

    /// <summary>For each column, the widest margins of its panels.</summary>
    private static (double Left, double Right)[] ColumnMargins(SizedPanel[][] rows)
    {
        var columns = rows.SelectMany(row => row.Index()).GroupBy(cell => cell.Index, cell => cell.Item.Margins);
        return [.. columns.Select(column => (column.Max(margin => margin.Left), column.Max(margin => margin.Right)))];
    }

    private static double FrameWidth(Figure figure, (double Left, double Right)[] columns)
    {
        // The last column has no gutter after it.
        var available = figure.Width - 2 * Border + Gutter;
        var taken = columns.Sum(column => column.Left + column.Right + Gutter);
        return Math.Max(NarrowestFrame, (available - taken) / columns.Length);
    }
}
