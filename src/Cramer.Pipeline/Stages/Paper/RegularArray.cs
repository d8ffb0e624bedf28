using Cramer.Media;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Stages.Paper;

/// <summary>Equal discs or spheres with the symmetry of a square or a cube, so that κ is isotropic.</summary>
/// <param name="Spacing">The distance d between the centres of neighbours.</param>
/// <param name="Size">The diameter over that. It is 1 at contact.</param>
internal sealed record RegularArray(double Spacing, double Size)
{
    private const int SymmetriesOfCube = 48;

    /// <summary>Gives back the size that a study asked for.</summary>
    private static readonly Precision AsAsked = new(9);

    public static Fin<RegularArray> Of(Subject subject)
    {
        var (medium, lattice) = (subject.Medium, subject.Medium.Lattice);
        if (subject.HalfGap is { } gap && !medium.HasGrains)
            return new RegularArray(lattice.A.Length, AsAsked.Round(1 - 2 * gap / lattice.A.Length));
        if (medium.Geometry is not SolidGeometry { Solids: [var first, .. var others] } solids
            || solids.Solids.Any(solid => solid.Axis is not null || solid.Radius != first.Radius)
            || medium.Symmetry.Maps.Length < SymmetriesOfCube)
        {
            return Failure.BadInput(
                $"{subject.Name} must be a solid disc on a square lattice, or equal spheres with cubic symmetry.");
        }

        var spacing = others.Select(other => lattice.NearestImage(other.Centre - first.Centre).Length)
            .Append(solids.LongestSide)
            .Min();
        return new RegularArray(spacing, AsAsked.Round(2 * first.Radius / spacing));
    }
}
