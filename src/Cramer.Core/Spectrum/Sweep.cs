using Cramer.LinearAlgebra;

namespace Cramer.Spectrum;

/// <summary>
/// Solves many tilts on one discretisation, with diffusivity 1. They are put in order along a Hilbert curve and cut into
/// chains; each lane walks one chain, starting every point from the last. The chains depend on the tilts alone, so the
/// results are the same for any number of threads or lanes.
/// </summary>
internal sealed class Sweep(Discretisation cell, IReadOnlyList<Request> requests, Wants wants, double length, Settings settings) : ILaneJob<Mode[]>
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
            var (batch, places, warm) = (new Request[width], new int[width], new bool[width]);
            for (var step = 0; ; step++)
            {
                for (var lane = 0; lane < width; lane++)
                {
                    var (chain, last) = (job * width + lane, step == 0 || places[lane] < 0 ? null : modes[places[lane]]);
                    places[lane] = Start(chain) + step < Start(chain + 1) ? order[Start(chain) + step] : -1;
                    warm[lane] = last is { Exists: true };
                    // A lane with nothing to do repeats a neighbour, or its own last point, which costs no extra iteration.
                    batch[lane] = places[lane] >= 0 ? Guessed(requests[places[lane]], last) : step == 0 ? batch[0] : Guessed(new Request(batch[lane].P, batch[lane].Above), last);
                }

                if (!Array.Exists(places, place => place >= 0)) return;
                var found = solver.Solve(batch, warm, wants, length, settings);
                for (var lane = 0; lane < width; lane++)
                    if (places[lane] >= 0) modes[places[lane]] = found[lane];
            }
        });
        return modes;
    }

    /// <summary>A Taylor step off a neighbour, with a curvature that f seldom exceeds.</summary>
    private static Request Guessed(Request request, Mode? near)
    {
        if (near is not { Exists: true } || request.Above >= 0) return request;
        var step = request.P - near.P;
        return request with { Above = near.F + near.Xi.Dot(step) + 2 * step.LengthSquared };
    }

    private int[] AlongCurve()
    {
        const int Side = 1 << 15;
        var (order, keys, reach) = (new int[requests.Count], new long[requests.Count], double.Epsilon);
        foreach (var request in requests) reach = Math.Max(reach, request.P.Length);
        for (var k = 0; k < order.Length; k++)
        {
            var (x, y, key) = ((int)((requests[k].P.X / reach + 1) * (Side / 2 - 1)), (int)((requests[k].P.Y / reach + 1) * (Side / 2 - 1)), 0L);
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
