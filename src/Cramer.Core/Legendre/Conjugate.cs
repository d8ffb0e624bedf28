using Cramer.Operators;
using Cramer.Spectrum;

namespace Cramer.Legendre;

/// <summary>The rate function g(ξ) = sup over p of p·ξ − f(p), for any model of f.</summary>
/// <param name="traits">What is known of f.</param>
/// <param name="tolerance">The relative error allowed.</param>
/// <param name="known">Modes to start from, beside those that a resolution's earlier rounds found.</param>
internal sealed class Conjugate(Traits traits, double tolerance, ImmutableArray<Mode> known)
{
    /// <summary>With more velocities than this and little to go on, a sample of them guides the rest.</summary>
    private const int Many = 100;

    /// <summary>The sample takes one in so many. A prime does not fall in step with the rows of a grid.</summary>
    private const int SampleStride = 7;

    /// <summary>Up to this tilt, over the pore length, a mode is cheap to resolve.</summary>
    private const double MildTilt = 0.3;

    public Questions Rates(ImmutableArray<Vec> velocities) => new("rate", velocities, (spectrum, some, guides, wants) =>
    {
        var folds = Array.ConvertAll(some, traits.Symmetry.Fold);
        Vec[] distinct = [.. folds.Select(fold => fold.Folded).Distinct()];
        var found = distinct.Zip(Sampled(spectrum, distinct, guides, wants)).ToDictionary();
        return [.. folds.Select((fold, k) => Unfolded(found[fold.Folded], fold.Back, some[k]))];
    })
    { Symbol = "ξ", Origin = traits.Rest?.Xi ?? default };

    private Answer[] Sampled(ISpectrum spectrum, Vec[] velocities, Mode[] guides, Wants wants)
    {
        if (traits.IsOnGrid)
            return new Relay(traits, tolerance, [.. guides, .. known]).Climb(spectrum, Goals(velocities), wants);
        if (!known.IsEmpty || velocities.Length <= Math.Max(Many, SampleStride * guides.Length))
            return Climb(spectrum, velocities, [.. guides, .. known], wants);
        Vec[] sample = [.. velocities.Where((_, k) => k % SampleStride == 0)];
        return Climb(spectrum, velocities, Guides.From(Sampled(spectrum, sample, guides, wants)), wants);
    }

    private Answer[] Climb(ISpectrum spectrum, Vec[] velocities, Mode[] guides, Wants wants)
    {
        var folded = Guides.Folded(traits.Symmetry, guides);
        var starts = spectrum.Modes(Array.ConvertAll(velocities, xi => Start(xi, folded)), wants | Wants.Hessian);
        return Ascent.Climb(spectrum, [.. Goals(velocities).Zip(starts)], wants, traits.PoreLength, tolerance);
    }

    private IGoal[] Goals(Vec[] velocities) => Array.ConvertAll<Vec, IGoal>(velocities, xi => new RateGoal(xi, traits));

    /// <summary>
    /// The highest guide, if that is higher than the envelope of f ensures at its own best p. For a velocity that the
    /// flow reaches somewhere that p is 0, so Newton's first step is the Gaussian's, cut to the trust region.
    /// </summary>
    private Request Start(Vec xi, Mode[] guides)
    {
        var speed = traits.Envelope.Speed;
        var beyondFlow = speed == 0 ? xi : Math.Max(0, 1 - speed / xi.Length) * xi;
        var ensured = traits.Envelope.TiltOf(beyondFlow);
        var height = ensured.Dot(xi) - traits.Envelope.At(ensured);
        var start = new Request(PastFastGrains(ensured, beyondFlow));
        foreach (var guide in guides)
        {
            if (!(guide.P.Dot(xi) - guide.F > height)) continue;
            start = new Request(traits.Symmetry.Allowed(guide.P, xi), Guides.Above(guide));
            height = guide.P.Dot(xi) - guide.F;
        }

        return start;
    }

    /// <summary>A fast grain lifts the envelope far above f, and its best p would be lost in rounding.</summary>
    private Vec PastFastGrains(Vec ensured, Vec xi)
    {
        if (traits.Contrast is not { } grains || xi == default) return ensured;
        var mild = Math.Min(xi.Length / (2 * grains.Slowest), MildTilt / traits.PoreLength);
        return mild > ensured.Length ? mild * xi.Unit : ensured;
    }

    private Answer Unfolded(Answer answer, Isometry back, Vec xi) => answer with
    {
        P = traits.Symmetry.Allowed(back * answer.P, xi).WithoutNegativeZeros,
        Mode = answer.Mode.Carried(back),
    };
}
