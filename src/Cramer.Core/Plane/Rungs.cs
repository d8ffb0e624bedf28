using Cramer.Elements;
using Cramer.LinearAlgebra;

namespace Cramer.Plane;

/// <summary>Discretisations that are cheaper than one, cheapest first. Each is made only when it is reached.</summary>
internal static class Rungs
{
    /// <summary>The same mesh, from some order up.</summary>
    public static IEnumerable<Discretisation> Lowered(Discretisation cell, int lowest, Settings settings)
    {
        for (var order = lowest; order < cell.Order; order++)
            yield return new Discretisation(cell.Mesh, cell.Matrices.Lowered(order), settings);
    }

    /// <summary>An earlier mesh up to a high order, and then those orders of the same mesh that cost more.</summary>
    public static IEnumerable<Discretisation> Below(
        Discretisation cell, int lowest, IEnumerable<Outgrown> earlier, Settings settings)
    {
        var leaner = earlier.Select(one => one.Beside(cell)).FirstOrDefault(found => found is not null);
        if (settings.Order is null && leaner is var (mesh, order))
        {
            var top = Discretisation.Of(mesh, order, cell.Pencil, settings);
            foreach (var rung in Lowered(top, lowest, settings)) yield return rung;
            yield return top;

            long Entries(int own) => Symbolic.Analyse(cell.Mesh, Numbering.Of(cell.Mesh, own)).Entries;
            while (lowest < cell.Order && Entries(lowest) <= top.Symbolic.Entries) lowest++;
        }

        foreach (var rung in Lowered(cell, lowest, settings)) yield return rung;
    }
}
