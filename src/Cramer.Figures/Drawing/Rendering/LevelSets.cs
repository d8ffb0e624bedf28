using Node = (int Low, int High);

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>Marching triangles. A node is a corner (n, n), or the point where an edge (m, n) meets the level.</summary>
internal sealed class LevelSets
{
    private readonly Surface surface;
    private readonly (int A, int B, int C)[] triangles;

    /// <summary>The edges that belong to only one triangle.</summary>
    private readonly Node[] rim;

    /// <summary>Only the triangles that reach into the view count, which keeps a close-up small.</summary>
    public LevelSets(Surface surface, Frame view)
    {
        this.surface = surface;
        var sides = surface.Points.Select(view.SidesBeyond).ToArray();
        triangles = [.. surface.Triangles.Where(t => (sides[t.A] & sides[t.B] & sides[t.C]) == Beyond.None)];
        var unpaired = new HashSet<Node>();
        foreach (var edge in triangles.SelectMany(t => new[] { Edge(t.A, t.B), Edge(t.B, t.C), Edge(t.C, t.A) }))
        {
            var seenBefore = unpaired.Remove(edge);
            if (!seenBefore) unpaired.Add(edge);
        }
        rim = [.. unpaired.Order()];
    }

    /// <summary>The curves on which the surface equals the level.</summary>
    public ImmutableArray<ImmutableArray<Vec>> Curves(double level) => Chained([.. Crossings(level)], level);

    /// <summary>Closed outlines, by the even-odd rule, of where the surface is at or above the level.</summary>
    public ImmutableArray<ImmutableArray<Vec>> Above(double level)
    {
        // The level curves are closed by the parts of the rim that lie above the level.
        Node End(int corner, Node edge) => surface.Values[corner] >= level ? (corner, corner) : edge;
        var rimAbove = rim.Select(edge => (From: End(edge.Low, edge), To: End(edge.High, edge)))
            .Where(link => link.From != link.To);
        return Chained([.. Crossings(level), .. rimAbove], level);
    }

    private static Node Edge(int a, int b) => (Math.Min(a, b), Math.Max(a, b));

    /// <summary>In each triangle that the level cuts, a link between the two edges that it crosses.</summary>
    private IEnumerable<(Node, Node)> Crossings(double level)
    {
        foreach (var (a, b, c) in triangles)
        {
            var overA = surface.Values[a] >= level;
            var overB = surface.Values[b] >= level;
            var overC = surface.Values[c] >= level;
            if (overA == overB && overB == overC) continue;
            // Both edges start at the corner that is alone on its side of the level.
            if (overB == overC) yield return (Edge(a, b), Edge(a, c));
            else if (overA == overC) yield return (Edge(b, c), Edge(b, a));
            else yield return (Edge(c, a), Edge(c, b));
        }
    }

    /// <summary>Joins links end to end into curves.</summary>
    private ImmutableArray<ImmutableArray<Vec>> Chained(List<(Node From, Node To)> links, double level)
    {
        var reversed = links.Select(link => (From: link.To, To: link.From));
        var neighbours = links.Concat(reversed)
            .GroupBy(link => link.From, link => link.To)
            .ToDictionary(group => group.Key, group => group.ToList());
        // Loose ends come first, so that an open curve is walked whole.
        bool IsLooseEnd(Node node) => int.IsOddInteger(neighbours[node].Count);
        var starts = neighbours.Keys.OrderByDescending(IsLooseEnd).ThenBy(node => node).ToArray();
        var chains = ImmutableArray.CreateBuilder<ImmutableArray<Vec>>();
        foreach (var start in starts)
        {
            while (neighbours[start].Count > 0)
                chains.Add([.. Walk(start, neighbours).Select(node => Place(node, level))]);
        }
        return chains.ToImmutable();
    }

    /// <summary>Follows links as far as they lead, and removes each one that it uses.</summary>
    private static List<Node> Walk(Node start, Dictionary<Node, List<Node>> neighbours)
    {
        List<Node> chain = [start];
        while (neighbours[chain[^1]] is [var next, ..] onward)
        {
            onward.RemoveAt(0);
            neighbours[next].Remove(chain[^1]);
            chain.Add(next);
        }
        return chain;
    }

    private Vec Place(Node node, double level)
    {
        var from = surface.Points[node.Low];
        if (node.Low == node.High) return from;
        var to = surface.Points[node.High];
        var fraction = (level - surface.Values[node.Low]) / (surface.Values[node.High] - surface.Values[node.Low]);
        return from + fraction * (to - from);
    }
}
