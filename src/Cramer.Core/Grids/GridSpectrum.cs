using Cramer.Operators;
using Cramer.Spectrum;
using LanguageExt;

namespace Cramer.Grids;

/// <summary>The model of f on a network of cells.</summary>
internal sealed class GridSpectrum(Traits traits, Settings settings, Mode rest) : IRefinable<GridSpectrum>
{
    public Traits Traits => traits;

    public Settings Settings => settings;

    public int Unknowns => 1;

    public Mode[] Modes(IReadOnlyList<Request> requests, Wants wants) => [.. requests.Select(one => Mode.None(one.P))];

    public Mode AtRest() => rest;

    public Fin<GridSpectrum> Refined(IReadOnlyList<Mode> misses, double target) =>
        Failure.BadInput($"The eigenvalues of images are not available yet.");

    public IEnumerable<GridSpectrum> Cheaper(IReadOnlyList<Answer> hardest) => [];

    public Fin<GridSpectrum> Finer(int rung) => this;

    public Fin<Unit> Covers(IEnumerable<Vec> points) => Unit.Default;
}
