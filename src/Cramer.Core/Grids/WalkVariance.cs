using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Cramer.Multigrid;
using Cramer.Voxels;

namespace Cramer.Grids;

/// <summary>
/// The Hessian of f, as the rate at which the tilted walk's variance grows. With χ = ∂ ln φ/∂p it is the mean of the
/// squares of d − Δχ over the hops. Lane a holds χₐ. Across a mirror that is not unfolded, χₐ is odd about the mirrors
/// of its own axis, so the Hessian needs no more copies than f.
/// </summary>
internal sealed class WalkVariance<T>
    where T : unmanaged, IBundle<T>
{
    /// <summary>From a node to its image across a mirror, an odd function changes by twice its value.</summary>
    private const double ToMirror = 2;

    /// <summary>The share of its correction that a round may leave unfound.</summary>
    private const double Reduction = 0.04;

    /// <summary>The bounds on the share of an error that a round is believed to leave.</summary>
    private const double BestRate = 0.05, WorstRate = 0.9;

    private const int MostRounds = 20;

    /// <summary>A component below this share of the trace is judged beside that much.</summary>
    private const double Flat = 1e-6;

    private readonly LogMode mode;
    private readonly Unfolding unfolding;
    private readonly Settings settings;
    private readonly TiltedWalk walk;
    private readonly WalkSolver<T> solver;
    private readonly Vec[] slopes;

    /// <summary>For each face, the part of its step along which the fastest cluster spans.</summary>
    private readonly Vector256<double>[] steps;

    /// <summary>For each face, 1 in the lane of its axis.</summary>
    private readonly Vector256<double>[] lanes;

    public WalkVariance(LogMode mode, Settings settings)
    {
        (this.mode, this.settings, unfolding) = (mode, settings, mode.Unfolding);
        walk = new TiltedWalk(mode, isLeft: false);
        solver = new WalkSolver<T>(walk, settings);
        slopes = mode.Slopes ??= new Vec[unfolding.Graph.Nodes];
        var open = Cells.Clusters.Spanning[mode.Fastest].Open;
        var faces = Enumerable.Range(0, 2 * unfolding.Shape.Dimensions);
        steps = [.. faces.Select(face => Balance.Wide(open.Project(unfolding.Shape.Step(face) / Cells.Unit)))];
        lanes = [.. faces.Select(face => Balance.Wide(GridShape.Unit(face / 2)))];
    }

    private CellGraph Cells => unfolding.Cells;

    /// <summary>Improves the mode's Hessian until its error is within an aim, or as far as it can.</summary>
    public void Converge(double aim)
    {
        walk.Weigh(settings);
        unfolding.Graph.ForEach(settings, WriteLeaks);
        solver.Prepare(walk.Flows);
        var hessian = Measure();
        var lastChange = double.NaN;
        for (var round = 0; round < MostRounds && mode.Hessian.Error > aim; round++)
        {
            var residual = solver.Solve(Reduction);
            unfolding.Graph.ForEach(settings, Apply);
            var next = Measure();
            var change = Change(hessian, next);
            var rate = Math.Min(double.MaxNumber(Math.Max(BestRate, residual), change / lastChange), WorstRate);
            mode.Hessian = (next, change * rate / (1 - rate));
            (hessian, lastChange) = (next, change);
        }
    }

    /// <summary>The largest change of a component, beside the diagonal ones of its row and column.</summary>
    private static double Change(Tensor before, Tensor after)
    {
        double Size(Vec axis) => Math.Sqrt(after.Along(axis) + Flat * after.Trace);
        var difference = after.Minus(before);
        var axes = Subspace.Space.Axes;
        return axes.Max(a => axes.Max(b => Math.Abs(a.Dot(difference * b)) / (Size(a) * Size(b))));
    }

    /// <summary>The Hessian from χ as it now is. It also writes χ's residuals.</summary>
    private Tensor Measure()
    {
        var (squares, products) = unfolding.Graph.Sum(settings, Measure);

        // A reflection cancels the products of its axis with the others.
        Vector256<double> periodic = default;
        for (var axis = 0; axis < unfolding.Shape.Dimensions; axis++)
            if (!unfolding.Shape.IsMirrored(axis)) periodic += lanes[2 * axis];
        products *= periodic * Balance.Turned(periodic) / mode.Principal.Mass;
        squares /= mode.Principal.Mass;
        return new Tensor(squares[0], products[0] + 0, squares[1])
        {
            ZColumn = new Vec(products[2], products[1], squares[2]).WithoutNegativeZeros,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MirrorsOf(int node) => Cells.Clusters.Faces[Cells.Cells[node]] & ~Cells.Faces[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MirrorRate(int node, int face) => Cells.Weight(Cells.Cells[node], Cells.Cells[node], face);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteLeaks(int first, int end)
    {
        for (var node = first; node < end; node++)
        {
            var leak = Vector256.Create(mode.Damping * unfolding.Capacity(node));
            for (var mirrors = MirrorsOf(node); mirrors != 0; mirrors &= mirrors - 1)
            {
                var face = int.TrailingZeroCount(mirrors);
                leak += ToMirror * MirrorRate(node, face) * lanes[face];
            }

            solver.Leaks[node] = T.Of((double)walk.Rows[node] * leak);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(int first, int end)
    {
        for (var node = first; node < end; node++)
        {
            var change = solver.Solution[node].Wide;
            slopes[node] += new Vec(change[0], change[1], change[2]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Vector256<double>, Vector256<double>) Measure(int first, int end)
    {
        var run = walk.NewRun();
        var (_, starts, targets) = unfolding.Graph;
        var xi = Balance.Wide(mode.Principal.Xi);
        Vector256<double> squares = default, products = default;
        var presences = new double[LinkRun.Length];
        for (int start = first, stop; start < end; start = stop)
        {
            stop = run.Load(start, end, mode.Right);
            mode.WritePresences(start, stop, presences);
            for (var node = start; node < stop; node++)
            {
                solver.Load[node] = default;
                if (unfolding.ClusterOf(node) != mode.Fastest) continue;
                var own = Balance.Wide(slopes[node]);
                var residual = -unfolding.Capacity(node) * xi;
                Vector256<double> ownSquares = default, ownProducts = default;
                for (int link = starts[node], linked = Cells.Faces[node]; linked != 0; linked &= linked - 1, link++)
                {
                    var face = int.TrailingZeroCount(linked);
                    var hop = Balance.Wide(slopes[targets[link]]) - own - steps[face];
                    var flux = run.Hop(node, face) * hop;
                    residual += flux;
                    ownSquares += flux * hop;
                    ownProducts += flux * Balance.Turned(hop);
                }

                for (var mirrors = MirrorsOf(node); mirrors != 0; mirrors &= mirrors - 1)
                {
                    var face = int.TrailingZeroCount(mirrors);
                    var hop = (-ToMirror * own - steps[face]) * lanes[face];
                    residual += MirrorRate(node, face) * hop;
                    ownSquares += MirrorRate(node, face) * hop * hop;
                }

                solver.Load[node] = T.Of((double)walk.Rows[node] * residual);
                var presence = presences[node - start];
                squares += presence * ownSquares;
                products += presence * ownProducts;
            }
        }

        return (squares, products);
    }
}
