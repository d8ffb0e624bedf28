using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cramer.Kernels;

namespace Cramer.Grids;

/// <summary>The node of a cluster at which φφ† is largest, and the logarithm of that.</summary>
internal readonly record struct Summit(int Node, double Height, bool IsFound = true)
{
    public static Summit Higher(Summit a, Summit b) => !a.IsFound || (b.IsFound && b.Height > a.Height) ? b : a;
}

/// <summary>A cluster's ∑ m φφ†, over φφ† at its summit, and its two-sided Rayleigh quotient and slope.</summary>
internal readonly record struct Quotient(double Mass, double F, Vec Xi);

/// <summary>
/// ln φ and ln φ† on the nodes, as they are improved. As logarithms they stay positive, may span any range, and keep
/// their digits near 1. Each cluster has a mode of its own. f and ξ are in the grid's units.
/// </summary>
internal sealed class LogMode(Unfolding unfolding, Vec p)
{
    public Unfolding Unfolding => unfolding;

    public Vec P => p;

    public double[] Right { get; } = LargeArray.Of<double>(unfolding.Graph.Nodes);

    public double[] Left { get; } = LargeArray.Of<double>(unfolding.Graph.Nodes);

    public Summit[] Summits { get; private set; } = [];

    public Quotient[] Quotients { get; private set; } = [];

    /// <summary>The cluster whose f is largest.</summary>
    public int Fastest { get; private set; }

    /// <summary>The estimated relative error of f and of ξ.</summary>
    public double Error { get; set; } = double.PositiveInfinity;

    /// <summary>The estimated error of ln φ at the node where it is largest.</summary>
    public double PointError { get; set; } = double.PositiveInfinity;

    /// <summary>The rate added to the diagonal of Newton's equations, which lies well below the gap in f.</summary>
    public double Damping { get; set; }

    /// <summary>The derivatives of ln φ by p in the fastest cluster, once they have been sought.</summary>
    public Vec[]? Slopes { get; set; }

    /// <summary>The Hessian, and its estimated relative error.</summary>
    public (Tensor Value, double Error) Hessian { get; set; } = (default, double.PositiveInfinity);

    /// <summary>Whether |p·d| exceeds 1. The walk then all but drifts, and what speeds milder modes misleads.</summary>
    public bool IsExtreme => unfolding.Cells.Unit * p.Length > 1;

    /// <summary>Whether φ is still the guess 1, and plain diffusion is to find the first step.</summary>
    public bool IsFlat { get; set; }

    public Quotient Principal => Quotients[Fastest];

    public bool Meets(Aims aims) => Error <= aims.Error && PointError <= aims.PointError;

    /// <summary>The first guess: φ = 1, or the mode at another tilt carried on to this one.</summary>
    public static LogMode Guess(Unfolding unfolding, Vec p, LogMode? near, Settings settings)
    {
        var mode = new LogMode(unfolding, p) { Damping = near?.Damping ?? 0 };
        mode.IsFlat = near is null && !mode.IsExtreme;
        if (near?.Slopes is { } slopes && unfolding.ClusterCount == 1) mode.Slopes = [.. slopes];
        unfolding.Graph.ForEach(settings, (first, end) => mode.Continue(first, end, near));
        mode.Measure(settings);
        return mode;
    }

    /// <summary>Writes a power of φφ† at the nodes of a run, over its largest value in each node's cluster.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WritePresences(int first, int end, Span<double> presences, double power = 1)
    {
        for (var node = first; node < end; node++)
            presences[node - first] = Right[node] + Left[node] - Summits[unfolding.ClusterOf(node)].Height;
        presences[(end - first)..].Clear();
        foreach (ref var part in MemoryMarshal.Cast<double, Vector<double>>(presences)) part = Vector.Exp(power * part);
    }

    /// <summary>Brings the summits and the quotients up to date, after φ and φ† have changed.</summary>
    public void Measure(Settings settings)
    {
        if (unfolding.Twins is { } twins) unfolding.Graph.ForEach(settings, (first, end) => Reflect(first, end, twins));
        Summits = unfolding.ByCluster<Summit>(settings, Climb, Summit.Higher);
        var sums = unfolding.ByCluster<Quotient>(
            settings, Add, (one, other) => new(one.Mass + other.Mass, one.F + other.F, one.Xi + other.Xi));

        // A cluster that does not span along the tilt has f = 0 exactly.
        Quotients =
        [
            .. sums.Zip(unfolding.Cells.Clusters.Spanning, (sum, cluster) => cluster.Open.Project(p) == default
                ? new Quotient(sum.Mass, 0, default)
                : new Quotient(sum.Mass, sum.F / sum.Mass, cluster.Open.Project(sum.Xi) / sum.Mass)),
        ];
        Fastest = Quotients.Index().MaxBy(one => one.Item.F).Index;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Continue(int first, int end, LogMode? near)
    {
        if (near is null)
        {
            Right.AsSpan(first..end).Clear();
            Left.AsSpan(first..end).Clear();
            return;
        }

        var ratio = p.Dot(near.P) / near.P.LengthSquared;
        var step = unfolding.Cells.Unit * (p - near.P);
        for (var node = first; node < end; node++)
        {
            Right[node] = Slopes is null ? ratio * near.Right[node] : near.Right[node] + Slopes[node].Dot(step);
            Left[node] = ratio * near.Left[node];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reflect(int first, int end, int[] twins)
    {
        for (var node = first; node < end; node++) Left[node] = Right[twins[node]];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Climb(int first, int end, Summit[] summits)
    {
        for (var node = first; node < end; node++)
        {
            ref var summit = ref summits[unfolding.ClusterOf(node)];
            var height = Right[node] + Left[node];
            if (!summit.IsFound || height > summit.Height) summit = new Summit(node, height);
        }
    }

    /// <summary>A face adds −(c/h²) φφ† times the product of the two gains, in which nothing cancels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(int first, int end, Quotient[] sums)
    {
        var right = new LinkRun(unfolding.Cells, p, isForwardOnly: true);
        var left = new LinkRun(unfolding.Cells, -p, isForwardOnly: true);
        var presences = new double[LinkRun.Length];
        var sides = unfolding.Shape.Spacing / unfolding.Cells.Unit;
        for (int start = first, stop; start < end; start = stop)
        {
            stop = right.Load(start, end, Right);
            left.Load(start, end, Left);
            WritePresences(start, stop, presences);
            for (var node = start; node < stop; node++)
            {
                var (x, y, z) = (Share(right, left, node, 1), Share(right, left, node, 3), Share(right, left, node, 5));
                var presence = presences[node - start];
                ref var sum = ref sums[unfolding.ClusterOf(node)];
                sum = new(
                    sum.Mass + presence * unfolding.Capacity(node),
                    sum.F + presence * (x.F + y.F + z.F),
                    sum.Xi + presence * new Vec(sides.X * x.Xi, sides.Y * y.Xi, sides.Z * z.Xi));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double F, double Xi) Share(LinkRun right, LinkRun left, int node, int face)
    {
        var k = right.Place(node, face);
        var (rate, gain, leftGain) = (right.Rates[k], right.Gains[k], left.Gains[k]);
        return (-rate * gain * leftGain, rate * (leftGain - gain));
    }
}
