using Cramer.Meshing;
using LanguageExt;

namespace Cramer.Spectrum;

/// <summary>f on fixed resolutions with no control of the error, to measure how it converges.</summary>
internal static class Convergence
{
    /// <summary>Each order on the first mesh cut into four 0, 1, … times, short of <paramref name="levels"/>.</summary>
    public static Fin<ImmutableArray<(int Order, int Level, int Unknowns, double F)>> Study(
        Medium medium, Vec p, IEnumerable<int> orders, int levels)
    {
        var settings = new Settings { Tolerance = 1e-10, Threads = 1 };
        Fin<(int, int, int, double)> Solve(Discretisation cell, int level) =>
            new NumericalSpectrum(medium, cell, settings).Modes([new Request(p)], Wants.None)[0] is { Exists: true } mode
                ? (cell.Order, level, cell.Unknowns, mode.F)
                : Failure.NotConverged($"Order {cell.Order} finds no principal mode at p = {p} on {cell.Unknowns} unknowns.");
        return medium.FirstMesh(settings).Bind(coarsest => (
            from order in orders
            from level in Enumerable.Range(0, levels)
            let mesh = Enumerable.Range(0, level).Aggregate(coarsest, (coarser, _) => Refiner.Uniformly(coarser))
            select Refinement.Within(mesh, order, settings).Bind(cell => Solve(cell, level))).All());
    }
}
