using System.Runtime.Intrinsics;
using Cramer.Kernels;
using Cramer.Voxels;
using LanguageExt;

namespace Cramer.Multigrid;

/// <summary>
/// Solves the cell problem in rounds. Each starts from the true energy and residual, and ends when the savings of its
/// steps foretell that little is left. The first step of the next round then tests that, and gives the error.
/// </summary>
internal sealed class ConductionSolver
{
    /// <summary>Floats serve while the weights, and the energies at the start and the end, differ by less.</summary>
    private const double FloatRange = 2000;

    /// <summary>A round's savings are trusted until they leave this share of its first energy.</summary>
    private const double RoundRange = 1e-6;

    /// <summary>A round aims this far below the tolerance, so that the test seldom fails.</summary>
    private const double Margin = 0.25;

    /// <summary>The sums of the energy are good to about this.</summary>
    private const double Rounding = 1e-13;

    /// <summary>Many times what any medium has been seen to need.</summary>
    private const int MostRounds = 10, MostStepsInRound = 150;

    /// <summary>The work vectors may have these bytes, or so many for each cell: 1.5 GB in all for 256³.</summary>
    private const long RoomyBytes = 560_000_000, BytesPerCell = 31;

    /// <summary>The vectors for each node: three on the finest level, and about one for all the others.</summary>
    private const int WorkVectors = 4;

    /// <summary>With more nodes, what the last phase left is freed at once, or it would add to the peak.</summary>
    private const int ManyNodes = 2_000_000;

    private readonly Hierarchy hierarchy;
    private readonly Settings settings;
    private readonly GridShape shape;
    private readonly Balance balance;
    private readonly Vec[] correctors;
    private readonly int[] openAxes;
    private readonly Savings[] savings = [new(), new(), new()];
    private readonly double[] errors = [double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity];
    private readonly double[] done = new double[3];
    private Tensor? unrelaxed;
    private Tensor energy;
    private int steps;

    public ConductionSolver(Hierarchy hierarchy, Settings settings)
    {
        this.hierarchy = hierarchy;
        this.settings = settings;
        shape = hierarchy.Cells.Grid.Shape;
        MostWorkBytes = Math.Max(RoomyBytes, BytesPerCell * shape.Cells);
        balance = new Balance(hierarchy.Cells);
        correctors = LargeArray.Of<Vec>(hierarchy.Cells.Graph.Nodes);
        hierarchy.Cells.Graph.Clear(settings, correctors);
        openAxes = [.. Enumerable.Range(0, 3).Where(axis => Open.Project(GridShape.Unit(axis)) != default)];
    }

    /// <summary>If the work vectors of all axes would need more, the axes take turns, which is slower.</summary>
    public long MostWorkBytes { get; init; }

    private Subspace Open => hierarchy.Cells.Clusters.Open;

    private double Error => openAxes.Max(axis => errors[axis] / Along(axis)) / Independence() + Rounding;

    private bool IsTortuous => openAxes.Any(axis => FloatRange * Along(axis) < unrelaxed?.Along(GridShape.Unit(axis)));

    public Fin<Conduction> Solve()
    {
        var floatsServe = hierarchy.Cells.Contrast <= FloatRange;
        if (floatsServe) Converge<FourFloats, Unbundled<float>>(sizeof(float), () => IsTortuous);
        if (!floatsServe || IsTortuous || !(Error <= settings.Tolerance))
            Converge<FourDoubles, Unbundled<double>>(sizeof(double), () => false);
        if (!(Error <= settings.Tolerance))
            return Failure.NotConverged(
                $"The effective diffusivity did not reach the tolerance {settings.Tolerance:G3} in {steps} cycles.",
                "Loosen the tolerance, or make the materials or the sides of a voxel less unequal.");

        var isAskew = Open.Rank < openAxes.Length;
        var conductivity = isAskew ? Open.Mapped(energy, value => value) : energy;
        return new Conduction(hierarchy.Cells, correctors, conductivity, Error, steps);
    }

    private double Along(int axis) => energy.Along(GridShape.Unit(axis));

    /// <summary>
    /// The relative error of each axis over that along the worst direction. The errors of periodic axes add up, and
    /// the least principal value of the energy over its diagonal is small in a medium that is layered askew.
    /// </summary>
    private double Independence()
    {
        double Inverse(int axis) => Along(axis) > 0 ? 1 / Math.Sqrt(Along(axis)) : 0;
        var unscale = new Isometry(new(Inverse(0), 0), new(0, Inverse(1)), new(0, 0, Inverse(2)));
        var open = Subspace.Spanning(Open.Axes.Select(axis => (unscale * axis).Unit));
        var coupled = Math.Max(1, openAxes.Count(axis => !shape.IsMirrored(axis)));
        return Math.Max(open.Least(unscale.Carry(energy)), Rounding) / coupled;
    }

    private void Converge<TAll, TOne>(int laneBytes, Func<bool> givesUp)
        where TAll : unmanaged, IBundle<TAll>
        where TOne : unmanaged, IBundle<TOne>
    {
        var bytes = (long)correctors.Length * WorkVectors * TAll.Width * laneBytes;
        if (openAxes.Length > 1 && bytes <= MostWorkBytes)
        {
            Converge<TAll>(openAxes, givesUp);
            return;
        }

        // How closely an axis is needed is known only when the others have been solved too.
        for (var pass = 0; pass < 2 && (pass == 0 || !(Error <= settings.Tolerance)); pass++)
            foreach (var axis in openAxes) Converge<TOne>([axis], givesUp);
    }

    private void Converge<T>(int[] axes, Func<bool> givesUp)
        where T : unmanaged, IBundle<T>
    {
        if (correctors.Length > ManyNodes) GC.Collect();
        var cycle = new Cycle<T>(hierarchy, balance.Matrix<T>(axes[0], settings), settings);
        var descent = new Descent<T>(cycle, correctors, settings);
        var lanes = Balance.Wide(axes.Aggregate(default(Vec), (sum, axis) => sum + GridShape.Unit(axis)));
        Vector256<double> Aim(bool afresh)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            steps++;
            return descent.Aim(afresh) / shape.Cells;
        }

        for (var round = 0; ; round++)
        {
            energy = balance.Measure(correctors, axes[0], descent.Residual, settings);
            unrelaxed ??= energy;
            if (givesUp()) return;
            var share = (settings.Tolerance - Rounding) * Independence();
            var saved = Aim(afresh: true);
            foreach (var axis in axes) errors[axis] = savings[axis].Restart(saved[axis]);
            if (round == MostRounds || axes.All(axis => errors[axis] <= share * Along(axis))) return;

            for (var step = 1; ; step++)
            {
                descent.Step(lanes);
                if (step == MostStepsInRound || axes.Min(axis => Advance(axis, share)) >= 1) break;
                saved = Aim(afresh: false);
                foreach (var axis in axes) savings[axis].Add(saved[axis]);
            }
        }
    }

    /// <summary>The share of this round that an axis has done, in digits. It reports the progress of all.</summary>
    private double Advance(int axis, double share)
    {
        var own = savings[axis];
        var left = Math.Max(Along(axis) - own.Total, RoundRange * Along(axis));
        var goal = Margin * share * left;
        var fraction = Math.Log(own.Total / own.Remaining) / Math.Log(own.Total / goal);
        fraction = own.Remaining <= goal ? 1 : fraction is > 0 and < 1 ? fraction : 0;
        done[axis] = Math.Max(done[axis], fraction);
        var percent = (int)(100 * openAxes.Average(open => done[open]));
        settings.Progress?.Invoke(new Progress("effective diffusivity", percent, 100));
        return fraction;
    }
}
