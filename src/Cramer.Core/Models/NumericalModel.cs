using Cramer.Elements;
using Cramer.Legendre;
using Cramer.Spectrum;
using Cramer.Transport;
using LanguageExt;

namespace Cramer.Models;

/// <summary>The mode at a tilt, with all that the concentration at the source's images needs.</summary>
/// <param name="P">The tilt.</param>
/// <param name="F">f.</param>
/// <param name="Xi">∇f.</param>
/// <param name="Hessian">∇∇f.</param>
/// <param name="LogWeight">ln(|cell| φ(x₀) φ†(x₀) / ∫φφ†), which is −ln porosity at p = 0.</param>
/// <param name="Error">The estimated relative error of f.</param>
internal sealed record Tilt(Vec P, double F, Vec Xi, Tensor Hessian, double LogWeight, double Error);

/// <summary>The finite elements, from a first resolution that each question refines as it needs.</summary>
internal sealed class NumericalModel(NumericalSpectrum first, ImmutableArray<Mode> known, bool isExact) : IModel
{
    private Medium Medium => first.Medium;

    public Fin<Diffusivity> Diffusivity()
    {
        var warning = Medium.Channel is { } along
            ? $"The pore space connects only along {along}. Across that direction κ is exactly zero."
            : null;
        return Resolver.Kappa(first)
            .Map(done => new Diffusivity(Medium.Porosity, done.Kappa, Medium.Diffusivity, done.Error) { Warning = warning });
    }

    public Fin<Answer[]> Answers(Questions questions) => Resolve(first, questions, Wants.None).Map(done => done.Answers);

    public Fin<Answer[]> Rates(ImmutableArray<Vec> velocities) => RateQuestions(velocities).Bind(Answers);

    public Fin<ImmutableArray<Concentration>> Concentrations(Release release) =>
        from questions in RateQuestions(release.Velocities)
            .BiBind<Questions>(valid => valid, error =>
                Failure.BadInput($"A point is too far from the source for so early a time. {error.Message}"))
        from saddles in Resolve(first, questions, Wants.None)
        from logs in isExact
            ? Transport.Concentrations.Exact(saddles.Spectrum, release, saddles.Answers)
            : Transport.Concentrations.LeadingOrder(saddles.Spectrum, release, saddles.Answers)
        from earliest in isExact ? 0.0 : EarliestTime(saddles.Spectrum, release.Source)
        select release.Points.Select((point, k) => new Concentration(point, release.Time, logs[k])
        {
            Warning = isExact ? null : release.TooEarly(Medium.Lattice, earliest, saddles.Answers[k].Mode),
        }).ToImmutableArray();

    public Fin<double> EarliestTime(Vec source) => Resolver.Kappa(first).Bind(done => EarliestTime(done.Spectrum, source));

    public Fin<ImmutableArray<Tilt>> Tilts(Vec source, ImmutableArray<Vec> tilts)
    {
        Answer[] Solve(ISpectrum spectrum, Vec[] some, Mode[] guides, Wants wants)
        {
            var ends = Transport.Concentrations.Locate(((NumericalSpectrum)spectrum).Cell, source, [source]).ThrowIfFail()[0];
            var requests = Array.ConvertAll(Guides.Requests(some, guides), request => request with { Ends = ends });
            return Array.ConvertAll(spectrum.Modes(requests, wants), Answer.Of);
        }

        Tilt Of(Mode mode) => new(mode.P, mode.F, mode.Xi, mode.Hessian, Math.Log(Medium.Lattice.Area * mode.Weight), mode.Error);
        return Transport.Concentrations.Locate(first.Cell, source, [])
            .Bind(_ => Resolve(first, new Questions("eigenvalue", tilts, Solve), Wants.Hessian))
            .Map(done => done.Answers.Select(answer => Of(answer.Mode)).ToImmutableArray());
    }

    public Fin<Field> Eigenfunction(Vec p) =>
        Resolve(first, Questions.Tilts([p]), Wants.Function)
            .Map(done => new Field(done.Spectrum.Cell.Mesh, done.Spectrum.Cell.Order, done.Answers[0].Mode.Function));

    private static Fin<double> EarliestTime(NumericalSpectrum spectrum, Vec source) =>
        Transport.Concentrations.Locate(spectrum.Cell, source, [source]).Map(ends => Timescale.Earliest(spectrum, ends[0]));

    private Fin<Questions> RateQuestions(ImmutableArray<Vec> velocities) =>
        Admissible.OfVelocities(Medium, velocities).Map(_ => Conjugate.Rates(Medium, first.Settings, velocities, known));

    private Fin<(NumericalSpectrum Spectrum, Answer[] Answers)> Resolve(
        NumericalSpectrum spectrum, Questions questions, Wants wants) =>
        Medium.HasOneRegion
            ? Resolver.Answers(spectrum, questions, wants)
            : Failure.BadInput(
                $"The pore space falls into separate channels, each with tails of its own. Mesh one of them, or ask only for κ.");
}
