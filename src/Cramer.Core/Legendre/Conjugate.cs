using Cramer.Geometry;
using Cramer.Spectrum;

namespace Cramer.Legendre;

/// <summary>The rate function g(ξ) = sup over p of p·ξ − f(p), for any model of f.</summary>
internal static class Conjugate
{
    /// <summary>Newton's method starts from the best of the guides, and of the modes that are known beforehand.</summary>
    public static Questions Rates(Medium medium, Settings settings, ImmutableArray<Vec> velocities, ImmutableArray<Mode> known) =>
        new("rate", velocities, (spectrum, some, guides, wants) =>
        {
            var folds = Array.ConvertAll(some, medium.Symmetry.Fold);
            Vec[] distinct = [.. folds.Select(fold => fold.Folded).Distinct()];

            // With many velocities and little to go on, a sample of them guides the rest.
            Answer[] Sampled(Vec[] all) => Solve(spectrum, medium, settings, all,
                known.IsEmpty && all.Length > Math.Max(100, 7 * guides.Length)
                    ? Guides.From(Sampled([.. all.Where((_, k) => k % 7 == 0)]))
                    : [.. guides, .. known],
                wants);
            var found = distinct.Zip(Sampled(distinct)).ToDictionary();
            return [.. folds.Select((fold, k) => Unfolded(found[fold.Folded], fold.Back, medium, some[k]))];
        });

    private static Answer[] Solve(ISpectrum spectrum, Medium medium, Settings settings, Vec[] velocities, Mode[] guides, Wants wants)
    {
        var folded = Guides.Folded(medium, guides);
        Request Start(Vec xi)
        {
            // Without obstacles p would be ξ/2D, and since f ≤ D|p|² that is at least as high as it would be then.
            var (start, height) = (new Request(xi / (2 * medium.Diffusivity)), xi.LengthSquared / (4 * medium.Diffusivity));
            foreach (var guide in folded)
                if (guide.P.Dot(xi) - guide.F > height)
                    (start, height) =
                        (new Request(medium.Symmetry.Allowed(guide.P, xi), Guides.Above(guide)), guide.P.Dot(xi) - guide.F);
            return start;
        }

        var starts = spectrum.Modes(Array.ConvertAll(velocities, Start), wants | Wants.Hessian);
        var goals = velocities.Select<Vec, IGoal>(xi => new Goal(xi, medium.Channel ?? medium.Symmetry.Mirror(xi)));
        return Ascent.Climb(spectrum, [.. goals.Zip(starts)], wants, medium.Scale, settings.Tolerance);
    }

    private static Answer Unfolded(Answer answer, Mat back, Medium medium, Vec xi)
    {
        var mode = answer.Mode;
        return answer with
        {
            P = medium.Symmetry.Allowed(back * answer.P, xi) + default(Vec),
            Mode = mode with { P = back * mode.P, Xi = back * mode.Xi, Hessian = back.Carry(mode.Hessian) },
        };
    }

    private sealed record Goal(Vec Xi, Vec? Line) : IGoal
    {
        public double Height(Mode mode) => mode.P.Dot(Xi) - mode.F;

        public Vec Velocity(Mode mode) => Xi;

        public double Scale(Mode mode) => Math.Abs(Height(mode));
    }
}
