using Cramer.Legendre;
using Cramer.Spectrum;
using LanguageExt;

namespace Cramer.Transport;

/// <summary>
/// The saddle of one sighting on a grid. Solves are dear, so every solve of the climb reads φ, and the last gives θ.
/// Its prefactor is that of a tilt just beside the saddle, which on a network is the main error.
/// </summary>
internal sealed record SaddleGoal : RateGoal
{
    /// <summary>A search for a level needs ln θ only to this fraction of its distance from the level.</summary>
    private const double ShareOfDistance = 0.03;

    /// <summary>And it always needs ln θ at least so well.</summary>
    private const double Roughest = 0.1;

    /// <summary>A closer aim than usual is followed only down to this share of the usual error.</summary>
    private const double ClosestAim = 0.25;

    private readonly Release release;
    private readonly Sighting sighting;
    private readonly double tolerance;

    private SaddleGoal(Release release, Sighting sighting, double tolerance)
        : base((sighting.At - release.Source) / sighting.Time, release.Traits)
    {
        this.release = release;
        this.sighting = sighting;
        this.tolerance = tolerance;
        Ends = release.EndsOf(sighting);
    }

    /// <summary>θ to leading order at each sighting, and the saddles that it rests on.</summary>
    public static Fin<(ImmutableArray<Fin<Concentration>> Values, Resolved<T> Saddles)> Find<T>(
        T spectrum, Release release, ImmutableArray<Mode> known)
        where T : IRefinable<T>
    {
        var settings = spectrum.Settings;
        var centred = release.OnCentres();
        SaddleGoal[] goals = [.. centred.Sightings.Select(one => new SaddleGoal(centred, one, settings.Tolerance))];
        var wants = centred.Sightings.All(one => one.IsScouting) ? Wants.Hessian : Wants.SettledHessian;
        var saddles = new Relay(release.Traits, settings.Tolerance, known).Climb(spectrum, goals, wants);

        // Between solids the grids have an error of their own, and finer ones are tried until that is small enough.
        Mode[] coarse = [.. saddles.Select(saddle => saddle.Mode).Where((mode, k) => goals[k].IsCoarse(mode))];
        if (!release.Traits.IsNetwork && coarse.Length > 0)
            return spectrum.Refined(coarse, settings.Tolerance)
                .Bind(finer => Find(finer, release, [.. known, .. saddles.Select(saddle => saddle.Mode)]));

        // An engine that is asked to do better says why it cannot, if it knows.
        var allowed = release.Traits.IsNetwork ? settings.Tolerance : double.MaxValue;
        foreach (var missed in saddles.Where(saddle => !(saddle.Mode.Error <= allowed)))
            return spectrum.Refined([missed.Mode], settings.Tolerance)
                .Match(_ => Trial<T>.Missed("concentration", missed, settings), cause => cause);

        Fin<Concentration> At(Sighting sighting, int k) => double.IsFinite(goals[k].LogTheta(saddles[k].Mode))
            ? goals[k].Theta(saddles[k]) with { At = sighting.At }
            : Failure.NotConverged($"The concentration {sighting} rests on a value of φ too small to resolve.");
        return (release.Sightings.Select(At).ToImmutableArray(), new Resolved<T>(spectrum, [.. saddles]));
    }

    /// <summary>∇f is known only to the tolerance, so a shorter step than that would follow noise.</summary>
    public override double? Nearness(Mode mode)
    {
        var allowed = Math.Max(Math.Min(Concentrations.Agreement, sighting.Aim), Leeway(mode));
        return Math.Max(allowed / Leverage(mode), tolerance * mode.P.Length);
    }

    /// <summary>The error in ln θ that a search can bear so far from its level.</summary>
    private double Leeway(Mode mode) =>
        sighting.IsScouting ? Math.Min(Roughest, ShareOfDistance * Math.Abs(LogTheta(mode) - sighting.LogLevel)) : 0;

    /// <summary>Whether a mode's grids leave more error in ln θ than the tolerance allows.</summary>
    private bool IsCoarse(Mode mode)
    {
        var usual = Math.Max(Concentrations.Agreement, sighting.ErrorFrom(mode, tolerance));
        var allowed = Math.Max(Math.Clamp(sighting.Aim, ClosestAim * usual, usual), Leeway(mode));
        return mode.Exists && mode.PrefactorError + sighting.ErrorFrom(mode, mode.Error) > allowed;
    }

    private Concentration Theta(Answer saddle)
    {
        var mode = saddle.Mode;
        var logTheta = LogTheta(mode) - sighting.Time * (saddle.Value - Height(mode));
        var error = Leverage(mode) * (saddle.P - mode.P).Length + sighting.ErrorFrom(mode, saddle.Error);
        return new Concentration(sighting.At, sighting.Time, logTheta) { Error = error + mode.PrefactorError };
    }

    private double LogTheta(Mode mode) => release.LeadingOrder(sighting, mode, mode.Weight);

    /// <summary>
    /// About the most that ln of the prefactor changes per unit of p. For φ that is a detour, which is seldom longer
    /// than the way itself, and for the curvature 1/|p|. Neither outgrows the length over which a cell mixes.
    /// </summary>
    private double Leverage(Mode mode) =>
        Math.Min(Traits.MixingLength, (sighting.At - release.Source).Length + 1 / mode.P.Length);
}
