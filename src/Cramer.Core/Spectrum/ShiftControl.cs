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
/// <remarks>
/// In a fast flow, elements far from the mode give negative pivots at shifts well above f. They come in pairs, since
/// the determinant changes sign only at an eigenvalue. So an iteration that began at positive pivots may go on to an
/// even number of negative ones, as long as each solve keeps the sign of φ and φ†, which a shift below f would turn.
/// </remarks>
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

    /// <summary>Paired negative pivots persist far above f, so from them it rises this share of the way up.</summary>
    private const double Leap = 0.03;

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

    /// <summary>Whether there is a flow.</summary>
    private bool IsCarried { get; init; }

    /// <summary>Whether the iteration has had factors with only positive pivots.</summary>
    private bool WasVouchedFor { get; init; }

    /// <summary>Whether the present factors have negative pivots.</summary>
    private bool IsInDoubt { get; init; }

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
        bool isBoundLoose = false, bool isCarried = false)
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
            IsCarried = isCarried,
            LengthOverTilt = length / request.P.Length,
        };
    }

    public ShiftControl AfterFactorising(int negativePivots)
    {
        if (Status != IterationStatus.NeedsFactors) return this;
        var next = this with { Cost = Cost + StepsPerFactorisation, IsInDoubt = negativePivots > 0 };
        var iterating = next with { Status = IterationStatus.Iterating, StepsSinceFactors = 0 };
        if (negativePivots == 0) return iterating with { Safe = Shift, WasVouchedFor = true };
        if (!IsCarried || negativePivots % 2 == 1) return next.Higher();
        if (WasVouchedFor) return iterating;

        // Paired pivots do not show that the shift was too low, so it may come back down.
        return next.Higher(leastRise: Leap * (Safe - Shift)) with { TooLow = TooLow };
    }

    /// <summary>Takes the new Rayleigh quotient, the change in φ or φ†, and whether either turned over.</summary>
    public ShiftControl AfterStep(double estimate, double change, bool hasTurned = false)
    {
        if (Status != IterationStatus.Iterating) return this;
        if (IsInDoubt && hasTurned) return (this with { Cost = Cost + 1 }).Higher();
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
        if (!isFar && (isRounding || isAccurate))
            return IsInDoubt && estimate > Shift ? next.Higher() : next with { Status = IterationStatus.Converged };

        var isSlow = remaining * Math.Pow(rate, StepsPerFactorisation) > IterationShare * allowed;
        return isSlow && StepsSinceFactors > 0 ? next.Closer(drift: Math.Abs(estimate - Estimate)) : next;
    }

    /// <summary>Retreats from a shift that proved too low, if there is room and time.</summary>
    private ShiftControl Higher(double leastRise = 0)
    {
        if (Shift >= Safe || Steps >= MostSteps || Cost >= MostCost)
            return this with { Status = IterationStatus.Failed };
        var rise = Retreat * Math.Max(LeastMargin, Math.Abs(Shift - Estimate));
        var higher = Math.Min(Safe, Shift + Math.Max(rise, leastRise));
        return this with { Status = IterationStatus.NeedsFactors, TooLow = Shift, Shift = higher, Steps = Steps + 1 };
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
