using Cramer.Legendre;
using Cramer.Operators;
using Cramer.Spectrum;

namespace Cramer.Transport;

/// <summary>
/// The two speeds of an FKPP front with reaction rate R. Each is the least of (f(p) + R) / p·e: over p along e for a
/// plane front with normal e, and over all p for spreading along the ray e, which is the c with g(c e) = R.
/// </summary>
internal sealed class FrontSpeeds(Traits traits, double tolerance, double reaction)
{
    /// <summary>Rounded to so many digits, directions that are images of each other share one solve.</summary>
    private const int Digits = 13;

    public Questions Planar(ImmutableArray<Vec> normals) => Speeds(normals, Subspace.Line);

    public Questions Spreading(ImmutableArray<Vec> rays) =>
        Speeds(rays, ray => traits.Symmetry.Allowed(traits.Open, ray));

    private static Vec Rounded(Vec v) => new(Math.Round(v.X, Digits), Math.Round(v.Y, Digits), Math.Round(v.Z, Digits));

    private Questions Speeds(ImmutableArray<Vec> directions, Func<Vec, Subspace> free) =>
        new("front speed", directions, (spectrum, some, guides, wants) =>
        {
            var folded = Array.ConvertAll(some, direction => traits.Symmetry.Fold(direction).Folded);
            var goals = folded.DistinctBy(Rounded).Select(e => new FrontGoal(e, reaction, free(e))).ToList();
            var known = Guides.Folded(traits.Symmetry, guides);
            var starts = spectrum.Modes(goals.ConvertAll(goal => Start(goal, known)), wants | Wants.Hessian);
            var tops = Ascent.Climb(spectrum, [.. goals.Zip<IGoal, Mode>(starts)], wants, traits.PoreLength, tolerance);
            var found = goals.Select(goal => Rounded(goal.Direction)).Zip(tops).ToDictionary();
            return [.. folded.Select(e => found[Rounded(e)]).Select(top => top with { Value = -top.Value })];
        })
        { Softened = Slower };

    /// <summary>The tilt of a front grows as the root of the reaction rate.</summary>
    private Milder Slower(Vec direction, double fraction)
    {
        var rate = fraction * fraction * reaction;
        var slower = new FrontSpeeds(traits, tolerance, rate);
        var degrees = double.RadiansToDegrees(Math.Atan2(direction.Y, direction.X));
        return new Milder(
            $"a reaction rate of {rate:G6} at {degrees:G6}°",
            [slower.Planar([direction]), slower.Spreading([direction])]);
    }

    /// <summary>The best of the guides that p may take, if that beats what the envelope of f ensures.</summary>
    private Request Start(FrontGoal goal, Mode[] guides)
    {
        var (diffusivity, speed) = traits.Envelope;
        var start = new Request(Math.Sqrt(reaction / diffusivity) * goal.Direction);
        var height = -(2 * Math.Sqrt(reaction * diffusivity) + speed);
        foreach (var guide in guides)
        {
            if (!(goal.Height(guide) > height) || !goal.Free.Contains(guide.P)) continue;
            start = new Request(goal.Free.Project(guide.P), Guides.Above(guide));
            height = goal.Height(guide);
        }

        return start;
    }

    /// <summary>Its height is minus the speed.</summary>
    private sealed record FrontGoal(Vec Direction, double Reaction, Subspace Free) : IGoal
    {
        public double Height(Mode mode) =>
            mode.P.Dot(Direction) > 0 ? -Scale(mode) / mode.P.Dot(Direction) : double.NegativeInfinity;

        public Vec Velocity(Mode mode) => -Height(mode) * Direction;

        public double Scale(Mode mode) => mode.F + Reaction;
    }
}
