namespace Cramer.Geometry;

/// <summary>A polygon, with an equal share of the parameter on each side.</summary>
internal sealed class PolygonOutline(ImmutableArray<Vec> vertices) : Outline
{
    /// <summary>A point within this share of a side from a corner is on it: k/n times n may round below k.</summary>
    private const double CornerRounding = 1e-11;

    public override double Area => SignedArea(vertices);

    public override ImmutableArray<double> Corners { get; } =
        [.. vertices.Select((_, k) => (double)k / vertices.Length)];

    public override bool IsStraight => true;

    public override IEnumerable<(Vec, double)> Landmarks => LandmarksOfChain(vertices, sign: 1);

    public static double SignedArea(ImmutableArray<Vec> points) =>
        points.Zip(points.Skip(1), (a, b) => (a - points[0]).Cross(b - points[0])).Sum() / 2;

    public override Vec At(double t)
    {
        var (start, side, along) = Locate(t);
        return start + along * side;
    }

    public override Vec Velocity(double t) => vertices.Length * Locate(t).Side;

    /// <summary>The side that holds a parameter, and the fraction of the way along it.</summary>
    private (Vec Start, Vec Side, double Along) Locate(double t)
    {
        var place = (t - Math.Floor(t)) * vertices.Length;
        var k = (int)(place + CornerRounding);
        var start = vertices[k % vertices.Length];
        var end = vertices[(k + 1) % vertices.Length];
        var along = place - k < CornerRounding ? 0 : place - k;
        return (start, end - start, along);
    }
}
