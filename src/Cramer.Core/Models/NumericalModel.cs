using Cramer.Legendre;
using Cramer.Operators;
using Cramer.Spectrum;
using Cramer.Transport;
using LanguageExt;

namespace Cramer.Models;

/// <summary>An engine's model, from a first resolution that each question refines as it needs.</summary>
/// <param name="medium">The medium.</param>
/// <param name="first">The first resolution.</param>
/// <param name="known">Modes for Newton's method to start from.</param>
/// <param name="exact">How to find ln θ exactly, or null for the leading order.</param>
internal sealed class NumericalModel<T>(
    Medium medium,
    T first,
    ImmutableArray<Mode> known,
    Func<Resolved<T>, Release, Fin<ImmutableArray<Fin<Concentration>>>>? exact) : IEngineModel
    where T : IRefinable<T>
{
    private const string SealedPores =
        "Walls that absorb in narrow gaps can seal the pores so well that the dispersion cannot be computed. "
        + "The eigenvalue at p = 0 still gives the decay and the drift.";

    /// <summary>On a grid κ costs less than the solves that it spares.</summary>
    public Traits Informed => field ??= Traits.IsOnGrid && first.AtRest() is { Exists: true } rest
        ? Traits with { Kappa = 0.5 * rest.Hessian }
        : Traits;

    public Traits Traits => first.Traits;

    public T First => first;

    public Fin<Diffusivity> Diffusivity()
    {
        var warning = Traits.IsOpenEverywhere
            ? null
            : $"The pore space connects only {Traits.Open}. Across {Traits.Open.Them} κ is exactly zero.";
        return AtRest().Map(done => done.Answers[0].Mode).Map(rest =>
            new Diffusivity(medium.Porosity, 0.5 * rest.Hessian, medium.Diffusivity, rest.Error)
            {
                Capacity = medium.Capacity,
                TotalPorosity = medium.Geometry.TotalPorosity,
                Dimensions = medium.Dimensions,
                IsOfVoxels = medium.Geometry.Voxel is not null,
                Warning = warning,
            });
    }

    public Fin<Dispersion> Dispersion() => AtRest().Map(done => done.Answers[0].Mode).BiBind<Dispersion>(
        rest => new Dispersion(rest.Xi, 0.5 * rest.Hessian, 0 - rest.F, rest.Error),
        error => medium.WallRate > 0 && error.Code == Failure.NotConvergedCode
            ? Failure.NotConverged($"{error.Message}", SealedPores)
            : error);

    public Fin<ImmutableArray<Answer>> Answers(Questions questions) =>
        Resolve(questions, Wants.None).Map(done => done.Answers);

    public Fin<ImmutableArray<Answer>> Rates(ImmutableArray<Vec> velocities) => RateQuestions(velocities).Bind(Answers);

    public Fin<Observed> Observe(Release release) => Observe(release, null);

    public Fin<double> EarliestTime(Vec source) =>
        from covered in first.Covers([source])
        from done in AtRest()
        select Timescale.Earliest(done.Spectrum, medium, source);

    public Fin<ImmutableArray<Tilt>> Tilts(Vec source, ImmutableArray<Vec> tilts)
    {
        static Tilt Of(Mode mode, double partition) =>
            new(mode.P, mode.F, mode.Xi, mode.Hessian, Math.Log(partition * mode.Weight), mode.Error);
        return
            from covered in first.Covers([source])
            from partition in medium.PartitionAt(source)
            from done in Resolve(Questions.Tilts(tilts, new Ends(source, source)), Wants.Hessian)
            select ImmutableArray.CreateRange(done.Answers, answer => Of(answer.Mode, partition));
    }

    public Fin<Mode> WithFunction(Vec p) =>
        Resolve(Questions.Tilts([p]), Wants.Function).Map(done => done.Answers[0].Mode);

    public Fin<Resolved<T>> Resolve(Questions questions, Wants wants) => medium.HasOneRegion || Traits.IsOnGrid
        ? Resolver.Answers(first, questions, wants)
        : Failure.BadInput($"The pore space falls into separate channels, which have no mode in common.");

    /// <summary>The time from which the leading order holds is measured once, and handed on.</summary>
    private Fin<Observed> Observe(Release release, double? measured) =>
        from questions in RateQuestions(release.Velocities).BiBind<Questions>(
            valid => valid,
            error => Failure.BadInput($"A point is too far from the source for so early a time. {error.Message}"))
        from found in Traits.IsOnGrid
            ? SaddleGoal.Find(first, release with { Traits = Informed }, known)
            : OnLadder(release, questions with { Noun = "concentration", Symbol = "(x − x₀)/t" })
        let saddles = found.Saddles
        let earliest = measured ?? Measured(saddles.Spectrum, release)
        let warned = found.Values.Zip(saddles.Answers, (outcome, saddle) => outcome.Map(value =>
            value with { Warning = exact is null ? Warning(release, value.Time, earliest, saddle.Mode) : null }))
        let next = new NumericalModel<T>(medium, saddles.Spectrum, [.. known, .. Guides.From(saddles.Answers)], exact)
        select new Observed([.. warned], later => next.Observe(later, earliest));

    private Fin<(ImmutableArray<Fin<Concentration>> Values, Resolved<T> Saddles)> OnLadder(
        Release release, Questions questions) =>
        from saddles in Resolve(questions, Wants.None)
        from values in (exact ?? Concentrations.LeadingOrder)(saddles, release)
        select (values, saddles);

    /// <summary>The earliest time, or null if κ alone shows that every sighting comes before it.</summary>
    private double? Measured(T spectrum, Release release) =>
        exact is not null ? 0
        : release.Sightings.All(one => one.Time < LeastEarliest()) ? null
        : Timescale.Earliest(spectrum, medium, release.Source);

    private double LeastEarliest() => Informed.Kappa is { } kappa ? Timescale.AtLeast(Traits, medium, kappa) : 0;

    private string? Warning(Release release, double time, double? earliest, Mode saddle) =>
        (release.TooEarly(time, earliest ?? LeastEarliest(), saddle), Traits.GridWarning(saddle.P)) switch
        {
            ({ } early, { } coarse) => $"{early} {coarse}",
            var (early, coarse) => early ?? coarse,
        };

    private Fin<Resolved<T>> AtRest() =>
        Resolver.AtRest(first, medium.IsStill ? "effective diffusivity" : "dispersion");

    private Fin<Questions> RateQuestions(ImmutableArray<Vec> velocities) =>
        Admissible.OfVelocities(Traits, velocities)
            .Map(_ => new Conjugate(Informed, first.Settings.Tolerance, known).Rates(velocities));
}
