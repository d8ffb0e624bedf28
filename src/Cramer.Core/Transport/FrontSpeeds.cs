using Cramer.Legendre;
using Cramer.Spectrum;

namespace Cramer.Transport;

/// <summary>
/// The two speeds of an FKPP front with reaction rate R. Each is the least of (f(p) + R) / p·e: over p along e for a
/// plane front with normal e, and over all p for spreading along the ray e, which is the c with g(c e) = R.
/// </summary>
internal static class FrontSpeeds
{
    public static Questions Of(Medium medium, Settings settings, double reaction, ImmutableArray<Vec> directions, bool planar) =>
        new("front speed", directions, (spectrum, some, guides, wants) =>
        {
            // Rounding lets directions that are images of each other share one solve.
            var folded = Array.ConvertAll(some, direction => medium.Symmetry.Fold(direction).Folded);
            var groups = folded.Index().GroupBy(pair => (Math.Round(pair.Item.X, 13), Math.Round(pair.Item.Y, 13))).ToList();
            var rays = groups.ConvertAll(group => group.First().Item);
            var goals = rays.ConvertAll(
                e => new Goal(e, reaction, planar || medium.Channel is not null ? e : medium.Symmetry.Mirror(e)));
            var known = Guides.Folded(medium, guides);
            var starts = spectrum.Modes(goals.ConvertAll(goal => goal.Start(medium.Diffusivity, known)), wants | Wants.Hessian);
            var found = Ascent.Climb(spectrum, [.. goals.Zip<IGoal, Mode>(starts)], wants, medium.Scale, settings.Tolerance);
            var answers = new Answer[some.Length];
            foreach (var (group, answer) in groups.Zip(found))
                foreach (var (k, _) in group)
                    answers[k] = answer with { Value = -answer.Value };
            return answers;
        });

    private sealed record Goal(Vec Direction, double Reaction, Vec? Line) : IGoal
    {
        public double Height(Mode mode) =>
            mode.P.Dot(Direction) > 0 ? -Scale(mode) / mode.P.Dot(Direction) : double.NegativeInfinity;

        public Vec Velocity(Mode mode) => -Height(mode) * Direction;

        public double Scale(Mode mode) => mode.F + Reaction;

        /// <summary>The best of the guides that p may take, if that beats the speed 2√(DR) of a medium with no obstacles.</summary>
        public Request Start(double diffusivity, Mode[] guides)
        {
            var (start, height) = (new Request(Math.Sqrt(Reaction / diffusivity) * Direction), -2 * Math.Sqrt(Reaction * diffusivity));
            foreach (var guide in guides)
                if (Height(guide) > height && (Line is not { } line || Math.Abs(guide.P.Cross(line)) < 1e-9 * guide.P.Length))
                    (start, height) = (new Request(Line is { } e ? guide.P.Dot(e) * e : guide.P, Guides.Above(guide)), Height(guide));
            return start;
        }
    }
}
