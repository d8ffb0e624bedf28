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
    /// <summary>A given mesh costs about one disc for this many triangles, and one for each singular corner.</summary>
    private const double TrianglesPerDisc = 40;

    /// <summary>Costs are those of a medium with this many symmetries: the identity and the half turn.</summary>
    private const double UsualSymmetries = 2;

    /// <summary>The cost of a smooth curve in discs, since its bends need more elements than a circle.</summary>
    private const double DiscsPerCurve = 2;

    /// <summary>The detail that a medium gets if it costs at most so many discs, from the finest down.</summary>
    private static readonly (double MostDiscs, Detail Detail)[] Levels =
    [
        (MostDiscs: 2.5, new(Rays: 24, Radii: 12, Grid: 21, Curves: 3)),
        (MostDiscs: 7.5, new(Rays: 12, Radii: 8, Grid: 13, Curves: 3)),
        (MostDiscs: 20, new(Rays: 8, Radii: 6, Grid: 9, Curves: 2)),
        (MostDiscs: 60, new(Rays: 6, Radii: 5, Grid: 7, Curves: 2)),
        (MostDiscs: 300, new(Rays: 4, Radii: 4, Grid: 5, Curves: 1)),
    ];

    private static readonly Detail Coarsest = new(Rays: 2, Radii: 3, Grid: 3, Curves: 1);

    public static Detail For(Medium medium)
    {
        var size = Size(medium);
        return Levels.Where(level => size <= level.MostDiscs).Select(level => level.Detail).FirstOrDefault(Coarsest);
    }

    /// <summary>About how many discs would cost as much. Symmetry spares some stages only.</summary>
    private static double Size(Medium medium) =>
        medium.Geometry is MeshGeometry { Mesh: var mesh }
            ? mesh.Triangles.Length / TrianglesPerDisc + mesh.CornerExponents().Count(exponent => exponent < 1)
            : medium.Obstacles.Sum(Size) * Math.Sqrt(UsualSymmetries / medium.Symmetry.Maps.Length);

    private static double Size(Obstacle obstacle) => obstacle switch
    {
        { Kind: ShapeKind.Ellipse, Numbers: [_, _, var a, var b, _] } => 1 + Math.Abs(Math.Log(a / b)),
        { Kind: ShapeKind.Polygon } => obstacle.Numbers.Length,
        { Kind: ShapeKind.Curve } => DiscsPerCurve,
        _ => 1,
    };
}
