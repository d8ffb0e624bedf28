using Cramer.Pipeline.Stages.Paper;
using static Cramer.Figures.Paper.Claims.Criterion;
using static Cramer.Figures.Paper.Claims.Measurements;

namespace Cramer.Figures.Paper.Claims;

/// <summary>What the paper says of the rate function in general, of dilute media, and of fronts.</summary>
internal static class GeneralClaims
{
    public static IEnumerable<Claim> Theory(Measurements m)
    {
        var tolerance = m.Of.Tolerance;
        yield return new(
            "§2", "Obstacles only hinder: f ≤ |p|².", "Least 1 − f/|p|², over every stored eigenvalue of every medium",
            m.Of.All.Min(subject => m.Eigenvalues(subject).Min(at => 1 - at.F / (subject.Medium.Diffusivity * at.P.LengthSquared))),
            tolerance / 10, AtLeast(-tolerance));
        yield return new(
            "§2", "f is convex.", "Least relative height of f above a tangent plane, over all pairs of those eigenvalues",
            m.Of.All.Min(subject => LeastAboveTangent(m.Eigenvalues(subject))), tolerance, AtLeast(-2 * tolerance));

        var profile = m.Context.Table(m.Of.Profile, "absolute").Where("exact", double.IsFinite);
        var exact = profile.Reals("exact");
        yield return new(
            "§3", "The large-deviation approximation applies once κt ≥ 4π².",
            $"Largest error of ln θ then, over the fall of the exact ln θ along 12 diagonal cells; {Gap(m.Of.Dense[0])}",
            profile.Reals("log_theta").Zip(exact, (ours, truth) => Math.Abs(ours - truth)).Max() / (exact[0] - exact[^1]), 1e-4,
            Agreement);
    }

    public static IEnumerable<Claim> Dilute(Measurements m)
    {
        var (disc, ellipse) = (m.Of.Disc, m.Of.Ellipse);
        var sigma = 1 - disc.Medium.Porosity;
        yield return new(
            "§3", "For small discs f = (1 − σ)|p|², in the tails too.", "Largest relative difference of 1 − f/|p|² from σ",
            m.Eigenvalues(disc).Max(at => Math.Abs((1 - at.F / (disc.Medium.Diffusivity * at.P.LengthSquared)) / sigma - 1)),
            disc.Study.Tolerance / sigma, Agreement);

        var solid = 1 - ellipse.Medium.Porosity;
        var hindrance = (1 - ellipse.Stages.ReadGaussian(m.Context).Kappa.XX / ellipse.Medium.Diffusivity) / solid;
        var (a, b) = (ellipse.Medium.Obstacles[0].Numbers[2], ellipse.Medium.Obstacles[0].Numbers[3]);
        yield return new(
            "App. A", "The same holds for small obstacles of any shape.", "Relative difference of 1 − κₓₓ from σ, for an ellipse",
            Math.Abs(hindrance - 1), ellipse.Study.Tolerance / solid, Agreement);
        yield return new(
            Claim.Ours, "Shape matters: with semi-axes a along x and b along y, κₓₓ = 1 − σb/a.",
            "Relative difference of 1 − κₓₓ from σb/a",
            Math.Abs(hindrance * a / b - 1), ellipse.Study.Tolerance / solid, Agreement);
    }

    public static IEnumerable<Claim> Tails(Measurements m)
    {
        var (wide, narrow, tolerance) = (m.Of.Dense[0], m.Of.Dense[^1], m.Of.Tolerance);
        yield return new(
            "§3", "The tails are fatter than the Gaussian's.",
            "Least relative excess of the Gaussian's g, for 1 ≤ |ξ| ≤ 8 in the middle and dense media",
            m.Of.Dense.Append(m.Of.Middle).Min(subject => m.Errors(subject, Model.Gaussian, 1, Evidence.Far).Min()), tolerance,
            AtLeast(tolerance));
        double[] excess = [.. m.Of.Dense.Prepend(m.Of.Middle).Select(subject => m.DiagonalError(subject, Model.Gaussian, 2))];
        yield return new(
            "§3", "The narrower the gaps, the fatter the tails.",
            "Least factor by which that excess grows from one medium to the next, at |ξ| = 2 on the diagonal",
            excess.Zip(excess.Skip(1), (before, after) => after / before).Min(), 0, AtLeast(1));
        yield return new(
            "§2", "The core is isotropic.",
            $"Relative difference of g on the diagonal from g on an axis, at |ξ| = {Evidence.Core}; {Gap(wide)}",
            Math.Abs(m.Anisotropy(wide, Evidence.Core)), tolerance, Agreement);
        yield return new(
            "§3", "The tails of a dense medium are markedly anisotropic.", "The same difference at |ξ| = 2",
            Math.Abs(m.Anisotropy(wide, 2)), tolerance, Difference);

        double Shortfall(double speed) => Math.Abs(m.DiagonalError(narrow, Model.Geodesic, speed));
        yield return new(
            "§4.2", "Far out, g tends to d²/4, where d is the length of the shortest path.",
            $"Relative error of d²/4 at |ξ| = 8 on the diagonal (loosely: less than at |ξ| = 4); {Gap(narrow)}",
            Shortfall(Evidence.Far), tolerance, AtMost(Agreement.Bound, Shortfall(4)));
    }

    public static IEnumerable<Claim> Fronts(Measurements m)
    {
        var identity = AtMost(2 * m.Of.Tolerance);
        yield return new(
            "§5", "The two formulas for the speed of a front are equivalent.",
            $"Largest relative difference between them, from 0° to 45°; R = 1, {Gap(m.Of.Dense[0])}",
            m.FrontGaps(_ => true).Max(), m.Of.Tolerance, identity);
        yield return new(
            Claim.Ours, "They agree along the lattice's mirror lines.", "The same difference at 0° and 45°",
            m.FrontGaps(angle => angle % 45 == 0).Max(), m.Of.Tolerance, identity);
    }

    private static double LeastAboveTangent(ImmutableArray<Eigenvalue> all)
    {
        var least = double.PositiveInfinity;
        foreach (var foot in all)
            foreach (var other in all)
                if (other.P != foot.P)
                    least = Math.Min(least, (other.F - foot.F - foot.Xi.Dot(other.P - foot.P)) / Math.Max(other.F, foot.F));
        return least;
    }
}
