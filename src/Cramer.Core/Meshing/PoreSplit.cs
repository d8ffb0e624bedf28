using LanguageExt;

namespace Cramer.Meshing;

/// <summary>A mesh divided into what connects from cell to cell, through grains too, and the sealed pores.</summary>
/// <param name="Open">All that counts, in the porosity and in every answer.</param>
/// <param name="Sealed">The rest, which may have no triangles.</param>
internal sealed record PoreSplit(Mesh Open, Mesh Sealed)
{
    /// <summary>The most sealed pores that a warning points to, which keeps it to a line or two.</summary>
    private const int MostNamed = 5;

    public Connectivity Connectivity { get; } = Open.Connectivity;

    /// <summary>What a user should hear of the sealed pores, or null if there are none.</summary>
    public string? Warning
    {
        get
        {
            var pores = Sealed.Connectivity.Regions;
            if (pores.IsEmpty) return null;

            var percent = 100 * (Sealed.Area / Sealed.Lattice.Area);
            var places = pores.Take(MostNamed).Select(pore => Sealed.Map(pore.Triangles[0]).At(1.0 / 3, 1.0 / 3));
            var noun = pores.Length == 1 ? "sealed pore is" : "sealed pores are";
            var list = string.Join(", ", places) + (pores.Length > MostNamed ? ", ..." : ".");
            return FormattableString.Invariant(
                $"{pores.Length} {noun} left out, of the porosity too: {percent:G3} % of the cell, at {list}");
        }
    }

    public static Fin<PoreSplit> Of(Mesh whole)
    {
        var regions = whole.Connectivity.Regions.ToLookup(region => region.Periods.IsEmpty);
        Mesh Part(bool isSealed) => MeshPart.Of(whole, regions[isSealed].SelectMany(region => region.Triangles));
        return regions.Contains(false)
            ? new PoreSplit(regions.Contains(true) ? Part(isSealed: false) : whole, Part(isSealed: true))
            : Failure.BadInput($"{Failure.Blocked}: every pore is sealed.");
    }
}
