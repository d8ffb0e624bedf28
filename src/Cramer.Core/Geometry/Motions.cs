namespace Cramer.Geometry;

/// <summary>Finds the rotations and reflections that carry a plane medium onto itself.</summary>
internal static class Motions
{
    /// <summary>A symmetry must hold to rounding, since a near one would be an error that no estimate sees.</summary>
    private const double Rounding = 1e-14;

    /// <summary>The symmetry of f where nothing flows: each motion of the obstacles, and its reverse.</summary>
    public static Symmetry Of(Lattice reduced, ImmutableArray<Obstacle> obstacles)
    {
        var preserves = Preserves(reduced, obstacles);
        bool Holds(Isometry map) => Symmetry.Reciprocity.Contains(map) || preserves(map) || preserves(-map);
        return new Symmetry([.. OfLattice(reduced).Where(Holds)]);
    }

    /// <summary>Tells whether a map, with some translation, permutes the landmarks of each material.</summary>
    private static Func<Isometry, bool> Preserves(Lattice reduced, ImmutableArray<Obstacle> obstacles)
    {
        var all =
            from obstacle in obstacles
            from landmark in obstacle.Outline.Landmarks
            select new Mark(landmark.Point, landmark.Tag, obstacle.Kind, obstacle.Material);
        Mark[] marks = [.. all.Distinct()];
        var grid = new PeriodicGrid(reduced, marks.Select(mark => mark.Point));
        var slack = Rounding * marks.Select(mark => mark.Point.Length).Append(reduced.B.Length).Max();

        bool AreAlike(Mark a, Mark b) =>
            Math.Abs(a.Tag - b.Tag) <= slack && a.Kind == b.Kind && a.Material == b.Material;
        bool IsMark(Vec point, Mark like) => grid.Near(point, slack).Any(near => AreAlike(marks[near.Index], like));
        bool MovesFirstMarkTo(Isometry map, Mark target) =>
            AreAlike(target, marks[0])
            && marks.All(mark => IsMark(target.Point + map * (mark.Point - marks[0].Point), mark));
        return map => marks.Length == 0 || marks.Any(target => MovesFirstMarkTo(map, target));
    }

    /// <summary>A lattice's symmetry takes its reduced basis to short vectors of the same lengths and angle.</summary>
    private static IEnumerable<Isometry> OfLattice(Lattice reduced)
    {
        int[] steps = [-1, 0, 1];
        Vec[] shortest = [.. from i in steps from j in steps select reduced.Shift(new Cell(i, j))];
        var toCoordinates = new Mat(reduced.A, reduced.B).Inverse;
        return
            from a in shortest
            from b in shortest
            let map = new Mat(a, b) * toCoordinates
            where IsOrthogonal(map.First, map.Second)
            select new Isometry(Snapped(map.First), Snapped(map.Second));
    }

    private static bool IsOrthogonal(Vec x, Vec y) =>
        Math.Abs(x.LengthSquared - 1) + Math.Abs(y.LengthSquared - 1) + Math.Abs(x.Dot(y)) < Rounding;

    /// <summary>Entries that are whole but for rounding become whole, so that a quarter turn is exact.</summary>
    private static Vec Snapped(Vec column)
    {
        static double Snap(double x) => Math.Abs(x - Math.Round(x)) < Rounding ? Math.Round(x) : x;
        return new Vec(Snap(column.X), Snap(column.Y));
    }

    private readonly record struct Mark(Vec Point, double Tag, ShapeKind Kind, Material? Material);
}
