using Cramer.Geometry;

namespace Cramer.Meshing;

/// <summary>
/// Chooses the first nodes on each outline, as increasing parameters: at its corners, on the ladders of its throats,
/// and then evenly between those.
/// </summary>
internal static class WallNodes
{
    /// <summary>A rung within this share of its spacing from a node is left out, or it would make a sliver.</summary>
    private const double LeastRoom = 0.3;

    /// <summary>The fewest samples round a whole outline by which its edges are measured out.</summary>
    private const int Samples = 128;

    /// <summary>A stretch this much over a whole number of edges gets no extra one, nor does rounding.</summary>
    private const double Slack = 0.15;

    public static ImmutableArray<ImmutableArray<double>> Of(Arrangement arrangement, double longest)
    {
        var sizes = new EdgeSizes(longest);
        var rungs = arrangement.Throats
            .SelectMany(throat => new Ladder(arrangement, throat, sizes).Rungs())
            .OrderBy(rung => rung.Spacing.Rank())
            .ToLookup(rung => rung.Obstacle);
        var outlines = arrangement.Obstacles.Select(obstacle => obstacle.Outline);
        return [.. outlines.Select((outline, k) => Filled(outline, Thinned(outline, rungs[k]), sizes))];
    }

    /// <summary>The corners, and then each rung, finest first, that leaves room beside the nodes before it.</summary>
    private static List<double> Thinned(Outline outline, IEnumerable<LadderNode> rungs)
    {
        List<double> taken = [.. outline.Corners];
        foreach (var rung in rungs)
        {
            var t = rung.At - Math.Floor(rung.At);
            var found = taken.BinarySearch(t);
            if (found >= 0) continue;

            bool Crowds(int k)
            {
                var neighbour = taken[(k + taken.Count) % taken.Count];
                return (outline.At(neighbour) - outline.At(t)).Length < LeastRoom * rung.Spacing;
            }

            var place = ~found;
            var isCrowded = taken.Count > 0 && (Crowds(place - 1) || Crowds(place));
            if (!isCrowded) taken.Insert(place, t);
        }

        return taken.Count > 0 ? taken : [0];
    }

    private static ImmutableArray<double> Filled(Outline outline, List<double> nodes, EdgeSizes sizes)
    {
        double After(int k) => k + 1 < nodes.Count ? nodes[k + 1] : nodes[0] + 1;
        return [.. nodes.SelectMany((from, k) => Spread(outline, from, After(k), sizes))];
    }

    /// <summary>Nodes from one parameter up to another, at equal steps in the number of natural edges passed.</summary>
    private static IEnumerable<double> Spread(Outline outline, double from, double to, EdgeSizes sizes)
    {
        var steps = outline.IsStraight ? 1 : Math.Max(Arc.Steps(outline, from, to), (int)(Samples * (to - from)));
        double Parameter(double step) => double.Lerp(from, to, step / steps);

        var passed = new double[steps + 1];
        for (var step = 0; step < steps; step++)
            passed[step + 1] = passed[step] + sizes.EdgesBetween(outline, Parameter(step), Parameter(step + 1));

        var edges = Math.Max(1, (int)Math.Ceiling(passed[^1] - Slack));
        var k = 0;
        for (var edge = 0; edge < edges; edge++)
        {
            var target = passed[^1] * edge / edges;
            while (passed[k + 1] < target) k++;
            yield return Parameter(k + (target - passed[k]) / (passed[k + 1] - passed[k]));
        }
    }
}
