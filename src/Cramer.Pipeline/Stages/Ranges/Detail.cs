using Cramer.Media;

namespace Cramer.Pipeline.Stages;

/// <summary>
/// How many points a study tabulates; never how accurate each one is. A costly medium gets fewer. The cost is
/// judged from the geometry and not from the mesh, so that a change of tolerance reshapes no table.
/// </summary>
/// <param name="Rays">Directions of p, and of fronts, in half a turn.</param>
/// <param name="Radii">Points on a ray of p, on a cross-section of g, and on a concentration profile.</param>
/// <param name="Grid">Points across the map of g.</param>
/// <param name="Curves">The number of times, of reaction rates and of directions, where the study gives none.</param>
internal sealed record Detail(int Rays, int Radii, int Grid, int Curves)
{
    public static Detail For(Medium medium) => Size(medium) switch
    {
        <= 2.5 => new(24, 12, 21, 3),
        <= 7.5 => new(12, 8, 13, 3),
        <= 20 => new(8, 6, 9, 2),
        <= 60 => new(6, 5, 7, 2),
        <= 300 => new(4, 4, 5, 1),
        _ => new(2, 3, 3, 1),
    };

    /// <summary>About how many discs would cost as much. Symmetry spares some stages only.</summary>
    private static double Size(Medium medium) =>
        medium.Geometry is MeshGeometry { Mesh: var mesh }
            ? mesh.Triangles.Length / 40.0 + mesh.CornerExponents().Count(exponent => exponent < 1)
            : medium.Obstacles.Sum(Size) * Math.Sqrt(2.0 / medium.Symmetry.Maps.Length);

    private static double Size(Obstacle obstacle) => obstacle switch
    {
        { Kind: ShapeKind.Ellipse, Numbers: [_, _, var a, var b, _] } => 1 + Math.Abs(Math.Log(a / b)),
        { Kind: ShapeKind.Polygon } => obstacle.Numbers.Length,
        { Kind: ShapeKind.Curve } => 2,
        _ => 1,
    };
}
