using Cramer.Multigrid;

namespace Cramer.Grids;

/// <summary>
/// Newton's method on ln φ and ln φ†, with damping. Its Jacobian is an M-matrix whatever the guess, and it can reach
/// only a positive mode, which is the principal one however close the next may lie.
/// </summary>
internal static class ModeSearch
{
    /// <summary>Several times what the steepest modes have been seen to need.</summary>
    private const int MostSteps = 500;

    /// <summary>Once φ has all but settled, so many steps that fail to halve the error end the search.</summary>
    private const int Patience = 8;

    /// <summary>φ has all but settled if its logarithm changes by less than this.</summary>
    private const double Settled = 1e-3;

    /// <summary>No step changes ln φ by more than this along a link, since exponentials overshoot.</summary>
    private const double LongestJump = 3;

    /// <summary>The share of a correction that a linear solve may leave unfound.</summary>
    private const double Reduction = 0.04;

    /// <summary>The share for a step far from the mode, whose linear equations are themselves rough.</summary>
    private const double RoughReduction = 0.1;

    /// <summary>A step is far from the mode if the last one changed ln φ by more than this.</summary>
    private const double Unsettled = 2;

    /// <summary>A last step aims at this share of the error that is allowed, but leaves no more than that.</summary>
    private const double Margin = 0.4, LastReduction = 0.2;

    /// <summary>While the mode is far, the damping falls by no more than this in a step.</summary>
    private const double FastestEasing = 3;

    /// <summary>The damping, as a share of the gap. It is also the share of an error that the damping keeps.</summary>
    private const double DampingShare = 0.02;

    /// <summary>A step that changes ln φ by more than this feels the equations' curve.</summary>
    private const double Curved = 0.5;

    /// <summary>The share after such a step, whose curve leaves more of an error than this anyway.</summary>
    private const double CurvedDampingShare = 0.1;

    /// <summary>The bounds on the share of an error that a step is believed to leave.</summary>
    private const double BestRate = 0.08, WorstRate = 0.99;

    /// <summary>ξ errs by less than about this times the root of f's relative error, which bounds it.</summary>
    private const double XiPerEnergy = 0.2;

    /// <summary>The sums for f and ξ are good to about this.</summary>
    private const double Rounding = 1e-13;

    /// <summary>Improves a mode until its errors are within their aims, or as far as it can.</summary>
    public static void Converge<T>(LogMode mode, Aims aims, Settings settings)
        where T : unmanaged, IBundle<T>
    {
        if (mode.Damping == 0) mode.Damping = DampingShare * (Scale(mode) + FirstGap(mode.Unfolding));
        NewtonStep<T>[] sides = mode.Unfolding.Twins is null
            ? [new(mode, isLeft: false, settings), new(mode, isLeft: true, settings)]
            : [new(mode, isLeft: false, settings)];
        var (lastSize, lastSpread) = (double.NaN, double.NaN);
        var (best, stalls) = (double.PositiveInfinity, 0);
        var miss = double.PositiveInfinity;
        for (var step = 0; step < MostSteps && stalls < Patience && !mode.Meets(aims); step++)
        {
            var before = mode.Quotients;
            var reduction = mode.IsFlat || (lastSpread > Unsettled && !mode.IsExtreme)
                ? RoughReduction
                : Math.Clamp(Margin / miss, Reduction, LastReduction);
            var correction = sides.Select(side => side.Find(reduction)).Aggregate(Correction.Worse);
            foreach (var side in sides) side.Apply(Math.Min(1, LongestJump / correction.Jump));
            var fellShort = !mode.IsFlat && correction.Residual > reduction;
            mode.IsFlat = false;
            mode.Measure(settings);
            mode.Damping = Math.Max(NextDamping(mode.Damping, correction, fellShort), LeastDamping(mode, correction));

            var size = Math.Max(XiPerEnergy * Math.Sqrt(correction.Energy / Scale(mode)), Change(mode, before));
            mode.Error = Remainder(size, lastSize, correction) + Rounding;
            mode.PointError = Remainder(correction.Spread, lastSpread, correction);
            (lastSize, lastSpread) = (size, correction.Spread);

            miss = Math.Max(mode.Error / aims.Error, mode.PointError / aims.PointError);
            (best, stalls) = correction.Spread < Settled && miss > best / 2 ? (best, stalls + 1) : (miss, 0);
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

    /// <summary>
    /// Long jumps ask for more damping. So does a solve that fell short, since too little lets the walk's imbalance
    /// outweigh its slowest modes. Else the damping follows the gap down.
    /// </summary>
    private static double NextDamping(double damping, Correction correction, bool fellShort)
    {
        var share = correction.Spread > Curved ? CurvedDampingShare : DampingShare;
        var wanted = double.MinNumber(damping, share * (correction.Gap + damping));
        return (correction.Jump / LongestJump) switch
        {
            > 2 => 4 * damping,
            > 0.25 when correction.Residual >= 1 => 4 * damping,
            _ when fellShort && correction.Spread > Settled => 4 * damping,
            > 1 => damping,
            > 0.5 => Math.Max(wanted, damping / 2),
            _ => wanted,
        };
    }

    private static double LeastDamping(LogMode mode, Correction correction) =>
        correction.Spread > Unsettled && !mode.IsExtreme ? mode.Damping / FastestEasing : 0;

    /// <summary>The sum of the steps still to come, at the rate seen. Long jumps feel the equations' curve.</summary>
    private static double Remainder(double step, double lastStep, Correction correction)
    {
        var seen = double.MaxNumber(step / lastStep, correction.Residual);
        var rate = Math.Min(double.MaxNumber(BestRate + correction.Jump, seen), WorstRate);
        return step * rate / (1 - rate);
    }

    /// <summary>How far the last step moved f and ξ.</summary>
    private static double Change(LogMode mode, Quotient[] before)
    {
        var (now, then) = (mode.Principal, before[mode.Fastest]);
        return now.F == 0 ? 0 : Math.Max(Math.Abs(then.F / now.F - 1), (now.Xi - then.Xi).Length / now.Xi.Length);
    }
}
