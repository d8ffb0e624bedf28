using Cramer.Meshing;
using Cramer.Operators;
using Cramer.Spectrum;
using LanguageExt;

namespace Cramer.Plane;

/// <summary>f on fixed resolutions with no control of the error, to measure how it converges.</summary>
internal static class Convergence
{
    /// <summary>Each order on the first mesh cut into four 0, 1, … times, short of <paramref name="levels"/>.</summary>
    public static Fin<ImmutableArray<(int Order, int Level, int Unknowns, double F)>> Study(
        Medium medium, Vec p, IEnumerable<int> orders, int levels)
    {
        var settings = new Settings { Tolerance = Limits.TightestTolerance, Threads = 1 };
        var engine = new PlaneEngine(Operator.Of(medium), settings);
        Fin<(int, int, int, double)> Solve(PlaneSpectrum spectrum, int level) =>
            spectrum.Modes([new Request(p)], Wants.None)[0] is { Exists: true } mode
                ? (spectrum.Cell.Order, level, spectrum.Unknowns, mode.F)
                : Failure.NotConverged(
                    $"Order {spectrum.Cell.Order} finds no principal mode at p = {p} on {spectrum.Unknowns} unknowns.");
        return medium.FirstMesh(settings).Bind(coarsest => (
            from order in orders
            from level in Enumerable.Range(0, levels)
            let mesh = Enumerable.Range(0, level).Aggregate(coarsest, (coarser, _) => Refiner.Uniformly(coarser))
            select engine.On(mesh, order).Bind(spectrum => Solve(spectrum, level))).All());
    }
}
