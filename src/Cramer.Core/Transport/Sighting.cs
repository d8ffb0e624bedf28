using Cramer.Spectrum;
using LanguageExt;

namespace Cramer.Transport;

/// <summary>A place and a time at which θ is wanted.</summary>
/// <param name="At">The place.</param>
/// <param name="Time">The time since the release.</param>
/// <param name="Aim">An error in ln θ to try for, if the usual is too much.</param>
internal sealed record Sighting(Vec At, double Time, double Aim = double.PositiveInfinity)
{
    /// <summary>So far below a level, in ln θ, a value begins to need less care.</summary>
    private const double FarBelow = 15;

    /// <summary>The share of any further distance by which it may be out.</summary>
    private const double Laxity = 0.2;

    /// <summary>The logarithm of a level, if all that matters of a far smaller θ is that it falls short.</summary>
    public double LogLevel { get; init; } = double.NegativeInfinity;

    /// <summary>Whether it only helps a search towards its level, and is no answer itself.</summary>
    public bool IsScouting => double.IsFinite(LogLevel);

    /// <summary>The error in some ln θ that is harmless so far below the level, if positive.</summary>
    public double Slack(double logTheta) => Laxity * (LogLevel - FarBelow - logTheta);

    /// <summary>What a relative error in f does to ln θ: through the exponent, and through the prefactor.</summary>
    public double ErrorFrom(Mode saddle, double error) =>
        error * (1 + Time * Math.Max(Math.Abs(saddle.F), Math.Abs(saddle.G)));

    public override string ToString() => FormattableString.Invariant($"at {At} and t = {Time:G6}");
}

/// <summary>A model's way to θ, for the releases from one source.</summary>
internal delegate Fin<Observed> Observer(Release release);

/// <summary>What a model found of a release.</summary>
/// <param name="Values">θ at each sighting, or why that one has none.</param>
/// <param name="Next">An observer that starts from the resolution and modes which they took.</param>
internal sealed record Observed(ImmutableArray<Fin<Concentration>> Values, Observer Next);
