using Cramer.Meshing;
using LanguageExt.Common;

namespace Cramer.Elements;

/// <summary>
/// Where round grains touch, the material between them ends in a cusp. The field there is steep down to the distance
/// at which the cusp's opening, its width over its length, is the reciprocal of the contrast. Until the elements are
/// that small their error hardly falls, so layers are laid all the way at once.
/// </summary>
internal static class Contacts
{
    /// <summary>The narrowest end of a layer, beside its coordinates: it keeps rounding well under 1e-6.</summary>
    private const double Narrowest = 3e-12;

    /// <summary>A vertex moves by 1e-16, and κ by under a hundredth of the share of the gap that this is.</summary>
    private const double Sensitivity = 1e-18;

    /// <summary>A cusp whose opening is this many times too wide is beyond the help of a few halvings.</summary>
    private const double TooOpen = 16;

    /// <summary>The relative error in an answer from the rounding of the vertices at the narrowest cusp.</summary>
    public static double Rounding(Mesh mesh, ImmutableArray<double> conductivities) =>
        Corners.Cusps(mesh, conductivities)
            .Select(cusp => Sensitivity * Reach(mesh, cusp.Half) / Extent(mesh, cusp.Half).Width)
            .DefaultIfEmpty()
            .Max();

    /// <summary>The mesh with the layers that its cusps need, or the mesh itself if they need none.</summary>
    public static Mesh Resolved(Mesh mesh, ImmutableArray<double> conductivities)
    {
        var layers = new int[mesh.Vertices.Length];
        foreach (var (half, contrast) in Corners.Cusps(mesh, conductivities))
        {
            var (length, width) = Extent(mesh, half);
            var wanted = Math.Log(length / (width * contrast), Refiner.Grading);

            // The width falls as the square of the length.
            var room = Math.Log(Narrowest * Reach(mesh, half) / width, Refiner.Grading) / 2;
            var vertex = mesh.Origin(half);
            layers[vertex] = Math.Max(layers[vertex], (int)Math.Min(wanted, room));
        }

        return Refiner.Graded(mesh, layers);
    }

    /// <summary>The failure, if a cusp or a junction has all the layers it can, and still too much error.</summary>
    public static Error? Refusal(
        Mesh mesh, Tips tips, ImmutableArray<double> conductivities, Func<int, double> errorIn, double tolerance)
    {
        if (conductivities.Length < 2) return null;
        var leaving = new Lazy<ILookup<int, int>>(() =>
            Enumerable.Range(0, 2 * mesh.Edges.Length).Where(half => mesh.Owner(half) >= 0).ToLookup(mesh.Origin));
        bool Misses(int vertex) => leaving.Value[vertex].Sum(one => errorIn(mesh.Owner(one))) > tolerance;
        foreach (var (half, contrast) in Corners.Cusps(mesh, conductivities))
        {
            var (length, width) = Extent(mesh, half);
            if (contrast * width < TooOpen * length || !Misses(mesh.Origin(half))) continue;
            var place = mesh.Vertices[mesh.Origin(half)];
            return Failure.NotConverged(
                $"Grains touch at {place}. At a contrast of {contrast:G3}, the gap that matters is lost in rounding.",
                "Let them overlap a little, part them, or lower the contrast.");
        }

        bool IsSpent(int half) =>
            Refiner.Grading * mesh.Chord(half).Length < Refinement.ShortestEdge * Reach(mesh, half);
        foreach (var (vertex, conductors, contrast) in Corners.Junctions(mesh, conductivities))
        {
            if (tips.IsSteep(vertex) || !leaving.Value[vertex].Any(IsSpent) || !Misses(vertex)) continue;
            var meeting = $"{conductors} good conductors meet at {mesh.Vertices[vertex]}, with poor ones between them";
            return Failure.NotConverged(
                $"{meeting}. At a contrast of {contrast:G3}, the field there is too steep to resolve.",
                "Let them overlap a little, part them, lower the contrast, or loosen the tolerance.");
        }

        return null;
    }

    /// <summary>The length of a cusp's triangle, and its width that far from the cusp.</summary>
    private static (double Length, double Width) Extent(Mesh mesh, int half)
    {
        var map = mesh.Map(mesh.Owner(half));
        return (map.Diameter, Math.Abs(map.ToSecond.Cross(map.ToThird)) / map.Diameter);
    }

    /// <summary>The size of the coordinates at a cusp.</summary>
    private static double Reach(Mesh mesh, int half) =>
        Math.Max(mesh.Vertices[mesh.Origin(half)].Length, mesh.Lattice.A.Length);
}
