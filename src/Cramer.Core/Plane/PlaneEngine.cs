using Cramer.Elements;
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

    /// <summary>A resolution with room to spare for κ, and for f out to some tilts.</summary>
    public static Fin<Resolution> Choose(Medium medium, Settings settings, ImmutableArray<Vec> tilts)
    {
        var engine = new PlaneEngine(Operator.Of(medium), settings);
        var traits = engine.Operator.Traits;
        return
            from valid in settings.Checked()
            from admitted in Admissible.OfTilts(traits, tilts)
            from first in engine.First(medium)
            from done in Refined(first, Questions.Tilts(medium.HasOneRegion ? tilts : []))
            let cell = done.Spectrum.Cell
            select new Resolution(cell.Mesh, cell.Order, cell.Unknowns, done.Answers.Max(answer => answer.Error));
    }

    /// <summary>The coarsest resolution for a medium.</summary>
    public Fin<PlaneSpectrum> First(Medium medium) =>
        medium.FirstMesh(Settings).Bind(mesh => On(mesh, Refinement.FirstOrder(Settings)));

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
        var allowance = new Allowance(Allowance.For(first.Unknowns));
        Answer[] Probe(PlaneSpectrum spectrum, Mode[] guides) =>
        [
            Answer.Of(spectrum.AtRest()),
            .. hardest.Length > 0 ? tilts.Solve(allowance.Over(spectrum), hardest, guides, Wants.Indicators) : [],
        ];

        // The first answer is κ, which is never the steep one.
        var limit = new WorkLimit(allowance, place => Steepness.Refusal(first, tilts, hardest[Math.Max(0, place - 1)]));
        return Trial<PlaneSpectrum>.Refine(first, "mesh", StoredAim * first.Settings.Tolerance, [], Probe, limit);
    }
}
