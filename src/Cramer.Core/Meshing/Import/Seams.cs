using Cramer.Geometry;
using LanguageExt;

namespace Cramer.Meshing.Import;

/// <summary>A sheet with its opposite sides sewn together.</summary>
/// <param name="Sheet">The sheet.</param>
/// <param name="Lattice">The lattice, reduced.</param>
/// <param name="Twins">For each side, the one that runs back along it, or <see cref="Sheet.NoTwin"/> on a wall.</param>
/// <param name="Shifts">For each side, the translation that lays its twin on it.</param>
internal sealed record Seams(Sheet Sheet, Lattice Lattice, ImmutableArray<int> Twins, ImmutableArray<Cell> Shifts)
{
    /// <summary>The most nodes that a message names, which keeps it to a few lines.</summary>
    private const int MostNamed = 8;

    /// <summary>The most area, in cells. It is measured on polygons, which overstate it beside a disc.</summary>
    private const double MostArea = 1.01;

    /// <summary>A sheet that spans more cells than this is in other units than the lattice.</summary>
    private const double MostCellsAcross = 100;

    /// <summary>Where a wall is probed: off centre, since its middle is a likely place for a node opposite.</summary>
    private const double ProbeAlong = 0.47;

    /// <summary>How far behind the wall, in tolerances: safely beyond the error of the nodes.</summary>
    private const double ProbeDepth = 4;

    /// <summary>Two sides are in line if their unit vectors differ by less than this.</summary>
    private const double InLine = 1e-3;

    /// <summary>A solid wedge on a side of the cell that is sharper than this, in radians, is a tear.</summary>
    private const double SharpestWedge = 0.1;

    /// <summary>Whether sides were joined that lie on each other but do not share their nodes.</summary>
    public bool HasDoubledNodes => Sheet.Free.Any(IsSlit);

    public IEnumerable<int> Walls => Sheet.Free.Where(side => Twins[side] == Sheet.NoTwin);

    /// <summary>Whether the sheet is small enough, and near enough to the origin, to count its cells.</summary>
    public static bool IsInReach(Sheet sheet, Lattice lattice) =>
        !IsTooWide(sheet, lattice) && !IsTooFar(sheet, lattice);

    public static Fin<Seams> Sew(Sheet sheet, Lattice given, SlitRule slits)
    {
        var lattice = given.Reduced();
        var sizes = Sizes(sheet, given);
        return
            from fitting in Fits(sheet, lattice, sizes)
            let starts = new PeriodicGrid(lattice, sheet.Free.Select(side => sheet.Start(side).At))
            from seams in Paired(sheet, lattice, starts).Checked(starts, sizes)
            select slits == SlitRule.Keep ? seams.WithSlitsOpen() : seams;
    }

    /// <summary>The sentence that ends most refusals, since a wrong lattice is their likeliest cause.</summary>
    private static string Sizes(Sheet sheet, Lattice lattice) =>
        FormattableString.Invariant($"The mesh spans {sheet.Extent.X:G8} by {sheet.Extent.Y:G8}, ")
        + $"and the lattice vectors are {lattice.A} and {lattice.B}.";

    private static Fin<Unit> Fits(Sheet sheet, Lattice lattice, string sizes)
    {
        var area = sheet.Facets.Sum(facet => facet.Area);
        if (area > MostArea * lattice.Area || IsTooWide(sheet, lattice))
            return Failure.BadInput($"The mesh does not fit in one cell.", sizes);
        return IsTooFar(sheet, lattice)
            ? Failure.BadInput($"The mesh lies more than {Lattice.FurthestCell} cells from the origin.")
            : Unit.Default;
    }

    private static bool IsTooWide(Sheet sheet, Lattice lattice) =>
        sheet.Extent.Length > MostCellsAcross * lattice.B.Length;

    private static bool IsTooFar(Sheet sheet, Lattice lattice) =>
        sheet.Start(0).At.Length > Lattice.FurthestCell * lattice.A.Length;

