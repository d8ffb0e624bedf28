using Cramer.Multigrid;

namespace Cramer.Grids;

/// <summary>
/// Newton's method on ln φ and ln φ†, with damping. Its Jacobian is an M-matrix whatever the guess, and it can reach
/// only a positive mode, which is the principal one however close the next may lie.
/// </summary>
internal static class ModeSearch
{
    /// <summary>Several times what the steepest modes have been seen to need.</summary>
    private const int MostSteps = 200;

    /// <summary>Once φ has all but settled, so many steps that fail to halve the error end the search.</summary>
    private const int Patience = 8;

    /// <summary>φ has all but settled if its logarithm changes by less than this.</summary>
    private const double Settled = 1e-3;

    /// <summary>No step changes ln φ by more than this along a link, since exponentials overshoot.</summary>
    private const double LongestJump = 3;

    /// <summary>The share of a correction that a linear solve may leave unfound.</summary>
    private const double Reduction = 0.04;

    /// <summary>The damping, as a share of the gap. It is also the share of an error that the damping keeps.</summary>
    private const double DampingShare = 0.02;

    /// <summary>The bounds on the share of an error that a step is believed to leave.</summary>
    private const double BestRate = 0.08, WorstRate = 0.99;

    /// <summary>ξ errs by less than about this times the root of f's relative error, which bounds it.</summary>
    private const double XiPerEnergy = 0.2;

    /// <summary>ln φ may err at a node by this times the error of ξ, which is a mean.</summary>
    private const double PointsPerMean = 100;

    /// <summary>The sums for f and ξ are good to about this.</summary>
    private const double Rounding = 1e-13;

    /// <summary>Improves a mode until its error is within an aim, or as far as it can.</summary>
    public static void Converge<T>(LogMode mode, double aim, Settings settings)
        where T : unmanaged, IBundle<T>
    {
        if (mode.Damping == 0) mode.Damping = DampingShare * (Scale(mode) + FirstGap(mode.Unfolding));
        NewtonStep<T>[] sides = mode.Unfolding.Twins is null
            ? [new(mode, isLeft: false, settings), new(mode, isLeft: true, settings)]
            : [new(mode, isLeft: false, settings)];
        var (lastSize, best, stalls) = (double.NaN, double.PositiveInfinity, 0);
        for (var step = 0; step < MostSteps && stalls < Patience && mode.Error > aim; step++)
        {
            var before = mode.Quotients;
            var correction = sides.Select(side => side.Find(Reduction)).Aggregate(Correction.Worse);
            foreach (var side in sides) side.Apply(Math.Min(1, LongestJump / correction.Jump));
            mode.Measure(settings);
            mode.Damping = NextDamping(mode.Damping, correction);

            var size = Size(mode, correction);
            var rate = Rate(size / lastSize, correction);
            mode.Error = Math.Max(size, Change(mode, before)) * rate / (1 - rate) + Rounding;
            var isStalled = correction.Spread < Settled && mode.Error > best / 2;
            (lastSize, best, stalls) = isStalled ? (size, best, stalls + 1) : (size, mode.Error, 0);
        }

    }

    /// <summary>What errors of f are relative to. Across the open directions f is 0, and |p|² stands in.</summary>
    private static double Scale(LogMode mode) =>
        mode.Principal.F != 0 ? Math.Abs(mode.Principal.F) : (mode.Unfolding.Cells.Unit * mode.P).LengthSquared;

    /// <summary>About the gap in f of a tortuous medium at rest.</summary>
    private static double FirstGap(Unfolding unfolding)
    {
        var longest = Enumerable.Range(0, unfolding.Shape.Dimensions).Max(unfolding.Shape.Period);
        return Math.Pow(Math.PI * unfolding.Cells.Unit / longest, 2);
    }

    /// <summary>Long jumps ask for more damping. With short ones it follows the gap down.</summary>
    private static double NextDamping(double damping, Correction correction) => (correction.Jump / LongestJump) switch
    {
        > 2 => 4 * damping,
        > 1 => damping,
        > 0.5 => damping / 2,
        _ => double.MinNumber(damping, DampingShare * (correction.Gap + damping)),
    };

    /// <summary>The relative error that a correction shows there was before it.</summary>
    private static double Size(LogMode mode, Correction correction) =>
        Math.Max(XiPerEnergy * Math.Sqrt(correction.Energy / Scale(mode)), correction.Spread / PointsPerMean);

    /// <summary>The share of the error that a step has left. Long jumps feel the equations' curvature.</summary>
    private static double Rate(double shrinkage, Correction correction)
    {
        var rate = double.MaxNumber(BestRate + correction.Jump, double.MaxNumber(shrinkage, correction.Residual));
        return Math.Min(rate, WorstRate);
    }

    /// <summary>How far the last step moved f and ξ.</summary>
    private static double Change(LogMode mode, Quotient[] before)
    {
        var (now, then) = (mode.Principal, before[mode.Fastest]);
        return now.F == 0 ? 0 : Math.Max(Math.Abs(then.F / now.F - 1), (now.Xi - then.Xi).Length / now.Xi.Length);
    }
}
