using LanguageExt;

namespace Cramer.Geometry;

/// <summary>Obstacles on a lattice, and the boundary of their union. All that the mesher knows of a medium.</summary>
/// <param name="Lattice">The lattice, reduced.</param>
/// <param name="Obstacles">The obstacles of one cell.</param>
/// <param name="Nodes">The points at which borders end.</param>
/// <param name="Borders">The boundaries of the materials, each once, by obstacle and then by parameter.</param>
/// <param name="Throats">The narrow places between borders.</param>
/// <param name="Areas">Each obstacle's share of the union's area. Those of one material add up to its area.</param>
/// <param name="PoreLength">The side of a square that holds one obstacle, on average.</param>
internal sealed record Arrangement(
    Lattice Lattice,
    ImmutableArray<Obstacle> Obstacles,
    ImmutableArray<Vec> Nodes,
    ImmutableArray<Border> Borders,
    ImmutableArray<Throat> Throats,
    ImmutableArray<double> Areas,
    double PoreLength)
{
    private readonly Cover cover = new(Lattice, Obstacles, Borders);

    /// <summary>Whether no obstacle touches or hides another.</summary>
    public bool IsApart => Borders.Length == Obstacles.Length && Borders.All(border => border.IsUncut);

    /// <summary>Whether the obstacles leave any of the cell uncovered.</summary>
    public bool HasPores => Obstacles.IsEmpty || Borders.Any(border => border.Beyond is null);

    /// <summary>The arrangement of obstacles, which may touch or overlap only if that is asked for.</summary>
    public static Fin<Arrangement> Of(Lattice lattice, ImmutableArray<Obstacle> obstacles, bool overlap = false)
    {
        var reduced = lattice.Reduced();
        var poreLength = lattice.LengthPer(obstacles.Length);
        var least = Limits.Gap * poreLength;
        return WithinLimits(obstacles).Bind(_ => overlap
            ? Merger.Merge(reduced, obstacles, least)
            : new Clearance(reduced, obstacles, least).Throats().Map(Apart));

        Arrangement Apart(ImmutableArray<Throat> throats) => new(
            reduced,
            obstacles,
            [.. obstacles.Select(obstacle => obstacle.Outline.At(0))],
            [.. obstacles.Select((_, k) => Border.Uncut(k, k))],
            throats,
            [.. obstacles.Select(obstacle => obstacle.Area)],
            poreLength);
    }

    /// <summary>Whether a point lies strictly inside the union of all images of the obstacles.</summary>
    public bool Covers(Vec point) => cover.Holds(point);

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
