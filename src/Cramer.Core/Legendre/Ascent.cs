using Cramer.Spectrum;

namespace Cramer.Legendre;

/// <summary>
/// Newton's method for ∇f = ξ in a trust region, as a state with a pure step. Between near-touching obstacles, and
/// across a fast flow, f is all but flat in one direction, so each principal axis of the Hessian is damped by itself.
/// </summary>
/// <param name="Goal">What to maximise.</param>
/// <param name="Best">The highest mode so far.</param>
/// <param name="Length">The pore length.</param>
/// <param name="Tolerance">The relative error allowed in the height.</param>
internal sealed record Ascent(IGoal Goal, Mode Best, double Length, double Tolerance)
{
    private const int MostRounds = 150;

    /// <summary>A relative change in the height this small may have either sign.</summary>
    private const double Rounding = 1e-13;

    /// <summary>
    /// The first trust radius is this over the pore length, about as far as f stays near a quadratic.
    /// </summary>
    private const double FirstRadius = 1.5;

    /// <summary>Far out f bends more slowly, so the first radius is at least this fraction of |p|.</summary>
    private const double FirstRadiusOfTilt = 0.3;

    /// <summary>A trust radius under this fraction of |p| means that no step helps.</summary>
    private const double LeastRadius = 1e-9;

    /// <summary>
    /// A step is good, and widens the trust region, if it gains this share of what its slope promised.
    /// </summary>
    private const double GoodGain = 0.05;

    /// <summary>No axis counts as flatter than this beside the Hessian's trace, so that steps stay finite.</summary>
    private const double LeastCurvature = 1e-12;

    /// <summary>The height is found once this fraction of the tolerance is left to gain.</summary>
    private const double CloseGain = 1e-3;

    /// <summary>With this fraction of the tolerance left to gain, a further step would follow noise.</summary>
    private const double NoGain = 1e-8;

    /// <summary>
    /// p is found once its step is this fraction of √tolerance, since the last step squares the error.
    /// </summary>
    private const double SharpStep = 0.1;

    /// <summary>The most steps that are spent on p after the height is found.</summary>
    private const int MostPolishes = 5;

    /// <summary>A mode that misses by this many tolerances is on a resolution that must be refined anyway.</summary>
    private const double Coarse = 2;

    /// <summary>Past a mode that misses by this many, a failed solve means that the resolution has given out.</summary>
    private const double VeryCoarse = 100;

    /// <summary>There a solve is given up after so many steps, several times what a sound one takes.</summary>
    private const int MostCoarseSteps = 80;

    /// <summary>A steep solve that fails within this fraction of |p| is no overshoot: it needs a finer mesh.</summary>
    private const double ShortStep = 0.2;

    /// <summary>
    /// A guess at f allows this multiple of the quadratic term, since a shift below f wastes a solve.
    /// </summary>
    private const double LeastBendAllowed = 1.05;

    /// <summary>A long step allows up to this multiple more, for curvature that grows along it.</summary>
    private const double MostBendAdded = 3;

    /// <summary>A guess also allows this fraction of f, for the shortest steps.</summary>
    private const double Headroom = 1e-6;

    private double Radius { get; init; } = Math.Max(FirstRadius / Length, FirstRadiusOfTilt * Best.P.Length);

    /// <summary>The length of the last step that went too far. Along a flat axis the top is nearer than that.</summary>
    private double Overshoot { get; init; } = double.PositiveInfinity;

    private Vec Step { get; init; }

    /// <summary>What is left to gain, in units of f.</summary>
    private double Gain { get; init; } = double.PositiveInfinity;

    private int Polishes { get; init; }

    private bool IsClimbing { get; init; }

    /// <summary>On such a resolution it is enough to come within its error, or to where it gives out.</summary>
    private bool IsCoarse => Best.Error - Best.Floor > Coarse * Tolerance;

    private bool IsVeryCoarse => IsCoarse && Best.Error > VeryCoarse * Tolerance;

    /// <summary>
    /// Solute held in an eddy makes f level, to within the tolerance, over a wide range of p. No p there is better than
    /// another, and the solves grow ever dearer.
    /// </summary>
    private bool IsStalled => Best.IsSteep && Best.Xi.Length * Best.P.Length < Tolerance * Math.Abs(Best.F);

    private bool IsClose =>
        Gain <= (IsCoarse ? Best.Error : CloseGain * Tolerance + Best.Jitter) * Goal.Scale(Best);

    /// <summary>Whether a goal that asks for more than its height has it. A step cut short tells nothing.</summary>
    private bool IsNear => Step.Length <= Goal.Nearness(Best) && Step.Length < Radius;

    /// <summary>Where a step from a mode would lead, and its gain as a fraction of the goal's scale.</summary>
    public static (Request Next, double Gain) Preview(IGoal goal, Mode from, double length, double tolerance)
    {
        var planned = new Ascent(goal, from, length, tolerance).Planned();
        return (planned.NextRequest(), planned.Gain / goal.Scale(from));
    }

