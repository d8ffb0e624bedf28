using Cramer.Geometry;

namespace Cramer.Meshing;

/// <summary>
/// Chooses the first nodes on each border, as increasing parameters: at its corners, on the ladders of its throats,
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

    /// <summary>For each border, the nodes from its start to its end, with both.</summary>
    public static ImmutableArray<ImmutableArray<double>> Of(Arrangement arrangement, double longest)
    {
        var sizes = new EdgeSizes(longest);
        var rungs = arrangement.Throats
            .SelectMany(throat => new Ladder(arrangement, throat, sizes).Rungs())
            .OrderBy(rung => rung.Spacing.Rank())
            .ToLookup(rung => rung.Obstacle);

        ImmutableArray<double> Along(Border border)
        {
            var outline = arrangement.Obstacles[border.Obstacle].Outline;
            var nodes = Corners(outline, border, Limits.Gap * arrangement.PoreLength);
            AddRungs(nodes, outline, border, rungs[border.Obstacle]);
            if (nodes.Count == 0) nodes.Add(0);
            if (border.IsUncut) nodes.Add(nodes[0] + 1);
            var spread = nodes.Zip(nodes.Skip(1), (from, to) => Spread(outline, from, to, sizes));
            return [.. spread.SelectMany(stretch => stretch), nodes[^1]];
        }

        return [.. arrangement.Borders.Select(Along)];
    }

    /// <summary>A border's corners and its ends, if it has any. A corner that touches an end is that end.</summary>
    private static List<double> Corners(Outline outline, Border border, double least)
    {
        if (border.IsUncut) return [.. outline.Corners];

        bool IsApart(double t, double end) => (outline.At(t) - outline.At(end)).Length > least;
        var inner = outline.Corners
            .Select(corner => OnOrAfter(border.From, corner))
            .Where(t => t < border.To && IsApart(t, border.From) && IsApart(t, border.To));
        return [border.From, .. inner.Order(), border.To];
    }

    /// <summary>Adds each rung on a border, finest first, that leaves room beside the nodes before it.</summary>
    private static void AddRungs(List<double> taken, Outline outline, Border border, IEnumerable<LadderNode> rungs)
    {
        foreach (var rung in rungs)
        {
            var t = OnOrAfter(border.From, rung.At);
            var found = taken.BinarySearch(t);
            if (found >= 0 || t > border.To) continue;

            bool Crowds(int k)
            {
                var neighbour = taken[(k + taken.Count) % taken.Count];
                return (outline.At(neighbour) - outline.At(t)).Length < LeastRoom * rung.Spacing;
            }

            var place = ~found;
            var isCrowded = taken.Count > 0 && (Crowds(place - 1) || Crowds(place));
            if (!isCrowded) taken.Insert(place, t);
        }
    }

    /// <summary>The first parameter, from a start on, of the same point as t.</summary>
    private static double OnOrAfter(double start, double t) => t - Math.Floor(t - start);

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