    /// <summary>Pairs each free side with one that runs back along it, in any cell.</summary>
    private static Seams Paired(Sheet sheet, Lattice lattice, PeriodicGrid starts)
    {
        var twins = sheet.Twins.ToArray();
        var shifts = new Cell[twins.Length];
        foreach (var side in sheet.Free)
            foreach (var (index, cell) in starts.Near(sheet.End(side).At, sheet.Tolerance))
            {
                var other = sheet.Free[index];
                var areFree = twins[side] == Sheet.NoTwin && twins[other] == Sheet.NoTwin;
                if (!areFree || !Coincide(sheet, side, other, lattice.Shift(cell))) continue;
                (twins[side], twins[other]) = (other, side);
                (shifts[side], shifts[other]) = (cell, -cell);
            }

        return new Seams(sheet, lattice, [.. twins], [.. shifts]);
    }

    private static bool Coincide(Sheet sheet, int side, int other, Vec shift)
    {
        var here = sheet.Along(side);
        var there = sheet.Along(other);
        return here.Length == there.Length
            && here.Select((at, k) => (there[^(k + 1)] + shift - at).Length).Max() <= sheet.Tolerance;
    }

    private bool IsSlit(int side) => Twins[side] != Sheet.Twins[side] && Shifts[side] == default;

    /// <summary>Makes a wall of each face of every slit.</summary>
    private Seams WithSlitsOpen() =>
        this with { Twins = [.. Twins.Select((twin, side) => IsSlit(side) ? Sheet.NoTwin : twin)] };

    private Fin<Seams> Checked(PeriodicGrid starts, string sizes)
    {
        int[] torn = [.. FacingPore().Union(InLineWithSeams().Where(Wedges(starts).Contains)).Order()];
        if (torn.Length > 0) return Failure.BadInput($"{Mismatch(torn, starts)}", sizes);
        return Shifts.Any(shift => shift != default)
            ? this
            : Failure.BadInput($"The pore space does not connect in any direction: no side meets its opposite.", sizes);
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

    private Vec Behind(int side)
    {
        var chord = Sheet.Chord(side);
        return Sheet.Start(side).At + ProbeAlong * chord - ProbeDepth * Sheet.Tolerance * chord.Unit.Left;
    }

    /// <summary>The walls that meet one from another cell, and run back almost along it.</summary>
    private System.Collections.Generic.HashSet<int> Wedges(PeriodicGrid starts) =>
    [
        .. from wall in Walls
           from near in starts.Near(Sheet.End(wall).At, Sheet.Tolerance)
           let other = Sheet.Free[near.Index]
           where near.Cell != default && Twins[other] == Sheet.NoTwin
           where (Sheet.Chord(wall).Unit + Sheet.Chord(other).Unit).Length < SharpestWedge
           from side in new[] { wall, other }
           select side,
    ];

    /// <summary>The walls that carry straight on from a seam: they lie on a side of the cell.</summary>
    private IEnumerable<int> InLineWithSeams()
    {
        var seamsAt = Sheet.Free
            .Where(side => Shifts[side] != default)
            .SelectMany(Sheet.Ends, (side, node) => (node.Tag, Direction: Sheet.Chord(side).Unit))
            .ToLookup(end => end.Tag, end => end.Direction);
        return Walls.Where(wall => Sheet.Ends(wall)
            .SelectMany(node => seamsAt[node.Tag])
            .Any(direction => (direction - Sheet.Chord(wall).Unit).Length < InLine));
    }

    /// <summary>Names the nodes that have nothing opposite, or failing those all ends of the torn sides.</summary>
    private string Mismatch(int[] torn, PeriodicGrid starts)
    {
        bool IsAlone(SheetNode node) =>
            starts.Near(node.At, Sheet.Tolerance).All(near => Sheet.Start(Sheet.Free[near.Index]) == node);

        SheetNode[] ends = [.. torn.SelectMany(Sheet.Ends).Distinct().OrderBy(node => node.Tag)];
        SheetNode[] lone = [.. ends.Where(IsAlone)];
        var culprits = lone.Length > 0 ? lone : ends;
        var noun = culprits.Length == 1 ? "node" : "nodes";
        var named = string.Join(", ", culprits.Take(MostNamed));
        var unnamed = culprits.Length - MostNamed;
        var rest = unnamed > 0 ? FormattableString.Invariant($", and {unnamed} more") : "";
        return $"Opposite sides of the mesh do not match, at {noun} {named}{rest}. "
            + "Give opposite sides the same nodes (in Gmsh, with Periodic Curve), "
            + "with one wherever a wall begins on the side opposite.";
    }
}
