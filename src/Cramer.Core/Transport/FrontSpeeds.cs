using Cramer.Legendre;
using Cramer.Operators;
using Cramer.Spectrum;
using LanguageExt;

namespace Cramer.Transport;

/// <summary>
/// The two speeds of an FKPP front with reaction rate R. Each is the least of (f(p) + R) / p·e: over p along e for a
/// plane front with normal e, and over all p for spreading along the ray e, which is the largest c with
/// g(c e) = R. Where nothing grows both are −∞. Where no c > 0 will do, spreading is any value that is not positive.
/// </summary>
internal sealed class FrontSpeeds(Traits traits, double tolerance, double reaction)
{
    /// <summary>Rounded to so many digits, directions that are images of each other share one solve.</summary>
    private const int Digits = 13;

    /// <summary>A tolerance tightens by a factor between these, so that one out of reach forfeits little.</summary>
    private const double SteepestFall = 0.01, MildestFall = 0.1;

    public Questions Planar(ImmutableArray<Vec> normals) =>
        Speeds(normals, [], normal => new FrontGoal(normal, reaction, Subspace.Line(normal)));

    /// <summary>On a grid it sets out from the plane fronts, which along an axis of symmetry are the same.</summary>
    public Questions Spreading(ImmutableArray<Vec> rays, params Mode[] planar) =>
        Speeds(rays, planar, ray => new SpreadingGoal(ray, reaction, traits.Symmetry.Allowed(traits.Open, ray)));

    /// <summary>Fills in both speeds of some fronts, given a model's way to answer.</summary>
    public Fin<ImmutableArray<Front>> Of(
        ImmutableArray<Front> asked, Func<Questions, Fin<ImmutableArray<Answer>>> answers)
    {
        var directions = ImmutableArray.CreateRange(asked, front => front.Direction);
        return
            from planar in answers(Planar(directions))
            from spreading in answers(Spreading(directions, Guides.From(planar)))
            select asked.Select((front, k) => Reported(front, planar[k], spreading[k])).ToImmutableArray();
    }

    /// <summary>The two answers for one direction, with NaN for a speed that does not exist.</summary>
    public Front Reported(Front asked, Answer planar, Answer spreading)
    {
        var error = Math.Max(planar.Error, spreading.Error);
        if (double.IsNegativeInfinity(Math.Min(planar.Value, spreading.Value)))
            return asked with { Planar = double.NaN, Spreading = double.NaN, Error = error };
        var spreads = planar.Value > 0 && spreading.Value > 0;
        return asked with
        {
            Planar = planar.Value,
            Spreading = spreads ? spreading.Value : double.NaN,
            Error = Math.Max(
                FrontGoal.ErrorOf(planar, reaction),
                spreads ? FrontGoal.ErrorOf(spreading, reaction) : spreading.Error),
            Caveat = traits.GridWarning(planar.P) ?? traits.GridWarning(spreading.P),
        };
    }

    /// <summary>
    /// A front near a standstill is a small difference, and misses the tolerance at first. It is asked for again at
    /// tighter ones, for as long as those can be met.
    /// </summary>
    public static ImmutableArray<Front> Sharpened(
        ImmutableArray<Front> fronts, double tolerance, Func<Front, double, Fin<Front>> ask)
    {
        Front From(Front front, double tried)
        {
            if (front.Error <= tolerance) return front;
            var fall = Math.Clamp(tolerance / front.Error / 2, SteepestFall, MildestFall);
            var tighter = Math.Max(Limits.TightestTolerance, fall * tried);
            var missed = front with { IsNearlyStill = true };
            return tighter < tried ? ask(front, tighter).Match(next => From(next, tighter), _ => missed) : missed;
        }

        return [.. fronts.Select(front => From(front, tolerance))];
    }

    private static Vec Rounded(Vec v) => new(Math.Round(v.X, Digits), Math.Round(v.Y, Digits), Math.Round(v.Z, Digits));

    private Questions Speeds(ImmutableArray<Vec> directions, Mode[] earlier, Func<Vec, FrontGoal> goalOf) =>
        new("front speed", directions, (spectrum, some, guides, wants) =>
        {
            var rest = AtRest(spectrum, wants);
            if (!(rest.F + reaction > 0)) return [.. some.Select(e => goalOf(e).Absorbed(rest))];

            var folded = Array.ConvertAll(some, direction => traits.Symmetry.Fold(direction).Folded);
            var goals = folded.DistinctBy(Rounded).Select(goalOf).ToList();
            var tops = traits.IsOnGrid
                ? new Relay(traits, tolerance, [.. guides, .. earlier]).Climb(spectrum, goals, wants)
                : Abreast(spectrum, goals, rest, guides, wants);
            var found = goals.Select(goal => Rounded(goal.Direction)).Zip(tops).ToDictionary();
            return [.. folded.Select(e => found[Rounded(e)]).Select(top => top with { Value = -top.Value })];
        })
        { Softened = Slower };

    private Answer[] Abreast(ISpectrum spectrum, List<FrontGoal> goals, Mode rest, Mode[] guides, Wants wants)
    {
        var known = Guides.Folded(traits.Symmetry, guides);
        var starts = spectrum.Modes(goals.ConvertAll(goal => Start(goal, rest, known)), wants | Wants.Hessian);
        return Ascent.Climb(spectrum, [.. goals.Zip<IGoal, Mode>(starts)], wants, traits.PoreLength, tolerance);
    }

    /// <summary>Only flow and absorption make the mode at p = 0 worth a solve.</summary>
    private Mode AtRest(ISpectrum spectrum, Wants wants) => traits.IsQuadraticAtRest
        ? new Mode(default, 0, default, 0)
        : spectrum.Modes([new Request(default)], wants | Wants.Hessian)[0];

    /// <summary>The tilt of a front grows as the root of the reaction rate.</summary>
    private Milder Slower(Vec direction, double fraction)
    {
        var rate = fraction * fraction * reaction;
        var slower = new FrontSpeeds(traits, tolerance, rate);
        var way = direction.Z == 0 ? FormattableString.Invariant($"at {direction.Degrees:G6}°") : $"along {direction}";
        return new Milder(
            $"a reaction rate of {rate:G6} {way}",
            [slower.Planar([direction]), slower.Spreading([direction])]);
    }

    /// <summary>
    /// The best of the guides that p may take, if that beats what the envelope of f ensures. Otherwise it is the tilt
    /// of a plane front in the Gaussian at rest or in a free solute, whichever is less and so cheaper to resolve.
    /// </summary>
    private Request Start(FrontGoal goal, Mode rest, Mode[] guides)
    {
        var (diffusivity, speed) = traits.Envelope;
        var spread = Math.Max(diffusivity, rest.Hessian.Along(goal.Direction) / 2);
        var start = new Request(Math.Sqrt((reaction + rest.F) / spread) * goal.Direction);
        var height = -(2 * Math.Sqrt(reaction * diffusivity) + speed);
        foreach (var guide in guides)
        {
            if (!(goal.Height(guide) > height) || !goal.Free.Contains(guide.P)) continue;
            start = new Request(goal.Free.Project(guide.P), Guides.Above(guide));
            height = goal.Height(guide);
        }

        return start with { IsSlopeRough = true };
    }
}
