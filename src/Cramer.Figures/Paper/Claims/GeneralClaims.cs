using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;
using static Cramer.Figures.Paper.Claims.Criterion;
using static Cramer.Figures.Paper.Claims.Measurements;

namespace Cramer.Figures.Paper.Claims;

/// <summary>What the paper says of the rate function in general, of dilute media, and of fronts.</summary>
internal static class GeneralClaims
{
    /// <summary>The error of a claim about ln θ, as a fraction of how far ln θ falls.</summary>
    private const double ProfileNoise = 1e-4;

    public static IEnumerable<Claim> Theory(Measurements measured)
    {
        var evidence = measured.Evidence;
        var tolerance = evidence.Tolerance;
        yield return new(
            "§2",
            "Obstacles only hinder: f ≤ |p|².",
            $"Least 1 − f/|p|², over every stored eigenvalue of every medium, out to |p| = {Evidence.LargestTilt}",
            evidence.All.Min(subject => measured.Eigenvalues(subject).Min(at => Hindrance(subject, at))),
            Noise: tolerance / 10,
            AtLeast(-tolerance));
        yield return new(
            "§2",
            "f is convex.",
            "Least relative height of f above a tangent plane, over all pairs of those eigenvalues",
            evidence.All.Min(subject => LeastAboveTangent(measured.Eigenvalues(subject))),
            Noise: tolerance,
            AtLeast(-2 * tolerance));

        var profile = measured.Context.Table(evidence.Profile, "absolute").Where("exact", double.IsFinite);
        var exact = profile.Reals("exact");
        var largestError = profile.Reals("log_theta").Zip(exact, (ours, truth) => Math.Abs(ours - truth)).Max();
        var fall = exact[0] - exact[^1];
        var row = $"{Evidence.ProfileCells} diagonal cells";
        yield return new(
            "§3",
            "The large-deviation approximation applies once κt ≥ 4π².",
            $"Largest error of ln θ then, over the fall of the exact ln θ along {row}; {Gap(evidence.Dense[0])}",
            largestError / fall,
            ProfileNoise,
            Agreement);
    }

    public static IEnumerable<Claim> Dilute(Measurements measured)
    {
        var disc = measured.Evidence.Disc;
        var discFraction = 1 - disc.Medium.Porosity;
        yield return new(
            "§3",
            "For small discs f = (1 − σ)|p|², in the tails too.",
            $"Largest relative difference of 1 − f/|p|² from σ, out to |p| = {Evidence.LargestTilt}",
            measured.Eigenvalues(disc).Max(at => RelativeError(Hindrance(disc, at), discFraction)),
            Noise: disc.Study.Tolerance / discFraction,
            Agreement);

        var ellipse = measured.Evidence.Ellipse;
        var ellipseFraction = 1 - ellipse.Medium.Porosity;
        var hindrance = 1 - ellipse.Stages.ReadDiffusivity(measured.Context).Kappa.XX / ellipse.Medium.Diffusivity;
        var noise = ellipse.Study.Tolerance / ellipseFraction;
        yield return new(
            "App. A",
            "The same holds for small obstacles of any shape.",
            "Relative difference of 1 − κₓₓ from σ, for an ellipse",
            RelativeError(hindrance, ellipseFraction),
            noise,
            Agreement);

        // An ellipse's numbers are the two coordinates of its centre, its semi-axes and its angle.
        var a = ellipse.Medium.Obstacles[0].Numbers[2];
        var b = ellipse.Medium.Obstacles[0].Numbers[3];
        yield return new(
            Claim.Ours,
            "Shape matters: with semi-axes a along x and b along y, κₓₓ = 1 − σb/a.",
            "Relative difference of 1 − κₓₓ from σb/a",
            RelativeError(hindrance, ellipseFraction * b / a),
            noise,
            Agreement);
    }

    public static IEnumerable<Claim> Tails(Measurements measured)
    {
        var evidence = measured.Evidence;
        Subject[] widestFirst = [evidence.Middle, .. evidence.Dense];
        yield return new(
            "§3",
            "The tails are fatter than the Gaussian's.",
            "Least relative excess of the Gaussian's g, for 1 ≤ |ξ| ≤ 8 in the middle and dense media",
            widestFirst.Min(subject => measured.Errors(subject, Model.Gaussian, from: 1, to: Evidence.Far).Min()),
            Noise: evidence.Tolerance,
            AtLeast(evidence.Tolerance));

        var excess = widestFirst.Select(subject => measured.DiagonalError(subject, Model.Gaussian, 2)).ToArray();
        yield return new(
            "§3",
            "The narrower the gaps, the fatter the tails.",
            "Least factor by which that excess grows from one medium to the next, at |ξ| = 2 on the diagonal",
            excess.Zip(excess.Skip(1), (before, after) => after / before).Min(),
            Noise: 0,
            AtLeast(1));

        var wide = evidence.Dense[0];
        yield return new(
            "§2",
            "The core is isotropic.",
            $"Relative difference of g on the diagonal from g on an axis, at |ξ| = {Evidence.Core}; {Gap(wide)}",
            Math.Abs(measured.Anisotropy(wide, Evidence.Core)),
            Noise: evidence.Tolerance,
            Agreement);
        yield return new(
            "§3",
            "The tails of a dense medium are markedly anisotropic.",
            "The same difference at |ξ| = 2",
            Math.Abs(measured.Anisotropy(wide, 2)),
            Noise: evidence.Tolerance,
            Difference);

        var narrow = evidence.Dense[^1];
        double Shortfall(double speed) => Math.Abs(measured.DiagonalError(narrow, Model.Geodesic, speed));
        yield return new(
            "§4.2",
            "Far out, g tends to d²/4, where d is the length of the shortest path.",
            $"Relative error of d²/4 at |ξ| = 8 on the diagonal (loosely: less than at |ξ| = 4); {Gap(narrow)}",
            Shortfall(Evidence.Far),
            Noise: evidence.Tolerance,
            AtMost(Agreement.Bound, loose: Shortfall(4)));
    }

    public static IEnumerable<Claim> Fronts(Measurements measured)
    {
        var evidence = measured.Evidence;
        // Each of the two speeds may be off by the tolerance.
        var identity = AtMost(2 * evidence.Tolerance);
        yield return new(
            "§5",
            "The two formulas for the speed of a front are equivalent.",
            $"Largest relative difference between them, from 0° to 45°; R = 1, {Gap(evidence.Dense[0])}",
            measured.FrontDifferences(_ => true).Max(),
            Noise: evidence.Tolerance,
            identity);
        yield return new(
            Claim.Ours,
            "They agree along the lattice's mirror lines.",
            "The same difference at 0° and 45°",
            measured.FrontDifferences(angle => angle is 0 or 45).Max(),
            Noise: evidence.Tolerance,
            identity);
    }

    /// <summary>1 − f/|p|², with f in units of the molecular diffusivity.</summary>
    private static double Hindrance(Subject subject, Eigenvalue at) =>
        1 - at.F / (subject.Medium.Diffusivity * at.P.LengthSquared);

    private static double LeastAboveTangent(ImmutableArray<Eigenvalue> all)
    {
        var least = double.PositiveInfinity;
        foreach (var foot in all)
        {
            foreach (var other in all)
            {
                if (other.P == foot.P) continue;
                var height = other.F - foot.F - foot.Xi.Dot(other.P - foot.P);
                least = Math.Min(least, height / Math.Max(other.F, foot.F));
            }
        }
        return least;
    }
}
