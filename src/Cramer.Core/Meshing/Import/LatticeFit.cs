using Cramer.Geometry;

namespace Cramer.Meshing.Import;

/// <summary>Finds, near a given lattice, the one that lays most of a sheet's boundary on its opposite side.</summary>
internal static class LatticeFit
{
    /// <param name="sheet">The sheet.</param>
    /// <param name="given">The lattice to start from. The result is in the same basis.</param>
    /// <param name="reach">How far a period may move.</param>
    public static Lattice? Near(Sheet sheet, Lattice given, double reach)
    {
        var reduced = given.Reduced();
        if (!Seams.IsInReach(sheet, reduced)) return null;
        SidePairing[] periods = [.. Periods(sheet, reduced, reach).OrderByDescending(period => period.Length)];
        if (periods is not [var first, ..]) return null;

        // Across a channel nothing is laid on anything, and the lattice stays as it is.
        var along = reduced.Shift(first.Cell);
        var second = Array.Find(periods, other => first.Cell.I * other.Cell.J != first.Cell.J * other.Cell.I);
        var across = second is null ? along.Left : reduced.Shift(second.Cell);
        var fitted = new Mat(first.Translation, second?.Translation ?? across);
        var before = new Mat(along, across).Inverse;

        double Clean(double component) => Math.Abs(component) < sheet.Tolerance / 2 ? 0 : component;
        Vec Moved(Vec vector)
        {
            var (x, y) = fitted * (before * vector);
            return new Vec(Clean(x), Clean(y));
        }

        return Lattice.Of(Moved(given.A), Moved(given.B)).Match<Lattice?>(lattice => lattice, _ => null);
    }

    /// <summary>For each neighbouring cell, the translation on which the greatest length of sides agrees.</summary>
    private static IEnumerable<SidePairing> Periods(Sheet sheet, Lattice lattice, double reach)
    {
        var starts = new PeriodicGrid(lattice, sheet.Free.Select(side => sheet.Start(side).At));
        var pairings =
            from side in sheet.Free
            let chord = sheet.Chord(side)
            from near in starts.Near(sheet.End(side).At, reach)
            where near.Cell.IsForward && (chord + sheet.Chord(sheet.Free[near.Index])).Length <= sheet.Tolerance
            let translation = sheet.End(side).At - sheet.Start(sheet.Free[near.Index]).At
            select new SidePairing(near.Cell, translation, chord.Length);
        return pairings.GroupBy(pairing => pairing.Cell).Select(group => Commonest(group, sheet.Tolerance));
    }

    /// <summary>Sorts translations into small boxes, and averages the fullest block of three by three.</summary>
    private static SidePairing Commonest(IGrouping<Cell, SidePairing> pairings, double width)
    {
        var boxes = pairings.ToLookup(pairing =>
            (X: Math.Round(pairing.Translation.X / width), Y: Math.Round(pairing.Translation.Y / width)));
        IEnumerable<SidePairing> Block((double X, double Y) box) =>
            from i in Enumerable.Range(-1, 3)
            from j in Enumerable.Range(-1, 3)
            from pairing in boxes[(box.X + i, box.Y + j)]
            select pairing;

        SidePairing[] block = [.. boxes.Select(box => Block(box.Key)).MaxBy(each => each.Sum(one => one.Length))!];
        var mean = new Vec(block.Average(one => one.Translation.X), block.Average(one => one.Translation.Y));
        return new SidePairing(pairings.Key, mean, block.Sum(one => one.Length));
    }

    /// <summary>A translation, near that of a cell, which lays a length of the boundary on another.</summary>
    private sealed record SidePairing(Cell Cell, Vec Translation, double Length);
}
