using Cramer.Kernels;
using Cramer.Spectrum;

namespace Cramer.Plane;

/// <summary>
/// Solves many tilts on one discretisation, in units of the diffusivity. They are put in order along a Hilbert curve
/// and cut into chains; each lane walks one chain, starting every point from the last. The chains depend on the tilts
/// alone, so the results are the same for any number of threads or lanes.
/// </summary>
internal sealed class TiltSweep(PlaneEngine engine, Discretisation cell, IReadOnlyList<Request> requests, Wants wants)
    : ILaneJob<Mode[]>
{
    /// <summary>A chain this long makes the cost of its cold start small.</summary>
    private const int UsualChain = 32;

    /// <summary>In a flow, the bound on f is loose, and a cold start is several times as dear.</summary>
    private const int ChainInFlow = 128;

    /// <summary>Fewer tilts than this do not repay the memory of merged matrices.</summary>
    private const int FewestToMerge = 32;

    /// <summary>Three jobs can be shared evenly by two threads of unequal speed.</summary>
    private const int FewestChains = 3 * Lanes.Most;

    /// <summary>Each chain keeps its own eigenvectors, so this bounds their memory.</summary>
    private const int MostChains = 256;

    /// <summary>The side of the grid through which the Hilbert curve runs. Its keys then fill half a long.</summary>
    private const int CurveSide = 1 << 15;

    private bool IsCarried => cell.Pencil.Velocity is not null;

    public Mode[] Run() => cell.InLanes(this, requests.Count);

    public Mode[] Run<T>()
        where T : unmanaged, IRealLanes<T>
    {
        var width = Lanes.Count<T>();
        var modes = new Mode[requests.Count];
        var walkers = Walkers(modes, width);
        var vectors = new Eigenvectors<T>?[walkers.Length / width];
        using var arenas = new Arenas(engine.Pool);
        var merged = IsCarried && requests.Count >= FewestToMerge ? new MergedTerms(cell.Matrices) : null;
        ModeSolver<T> NewSolver() => new(engine, cell, arenas.Open(), merged);
        engine.Settings.InTurns(vectors.Length, NewSolver, (job, solver) =>
        {
            var abreast = walkers[(job * width)..((job + 1) * width)];
            var batch = new Request[width];
            for (var lane = 0; lane < width; lane++) batch[lane] = abreast[lane].Next ?? batch[0] with { Ends = null };
            var warm = Lanes.From<T>(lane => abreast[lane].IsWarm ? 1 : 0);
            var found = solver.Solve(batch, vectors[job] ??= solver.NewEigenvectors(), warm, wants);
            for (var lane = 0; lane < width; lane++) abreast[lane].Reach(found[lane]);
            return !Array.TrueForAll(abreast, walker => walker.HasArrived);
        });
        return modes;
    }

    /// <summary>The distance along the Hilbert curve of a point of its grid.</summary>
    private static long CurveKey(int x, int y)
    {
        var key = 0L;
        for (var half = CurveSide / 2; half > 0; half /= 2)
        {
            var isRight = (x & half) != 0;
            var isUp = (y & half) != 0;
            key = 4 * key + ((isRight ? 3 : 0) ^ (isUp ? 1 : 0));
            if (!isUp) (x, y) = isRight ? (~y, ~x) : (y, x);
        }

        return key;
    }

    /// <summary>A walker for each chain, and idle ones to fill the last lanes.</summary>
    private Walker[] Walkers(Mode[] modes, int width)
    {
        var order = AlongCurve();
        var length = IsCarried ? ChainInFlow : UsualChain;
        var wanted = Lanes.Most * (1 + (order.Length - 1) / (Lanes.Most * length));
        var chains = Math.Min(order.Length, Math.Clamp(wanted, FewestChains, MostChains));

        // The longer chains come first, so that those abreast end together.
        int Start(int chain) =>
            chain >= chains ? order.Length : chain * (order.Length / chains) + Math.Min(chain, order.Length % chains);

        var walkers = new Walker[(chains + width - 1) / width * width];
        for (var chain = 0; chain < walkers.Length; chain++)
        {
            var own = order[Start(chain)..Start(chain + 1)];
            walkers[chain] = new Walker(own, requests, modes, IsCarried, engine.Operator.Unit);
        }

        return walkers;
    }

    private int[] AlongCurve()
    {
        var reach = double.Epsilon;
        foreach (var request in requests) reach = Math.Max(reach, request.P.Length);
        var order = new int[requests.Count];
        var keys = new long[requests.Count];
        for (var k = 0; k < order.Length; k++)
        {
            // The request's number breaks ties, since the sort is not stable.
            var place = (CurveSide / 2 - 1) * (requests[k].P / reach + new Vec(1, 1));
            keys[k] = CurveKey((int)place.X, (int)place.Y) << 32 | (uint)k;
            order[k] = k;
        }

        Array.Sort(keys, order);
        return order;
    }
}
