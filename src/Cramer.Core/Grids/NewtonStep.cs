using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Cramer.Multigrid;

namespace Cramer.Grids;

/// <summary>How large a correction δ to ln φ was.</summary>
/// <param name="Jump">The largest difference of δ along a link.</param>
/// <param name="Spread">The largest difference of δ from its value at a summit.</param>
/// <param name="Energy">The walk's mean of the squares of δ's differences. It is about the error that was in f.</param>
/// <param name="Gap">That over the variance of δ: the rate at which the walk forgets δ.</param>
/// <param name="Residual">The share of δ that the linear solve is thought to have missed.</param>
internal readonly record struct Correction(double Jump, double Spread, double Energy, double Gap, double Residual)
{
    public static Correction Worse(Correction a, Correction b) => new(
        Math.Max(a.Jump, b.Jump),
        Math.Max(a.Spread, b.Spread),
        Math.Max(a.Energy, b.Energy),
        double.MinNumber(a.Gap, b.Gap),
        Math.Max(a.Residual, b.Residual));
}

/// <summary>Finds and applies Newton's corrections to ln φ, or to ln φ†.</summary>
internal sealed class NewtonStep<T>
    where T : unmanaged, IBundle<T>
{
    /// <summary>The Jacobian is kept until its rates, all told, have changed by this fraction.</summary>
    private const double Stale = 0.03;

    /// <summary>It is also kept while its damping is no more than this times what is wanted.</summary>
    private const double DampingSlack = 2;

    /// <summary>A true correction spreads over at least half of any node's residual over its rates.</summary>
    private const double LeastResponse = 0.25;

    /// <summary>The most by which a step moves ln φ at a node. With much more, modes wander.</summary>
    private const double Reach = 10;

    /// <summary>In the estimate of the gap no node counts for less than this, so that slow outskirts are seen.</summary>
    private const double LeastNotice = 3e-4;

    private readonly LogMode mode;
    private readonly Unfolding unfolding;
    private readonly Settings settings;
    private readonly TiltedWalk walk;
    private readonly WalkSolver<T> solver;
    private double drift = double.PositiveInfinity;
    private double damping;

    public NewtonStep(LogMode mode, bool isLeft, Settings settings)
    {
        (this.mode, this.settings, unfolding) = (mode, settings, mode.Unfolding);
        walk = new TiltedWalk(mode, isLeft);
        solver = new WalkSolver<T>(walk, settings);
    }

    public int Cycles => solver.Cycles;

    /// <summary>
    /// Solves for the correction, until only some share of it is left unfound. The walk of φ = 1 is too far out of
    /// balance for the multigrid, so plain diffusion stands in for it.
    /// </summary>
    public Correction Find(double reduction)
    {
        var isStale = drift > Stale || damping > DampingSlack * mode.Damping;
        if (isStale)
        {
            (drift, damping) = (0, mode.Damping);
            if (mode.IsFlat) walk.Rest(settings);
            else walk.Weigh(settings);
        }

        var imbalance = unfolding.Graph.Map(settings, WriteResiduals).Max();
        if (isStale)
        {
            unfolding.Graph.ForEach(settings, WriteLeaks);
            solver.Prepare(mode.IsFlat ? unfolding.Cells.Weights : walk.Flows);
        }

        var residual = solver.Solve(reduction);
        if (mode.IsFlat) (drift, residual) = (double.PositiveInfinity, 1);
        var correction = unfolding.ByCluster<Extent>(settings, Survey, Extent.Merge)
            .Select(sums => sums.ToCorrection(residual))
            .Aggregate(Correction.Worse);
        drift += correction.Jump;

        // A solve that has stalled gives a small correction, which must not pass for convergence.
        var hasStalled = correction.Spread < LeastResponse * imbalance;
        return hasStalled ? correction with { Spread = imbalance, Residual = 1 } : correction;
    }

    /// <summary>Adds a fraction of the correction. Its constant is left out, since it would cost digits.</summary>
    public void Apply(double fraction) =>
        unfolding.Graph.ForEach(settings, (first, end) => Apply(first, end, fraction));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Change(int node) => solver.Solution[node].Wide.ToScalar();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(int first, int end, double fraction)
    {
        var logs = walk.Logs;
        for (var node = first; node < end; node++)
            logs[node] += fraction * (Change(node) - Change(mode.Summits[unfolding.ClusterOf(node)].Node));
    }

    /// <summary>
    /// A node also leaks by its residual over the reach. By the maximum principle no correction then exceeds the reach,
    /// not even in a pocket that traps the walk, and this leak vanishes as the mode converges.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteLeaks(int first, int end)
    {
        var perResidual = mode.IsFlat || mode.IsExtreme ? 0 : 1 / Reach;
        for (var node = first; node < end; node++)
        {
            var own = perResidual * Math.Abs(solver.Load[node].Wide.ToScalar());
            solver.Leaks[node] = T.Of(Vector256.Create(damping * walk.Rows[node] * unfolding.Capacity(node) + own));
        }
    }

    /// <summary>Writes (Lφ)/φ − f m, and gives its largest size beside the rates that leave a node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double WriteResiduals(int first, int end)
    {
        double imbalance = 0;
        var run = walk.NewRun();
        var (totalRates, growths) = (new double[LinkRun.Length], new double[LinkRun.Length]);
        for (int start = first, stop; start < end; start = stop)
        {
            stop = run.Load(start, end, walk.Logs);
            run.Total(totalRates, growths);
            for (var node = start; node < stop; node++)
            {
                var (rates, growth) = (totalRates[node - start], growths[node - start]);
                var capacity = unfolding.Capacity(node);
                var residual = growth - mode.Quotients[unfolding.ClusterOf(node)].F * capacity;
                imbalance = double.MaxNative(imbalance, Math.Abs(residual) / (rates + growth + damping * capacity));
                solver.Load[node] = T.Of(Vector256.Create(walk.Rows[node] * residual));
            }
        }

        return imbalance;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Survey(int first, int end, Extent[] extents)
    {
        var (_, starts, targets) = unfolding.Graph;
        var (changes, flows) = (solver.Solution, walk.Flows);
        for (var node = first; node < end; node++)
        {
            var own = Change(node);
            double jump = 0, energy = 0;
            for (int link = starts[node], last = starts[node + 1]; link < last; link++)
            {
                var difference = (changes[targets[link]] - changes[node]).Wide.ToScalar();
                jump = double.MaxNative(jump, difference);
                energy += flows[link] * difference * difference;
            }

            var cluster = unfolding.ClusterOf(node);
            var offset = own - Change(mode.Summits[cluster].Node);
            var (row, capacity) = ((double)walk.Rows[node], unfolding.Capacity(node));
            var presence = mode.IsFlat ? 1 : row / TiltedWalk.TopRow * (row / TiltedWalk.TopRow);
            var (power, notice) = (energy / row, presence + LeastNotice);
            var mass = notice * capacity;
            var here = new Extent(
                jump, Math.Abs(offset), presence * power, presence * capacity,
                notice * power, mass, mass * offset, mass * offset * offset);
            extents[cluster] = Extent.Merge(extents[cluster], here);
        }
    }

    /// <summary>The largest values of a correction in a cluster, its sums under φφ†, and those for the gap.</summary>
    private readonly record struct Extent(
        double Jump, double Spread, double Energy, double Presence,
        double Power, double Mass, double Sum, double Squares)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Extent Merge(Extent a, Extent b) => new(
            double.MaxNative(a.Jump, b.Jump),
            double.MaxNative(a.Spread, b.Spread),
            a.Energy + b.Energy,
            a.Presence + b.Presence,
            a.Power + b.Power,
            a.Mass + b.Mass,
            a.Sum + b.Sum,
            a.Squares + b.Squares);

        public Correction ToCorrection(double residual)
        {
            var variance = Squares - Sum * Sum / Mass;
            var gap = variance > 0 ? Power / 2 / variance : double.NaN;
            return new Correction(Jump, Spread, Energy / 2 / Presence, gap, residual);
        }
    }
}
