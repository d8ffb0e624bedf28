using Cramer.Operators;
using Cramer.Spectrum;
using LanguageExt;

namespace Cramer.Grids;

/// <summary>
/// The model of f on a network of cells. The network is the medium, so a finer resolution is only a closer solve.
/// </summary>
internal sealed class GridSpectrum(GridEngine engine, Aims aims) : IRefinable<GridSpectrum>
{
    /// <summary>A finer resolution's errors are this share of the last one's.</summary>
    private const double Closer = 0.1;

    /// <summary>No solve aims nearer to rounding than this.</summary>
    private const double LeastAim = 2e-12;

    public Traits Traits => engine.Traits;

    public Settings Settings => engine.Settings;

    public int Unknowns => engine.Cells;

    public Mode[] Modes(IReadOnlyList<Request> requests, Wants wants) =>
        new Shortcuts(Traits, Settings.Tolerance).Modes(requests, wants, asked => engine.Modes(asked, wants, aims));

    public Mode AtRest() => engine.AtRest();

    /// <summary>A solve that has failed would fail again.</summary>
    public Fin<GridSpectrum> Refined(IReadOnlyList<Mode> misses, double target) =>
        engine.Trouble is { } trouble ? trouble : Finer(0);

    public IEnumerable<GridSpectrum> Cheaper(IReadOnlyList<Answer> hardest, bool isScouted) => [];

    public Fin<GridSpectrum> Finer(int rung) =>
        new GridSpectrum(engine, new Aims(Math.Max(Closer * aims.Error, LeastAim), Closer * aims.HessianError));

    public Fin<Unit> Covers(IEnumerable<Vec> points) => engine.Covers([.. points]);
}
