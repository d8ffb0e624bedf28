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

    /// <summary>
    /// A thin triangle's map strays across it by a small part of its length times the cube of its turn. It stays far
    /// from folding while that product is below this share of the thickness allowed.
    /// </summary>
    private const double MostStray = 0.25;

    /// <summary>An edge below this share of the thickness allowed, as across a cusp, is left whole.</summary>
    private const double ShortestCut = 1e-3;

    /// <summary>The mesh with the layers that some rate needs, or the mesh itself if it needs none.</summary>
    public static Mesh Resolved(Mesh mesh, ImmutableArray<Material> materials, double rate)
    {
        for (var phase = 0; rate > 0 && phase < materials.Length; phase++)
        {
            var thickest = DepthsPerElement * Math.Sqrt(materials[phase].Diffusivity / rate);
            bool NeedsLayer() => Shore(mesh, phase).Any(half => Thickness(mesh, half) > thickest);
            for (var round = 0; round < MostLayers && NeedsLayer(); round++)
            {
                int[] bent = [.. Shore(mesh, phase).Where(half => Stray(mesh, half) > MostStray * thickest)];
                if (bent.Length == 0) break;
                mesh = Refiner.Halved(mesh, bent.Select(mesh.Owner));
            }

            for (var layer = 0; layer < MostLayers && NeedsLayer(); layer++) mesh = Layered(mesh, phase, thickest);
        }

        return mesh;
    }

    /// <summary>Cuts the edges that lead from an interface into a phase.</summary>
    private static Mesh Layered(Mesh mesh, int phase, double thickest)
    {
        var isOnShore = new bool[mesh.Vertices.Length];
        foreach (var half in Shore(mesh, phase)) isOnShore[mesh.Origin(half)] = isOnShore[mesh.Origin(half ^ 1)] = true;
        bool IsInland(int half) => (Left(mesh, half) ?? phase) == phase;
        bool IsLong(int half) => mesh.Chord(half).Length > ShortestCut * thickest;
        double Cut(Edge edge, int number) => IsInland(2 * number) && IsInland(2 * number + 1) && IsLong(2 * number)
            ? Refiner.CutTowards(isOnShore[edge.From], isOnShore[edge.To])
            : Subdivision.Uncut;
        return Subdivision.Of(mesh, [.. mesh.Edges.Select(Cut)]);
    }

    /// <summary>The half-edges that have a phase on their left, and another on their right.</summary>
    private static IEnumerable<int> Shore(Mesh mesh, int phase) => Enumerable.Range(0, 2 * mesh.Edges.Length)
        .Where(half => Left(mesh, half) == phase && Left(mesh, half ^ 1) is { } other && other != phase);

    private static int? Left(Mesh mesh, int half) =>
        mesh.Owner(half) < 0 ? null : mesh.Triangles[mesh.Owner(half)].Phase;

    private static double Thickness(Mesh mesh, int half) =>
        2 * mesh.Map(mesh.Owner(half)).Area / mesh.Chord(half).Length;

    private static double Stray(Mesh mesh, int half)
    {
        var chord = mesh.Chord(half);
        double Turn(int end) =>
            Math.Abs(mesh.Chord(end).AngleTo(Bulge.StartTangent(mesh.Chord(end), mesh.BulgeOf(end))));
        return chord.Length * Math.Pow(Turn(half) + Turn(half ^ 1), 3);
    }
}
