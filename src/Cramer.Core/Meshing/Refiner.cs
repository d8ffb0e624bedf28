using Cramer.Geometry;

namespace Cramer.Meshing;

/// <summary>Makes a mesh finer by cutting edges. The new triangles fill the same curved region as the old.</summary>
internal static class Refiner
{
    /// <summary>How much smaller each layer round a singular corner is than the last.</summary>
    public const double Grading = 0.25;

    /// <summary>Cuts every triangle into four.</summary>
    public static Mesh Uniformly(Mesh mesh) => Cut(mesh, [.. mesh.Edges.Select(_ => 0.5)]);

    /// <summary>Halves the longer sides of some triangles, and of as many more as keep angles from growing flat.</summary>
    public static Mesh Halved(Mesh mesh, IEnumerable<int> triangles)
    {
        double[] lengths = [.. mesh.Edges.Select((_, edge) => mesh.Chord(2 * edge).Length.Rank())];
        var cuts = new double[lengths.Length];
        var open = new Stack<(int Triangle, bool Asked)>(triangles.Select(triangle => (triangle, true)));
        while (open.TryPop(out var next))
        {
            var (a, b, c) = mesh.Triangles[next.Triangle];
            int[] sides = [.. new[] { a / 2, b / 2, c / 2 }.OrderBy(edge => lengths[edge])];
            // A needle is cut across both of its long sides; any other triangle at least across its longest.
            var isNeedle = lengths[sides[0]] < 0.3 * lengths[sides[2]];
            var longer = next.Asked || isNeedle ? sides.Where(edge => lengths[edge] >= 0.45 * lengths[sides[2]]) : [sides[2]];
            foreach (var edge in longer)
            {
                if (cuts[edge] > 0) continue;
                cuts[edge] = 0.5;
                foreach (var owner in (ReadOnlySpan<int>)[mesh.Owner(2 * edge), mesh.Owner(2 * edge + 1)])
                    if (owner >= 0) open.Push((owner, false));
            }
        }

        return Cut(mesh, cuts);
    }

    /// <summary>Halves the triangles that are too coarse until none is left, or until there are very many.</summary>
    public static Mesh HalvedWhile(Mesh mesh, Func<TriangleMap, bool> isCoarse)
    {
        const int VeryMany = 20_000;
        var coarse = Enumerable.Range(0, mesh.Triangles.Length).Where(t => isCoarse(mesh.Map(t))).ToList();
        return coarse.Count == 0 || mesh.Triangles.Length > VeryMany ? mesh : HalvedWhile(Halved(mesh, coarse), isCoarse);
    }

    /// <summary>Adds layers of ever smaller triangles round some vertices. Vertices keep their numbers.</summary>
    public static Mesh Graded(Mesh mesh, IReadOnlyList<int> layers)
    {
        for (var layer = 0; layer < layers.DefaultIfEmpty().Max(); layer++)
        {
            bool Grades(int vertex) => vertex < layers.Count && layers[vertex] > layer;
            mesh = Cut(mesh, [.. mesh.Edges.Select(edge => (Grades(edge.From), Grades(edge.To)) switch
            {
                (true, true) => 0.5,
                (true, false) => Grading,
                (false, true) => 1 - Grading,
                _ => 0,
            })]);
        }

        return mesh;
    }

    /// <summary>Cuts each edge the given fraction of the way along, or not at all where that is 0.</summary>
    private static Mesh Cut(Mesh mesh, double[] cuts)
    {
        var (vertices, edges, triangles) = (mesh.Vertices.ToList(), mesh.Edges.ToList(), new List<Triangle>());
        var seconds = new int[cuts.Length];
        foreach (var (e, (from, to, offset, bulge)) in mesh.Edges.Index().Where(edge => cuts[edge.Index] > 0))
        {
            var (cut, middle) = (cuts[e], vertices.Count);
            vertices.Add(vertices[from] + cut * mesh.Chord(2 * e) + Bulge.At(bulge, cut));
            edges[e] = new Edge(from, middle, default, bulge.IsEmpty ? [] : Bulge.Fit(u => Bulge.At(bulge, u * cut)));
            seconds[e] = edges.Count;
            edges.Add(new Edge(middle, to, offset, bulge.IsEmpty ? [] : Bulge.Fit(u => Bulge.At(bulge, double.Lerp(cut, 1, u)))));
        }

        for (var t = 0; t < mesh.Triangles.Length; t++)
        {
            // The triangle as a polygon: each half-edge with the reference coordinates of its origin.
            var polygon = new List<(int Half, Vec At, bool IsNew)>();
            for (var side = 0; side < 3; side++)
            {
                var (half, start, end) = (mesh.Triangles[t][side], Corner(side), Corner(side + 1));
                var (cut, second) = (cuts[half / 2], 2 * seconds[half / 2] + half % 2);
                if (cut == 0) polygon.Add((half, start, false));
                else if (half % 2 == 0) polygon.AddRange((half, start, false), (second, start + cut * (end - start), true));
                else polygon.AddRange((second, start, false), (half, end + cut * (start - end), true));
            }

            Clip(polygon, mesh.Map(t), edges, triangles);
        }

        return new Mesh(mesh.Lattice, [.. vertices], [.. edges], [.. triangles]);
    }

    /// <summary>
    /// Clips ears off a polygon: first the corners between two cuts, then whichever leaves the shortest new edge.
    /// </summary>
    private static void Clip(
        List<(int Half, Vec At, bool IsNew)> polygon, TriangleMap map, List<Edge> edges, List<Triangle> triangles)
    {
        int Origin(int half) => edges[half / 2].OriginOf(half);
        Cell Offset(int half) => edges[half / 2].OffsetOf(half);
        (int Half, Vec At, bool IsNew) Node(int k) => polygon[k % polygon.Count];
        bool Turns(int k) => (Node(k + 1).At - Node(k).At).Unit.Cross((Node(k + 2).At - Node(k + 1).At).Unit) > 1e-9;

        while (polygon.Count > 3)
        {
            var k = Enumerable.Range(0, polygon.Count)
                .Where(k => Turns(k) && (polygon.Count > 4 || Turns(k + 2)))
                .MinBy(k => (Node(k).IsNew && Node(k + 2).IsNew ? 0 : 1e100)
                    * (map.Evaluate(Node(k + 2).At).FromOrigin - map.Evaluate(Node(k).At).FromOrigin).Length.Rank());
            var (first, ear, last) = (Node(k), Node(k + 1), Node(k + 2));
            var bulge = map.IsStraight ? [] : Bulge.Fit(u => map.Evaluate(first.At + u * (last.At - first.At)).FromOrigin);
            triangles.Add(new Triangle(first.Half, ear.Half, 2 * edges.Count + 1));
            polygon[k] = first with { Half = 2 * edges.Count };
            polygon.RemoveAt((k + 1) % polygon.Count);
            edges.Add(new Edge(Origin(first.Half), Origin(last.Half), Offset(first.Half) + Offset(ear.Half), bulge));
        }

        triangles.Add(new Triangle(polygon[0].Half, polygon[1].Half, polygon[2].Half));
    }

    private static Vec Corner(int corner) => (corner % 3) switch { 0 => default, 1 => new Vec(1, 0), _ => new Vec(0, 1) };
}
