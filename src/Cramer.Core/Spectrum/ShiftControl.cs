namespace Cramer.Spectrum;

internal enum IterationStatus
{
    NeedsFactors,
    Iterating,
    Converged,
    Failed,
}

/// <summary>
/// The state of one inverse iteration, with a pure step for each thing that can happen to it. The shift stays above f,
/// where the nearest eigenvalue is the principal one, and positive pivots vouch for that. It moves closer whenever a
/// new factorisation is cheaper than iterating on. All is in units of the diffusivity.
/// </summary>
internal readonly record struct ShiftControl
{
    private const int MostSteps = 300;

    /// <summary>The nearest that a shift comes to f, beside the operator's scale. Nearer, pivots are noise.</summary>
    private const double NearestApproach = 1e-8;

    /// <summary>The share of the bound on f in that scale. Rounding grows with the tilt, but slowly.</summary>
    private const double ShareOfBound = 0.01;

    /// <summary>A shift also stays this many times further from f than rounding in the factors can move it.</summary>
    private const double AboveNoise = 30;

    /// <summary>Before any solve, f is taken to lie this fraction below the first shift.</summary>
    private const double FirstGap = 1e-3;

    /// <summary>A shift that proves too low rises by this many times its distance from the estimate.</summary>
    private const double Retreat = 5;

    /// <summary>
    /// The iteration's error must be this fraction of what is allowed, to leave the rest to the mesh.
    /// </summary>
    private const double IterationShare = 0.1;

    /// <summary>A rate of convergence is believed only once the last change is within so many allowances.</summary>
    private const double LargestLastChange = 30;

    /// <summary>A change this small is rounding.</summary>
    private const double Rounding = 1e-14;

    /// <summary>A change this small is rounding too, if it has stopped halving.</summary>
    private const double StalledRounding = 1e-10;

    /// <summary>About how many steps cost as much as one factorisation.</summary>
    private const int StepsPerFactorisation = 5;

    /// <summary>A closer shift keeps this fraction of its distance from the estimate, which may yet be low.</summary>
    private const double KeptGap = 0.01;

    /// <summary>It also stays this fraction of the way from a shift that proved too low.</summary>
    private const double KeptFromFailure = 0.1;

    /// <summary>Within so many of its least margins, a shift is as close to f as it need come.</summary>
    private const double CloseMargins = 4;

    public IterationStatus Status { get; private init; }

    public double Shift { get; private init; }

    /// <summary>The latest Rayleigh quotient.</summary>
    public double Estimate { get; private init; }

    /// <summary>The steps so far, with each factorisation counted at its cost.</summary>
    public int Cost { get; private init; }

    private int MostCost { get; init; }

    private double Tolerance { get; init; }

    /// <summary>Whether the shift may start so far above f that slow modes would seem to have settled.</summary>
    private bool MustComeClose { get; init; }

    /// <summary>The pore length over |p|. Times f, it is the size of ∇f beside that of a free solute.</summary>
    private double LengthOverTilt { get; init; }

    private double LeastMargin { get; init; }

    /// <summary>The lowest shift that is known to lie above f.</summary>
    private double Safe { get; init; }

    /// <summary>The highest shift that is known to lie below f.</summary>
    private double TooLow { get; init; }

    private double LastChange { get; init; }

    private int Steps { get; init; }

    private int StepsSinceFactors { get; init; }

    /// <summary>Starts from the request's guess if that lies between two bounds on f, or else from the upper.</summary>
    public static ShiftControl Start(
        Request request, double lower, double upper, double noise, double length, double tolerance,
        bool isBoundLoose = false)
    {
        var size = isBoundLoose ? request.P.LengthSquared : upper;
        var margin = Math.Max(NearestApproach * (1 / (length * length) + ShareOfBound * size), AboveNoise * noise);
        var safe = upper + margin;
        var shift = request.Above >= lower ? Math.Min(request.Above + margin, safe) : safe;
        return new ShiftControl
        {
            Shift = shift,
            Estimate = shift - Math.Max(margin, FirstGap * Math.Abs(shift)),
            Safe = safe,
            TooLow = double.NegativeInfinity,
            MostCost = request.MostSteps ?? int.MaxValue,
            LeastMargin = margin,
            Tolerance = tolerance,
            MustComeClose = isBoundLoose,
            LengthOverTilt = length / request.P.Length,
        };
    }

    public ShiftControl AfterFactorising(bool pivotsArePositive)
    {
        if (Status != IterationStatus.NeedsFactors) return this;
        var cost = Cost + StepsPerFactorisation;
        if (pivotsArePositive)
            return this with { Status = IterationStatus.Iterating, Safe = Shift, StepsSinceFactors = 0, Cost = cost };
        if (Shift >= Safe || Steps >= MostSteps || cost >= MostCost)
            return this with { Status = IterationStatus.Failed, Cost = cost };
        var rise = Retreat * Math.Max(LeastMargin, Math.Abs(Shift - Estimate));
        return this with { TooLow = Shift, Shift = Math.Min(Safe, Shift + rise), Steps = Steps + 1, Cost = cost };
    }

    /// <summary>Takes the new Rayleigh quotient, and the largest change in φ or φ†.</summary>
    public ShiftControl AfterStep(double estimate, double change)
    {
        if (Status != IterationStatus.Iterating) return this;
        var next = this with
        {
            Estimate = estimate,
            LastChange = change,
            Steps = Steps + 1,
            Cost = Cost + 1,
            StepsSinceFactors = StepsSinceFactors + 1,
        };
        if (!double.IsFinite(estimate) || next.Steps > MostSteps || next.Cost >= MostCost)
            return next with { Status = IterationStatus.Failed };

        // An error in φ shows in ∇f at first order, and ∇f is as small as f/|p|.
        var allowed = Tolerance * double.MinNumber(1, LengthOverTilt * Math.Abs(estimate));
        var rate = StepsSinceFactors == 0 ? 1 : change / LastChange;
        var remaining = rate < 1 ? change * rate / (1 - rate) : double.PositiveInfinity;
        var isRounding = change < Rounding || (StepsSinceFactors >= 2 && change < StalledRounding && rate > 0.5);
        var isAccurate = remaining < IterationShare * allowed && change < LargestLastChange * allowed;
        var isFar = MustComeClose && Shift - estimate > Math.Abs(estimate) + CloseMargins * LeastMargin;
        if (isFar && StepsSinceFactors > 0) return next.Closer(drift: Math.Abs(estimate - Estimate));
        if (!isFar && (isRounding || isAccurate)) return next with { Status = IterationStatus.Converged };

        var isSlow = remaining * Math.Pow(rate, StepsPerFactorisation) > IterationShare * allowed;
        return isSlow && StepsSinceFactors > 0 ? next.Closer(drift: Math.Abs(estimate - Estimate)) : next;
    }

    /// <summary>Asks for new factors, if the shift can safely come more than half way to the estimate.</summary>
    private ShiftControl Closer(double drift)
    {
        var gap = Shift - Estimate;
        var aboveEstimate = Estimate + Math.Max(LeastMargin, Math.Max(KeptGap * gap, drift));
        var aboveFailure = TooLow + KeptFromFailure * (Shift - Math.Max(TooLow, Estimate));
        var closer = Math.Max(aboveEstimate, aboveFailure);
        return closer - Estimate < gap / 2 ? this with { Shift = closer, Status = IterationStatus.NeedsFactors } : this;
    }
}
