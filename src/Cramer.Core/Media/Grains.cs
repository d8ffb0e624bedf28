using Cramer.Geometry;
using Cramer.Meshing;

namespace Cramer.Media;

/// <summary>The connected pieces of permeable material in a mesh.</summary>
internal static class Grains
{
    /// <summary>A disc of radius a drains at the rate j²D/a², where j is the first zero of J₀.</summary>
    private const double DiscRate = 5.783;

    /// <summary>
    /// About the longest time in which a grain's excess of solute falls by a factor e. Each is taken for a disc with
    /// its ratio of area to open outline. The solute must cross the grain, and then be carried off by its neighbour.
    /// </summary>
    public static double HoldingTime(Mesh mesh, ImmutableArray<Material> materials)
    {
        var isSeen = new bool[mesh.Triangles.Length];
        var longest = 0.0;
        for (var first = 0; first < isSeen.Length; first++)
        {
            var phase = mesh.Triangles[first].Phase;
            if (isSeen[first] || phase == Triangle.Pore) continue;
            var (area, outline, conductance) = Measure(mesh, materials, first, isSeen);
            if (outline == 0) continue;

            var radius = 2 * area / outline;
            var inside = radius * radius / (DiscRate * materials[phase].Diffusivity);
            var outside = materials[phase].Partition * area * radius / conductance;
            longest = Math.Max(longest, inside + outside);
        }

        return longest;
    }

    /// <summary>A grain's area, the length that it shares with others, and the integral of their mD along it.</summary>
    private static (double Area, double Outline, double Conductance) Measure(
        Mesh mesh, ImmutableArray<Material> materials, int first, bool[] isSeen)
    {
        var (area, outline, conductance) = (0.0, 0.0, 0.0);
        var waiting = new Stack<int>([first]);
        isSeen[first] = true;
        while (waiting.TryPop(out var triangle))
        {
            area += mesh.Map(triangle).Area;
            for (var side = 0; side < 3; side++)
            {
                var half = mesh.Triangles[triangle][side];
                if (mesh.Owner(half ^ 1) is not (>= 0 and var next)) continue;
                var phase = mesh.Triangles[next].Phase;
                if (phase != mesh.Triangles[first].Phase)
                {
                    outline += mesh.Chord(half).Length;
                    conductance += mesh.Chord(half).Length * materials[phase].Conductivity;
                }
                else if (!isSeen[next])
                {
                    isSeen[next] = true;
                    waiting.Push(next);
                }
            }
        }

        return (area, outline, conductance);
    }
}
