namespace Cramer.Pipeline.Stages;

/// <summary>
/// How many points a study tabulates; never how accurate each one is. A costly medium gets fewer. The cost is judged from the
/// geometry and not from the mesh, so that a change of tolerance reshapes no table.
/// </summary>
/// <param name="Rays">Directions of p, and of fronts, in half a turn.</param>
/// <param name="Radii">Points on a ray of p, on a cross-section of g, and on a concentration profile.</param>
/// <param name="Grid">Points across the map of g.</param>
internal sealed record Detail(int Rays, int Radii, int Grid)
{
    public static Detail For(Medium medium) => Size(medium) switch
    {
        <= 2 => new(24, 12, 21),
        <= 12 => new(12, 8, 13),
        <= 60 => new(8, 6, 7),
        _ => new(4, 4, 5),
    };

    /// <summary>About how many discs would cost as much, after what symmetry saves.</summary>
    private static double Size(Medium medium) =>
        medium.Given is { } mesh
            ? mesh.Triangles.Length / 40.0
            : medium.Obstacles.Sum(Size) * 2.0 / medium.Symmetry.Maps.Length;

    private static int Size(Obstacle obstacle) => obstacle.Kind switch
    {
        ShapeKind.Polygon => obstacle.Numbers.Length,
        ShapeKind.Curve => 3,
        _ => 1,
    };
}
