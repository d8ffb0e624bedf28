using Cramer.Elements;
using Cramer.Meshing;

namespace Cramer.Plane;

/// <summary>
/// A mesh that the hardest questions left behind. For all but those, higher orders on it cost less than lower ones on
/// the finer mesh.
/// </summary>
/// <param name="Mesh">The mesh.</param>
/// <param name="Misses">The indicators of each question that missed on it.</param>
internal sealed record Outgrown(Mesh Mesh, IReadOnlyList<ImmutableArray<double>> Misses)
{
    /// <summary>An element with this many times the mean error would hold all the others to a higher order.</summary>
    private const double Outstanding = 6;

    /// <summary>Another assembly pays only if it has at most this share of the finer mesh's unknowns.</summary>
    private const double MostUnknowns = 0.5;

    /// <summary>The mesh, and the highest order worth trying on it, unless it is too like a finer one.</summary>
    public (Mesh Mesh, int Order)? Beside(Discretisation finer)
    {
        var mesh = Evened();
        for (var order = Limits.Order; order > finer.Order; order--)
            if (Numbering.CountFor(mesh, order) <= MostUnknowns * finer.Unknowns) return (mesh, order);
        return null;
    }

    /// <summary>Halves the longest side of each element whose error stands out.</summary>
    private Mesh Evened()
    {
        var edges =
            from indicators in Misses
            where !indicators.IsEmpty
            let most = Outstanding * indicators.Average()
            from element in Enumerable.Range(0, indicators.Length)
            where indicators[element] > most
            let sides = Mesh.Triangles[element]
            select new[] { sides.A, sides.B, sides.C }.MaxBy(half => Mesh.Chord(half).Length.Rank()) / 2;
        return Refiner.Halved(Mesh, [], edges);
    }
}
