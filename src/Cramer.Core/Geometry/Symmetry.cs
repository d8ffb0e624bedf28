namespace Cramer.Geometry;

/// <summary>A group of rotations and reflections R with f(Rp) = f(p): a shortcut that a medium offers.</summary>
internal sealed record Symmetry(ImmutableArray<Mat> Maps)
{
    /// <summary>f(−p) = f(p), which holds for any shape as long as nothing flows.</summary>
    public static Symmetry Reciprocity { get; } = new([Mat.Identity, -Mat.Identity]);

    /// <summary>Whether the first quadrant tells all.</summary>
    public bool MirrorsAxes => Contains(new Mat(new Vec(1, 0), new Vec(0, -1)));

    /// <summary>The motions that carry the obstacles onto themselves, each also reversed by reciprocity.</summary>
    public static Symmetry Of(Lattice reduced, ImmutableArray<Obstacle> obstacles)
    {
        (Vec Point, double Tag)[] marks = [.. obstacles.SelectMany(obstacle => obstacle.Outline.Landmarks).Distinct()];
        var grid = new PeriodicGrid(reduced, marks.Select(mark => mark.Point));
        var rounding = 1e-14 * marks.Select(mark => mark.Point.Length).Append(reduced.B.Length).Max();
        bool Marked(Vec point, double tag) =>
            grid.Near(point, rounding).Any(near => Math.Abs(marks[near.Index].Tag - tag) <= rounding);
        bool Preserves(Mat map) => marks.Length == 0 || marks.Any(target =>
            Math.Abs(target.Tag - marks[0].Tag) <= rounding
            && marks.All(mark => Marked(target.Point + map * (mark.Point - marks[0].Point), mark.Tag)));
        return new([.. OfLattice(reduced).Where(map => Reciprocity.Contains(map) || Preserves(map) || Preserves(-map))]);
    }

    public bool Contains(Mat map) => Maps.Any(own => (own.First - map.First).Length + (own.Second - map.Second).Length < 1e-12);

    /// <summary>The image of a vector in one fixed wedge, and the map that carries it back.</summary>
    public (Vec Folded, Mat Back) Fold(Vec vector)
    {
        // Any direction that lies on no mirror would do.
        var inside = new Vec(1, 0.1234);
        var (folded, by) = (vector, Mat.Identity);
        foreach (var map in Maps)
            if ((map * vector).Dot(inside) > folded.Dot(inside)) (folded, by) = (map * vector, map);
        return (folded + default(Vec), by.Transpose);
    }

    /// <summary>The part of a gradient at a point that the symmetry allows: on a mirror, the part along it.</summary>
    public Vec Allowed(Vec gradient, Vec at)
    {
        var (sum, count) = (default(Vec), 0);
        foreach (var map in Maps)
            if ((map * at - at).Length <= 1e-14 * at.Length) (sum, count) = (sum + map * gradient, count + 1);
        return sum / count;
    }

    /// <summary>The direction of a vector that lies on a mirror, and null for any other.</summary>
    public Vec? Mirror(Vec vector) =>
        vector.Length > 0 && Allowed(vector.Left, vector).Length < 1e-9 * vector.Length ? vector.Unit : null;

    /// <summary>The part of a tensor that the symmetry allows. A turn by less than a half makes it isotropic.</summary>
    public Tensor Allowed(Tensor tensor) =>
        Maps.Any(map => map.Determinant > 0 && !Reciprocity.Contains(map))
            ? tensor.Trace / 2 * Tensor.Identity
            : 1.0 / Maps.Length * Maps.Aggregate(default(Tensor), (sum, map) => sum + map.Carry(tensor));

    /// <summary>A symmetry of a lattice takes its reduced basis to short vectors with the same lengths and angle.</summary>
    private static IEnumerable<Mat> OfLattice(Lattice reduced)
    {
        Vec[] shortest = [.. Enumerable.Range(0, 9).Select(k => reduced.Shift(new Cell(k / 3 - 1, k % 3 - 1)))];
        static double Snap(double x) => Math.Abs(x - Math.Round(x)) < 1e-14 ? Math.Round(x) : x;
        foreach (var a in shortest)
            foreach (var b in shortest)
            {
                var (x, y) = new Mat(a, b) * new Mat(reduced.A, reduced.B).Inverse;
                if (Math.Abs(x.LengthSquared - 1) + Math.Abs(y.LengthSquared - 1) + Math.Abs(x.Dot(y)) < 1e-14)
                    yield return new Mat(new Vec(Snap(x.X), Snap(x.Y)), new Vec(Snap(y.X), Snap(y.Y)));
            }
    }
}
