using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Cramer.Kernels;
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

    /// <summary>No node counts for less than this in the gap, so that slow outskirts are seen.</summary>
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
        if (isStale) (drift, damping) = (0, mode.Damping);
        if (mode.IsFlat) walk.Rest(settings);
        var imbalance = unfolding.Graph.Map(settings, (first, end) => WriteEquations(first, end, isStale)).Max();
        if (isStale) solver.Prepare(mode.IsFlat ? unfolding.Cells.Weights : walk.Flows);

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
    /// Writes (Lφ)/φ − f m, and gives its largest size beside the rates that leave a node. It may renew the Jacobian.
    /// A node then also leaks by its residual over the reach. By the maximum principle no correction exceeds the reach,
    /// not even in a pocket that traps the walk, and this leak vanishes as the mode converges.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double WriteEquations(int first, int end, bool renews)
    {
        double imbalance = 0;
        var perResidual = mode.IsFlat || mode.IsExtreme ? 0 : 1 / Reach;
        var run = walk.NewRun();
        var (totalRates, growths) = (new double[LinkRun.Length], new double[LinkRun.Length]);
        var (rows, load, leaks, quotients) = (walk.Rows, solver.Load, solver.Leaks, mode.Quotients);
        for (int start = first, stop; start < end; start = stop)
        {
            stop = run.Load(start, end, walk.Logs);
            run.Total(totalRates, growths);
            if (renews && !mode.IsFlat) walk.Weigh(run, start, stop);
            for (var node = start; node < stop; node++)
            {
                var (rates, growth) = (totalRates[node - start], growths[node - start]);
                var capacity = unfolding.Capacity(node);
                var residual = growth - quotients[unfolding.ClusterOf(node)].F * capacity;
                var (size, leak) = (Math.Abs(residual), damping * capacity);
                imbalance = double.MaxNative(imbalance, size / (rates + growth + leak));
                load[node] = T.Of(Vector256.Create(rows[node] * residual));
                if (renews) leaks[node] = T.Of(Vector256.Create(rows[node] * (leak + perResidual * size)));
            }
        }

        return imbalance;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Survey(int first, int end, Extent[] extents)
    {
        var perRow = mode.IsFlat ? 1 : 1 / (double)TiltedWalk.TopRow;
        for (var node = first; node < end;)
        {
            var cluster = unfolding.ClusterOf(node);
            var origin = Change(mode.Summits[cluster].Node);
            double jump = 0, spread = 0, energy = 0, presences = 0, powers = 0, mass = 0, sum = 0, squares = 0;
            for (; node < end && unfolding.ClusterOf(node) == cluster; node++)
            {
                var (row, capacity) = ((double)walk.Rows[node], unfolding.Capacity(node));
                var (power, offset) = (Differences(node, ref jump) / row, Change(node) - origin);
                var presence = perRow * row * (perRow * row);
                var notice = presence + LeastNotice;
                spread = double.MaxNative(spread, Math.Abs(offset));
                energy += presence * power;
                presences += presence * capacity;
                powers += notice * power;
                mass += notice * capacity;
                sum += notice * capacity * offset;
                squares += notice * capacity * offset * offset;
            }

            var found = new Extent(jump, spread, energy, presences, powers, mass, sum, squares);
            extents[cluster] = Extent.Merge(extents[cluster], found);
        }
    }

    /// <summary>A node's flows times the squares of δ's differences. It raises a jump to the largest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private unsafe double Differences(int node, ref double jump)
    {
        var (starts, targets) = (unfolding.Graph.Starts, unfolding.Graph.Targets);
        var (changes, flows) = (solver.Solution, walk.Flows);
        var (link, last) = (starts[node], starts[node + 1]);
        if (typeof(T) == typeof(Unbundled<float>) && last <= targets.Length - RowGroups.Size)
        {
            var values = (float*)changes.Start();
            var rises = RowGroups.Gather(values, targets.Start() + link) - Vector256.Create(values[node]);
            rises &= RowGroups.First(last - link);
            var highest = Vector128.MaxNative(rises.GetLower(), rises.GetUpper());
            highest = Vector128.MaxNative(highest, Vector128.Shuffle(highest, Vector128.Create(2, 3, 0, 1)));
            jump = double.MaxNative(jump, float.MaxNative(highest[0], highest[1]));
            return Vectors.Total(Vectors.Products(Vector256.Load(flows.Start() + link), rises * rises)).ToScalar();
        }

        double energy = 0;
        for (; link < last; link++)
        {
            var difference = (changes[targets[link]] - changes[node]).Wide.ToScalar();
            jump = double.MaxNative(jump, difference);
            energy += flows[link] * difference * difference;
        }

        return energy;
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
