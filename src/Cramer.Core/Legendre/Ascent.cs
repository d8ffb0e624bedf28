using Cramer.Spectrum;

namespace Cramer.Legendre;

/// <summary>Something to maximise over p, whose maximum lies where ∇f equals a velocity.</summary>
internal interface IGoal
{
    /// <summary>The direction that p must keep, if any.</summary>
    Vec? Line { get; }

    /// <summary>The quantity to maximise.</summary>
    double Height(Mode mode);

    /// <summary>The velocity that ∇f should equal.</summary>
    Vec Velocity(Mode mode);

    /// <summary>What a change in f must be divided by to give the relative change in the height.</summary>
    double Scale(Mode mode);
}

/// <summary>
/// Newton's method for ∇f = ξ in a trust region, for many goals in step so that each round is one sweep. Between
/// near-touching obstacles f is all but flat in one direction, so each principal axis of the Hessian is damped by itself.
/// </summary>
internal sealed class Ascent(IGoal goal, Mode start, double length, double tolerance)
{
    private const int MostRounds = 150;
    private const double Rounding = 1e-13;

    private Mode best = start;
    private Vec step;
    private double radius = Math.Max(1.5 / length, 0.3 * start.P.Length);
    private double gain = double.PositiveInfinity, overshoot = double.PositiveInfinity;
    private int polished;

    /// <summary>Each goal's greatest height. Where the method fails, the error is infinite.</summary>
    public static Answer[] Climb(
        ISpectrum spectrum, IReadOnlyList<(IGoal Goal, Mode Start)> goals, Wants wants, double length, double tolerance)
    {
        var all = goals.Select(pair => new Ascent(pair.Goal, pair.Start, length, tolerance)).ToList();
        var climbing = all.FindAll(ascent => ascent.Plan());
        for (var round = 0; round < MostRounds && climbing.Count > 0; round++)
        {
            var modes = spectrum.Modes(climbing.ConvertAll(ascent => ascent.Trial()), wants | Wants.Hessian);
            climbing = [.. climbing.Where((ascent, k) => ascent.Take(modes[k]) && ascent.Plan())];
        }

        return [.. all.Select(ascent => ascent.Result())];
    }

    /// <summary>On a mesh that must be refined anyway, it is enough to come within its error, or to where it gives out.</summary>
    private bool IsCoarse => best.Error - best.Floor > 2 * tolerance;

    private bool IsClose => gain <= (IsCoarse ? best.Error : 1e-3 * tolerance) * goal.Scale(best);

    /// <summary>Finds the next step, and tells whether it is worth a solve.</summary>
    private bool Plan()
    {
        if (!best.Exists) return false;
        var (residual, axis) = (goal.Velocity(best) - best.Xi, goal.Line ?? Vec.Direction(best.Hessian.MajorAngle));
        (step, gain) = (default, 0);
        foreach (var direction in goal.Line is null ? [axis, axis.Left] : new[] { axis })
        {
            var (slope, curvature) =
                (residual.Dot(direction), Math.Max(best.Hessian.Along(direction), 1e-12 * Math.Abs(best.Hessian.Trace)));
            step += Math.Clamp(slope / curvature, -radius, radius) * direction;
            // What is left to gain is judged by Newton's own step. Along the flat axis the top is nearer than any overshoot.
            var furthest = Math.Min(best.P.Length + 1 / length, direction == axis ? double.PositiveInfinity : overshoot);
            gain += Math.Abs(slope) * Math.Min(Math.Abs(slope) / curvature / 2, furthest);
        }

        // The height settles long before p does. The last step is taken without a solve, and squares its error.
        var isSharp = step.Length <= 0.1 * Math.Sqrt(tolerance) * best.P.Length || gain <= 1e-8 * tolerance * goal.Scale(best);
        return !(IsClose && (isSharp || IsCoarse || ++polished > 5));
    }

    private Request Trial()
    {
        var bend = best.Hessian.Along(step) / 2;
        return new Request(
            best.P + step, best.F + best.Xi.Dot(step) + bend * (1.05 + Math.Min(3, 2 * step.Length * length)) + 1e-6 * best.F);
    }

    /// <summary>
    /// Moves to a trial if it is higher, adjusts the trust region to how well that went, and tells whether to go on.
    /// </summary>
    private bool Take(Mode trial)
    {
        if (!trial.Exists && IsCoarse && best.Error > 100 * tolerance) return false;
        var promised = (goal.Velocity(best) - best.Xi).Dot(step) / goal.Scale(best);
        var gained = trial.Exists ? (goal.Height(trial) - goal.Height(best)) / Math.Abs(goal.Height(best)) : double.NaN;
        var (moves, wasClose) = (gained >= -Rounding, IsClose);
        if (moves) best = trial;
        if (moves && gained >= 0.05 * Math.Min(promised, 1) - Rounding)
            (radius, overshoot) = (Math.Max(radius, 2 * step.Length), 2 * overshoot);
        else (radius, overshoot) = (step.Length / 4, trial.Exists ? step.Length : overshoot);
        return moves || (!wasClose && radius > 1e-9 * best.P.Length);
    }

    private Answer Result()
    {
        if (!best.Exists || !(IsClose || IsCoarse))
            return new Answer(double.NaN, best.P, Mode.None(best.P), double.PositiveInfinity);
        var scale = goal.Scale(best);
        return scale == 0
            ? new Answer(0, best.P, best, best.Error)
            : new Answer(goal.Height(best) + Math.Abs(goal.Height(best)) * gain / scale,
                best.P + step, best, (best.Error * best.F + gain) / scale);
    }
}
