using Cramer.Asymptotics;
using Cramer.Legendre;
using Cramer.Spectrum;
using Cramer.Transport;
using LanguageExt;

namespace Cramer.Models;

/// <summary>A theory of f, put to every question. Theories have no eigenfunction, so they spread θ evenly over a pore.</summary>
internal sealed class TheoryModel(Medium medium, Theory theory, Settings settings, string? warning = null) : IModel
{
    public Fin<Diffusivity> Diffusivity() =>
        new Diffusivity(medium.Porosity, theory.Kappa, medium.Diffusivity, theory.Error) { Warning = warning };

    public Fin<Answer[]> Answers(Questions questions)
    {
        var answers = questions.Solve(theory, [.. questions.Points], [], Wants.None);
        return Array.FindIndex(answers, answer => !double.IsFinite(answer.Value)) is >= 0 and var k
            ? Failure.BadInput($"The {questions.Noun} for {questions.Points[k]} lies beyond {theory.Range}.")
            : answers;
    }

    public Fin<Answer[]> Rates(ImmutableArray<Vec> velocities) => Answers(theory.Rate(default) is null
        ? Conjugate.Rates(medium, settings, velocities, [])
        : new Questions("rate", velocities, (_, some, _, _) =>
            [.. some.Select(xi => theory.Rate(xi)!.Value)
                .Select(rate => new Answer(rate.G, rate.P, theory.At(rate.P), theory.Error))]));

    public Fin<ImmutableArray<Concentration>> Concentrations(Release release)
    {
        var earliest = Timescale.OfCrossing(medium.Lattice, theory.Kappa.Minor);
        var caveat = theory is Gaussian ? warning : "This model has no eigenfunction, so it takes θ to be even within a pore.";
        Concentration At(Vec point, Answer saddle) =>
            new(point, release.Time, release.LeadingOrder(point, saddle.Mode, 1 / medium.Porosity))
            {
                Warning = release.TooEarly(medium.Lattice, earliest, saddle.Mode) ?? caveat,
            };
        return Rates(release.Velocities).Map(saddles => release.Points.Zip(saddles, At).ToImmutableArray());
    }
}
