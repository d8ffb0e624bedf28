using Cramer.Media;

namespace Cramer.Pipeline.Stages;

/// <summary>
/// How many points a study tabulates; never how accurate each one is. Only a very large medium gets fewer. That is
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

    /// <summary>Up to this cost in discs, solving for every tilt is as quick as interpolating.</summary>
    private const double MostCheapDiscs = 2.5;

    /// <summary>Up to this cost in discs, a stage holds no more than about 400 MB.</summary>
    private const double MostSmallDiscs = 40;

    /// <summary>A medium with up to so many obstacles gets full detail, and so does one that costs no more.</summary>
    private const int MostInFull = 100;

    /// <summary>Up to this cost in discs, a larger medium gets about half of it.</summary>
    private const double MostInHalf = 400;

    private static readonly Detail Full = new(Rays: 24, Radii: 12, Grid: 21, Curves: 3);
    private static readonly Detail Half = new(Rays: 12, Radii: 8, Grid: 13, Curves: 2);
    private static readonly Detail Coarse = new(Rays: 2, Radii: 3, Grid: 3, Curves: 1);

    /// <summary>Whether solves are so dear that most tilts are interpolated.</summary>
    public bool IsCostly { get; private init; }

    /// <summary>Whether one stage holds so much memory that the medium's stages had better take turns.</summary>
    public bool IsLarge { get; private init; }

    public static Detail For(Medium medium)
    {
        var size = Size(medium);
        var isFew = medium.Geometry is not MeshGeometry && medium.Obstacles.Length <= MostInFull;
        var detail = isFew || size <= MostInFull ? Full : size <= MostInHalf ? Half : Coarse;
        return detail with { IsCostly = size > MostCheapDiscs && detail != Coarse, IsLarge = size > MostSmallDiscs };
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
