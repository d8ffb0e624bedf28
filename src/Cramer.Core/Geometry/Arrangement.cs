using LanguageExt;

namespace Cramer.Geometry;

/// <summary>Obstacles on a lattice, none of which overlap or touch. All that the mesher knows of a medium.</summary>
/// <param name="Lattice">The lattice, reduced.</param>
/// <param name="Obstacles">The obstacles of one cell.</param>
/// <param name="Throats">The narrow places between them.</param>
/// <param name="PoreLength">The side of a square that holds one obstacle, on average.</param>
internal sealed record Arrangement(
    Lattice Lattice, ImmutableArray<Obstacle> Obstacles, ImmutableArray<Throat> Throats, double PoreLength)
{
    public static Fin<Arrangement> Of(Lattice lattice, ImmutableArray<Obstacle> obstacles)
    {
        var reduced = lattice.Reduced();
        var poreLength = lattice.LengthPer(obstacles.Length);
        return
            from counted in WithinLimits(obstacles)
            from throats in Clearance.Throats(reduced, obstacles, Limits.Gap * poreLength)
            select new Arrangement(reduced, obstacles, throats, poreLength);
    }

    /// <summary>Whether a point lies strictly inside any image of any obstacle.</summary>
    public bool Covers(Vec point) => Obstacles.Any(obstacle => Lattice
        .Around(point - obstacle.Centre, obstacle.Radius)
        .Any(image => obstacle.Encloses(point - Lattice.Shift(image))));

    private static Fin<Unit> WithinLimits(ImmutableArray<Obstacle> obstacles)
    {
        if (obstacles.Length > Limits.Obstacles)
            return Failure.BadInput($"A cell may hold {Limits.Obstacles} obstacles, but has {obstacles.Length}.");

        var points = obstacles
            .Where(obstacle => obstacle.Kind is ShapeKind.Polygon or ShapeKind.Curve)
            .Sum(obstacle => obstacle.Numbers.Length / 2);
        return points > Limits.Points
            ? Failure.BadInput($"A cell's polygons and curves may have {Limits.Points} points, but have {points}.")
            : Unit.Default;
    }
}
