using LanguageExt;

namespace Cramer.Meshing.Import;

/// <summary>Finds the lattice of a mesh that comes without one.</summary>
internal static class LatticeFinder
{
    /// <summary>Translations with a smaller sine between them are parallel, but for a file's few digits.</summary>
    private const double LeastSine = 1e-3;

    /// <summary>Unit vectors along sides of the outline are the same if they differ by less than this.</summary>
    private const double SameDirection = 1e-5;

    /// <summary>A smaller share of a translation is noise: Gmsh places nodes to about twelve digits.</summary>
    private const double Noise = 1e-9;

    /// <summary>The lattice on the two shortest independent translations.</summary>
    public static Lattice? Spanning(IEnumerable<Vec> translations)
    {
        // In single precision, lengths that are equal but for noise tie, and the angle decides.
        Vec[] sorted =
        [
            .. translations
                .Where(shift => shift.Length > 0)
                .Select(Tidy)
                .OrderBy(shift => (float)shift.Length)
                .ThenBy(shift => Math.Atan2(shift.Y, shift.X)),
        ];
        Vec[] independent = [.. sorted.Where(shift => Math.Abs(shift.Unit.Cross(sorted[0].Unit)) > LeastSine)];
        if (independent.Length == 0) return null;
        return Lattice.Of(sorted[0], independent[0]).Match<Lattice?>(lattice => lattice, _ => null);
    }

    /// <summary>The lattice whose cell is the rectangle, parallelogram or hexagon that bounds the sheet.</summary>
    public static Lattice? Bounding(Sheet sheet)
    {
        var lines = BoundingLines(sheet);
        BoundingStrip[] strips =
        [
            .. from line in lines.Index()
               from opposite in lines.Skip(line.Index + 1)
               where (line.Item.Along + opposite.Along).Length < line.Item.Play + opposite.Play
               let surer = line.Item.Play <= opposite.Play ? line.Item : opposite
               select new BoundingStrip(surer.Along.Left, opposite.Middle - line.Item.Middle, surer.Play),
        ];

        // An obstacle with straight sides may cut the corners off a rectangle.
        BoundingStrip[] upright = [.. strips.Where(strip => Math.Abs(strip.Normal.X * strip.Normal.Y) < strip.Play)];
        return (upright.Length == 2 ? upright : strips) switch
        {
            [var a, var b] => Parallelogram(a, b),
            [_, _, _] => Spanning(strips.Select(strip => strip.Across)),
            _ => null,
        };
    }

    /// <summary>Of a translation and its opposite the upward one, without noise that would tilt an axis.</summary>
    private static Vec Tidy(Vec shift)
    {
        double Clean(double component) => Math.Abs(component) < Noise * shift.Length ? 0 : component;

        var isUpward = Clean(shift.Y) > 0 || (Clean(shift.Y) == 0 && Clean(shift.X) > 0);
        var upward = isUpward ? shift : -shift;
        return new Vec(Clean(upward.X), Clean(upward.Y));
    }

    /// <summary>Each vector crosses one strip and runs along the other.</summary>
    private static Lattice? Parallelogram(BoundingStrip a, BoundingStrip b)
    {
        var dual = new Mat(a.Normal, b.Normal).Transpose.Inverse;
        return Spanning([a.Width * dual.First, b.Width * dual.Second]);
    }

    /// <summary>The straight lines that run along the sheet's boundary and have all of it on their left.</summary>
    private static List<BoundingLine> BoundingLines(Sheet sheet)
    {
        Vec[] outline = [.. sheet.Free.Select(side => sheet.Start(side).At)];
        var lines = new List<BoundingLine>();
        foreach (var side in sheet.Free.OrderByDescending(side => sheet.Chord(side).Length))
        {
            var start = sheet.Start(side).At;
            var along = sheet.Chord(side).Unit;
            double ToTheLeft(Vec point) => along.Cross(point - start);

            // Rounding turns a short side, so its line is less sure further from it.
            var play = PlayOf(sheet, sheet.Chord(side));
            double Leeway(Vec point) => sheet.Tolerance + (play - SameDirection) * (point - start).Length;

            if (lines.Exists(line => (line.Along - along).Length < line.Play + play)) continue;
            if (Array.Exists(outline, point => ToTheLeft(point) < -Leeway(point))) continue;

            Vec[] onLine = [.. outline.Where(point => ToTheLeft(point) <= Leeway(point))];
            var first = onLine.MinBy(along.Dot);
            var last = onLine.MaxBy(along.Dot);
            lines.Add(new BoundingLine((last - first).Unit, (first + last) / 2, PlayOf(sheet, last - first)));
        }

        return lines;
    }

    /// <summary>The angle by which the step between two nodes may be out.</summary>
    private static double PlayOf(Sheet sheet, Vec step) => SameDirection + Math.Sqrt(2) * sheet.Rounding / step.Length;

    /// <summary>A line by its direction, and the middle of the stretch on which the sheet touches it.</summary>
    private sealed record BoundingLine(Vec Along, Vec Middle, double Play);

    /// <summary>The space between two opposite lines, with the step from the middle of one to the other's.</summary>
    private sealed record BoundingStrip(Vec Normal, Vec Across, double Play)
    {
        public double Width => Normal.Dot(Across);
    }
}
