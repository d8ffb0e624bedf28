using OxyPlot;

namespace Cramer.Figures.Drawing;

/// <summary>Douglas and Peucker's method: drops the points of a path that move it by less than can be seen.</summary>
internal static class Thinning
{
    private const double Pixels = 0.06;

    public static ImmutableArray<ScreenPoint> Of(ImmutableArray<ScreenPoint> path)
    {
        if (path.Length < 3) return path;
        var kept = ImmutableArray.CreateBuilder<ScreenPoint>();
        var spans = new Stack<(int From, int To)>([(0, path.Length - 1)]);
        while (spans.TryPop(out var span))
        {
            var (farthest, distance) = (-1, Pixels);
            for (var n = span.From + 1; n < span.To; n++)
            {
                var off = path[n].DistanceTo(ScreenPointHelper.FindPointOnLine(path[n], path[span.From], path[span.To]));
                // The margin keeps rounding from choosing between the equal points of a symmetric curve.
                if (off > distance + 1e-6) (farthest, distance) = (n, off);
            }
            if (farthest < 0)
            {
                kept.Add(path[span.From]);
                continue;
            }
            spans.Push((farthest, span.To));
            spans.Push((span.From, farthest));
        }
        return [.. kept, path[^1]];
    }
}
