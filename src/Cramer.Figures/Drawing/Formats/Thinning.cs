using OxyPlot;

namespace Cramer.Figures.Drawing;

/// <summary>Douglas and Peucker's method: drops the points of a path that move it by less than can be seen.</summary>
internal static class Thinning
{
    /// <summary>In pixels: about the step to which points are rounded anyway.</summary>
    private const double Invisible = 0.06;

    /// <summary>In pixels. It keeps rounding from choosing between the equal points of a symmetric curve.</summary>
    private const double TieMargin = 1e-6;

    public static ImmutableArray<ScreenPoint> Of(ImmutableArray<ScreenPoint> path)
    {
        if (path.Length < 3) return path;
        var kept = ImmutableArray.CreateBuilder<ScreenPoint>();
        var spans = new Stack<(int From, int To)>([(0, path.Length - 1)]);
        while (spans.TryPop(out var span))
        {
            if (Farthest(path, span.From, span.To) is { } farthest)
            {
                spans.Push((farthest, span.To));
                spans.Push((span.From, farthest));
            }
            else
            {
                kept.Add(path[span.From]);
            }
        }
        return [.. kept, path[^1]];
    }

    /// <summary>The point between two others that is farthest from their chord, unless none is visibly off.</summary>
    private static int? Farthest(ImmutableArray<ScreenPoint> path, int from, int to)
    {
        int? farthest = null;
        var largest = Invisible;
        for (var n = from + 1; n < to; n++)
        {
            var distance = path[n].DistanceTo(ScreenPointHelper.FindPointOnLine(path[n], path[from], path[to]));
            if (distance > largest + TieMargin)
            {
                farthest = n;
                largest = distance;
            }
        }
        return farthest;
    }
}
