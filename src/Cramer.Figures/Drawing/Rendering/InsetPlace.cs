using OxyPlot;

namespace Cramer.Figures.Drawing.Rendering;

internal static class InsetPlace
{
    private const int Steps = 12;
    private const double Clearance = 5;

    /// <summary>The largest frame, highest and then leftmost, that with its lettering hides no curve; or else hides least.</summary>
    public static OxyRect Find(Frame outer, IEnumerable<Line> lines, Func<OxySize, OxyThickness> margins)
    {
        ScreenPoint[] ink = [.. outer.Place(lines.Select(line => line.Points)).SelectMany(Dense).Where(outer.Area.Contains)];
        var candidates =
            from percent in Enumerable.Range(0, 6).Select(n => 44 - 4 * n)
            let size = new OxySize(percent * outer.Area.Width / 100, percent * outer.Area.Height / 100)
            let margin = margins(size)
            let whole = new OxySize(
                size.Width + margin.Left + margin.Right + 2 * Clearance, size.Height + margin.Top + margin.Bottom + Clearance)
            let step = new ScreenVector(outer.Area.Width - whole.Width, outer.Area.Height - whole.Height) * (1.0 / Steps)
            from row in Enumerable.Range(0, Steps + 1)
            from column in Enumerable.Range(0, Steps + 1)
            let corner = outer.Area.TopLeft + new ScreenVector(column * step.X, row * step.Y)
            let area = new OxyRect(corner + new ScreenVector(margin.Left + Clearance, margin.Top + 2), size)
            select (Hidden: ink.Count(new OxyRect(corner, whole).Contains), Area: area);
        return candidates.MinBy(candidate => candidate.Hidden).Area;
    }

    private static IEnumerable<ScreenPoint> Dense(ImmutableArray<ScreenPoint> path) =>
        path.Skip(1).SelectMany((end, n) => Enumerable.Range(0, 8).Select(k => end + (path[n] - end) * (k / 8.0)));
}
