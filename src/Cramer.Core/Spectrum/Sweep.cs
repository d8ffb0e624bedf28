using Cramer.LinearAlgebra;

namespace Cramer.Spectrum;

/// <summary>
/// Solves many tilts on one discretisation, with diffusivity 1. They are put in order along a Hilbert curve and cut into
/// chains; each lane walks one chain, starting every point from the last. The chains depend on the tilts alone, so the
/// results are the same for any number of threads or lanes.
/// </summary>
internal sealed class Sweep(Discretisation cell, IReadOnlyList<Request> requests, Wants wants, double length, Settings settings)
    : ILaneJob<Mode[]>
{
    private const int UsualChain = 32, WidestLanes = 8;

    /// <summary>Three jobs can be shared evenly by two threads of unequal speed.</summary>
    private const int FewestChains = 3 * WidestLanes;

    /// <summary>Each chain keeps its own eigenvectors, so this bounds their memory.</summary>
    private const int MostChains = 256;

    public Mode[] Run() => cell.InLanes(this, requests.Count);

    public Mode[] Run<T>()
        where T : unmanaged, IRealLanes<T>
    {
        var (order, modes, width) = (AlongCurve(), new Mode[requests.Count], Lanes.Count<T>());
        var wanted = WidestLanes * (1 + (order.Length - 1) / (WidestLanes * UsualChain));
        var chains = Math.Min(order.Length, Math.Clamp(wanted, FewestChains, MostChains));

        // The longer chains come first, so that those abreast end together.
        int Start(int chain) =>
            chain >= chains ? order.Length : chain * (order.Length / chains) + Math.Min(chain, order.Length % chains);

        var walkers = new Walker[(chains + width - 1) / width * width];
        for (var chain = 0; chain < walkers.Length; chain++)
            walkers[chain] = new Walker(order[Start(chain)..Start(chain + 1)], requests, modes);

        var vectors = new Eigenvectors<T>?[walkers.Length / width];
        settings.InTurns(vectors.Length, arena => new ModeSolver<T>(cell, arena), (job, solver) =>
        {
            var (abreast, batch) = (walkers[(job * width)..((job + 1) * width)], new Request[width]);
            for (var lane = 0; lane < width; lane++) batch[lane] = abreast[lane].Next ?? batch[0];
            var warm = Lanes.From<T>(lane => abreast[lane].IsWarm ? 1 : 0);
            var found = solver.Solve(batch, vectors[job] ??= solver.NewEigenvectors(), warm, wants, length, settings);
            for (var lane = 0; lane < width; lane++) abreast[lane].Reach(found[lane]);
            return !Array.TrueForAll(abreast, walker => walker.HasArrived);
        });
        return modes;
    }

    private int[] AlongCurve()
    {
        const int Side = 1 << 15;
        var (order, keys, reach) = (new int[requests.Count], new long[requests.Count], double.Epsilon);
        foreach (var request in requests) reach = Math.Max(reach, request.P.Length);
        for (var k = 0; k < order.Length; k++)
        {
            var place = (Side / 2 - 1) * (requests[k].P / reach + new Vec(1, 1));
            var (x, y, key) = ((int)place.X, (int)place.Y, 0L);
            for (var half = Side / 2; half > 0; half /= 2)
            {
                var (right, up) = ((x & half) != 0, (y & half) != 0);
                key = 4 * key + ((right ? 3 : 0) ^ (up ? 1 : 0));
                if (!up) (x, y) = right ? (~y, ~x) : (y, x);
            }

            (order[k], keys[k]) = (k, key << 32 | (uint)k);
        }

        Array.Sort(keys, order);
        return order;
    }
}
