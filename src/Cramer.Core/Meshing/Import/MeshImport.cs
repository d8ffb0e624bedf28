using LanguageExt;

namespace Cramer.Meshing.Import;

/// <summary>A user's mesh on the torus, sealed pores and all, and what they should hear about it.</summary>
internal sealed record Imported(Mesh Mesh, ImmutableArray<string> Warnings)
{
    public bool HasWalls => Enumerable.Range(0, Mesh.Edges.Length).Any(Mesh.IsWall);
}

/// <summary>Turns a sheet of triangles into a periodic mesh.</summary>
internal static class MeshImport
{
    /// <summary>The least reach of the search for a better lattice, as a share of the shortest period.</summary>
    private const double Reach = 0.1;

    /// <summary>A thinner wall right across the cell, as a share of the period, is taken for a wrong period.</summary>
    private const double ThinnestWall = 0.02;

    /// <summary>How far out a period read from rounded nodes may be, in tolerances.</summary>
    private const double RoundedReach = 20;

    /// <summary>Joins the mesh on a given lattice. If that nearly fits, the error gives the one that does.</summary>
    public static Fin<Imported> Join(DrawnCell drawn, Lattice lattice)
    {
        var joined = Sewn(drawn, lattice);
        var rank = Rank(joined);
        if (rank == 2) return joined;

        var reduced = lattice.Reduced();
        var reach = Math.Clamp(ThinnestWall * reduced.B.Length, Reach * reduced.A.Length, reduced.A.Length / 2);
        var fitted = LatticeFit.Near(drawn.Whole, lattice, reach);
        if (fitted is null || Rank(Sewn(drawn, fitted)) <= rank) return joined;

        var vectors = FormattableString.Invariant(
            $"vectors = [[{fitted.A.X:G10}, {fitted.A.Y:G10}], [{fitted.B.X:G10}, {fitted.B.Y:G10}]]");
        if (joined.IsFail || Math.Abs(1 - fitted.Area / lattice.Area) < ThinnestWall)
            return Failure.BadInput(
                $"The lattice vectors {lattice.A} and {lattice.B} nearly fit the mesh, but its sides do not match.",
                $"They do with {vectors} in [lattice].");

        var note = $"The lattice leaves a thin wall between opposite sides of the mesh. They meet with {vectors}.";
        return joined.Map(channel => channel with { Warnings = [note, .. channel.Warnings] });
    }

    /// <summary>Takes the lattice from the translations that the file declares, or else from its outline.</summary>
    public static Fin<Imported> Join(DrawnCell drawn)
    {
        if (LatticeFinder.Spanning(drawn.Translations) is { } declared)
            return Sewn(drawn, Polished(drawn.Whole, declared));

        var unknown = Failure.BadInput(
            $"The mesh does not show both of its periods. Give them in the study, under [lattice].");
        if (LatticeFinder.Bounding(drawn.Whole) is not { } outline) return unknown;

        var guess = Polished(drawn.Whole, outline);
        var note = $"The study gives no lattice, so the vectors {guess.A} and {guess.B} "
            + "were taken from the outline of the mesh.";

        // With one period declared, the other two sides may be the walls of a channel, however well they match.
        return Join(drawn, guess).Bind<Imported>(joined =>
            drawn.Translations.IsEmpty ? joined with { Warnings = [note, .. joined.Warnings] } : unknown);
    }

    /// <summary>Averages the rounding of the nodes out of a lattice that was read from a few of them.</summary>
    private static Lattice Polished(Sheet sheet, Lattice rough) =>
        sheet.Rounding > 0 ? LatticeFit.Near(sheet, rough, RoundedReach * sheet.Tolerance) ?? rough : rough;

    private static int Rank(Fin<Imported> joined) => joined.Match(done => done.Mesh.Connectivity.Rank, _ => 0);

    private static Fin<Imported> Sewn(DrawnCell drawn, Lattice lattice) =>
        from seams in Seams.Sew(drawn.Pore, lattice, drawn.Slits)
        from whole in Unfolded(drawn.Pore, SewnMesh.Of(seams))
        from split in PoreSplit.Of(whole)
        select new Imported(whole.WithWallsNumbered(), [.. Warnings(seams, split, drawn.Slits)]);

    private static Fin<Mesh> Unfolded(Sheet sheet, Mesh whole)
    {
        bool IsFolded(int triangle) => !(whole.Map(triangle).Evenness() > 0);
        return sheet.Facets.Where((_, triangle) => IsFolded(triangle)).FirstOrDefault() is { } folded
            ? Failure.BadInput(
                $"Element {folded.Tag}, at {folded.Ring[0].At}, is folded over by its curved side.",
                "Refine the mesh there.")
            : whole;
    }

    private static IEnumerable<string> Warnings(Seams seams, PoreSplit split, SlitRule slits)
    {
        if (split.Warning is { } ofSealedPores) yield return ofSealedPores;
        if (seams.HasDoubledNodes && slits == SlitRule.JoinAndWarn)
            yield return "Some nodes of the mesh lie on top of others. They were joined. If they are the faces of a "
                + "baffle with no thickness, keep it with slits = \"keep\".";
        if (!seams.Walls.Any() && seams.Sheet.Facets.All(facet => facet.Phase == Triangle.Pore))
            yield return "The mesh has no walls, so it is an empty cell. It should cover the pore space alone.";
    }
}
