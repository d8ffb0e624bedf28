using LanguageExt;

namespace Cramer.Meshing.Import;

/// <summary>A user's mesh on the torus, and what they should hear about it.</summary>
internal sealed record Imported(Mesh Mesh, ImmutableArray<string> Warnings);

/// <summary>Turns a sheet of triangles into a periodic mesh.</summary>
internal static class MeshImport
{
    /// <summary>The most sealed pores that a warning points to, which keeps it to a line or two.</summary>
    private const int MostNamed = 5;

    public static Fin<Imported> Join(Sheet sheet, Lattice lattice) =>
        from seams in Seams.Sew(sheet, lattice)
        from whole in Unfolded(sheet, SewnMesh.Of(seams, [.. Enumerable.Range(0, sheet.Facets.Length)]))
        from imported in WithoutSealedPores(seams, whole)
        select imported;

    /// <summary>Takes the lattice from the translations that the file declares, or else from its outline.</summary>
    public static Fin<Imported> Join(Sheet sheet, ImmutableArray<Vec> translations)
    {
        if (LatticeFinder.Spanning(translations) is { } declared) return Join(sheet, declared);

        var unknown = Failure.BadInput(
            $"The mesh does not show both of its periods. Give them in the study, under [lattice].");
        if (LatticeFinder.Bounding(sheet) is not { } guess) return unknown;

        var note = $"The study gives no lattice, so the vectors {guess.A} and {guess.B} "
            + "were taken from the outline of the mesh.";

        // With one period declared, the other two sides may be the walls of a channel, however well they match.
        return Join(sheet, guess).Bind<Imported>(joined =>
            translations.IsEmpty ? joined with { Warnings = [note, .. joined.Warnings] } : unknown);
    }

    private static Fin<Mesh> Unfolded(Sheet sheet, Mesh whole)
    {
        bool IsFolded(int triangle) => !(whole.Map(triangle).Evenness() > 0);
        return sheet.Facets.Where((_, triangle) => IsFolded(triangle)).FirstOrDefault() is { } folded
            ? Failure.BadInput(
                $"Triangle {folded.Tag}, at {folded.Ring[0].At}, is folded over by its curved side.",
                "Refine the mesh there.")
            : whole;
    }

    private static Fin<Imported> WithoutSealedPores(Seams seams, Mesh whole)
    {
        var regions = whole.Connectivity.Regions;
        Region[] closed = [.. regions.Where(region => region.Periods.IsEmpty)];
        int[] open = [.. regions.Where(region => !region.Periods.IsEmpty).SelectMany(region => region.Triangles)];
        if (open.Length == 0)
            return Failure.BadInput(
                $"The pore space does not connect from cell to cell in any direction: every pore is sealed.");

        var mesh = closed.Length > 0 ? SewnMesh.Of(seams, [.. open.Order()]) : whole;
        return new Imported(mesh.WithWallsNumbered(), [.. Warnings(seams, whole, closed)]);
    }

    private static IEnumerable<string> Warnings(Seams seams, Mesh whole, Region[] closed)
    {
        if (closed.Length > 0) yield return SealedWarning(seams.Sheet, whole, closed);
        if (seams.HasDoubledNodes) yield return "Some nodes of the mesh lie on top of others. They were joined.";
        if (!seams.Walls.Any())
            yield return "The mesh has no walls, so it is an empty cell. It should cover the pore space alone.";
    }

    private static string SealedWarning(Sheet sheet, Mesh whole, Region[] pores)
    {
        var area = pores.SelectMany(pore => pore.Triangles).Sum(t => whole.Map(t).Area);
        var percent = 100 * (area / whole.Lattice.Area);
        var nodes = string.Join(", ", pores.Take(MostNamed).Select(pore => sheet.Facets[pore.Triangles[0]].Corner(0)));
        var noun = pores.Length == 1 ? "sealed pore is" : "sealed pores are";
        var end = pores.Length > MostNamed ? ", ..." : ".";
        return FormattableString.Invariant(
            $"{pores.Length} {noun} left out, of the porosity too: {percent:G3} % of the cell, around node {nodes}")
            + end;
    }
}
