using Cramer.Geometry;
using LanguageExt;

namespace Cramer.Meshing.Import;

/// <summary>A sheet with its opposite sides sewn together.</summary>
/// <param name="Sheet">The sheet.</param>
/// <param name="Lattice">The lattice, reduced.</param>
/// <param name="Twins">For each side, the side that runs back along it, or −1 on a wall.</param>
/// <param name="Shifts">For each side, the translation that lays its twin on it.</param>
internal sealed record Seams(Sheet Sheet, Lattice Lattice, ImmutableArray<int> Twins, ImmutableArray<Cell> Shifts)
{
    private const int MostNamed = 8;
    private const double MostCellsAcross = 100;

    public static Fin<Seams> Sew(Sheet sheet, Lattice given)
    {
        var lattice = given.Reduced();
        if (sheet.Facets.Sum(facet => facet.Area) > 1.01 * lattice.Area
            || sheet.Extent.Length > MostCellsAcross * lattice.B.Length)
            return Failure.BadInput($"The mesh does not fit in one cell. {Sizes(sheet, given)}");
        if (sheet.Start(0).At.Length > 1e5 * lattice.A.Length)
            return Failure.BadInput($"The mesh lies more than 100000 cells from the origin.");

        var (twins, shifts) = (sheet.Twins.ToArray(), new Cell[sheet.Twins.Length]);
        var starts = new PeriodicGrid(lattice, sheet.Free.Select(side => sheet.Start(side).At));
        foreach (var side in sheet.Free)
        {
            foreach (var (index, cell) in starts.Near(sheet.End(side).At, sheet.Tolerance))
            {
                var other = sheet.Free[index];
                if (twins[side] < 0 && twins[other] < 0 && Coincide(sheet, side, other, lattice.Shift(cell)))
                    (twins[side], twins[other], shifts[side], shifts[other]) = (other, side, cell, -cell);
            }
        }

        var seams = new Seams(sheet, lattice, [.. twins], [.. shifts]);
        int[] torn = [.. seams.FacingPore().Union(seams.InLineWithSeams()).Order()];
        if (torn.Length > 0) return Failure.BadInput($"{seams.Mismatch(torn, starts)} {Sizes(sheet, given)}");
        return shifts.Any(shift => shift != default)
            ? seams
            : Failure.BadInput(
                $"The pore space does not connect in any direction: no side meets its opposite. {Sizes(sheet, given)}");
    }

    /// <summary>Whether sides were joined that lie on each other but do not share their nodes.</summary>
    public bool HasDoubledNodes => Sheet.Free.Any(side => Twins[side] >= 0 && Shifts[side] == default);

    public IEnumerable<int> Walls => Sheet.Free.Where(side => Twins[side] < 0);

    private static string Sizes(Sheet sheet, Lattice lattice) => FormattableString.Invariant(
        $"The mesh spans {sheet.Extent.X:G8} by {sheet.Extent.Y:G8}, and the lattice vectors are {lattice.A} and {lattice.B}.");

    private static bool Coincide(Sheet sheet, int side, int other, Vec shift)
    {
        var (here, there) = (sheet.Along(side), sheet.Along(other));
        return here.Length == there.Length
            && here.Select((at, k) => (there[^(k + 1)] + shift - at).Length).Max() <= sheet.Tolerance;
    }

    /// <summary>The supposed walls that have more of the mesh just behind them.</summary>
    private IEnumerable<int> FacingPore()
    {
        int[] walls = [.. Walls];
        Vec[] probes = [.. walls.Select(Behind)];
        var grid = new PeriodicGrid(Lattice, probes);
        return
            from facet in Sheet.Facets
            let a = facet.Corner(0).At
            let b = facet.Corner(1).At
            let c = facet.Corner(2).At
            from near in grid.Near(a, Math.Max((b - a).Length, (c - a).Length))
            let probe = probes[near.Index] + Lattice.Shift(near.Cell)
            where (b - a).Cross(probe - a) >= 0 && (c - b).Cross(probe - b) >= 0 && (a - c).Cross(probe - c) >= 0
            select walls[near.Index];
    }

    // Off centre, since the middle of a side is a likely place for a node opposite.
    private Vec Behind(int side) =>
        Sheet.Start(side).At + 0.47 * Sheet.Chord(side) - 4 * Sheet.Tolerance * Sheet.Chord(side).Unit.Left;

    /// <summary>
    /// The supposed walls that carry straight on from a seam: they lie on a side of the cell, with nothing opposite.
    /// </summary>
    private IEnumerable<int> InLineWithSeams()
    {
        var seams = Sheet.Free.Where(side => Shifts[side] != default)
            .SelectMany(side => new[] { Sheet.Start(side), Sheet.End(side) }, (side, node) => (node.Tag, Sheet.Chord(side).Unit))
            .ToLookup(end => end.Tag, end => end.Unit);
        return Walls.Where(side => seams[Sheet.Start(side).Tag].Concat(seams[Sheet.End(side).Tag])
            .Any(along => (along - Sheet.Chord(side).Unit).Length < 1e-6));
    }

    private string Mismatch(int[] torn, PeriodicGrid starts)
    {
        SheetNode[] ends =
            [.. torn.SelectMany(side => new[] { Sheet.Start(side), Sheet.End(side) }).Distinct().OrderBy(node => node.Tag)];
        SheetNode[] lone = [.. ends.Where(IsAlone)];
        var named = lone.Length > 0 ? lone : ends;
        var rest = named.Length > MostNamed ? FormattableString.Invariant($", and {named.Length - MostNamed} more") : "";
        return $"Opposite sides of the mesh do not match, at {(named.Length == 1 ? "node" : "nodes")} "
            + $"{string.Join(", ", named.Take(MostNamed))}{rest}. "
            + "Give opposite sides the same nodes (in Gmsh, with Periodic Curve), and let no wall lie along part of a side.";

        bool IsAlone(SheetNode node) =>
            starts.Near(node.At, Sheet.Tolerance).All(near => Sheet.Start(Sheet.Free[near.Index]) == node);
    }
}