    /// <summary>
    /// Each goal's greatest height. All climb in step, so that each round is one sweep. Where the method fails, the
    /// error is infinite.
    /// </summary>
    public static Answer[] Climb(
        ISpectrum spectrum, IReadOnlyList<(IGoal Goal, Mode Start)> goals, Wants wants, double length, double tolerance)
    {
        Ascent[] all = [.. goals.Select(pair => new Ascent(pair.Goal, pair.Start, length, tolerance).Planned())];
        for (var round = 0; round < MostRounds; round++)
        {
            var climbing = Enumerable.Range(0, all.Length).Where(k => all[k].IsClimbing).ToList();
            if (climbing.Count == 0) break;
            var modes = spectrum.Modes(climbing.ConvertAll(k => all[k].NextRequest()), wants | Wants.Hessian);
            for (var k = 0; k < modes.Length; k++) all[climbing[k]] = all[climbing[k]].After(modes[k]);
        }

        return Array.ConvertAll(all, ascent => ascent.Result());
    }

    /// <summary>Finds the next step, and whether it is worth a solve.</summary>
    private Ascent Planned()
    {
        if (!Best.Exists || Goal.Verdict(Best) is not null) return this with { IsClimbing = false };
        var residual = Goal.Velocity(Best) - Best.Xi;
        var axes = Goal.Free.Principal(Best.Hessian);
        Vec step = default;
        var gain = 0.0;
        for (var k = 0; k < axes.Length; k++)
        {
            var slope = residual.Dot(axes[k].Direction);
            var curvature = Math.Max(axes[k].Value, LeastCurvature * Math.Abs(Best.Hessian.Trace));
            step += Math.Clamp(slope / curvature, -Radius, Radius) * axes[k].Direction;

            // What is left to gain is judged by Newton's own step, and not by the damped one.
            var furthest = Math.Min(Best.P.Length + 1 / Length, k == 0 ? double.PositiveInfinity : Overshoot);
            gain += Math.Abs(slope) * Math.Min(Math.Abs(slope) / curvature / 2, furthest);
        }

        // The height settles long before p does. The last step is taken without a solve.
        var planned = this with { Step = step, Gain = gain, IsClimbing = true };
        if (planned.IsNear) return planned with { IsClimbing = false };
        if (!planned.IsClose) return planned;
        var isSharp = Goal.Nearness(Best) is null
            && (step.Length <= SharpStep * Math.Sqrt(Tolerance) * Best.P.Length
                || gain <= NoGain * Tolerance * Goal.Scale(Best));
        var isWorthPolishing = !isSharp && !IsCoarse && !IsStalled && Polishes < MostPolishes;
        return planned with { IsClimbing = isWorthPolishing, Polishes = Polishes + 1 };
    }

    private Request NextRequest()
    {
        var bend = Best.Hessian.Along(Step) / 2;
        var allowed = LeastBendAllowed + Math.Min(MostBendAdded, 2 * Step.Length * Length);
        return new Request(Best.P + Step, Best.F + Best.Xi.Dot(Step) + allowed * bend + Headroom * Best.Scale)
        {
            Ends = Goal.Ends,
            IsSlopeRough = Goal.IsHeightEnough,
            MostSteps = IsVeryCoarse ? MostCoarseSteps : null,
        };
    }

    /// <summary>Moves to a trial if it is higher, and adjusts the trust region to how well that went.</summary>
    private Ascent After(Mode trial)
    {
        var isBlocked = trial.IsSteep && Step.Length < ShortStep * Best.P.Length;
        if (!trial.Exists && (IsVeryCoarse || isBlocked)) return this with { IsClimbing = false };
        var scale = Goal.Scale(Best);
        var promised = (Goal.Velocity(Best) - Best.Xi).Dot(Step);
        var gained = trial.Exists ? (Goal.Height(trial) - Goal.Height(Best)) * Goal.Price(Best) : double.NaN;
        var moves = gained >= -Rounding * scale;
        var adjusted = moves && gained >= GoodGain * Math.Min(promised, scale) - Rounding * scale
            ? this with { Radius = Math.Max(Radius, 2 * Step.Length), Overshoot = 2 * Overshoot }
            : this with { Radius = Step.Length / 4, Overshoot = trial.Exists ? Step.Length : Overshoot };
        if (moves) return (adjusted with { Best = trial }).Planned();
        var isWorthAnotherTry = !IsClose && adjusted.Radius > LeastRadius * Best.P.Length;
        return isWorthAnotherTry ? adjusted.Planned() : adjusted with { IsClimbing = false };
    }

    private Answer Result()
    {
        if (Best.Exists && Goal.Verdict(Best) is { } verdict) return verdict;
        if (!Best.Exists || !(IsClose || IsCoarse || IsNear))
            return Answer.Of(Mode.None(Best.P) with { IsSteep = Best.IsSteep });
        var scale = Goal.Scale(Best);
        if (scale == 0) return new Answer(0, Best.P, Best, Best.Error);
        var height = Goal.Height(Best) + Gain / Goal.Price(Best);
        return new Answer(height, Best.P + Step, Best, (Best.Error * Best.Scale + Gain) / scale);
    }
}
