namespace Cramer.Meshing;

/// <summary>Finds the vertices at which the gradient of a solution may be unbounded.</summary>
internal static class Singularities
{
    /// <summary>A wall that turns by fewer radians is smooth: fitted edges meet at slight kinks.</summary>
    private const double LeastTurn = 0.02;

    /// <summary>Where three boundaries or more meet, the power depends on the materials. This is a slit's.</summary>
    private const double AtJunction = 0.5;

    /// <summary>
    /// For each vertex, the power of the distance with which a solution varies near it: π over the angle of a material
    /// that spans more than π, and otherwise 1. At an interface that is the limit of a great contrast, and the worst.
    /// </summary>
    public static double[] Exponents(Mesh mesh)
    {
        var boundaries = new int[mesh.Vertices.Length];
        var isOnWall = new bool[boundaries.Length];
        foreach (var (e, edge) in mesh.Edges.Index())
        {
            if (!mesh.IsWall(e) && !mesh.IsInterface(e)) continue;
            foreach (var end in (ReadOnlySpan<int>)[edge.From, edge.To])
            {
                boundaries[end]++;
                isOnWall[end] |= mesh.IsWall(e);
            }
        }

        double Exponent(double angle, int vertex)
        {
            if (boundaries[vertex] != 2) return boundaries[vertex] == 0 ? 1 : AtJunction;
            var widest = isOnWall[vertex] ? angle : Math.Max(angle, 2 * Math.PI - angle);
            return widest > Math.PI + LeastTurn ? Math.PI / widest : 1;
        }

        return [.. Angles(mesh, boundaries).Select(Exponent)];
    }

    /// <summary>At each vertex on a boundary, the angle that one of the phases there spans.</summary>
    private static double[] Angles(Mesh mesh, int[] boundaries)
    {
        Vec Tangent(int half) => Bulge.StartTangent(mesh.Chord(half), mesh.BulgeOf(half));

        var angles = new double[boundaries.Length];
        var phases = new int?[boundaries.Length];
        foreach (var triangle in mesh.Triangles)
            for (var side = 0; side < 3; side++)
            {
                var vertex = mesh.Origin(triangle[side]);
                if (boundaries[vertex] == 0 || (phases[vertex] ??= triangle.Phase) != triangle.Phase) continue;
                angles[vertex] += Math.Abs(Tangent(triangle[side]).AngleTo(Tangent(triangle[side + 2] ^ 1)));
            }

        return angles;
    }
}
