namespace Cramer.Meshing;

/// <summary>Makes a mesh finer by cutting edges. The new triangles fill the same curved region as the old.</summary>
internal static class Refiner
{
    /// <summary>How much smaller each layer round a singular corner is than the last.</summary>
    public const double Grading = 0.25;

    private const double Middle = Subdivision.Middle;

    /// <summary>A triangle is a needle if its shortest side is less than this share of its longest.</summary>
    private const double NeedleShare = 0.3;

    /// <summary>A side is long from this share of the longest: under a half, so every triangle has two.</summary>
    private const double LongShare = 0.45;

    /// <summary>Halving by size alone stops at this many triangles, and leaves the rest to the error.</summary>
    private const int VeryMany = 20_000;

    /// <summary>Cuts every triangle into four.</summary>
    public static Mesh Uniformly(Mesh mesh) => Subdivision.Of(mesh, [.. mesh.Edges.Select(_ => Middle)]);

    /// <summary>Halves the long sides of some triangles, and of as many more as keep angles from going flat.</summary>
    /// <param name="mesh">The mesh.</param>
    /// <param name="triangles">Those to halve.</param>
    /// <param name="alsoEdges">Edges to halve besides, with no effect on others.</param>
    public static Mesh Halved(Mesh mesh, IEnumerable<int> triangles, IEnumerable<int>? alsoEdges = null)
    {
        double[] lengths = [.. mesh.Edges.Select((_, edge) => mesh.Chord(2 * edge).Length.Rank())];
        var cuts = new double[lengths.Length];
        var open = new Stack<(int Triangle, bool IsAsked)>(triangles.Select(triangle => (triangle, true)));
        while (open.TryPop(out var next))
            foreach (var edge in EdgesToHalve(mesh.Triangles[next.Triangle], next.IsAsked, lengths))
            {
                if (cuts[edge] != Subdivision.Uncut) continue;
                cuts[edge] = Middle;
                foreach (var owner in (ReadOnlySpan<int>)[mesh.Owner(2 * edge), mesh.Owner(2 * edge + 1)])
                    if (owner >= 0) open.Push((owner, IsAsked: false));
            }

        foreach (var edge in alsoEdges ?? []) cuts[edge] = Middle;
        return Subdivision.Of(mesh, cuts);
    }

    /// <summary>Halves the triangles that are too coarse until none is left, or until there are very many.</summary>
    public static Mesh HalvedWhile(Mesh mesh, Func<TriangleMap, bool> isCoarse)
    {
        if (mesh.Triangles.Length > VeryMany) return mesh;
        var coarse = Enumerable.Range(0, mesh.Triangles.Length).Where(t => isCoarse(mesh.Map(t))).ToList();
        return coarse.Count == 0 ? mesh : HalvedWhile(Halved(mesh, coarse), isCoarse);
    }

    /// <summary>Adds layers of ever smaller triangles round some vertices. Vertices keep their numbers.</summary>
    public static Mesh Graded(Mesh mesh, IReadOnlyList<int> layers)
    {
        var deepest = layers.DefaultIfEmpty().Max();
        for (var layer = 0; layer < deepest; layer++)
        {
            bool Grades(int vertex) => vertex < layers.Count && layers[vertex] > layer;
            double Cut(Edge edge) => CutTowards(Grades(edge.From), Grades(edge.To));
            mesh = Subdivision.Of(mesh, [.. mesh.Edges.Select(Cut)]);
        }

        return mesh;
    }

    /// <summary>Where to cut an edge, for a layer at either of its ends or at both.</summary>
    public static double CutTowards(bool start, bool end) => (start, end) switch
    {
        (true, true) => Middle,
        (true, false) => Grading,
        (false, true) => 1 - Grading,
        (false, false) => Subdivision.Uncut,
    };

    /// <summary>All the long sides of a needle or of a triangle that was asked for; of any other the longest.</summary>
    private static IEnumerable<int> EdgesToHalve(Triangle triangle, bool isAsked, double[] lengths)
    {
        int[] edges = [triangle.A / 2, triangle.B / 2, triangle.C / 2];
        int[] byLength = [.. edges.OrderBy(edge => lengths[edge])];
        var longest = lengths[byLength[2]];
        var isNeedle = lengths[byLength[0]] < NeedleShare * longest;
        return isAsked || isNeedle ? byLength.Where(edge => lengths[edge] >= LongShare * longest) : [byLength[2]];
    }
}
