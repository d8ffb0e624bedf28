using Cramer.Geometry;
using LanguageExt;

namespace Cramer.Meshing.Import;

/// <summary>Finds the lattice of a mesh that comes without one.</summary>
internal static class LatticeFinder
{
    /// <summary>The lattice on the two shortest independent translations.</summary>
    public static Lattice? Spanning(IEnumerable<Vec> translations)
    {
        Vec[] sorted =
        [
            .. translations.Where(shift => shift.Length > 0).Select(Tidy)
                .OrderBy(shift => (float)shift.Length)
                .ThenBy(shift => Math.Atan2(shift.Y, shift.X)),
        ];
        Vec[] others = [.. sorted.Where(shift => Math.Abs(shift.Unit.Cross(sorted[0].Unit)) > 1e-4)];
        return others.Length > 0 && Lattice.Of(sorted[0], others[0]) is { IsSucc: true } lattice ? (Lattice)lattice : null;
    }

    /// <summary>The lattice whose cell is the rectangle, parallelogram or hexagon that bounds the sheet.</summary>
    public static Lattice? Bounding(Sheet sheet)
    {
        var lines = BoundingLines(sheet);
        var strips = (
            from first in Enumerable.Range(0, lines.Count)
            from opposite in lines.Skip(first + 1)
            where (lines[first].Along + opposite.Along).Length < 1e-5
            select new Strip(lines[first].Along.Left, opposite.Middle - lines[first].Middle)).ToArray();

        // An obstacle with straight sides may cut the corners off a rectangle.
        Strip[] upright = [.. strips.Where(strip => Math.Abs(strip.Normal.X * strip.Normal.Y) < 1e-5)];
        return (upright.Length == 2 ? upright : strips) switch
        {
            [var a, var b] => Parallelogram(a, b),
            [_, _, _] => Spanning(strips.Select(strip => strip.Across)),
            _ => null,
        };
    }

    // Gmsh places nodes to about twelve digits, which would tilt an axis. Of a translation and its opposite, take the upward one.
    private static Vec Tidy(Vec shift)
    {
        var (x, y) =
            (Math.Abs(shift.X) < 1e-9 * shift.Length ? 0 : shift.X, Math.Abs(shift.Y) < 1e-9 * shift.Length ? 0 : shift.Y);
        return y > 0 || (y == 0 && x > 0) ? new Vec(x, y) : new Vec(0 - x, 0 - y);
    }

    // Each vector crosses one strip and runs along the other.
    private static Lattice? Parallelogram(Strip a, Strip b)
    {
        var (first, second) = new Mat(a.Normal, b.Normal).Transpose.Inverse;
        return Spanning([a.Normal.Dot(a.Across) * first, b.Normal.Dot(b.Across) * second]);
    }

    /// <summary>The straight lines that run along the sheet's boundary and have all of it on their left.</summary>
    private static List<Line> BoundingLines(Sheet sheet)
    {
        Vec[] outline = [.. sheet.Free.Select(side => sheet.Start(side).At)];
        var lines = new List<Line>();
        foreach (var side in sheet.Free.OrderByDescending(side => sheet.Chord(side).Length))
        {
            var (start, along) = (sheet.Start(side).At, sheet.Chord(side).Unit);
            if (lines.Exists(line => (line.Along - along).Length < 1e-5)) continue;
            if (Array.Exists(outline, at => along.Cross(at - start) < -sheet.Tolerance)) continue;
            Vec[] on = [.. outline.Where(at => along.Cross(at - start) <= sheet.Tolerance)];
            var (first, last) = (on.MinBy(along.Dot), on.MaxBy(along.Dot));
            lines.Add(new Line((last - first).Unit, (first + last) / 2));
        }
        return lines;
    }

    private sealed record Line(Vec Along, Vec Middle);

    private sealed record Strip(Vec Normal, Vec Across);
}
