using Cramer.Operators;
using Cramer.Spectrum;
using LanguageExt;

namespace Cramer.Tests;

/// <summary>A model of f with one resolution, which counts the tilts at which it is solved.</summary>
internal sealed class Counted(ISpectrum inner, Traits traits, Mode rest) : IRefinable<Counted>
{
    private int solves;

    public Traits Traits => traits;

    public Settings Settings { get; } = new();

    public int Unknowns => 1;

    /// <summary>The answer to a question, and the solves that it took.</summary>
    public (T Answer, int Solves) Cost<T>(Func<Fin<T>> question)
    {
        solves = 0;
        return (question().ThrowIfFail(), solves);
    }

    public Mode[] Modes(IReadOnlyList<Request> requests, Wants wants)
    {
        solves += requests.Count;
        return inner.Modes(requests, wants);
    }

    public Mode AtRest() => rest;

    public Fin<Counted> Refined(IReadOnlyList<Mode> misses, double target) => this;

    public IEnumerable<Counted> Cheaper(IReadOnlyList<Answer> hardest, bool isScouted) => [];

    public Fin<Counted> Finer(int rung) => this;

    public Fin<Unit> Covers(IEnumerable<Vec> points) => Unit.Default;
}
