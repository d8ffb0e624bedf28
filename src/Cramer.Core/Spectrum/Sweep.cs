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
    private const int LongestChain = 32;
    private const int ChainsAtATime = 16;

    public Mode[] Run() => cell.InLanes(this, requests.Count);

    public Mode[] Run<T>()
        where T : unmanaged, IRealLanes<T>
    {
        var (order, modes, width) = (AlongCurve(), new Mode[requests.Count], Lanes.Count<T>());
        var chains = Math.Min(order.Length, ChainsAtATime * (1 + (order.Length - 1) / (ChainsAtATime * LongestChain)));
        int Start(int chain) => (int)((long)Math.Min(chain, chains) * order.Length / chains);

        settings.InParallel((chains + width - 1) / width, arena => new ModeSolver<T>(cell, arena), (job, solver) =>
        {
            var walkers = new Walker[width];
            for (var lane = 0; lane < width; lane++) walkers[lane] = new Walker();
            int Place(int lane, int step) =>
                Start(job * width + lane) + step is var next && next < Start(job * width + lane + 1) ? order[next] : -1;
            for (var step = 0; Enumerable.Range(0, width).Any(lane => Place(lane, step) >= 0); step++)
            {
                // A lane with nothing to do repeats its last point, or the first lane's, which costs no extra iteration.
                var batch = new Request[width];
                for (var lane = 0; lane < width; lane++)
                    batch[lane] = Place(lane, step) is >= 0 and var place
                        ? walkers[lane].Guessed(requests[place])
                        : walkers[lane].Again ?? batch[0];
                var found =
                    solver.Solve(batch, Array.ConvertAll(walkers, walker => walker.Again is not null), wants, length, settings);
                for (var lane = 0; lane < width; lane++)
                {
                    walkers[lane].Reach(found[lane]);
                    if (Place(lane, step) is >= 0 and var place) modes[place] = found[lane];
                }
            }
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

    /// <summary>What a lane remembers of its chain: the last mode, and how sharply f has lately bent.</summary>
    private sealed class Walker
    {
        private Mode? last;
        private double bend = 4;

        public Request? Again => last is null ? null : Guessed(new Request(last.P));

        /// <summary>A Taylor step off the last mode, with a curvature that f seldom exceeds.</summary>
        public Request Guessed(Request request)
        {
            if (last is null || request.Above >= 0) return request;
            var step = request.P - last.P;
            return request with { Above = last.F + last.Xi.Dot(step) + Math.Max(1.2, bend) * step.LengthSquared };
        }

        public void Reach(Mode mode)
        {
            if (last is not null && mode.Exists && mode.P != last.P)
                bend = Math.Max(0.85 * bend, (mode.Xi - last.Xi).Length / (mode.P - last.P).Length);
            last = mode.Exists ? mode : null;
        }
    }
}
