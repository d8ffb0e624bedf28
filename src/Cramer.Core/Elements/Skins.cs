using Cramer.Geometry;
using Cramer.Meshing;

namespace Cramer.Elements;

/// <summary>
/// A concentration that grows at a rate f enters a slow material only to a depth √(D/f). Thin layers of elements along
/// its interfaces resolve that skin, where small elements would need to be thousands of times as many.
/// </summary>
internal static class Skins
{
    /// <summary>An element resolves a skin if it is no thicker than so many of its depths.</summary>
    private const double DepthsPerElement = 6;

    /// <summary>With more layers the thinnest would be lost in rounding.</summary>
    private const int MostLayers = 10;

    /// <summary>The mesh with the layers that some rate needs, or the mesh itself if it needs none.</summary>
    public static Mesh Resolved(Mesh mesh, ImmutableArray<Material> materials, double rate)
    {
        for (var phase = 0; rate > 0 && phase < materials.Length; phase++)
        {
            var thickest = DepthsPerElement * Math.Sqrt(materials[phase].Diffusivity / rate);
            for (var layer = 0; layer < MostLayers && Layered(mesh, phase, thickest) is { } finer; layer++)
                mesh = finer;
        }

        return mesh;
    }

    /// <summary>Cuts the edges that lead from an interface into a phase; null if none is too thick.</summary>
    private static Mesh? Layered(Mesh mesh, int phase, double thickest)
    {
        int? Left(int half) => mesh.Owner(half) < 0 ? null : mesh.Triangles[mesh.Owner(half)].Phase;
        bool IsShore(int half) => Left(half) == phase && Left(half ^ 1) is { } other && other != phase;
        bool IsThick(int half) => 2 * mesh.Map(mesh.Owner(half)).Area > thickest * mesh.Chord(half).Length;

        int[] shore = [.. Enumerable.Range(0, 2 * mesh.Edges.Length).Where(IsShore)];
        if (!shore.Any(IsThick)) return null;

        var isOnShore = new bool[mesh.Vertices.Length];
        foreach (var half in shore) isOnShore[mesh.Origin(half)] = isOnShore[mesh.Origin(half ^ 1)] = true;
        bool IsInland(int edge) => (Left(2 * edge) ?? phase) == phase && (Left(2 * edge + 1) ?? phase) == phase;
        double Cut(Edge edge, int number) =>
            IsInland(number) ? Refiner.CutTowards(isOnShore[edge.From], isOnShore[edge.To]) : Subdivision.Uncut;
        return Subdivision.Of(mesh, [.. mesh.Edges.Select(Cut)]);
    }
}
