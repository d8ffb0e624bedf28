using Node = (int Low, int High);

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>Marching triangles. A node is a corner (n, n), or the place where an edge (m, n) crosses the level.</summary>
internal sealed class LevelSets
{
    private readonly Surface surface;
    private readonly (int A, int B, int C)[] triangles;
    private readonly Node[] rim;

    /// <summary>Only the triangles that reach into the view count, which keeps a close-up small.</summary>
    public LevelSets(Surface surface, Frame view)
    {
        this.surface = surface;
        var sides = surface.Points.Select(view.SidesBeyond).ToArray();
        triangles = [.. surface.Triangles.Where(t => (sides[t.A] & sides[t.B] & sides[t.C]) == 0)];
        var unpaired = new HashSet<Node>();
        foreach (var edge in triangles.SelectMany(t => new[] { Edge(t.A, t.B), Edge(t.B, t.C), Edge(t.C, t.A) }))
            if (!unpaired.Add(edge)) unpaired.Remove(edge);
        rim = [.. unpaired.Order()];
    }

    /// <summary>The curves on which the surface equals the level.</summary>
    public ImmutableArray<ImmutableArray<Vec>> Curves(double level) => Chained([.. Crossings(level)], level);

    /// <summary>Closed outlines that enclose, by the even-odd rule, where the surface is at or above the level.</summary>
    public ImmutableArray<ImmutableArray<Vec>> Above(double level)
    {
        Node End(int corner, Node edge) => surface.Values[corner] >= level ? (corner, corner) : edge;
        var shore = rim.Select(edge => (End(edge.Low, edge), End(edge.High, edge))).Where(link => link.Item1 != link.Item2);
        return Chained([.. Crossings(level), .. shore], level);
    }

    private static Node Edge(int a, int b) => (Math.Min(a, b), Math.Max(a, b));

    private IEnumerable<(Node, Node)> Crossings(double level)
    {
        foreach (var (a, b, c) in triangles)
        {
            bool overA = surface.Values[a] >= level, overB = surface.Values[b] >= level, overC = surface.Values[c] >= level;
            if (overA == overB && overB == overC) continue;
            var (lone, next, last) = overB == overC ? (a, b, c) : overA == overC ? (b, c, a) : (c, a, b);
            yield return (Edge(lone, next), Edge(lone, last));
        }
    }

    private ImmutableArray<ImmutableArray<Vec>> Chained(List<(Node A, Node B)> links, double level)
    {
        var neighbours = links.Concat(links.Select(link => (A: link.B, B: link.A))).GroupBy(link => link.A, link => link.B)
            .ToDictionary(group => group.Key, group => group.ToList());
        var chains = ImmutableArray.CreateBuilder<ImmutableArray<Vec>>();
        // Loose ends first, so that an open curve is walked whole.
        foreach (var start in neighbours.Keys.OrderBy(node => (neighbours[node].Count % 2 == 0, node)).ToArray())
        {
            while (neighbours[start].Count > 0)
            {
                List<Node> chain = [start];
                while (neighbours[chain[^1]] is [var next, ..] onward)
                {
                    onward.RemoveAt(0);
                    neighbours[next].Remove(chain[^1]);
                    chain.Add(next);
                }
                chains.Add([.. chain.Select(node => Place(node, level))]);
            }
        }
        return chains.ToImmutable();
    }

    private Vec Place(Node node, double level)
    {
        var (from, to) = (surface.Points[node.Low], surface.Points[node.High]);
        if (node.Low == node.High) return from;
        return from + (level - surface.Values[node.Low]) / (surface.Values[node.High] - surface.Values[node.Low]) * (to - from);
    }
}
