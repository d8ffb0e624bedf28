using Cramer.Asymptotics;
using Cramer.Legendre;
using Cramer.Operators;
using Cramer.Spectrum;
using Cramer.Transport;
using LanguageExt;

namespace Cramer.Models;

/// <summary>A theory of f, put to every question. With no eigenfunction, it spreads θ evenly over a pore.</summary>
internal sealed class TheoryModel(Medium medium, Traits traits, Theory theory, double tolerance) : IModel
{
    /// <summary>A theory is of a continuum, even where its κ is that of an image.</summary>
    public Traits Traits { get; } = traits with { IsOnGrid = false, Envelope = traits.Envelope with { Voxel = null } };

    private string? Warning => (theory as Gaussian)?.Diffusivity.Warning;

    /// <summary>A flow spreads a cloud faster, but mixes a pore no sooner than this says.</summary>
    private Diffusivity Still => (theory as Gaussian)?.Diffusivity
        ?? new Diffusivity(medium.Porosity, theory.Kappa, medium.Diffusivity, theory.Error);

    public Fin<Diffusivity> Diffusivity() => Still;

    public Fin<Dispersion> Dispersion()
    {
        var rest = theory.At(default);
        return new Dispersion(rest.Xi, theory.Kappa, 0 - rest.F, theory.Error);
    }

    public Fin<ImmutableArray<Answer>> Answers(Questions questions)
    {
        var answers = questions.Solve(theory, [.. questions.Points], [], Wants.None);
        return Array.FindIndex(answers, answer => !(answer.Value < double.PositiveInfinity)) is >= 0 and var k
            ? Failure.BadInput($"The {questions.Noun} for {questions.Points[k]} lies beyond {theory.Range}.")
            : answers.ToImmutableArray();
    }

    public Fin<ImmutableArray<Answer>> Rates(ImmutableArray<Vec> velocities) => Answers(
        theory.ClosedRate(default) is null
            ? new Conjugate(Traits, tolerance, []).Rates(velocities)
            : new Questions("rate", velocities, (_, some, _, _) => Array.ConvertAll(some, ClosedRate)));

    public Fin<Observed> Observe(Release release)
    {
        var earliest = Timescale.AtLeast(Traits, medium, Still.Kappa);
        var caveat = theory is Gaussian
            ? Warning
            : "This model has no eigenfunction, so it takes θ to be even within a pore.";
        Concentration At(Sighting sighting, Answer saddle) =>
            new(sighting.At, sighting.Time, release.LeadingOrder(sighting, saddle.Mode, 1 / medium.Capacity))
            {
                Error = sighting.ErrorFrom(saddle.Mode, saddle.Error),
                Warning = release.TooEarly(sighting.Time, earliest, saddle.Mode) ?? caveat,
            };
        return Rates(release.Velocities)
            .Map(saddles => new Observed([.. release.Sightings.Zip(saddles, At)], Observe));
    }

    private Answer ClosedRate(Vec xi)
    {
        var (g, p) = theory.ClosedRate(xi)!.Value;
        return new Answer(g, p, theory.At(p), theory.Error);
    }
}
