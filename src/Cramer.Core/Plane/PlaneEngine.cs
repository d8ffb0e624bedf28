using Cramer.Elements;
using Cramer.Flows;
using Cramer.Kernels;
using Cramer.Meshing;
using Cramer.Operators;
using Cramer.Spectrum;
using LanguageExt;

namespace Cramer.Plane;

/// <summary>A mesh and an order, with the largest error estimated at the probes.</summary>
internal sealed record Resolution(Mesh Mesh, int Order, int Unknowns, double Error);

/// <summary>The finite elements for one operator: it gives a spectrum on any mesh, at any order.</summary>
/// <param name="Operator">The physics.</param>
/// <param name="Settings">The tolerance, and the resources.</param>
/// <param name="Pool">Scratch memory that outlasts one sweep, if the caller keeps any.</param>
internal sealed record PlaneEngine(Operator Operator, Settings Settings, BlockPool? Pool = null)
{
    /// <summary>
    /// A stored resolution aims at this fraction of the tolerance, so that few questions need another.
    /// </summary>
    private const double StoredAim = 0.6;

    /// <summary>Where the operator came from, if the engine may refine the flow in it.</summary>
    private Physics? Source { get; init; }

    /// <summary>Whether its spectra interpolate between true solves.</summary>
    public bool Interpolates { get; init; }

    public static PlaneEngine For(Physics physics, Settings settings, BlockPool? pool = null) =>
        new(physics.Operator, settings, pool) { Source = physics };

    /// <summary>
    /// A resolution with room to spare for the mode at rest, and for f out to some tilts. Separate channels share only
    /// κ, since each chooses its own resolution for all else.
    /// </summary>
    public static Fin<Resolution> Choose(
        Medium medium, Settings settings, ImmutableArray<Vec> tilts, StokesSolution? flow = null) =>
        from valid in settings.Checked()
        from whole in Physics.Of(medium, settings, flow)
        let physics = medium.HasOneRegion ? whole : whole with { Operator = Operator.Of(medium.Still) }
        from admitted in Admissible.OfTilts(physics.Operator.Traits, tilts)
        from first in For(physics, settings).First(medium)
        from done in Refined(first, Questions.Tilts(medium.HasOneRegion ? tilts : []))
        let cell = done.Spectrum.Cell
        select new Resolution(cell.Mesh, cell.Order, cell.Unknowns, done.Answers.Max(answer => answer.Error));

    /// <summary>The coarsest resolution for a medium.</summary>
    public Fin<PlaneSpectrum> First(Medium medium) =>
        (Source?.Flow?.Mesh ?? medium.FirstMesh(Settings)).Bind(mesh => On(mesh, Refinement.FirstOrder(Settings)));

    /// <summary>Solves for the flow again, from a mesh on, until its error has fallen by some factor.</summary>
    public Fin<PlaneSpectrum> WithSharperFlow(Mesh mesh, int order, double fall) => Source is null
        ? On(mesh, order)
        : Source.Sharper(mesh, fall, Settings)
            .Bind(physics => (this with { Operator = physics.Operator, Source = physics })
                .On(physics.Flow?.Mesh ?? mesh, order));

    /// <summary>Assembles, unless the problem is beyond the limit on its size.</summary>
    public Fin<PlaneSpectrum> On(Mesh mesh, int order)
    {
        // A fixed order is checked against the next.
        var widest = Settings.Order is null ? order : order + 1;
        var entries = Math.Pow(Basis.Size(widest), 2) * mesh.Triangles.Length;
        return Numbering.CountFor(mesh, widest) > Limits.Unknowns || entries > Limits.MatrixEntries
            ? Refinement.TooMany(Settings)
            : new PlaneSpectrum(this, Discretisation.Of(mesh, order, Operator.Pencil, Settings));
    }

    private static Fin<Resolved<PlaneSpectrum>> Refined(PlaneSpectrum first, Questions tilts)
    {
        var hardest = Array.ConvertAll(Extremes.Of(first.Traits.Symmetry, tilts.Points), k => tilts.Points[k]);
        var allowance = new Allowance(Allowance.For(first));

        // Absorption can make the dispersion too small to compute, which must not stand in the way of f.
        Mode AtRest(PlaneSpectrum spectrum) => spectrum.Traits.Rest is null
            ? spectrum.Modes([new Request(default)], Wants.Indicators)[0]
            : spectrum.AtRest();
        Answer[] Probe(PlaneSpectrum spectrum, Mode[] guides) =>
        [
            Answer.Of(AtRest(spectrum)),
            .. hardest.Length > 0 ? tilts.Solve(allowance.Over(spectrum), hardest, guides, Wants.Indicators) : [],
        ];

        // The first answer is at rest, which is never the steep one.
        var limit = new WorkLimit(allowance, place => Steepness.Refusal(first, tilts, hardest[Math.Max(0, place - 1)]));
        return Trial<PlaneSpectrum>.Refine(first, "mesh", StoredAim * first.Settings.Tolerance, [], Probe, limit);
    }
}
