using Cramer.Geometry;
using Cramer.Spectrum;

namespace Cramer.Legendre;

/// <summary>The rate function g(ξ) = sup over p of p·ξ − f(p), for any model of f.</summary>
internal static class Conjugate
{
    /// <summary>Newton's method starts from the best of the guides, tilts at which f is known to be of use.</summary>
    public static Questions Rates(
        Medium medium, Settings settings, ImmutableArray<Vec> velocities, ImmutableArray<Eigenvalue> guides) =>
        new("rate", velocities, (spectrum, some, wants) =>
        {
            var folds = Array.ConvertAll(some, medium.Symmetry.Fold);
            Vec[] distinct = [.. folds.Select(fold => fold.Folded).Distinct()];
            var found = distinct.Zip(Solve(spectrum, medium, settings, distinct, guides, wants)).ToDictionary();
            return [.. folds.Select((fold, k) => Unfolded(found[fold.Folded], fold.Back, medium, some[k]))];
        });

    private static Answer[] Solve(
        ISpectrum spectrum, Medium medium, Settings settings, Vec[] velocities, ImmutableArray<Eigenvalue> guides, Wants wants)
    {
        // With many velocities and no guides, a sample of them guides the rest.
        if (guides.IsEmpty && velocities.Length > 100)
        {
            var sample = Solve(spectrum, medium, settings, [.. velocities.Where((_, k) => k % 7 == 0)], [], Wants.None);
            guides = [.. sample.Where(answer => answer.Mode.Exists)
                .Select(answer => new Eigenvalue(answer.Mode.P, answer.Mode.F, answer.Mode.Xi, 0))];
        }

        (Vec P, double F)[] known = [.. guides.Select(guide => (medium.Symmetry.Fold(guide.P).Folded, guide.F)).Distinct()];
        Request Start(Vec xi)
        {
            // Without obstacles p would be ξ/2D, and since f ≤ D|p|² that is at least as high as it would be then.
            var (start, height) = (new Request(xi / (2 * medium.Diffusivity)), xi.LengthSquared / (4 * medium.Diffusivity));
            foreach (var (p, f) in known)
                if (p.Dot(xi) - f > height)
                    (start, height) = (new Request(medium.Symmetry.Allowed(p, xi), 1.001 * f), p.Dot(xi) - f);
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
