namespace Cramer.Meshing;

/// <summary>Makes a mesh of some of another's triangles. Vertices, edges and triangles keep their order.</summary>
internal static class MeshPart
{
    /// <summary>
    /// A vertex of the part is one fan of triangles. So pores that touch at a single point get a vertex each, and
    /// nothing leaks between them.
    /// </summary>
    public static Mesh Of(Mesh whole, IEnumerable<int> triangles)
    {
        Triangle[] kept = [.. triangles.Order().Select(t => whole.Triangles[t])];
        var previous = new int?[2 * whole.Edges.Length];
        foreach (var (a, b, c) in kept) (previous[a], previous[b], previous[c]) = (c, a, b);

        var (vertices, origins) = Fans(whole, previous);
        var numbers = new int[whole.Edges.Length];
        var edges = ImmutableArray.CreateBuilder<Edge>();
        foreach (var (e, edge) in whole.Edges.Index())
        {
            numbers[e] = edges.Count;
            if (origins[2 * e] is { } from) edges.Add(edge with { From = from, To = origins[2 * e + 1]!.Value });
        }

        int Renumbered(int half) => 2 * numbers[half / 2] + half % 2;
        var renumbered = kept.Select(old => old with
        {
            A = Renumbered(old.A),
            B = Renumbered(old.B),
            C = Renumbered(old.C),
        });
        return new Mesh(whole.Lattice, vertices, edges.ToImmutable(), [.. renumbered]);
    }

    /// <summary>The new vertices, and the one that each half-edge of the part leaves.</summary>
    private static (ImmutableArray<Vec> Vertices, int?[] Origins) Fans(Mesh whole, int?[] previous)
    {
        // A fan that ends at walls is walked from the first of them.
        var starts = Enumerable.Range(0, previous.Length)
            .Where(half => previous[half] is not null)
            .OrderBy(half => (whole.Origin(half), previous[half ^ 1] is not null));
        var vertices = ImmutableArray.CreateBuilder<Vec>();
        var origins = new int?[previous.Length];
        foreach (var start in starts)
        {
            if (origins[start] is not null) continue;
            for (int? next = start; next is { } half && origins[half] is null; next = previous[half] ^ 1)
                origins[half] = vertices.Count;
            vertices.Add(whole.Vertices[whole.Origin(start)]);
        }

        return (vertices.ToImmutable(), origins);
    }
}
