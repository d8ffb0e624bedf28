namespace Cramer.Geometry;

/// <summary>A polygon, with an equal share of the parameter on each side.</summary>
internal sealed class PolygonOutline(ImmutableArray<Vec> vertices) : Outline
{
    public override double Area => SignedArea(vertices);

    public override ImmutableArray<double> Corners { get; } = [.. vertices.Select((_, k) => (double)k / vertices.Length)];

    public override bool IsStraight => true;

    public override IEnumerable<(Vec, double)> Landmarks => LandmarksOfChain(vertices, 1);

    public static double SignedArea(ImmutableArray<Vec> points) =>
        points.Zip(points.Skip(1), (a, b) => (a - points[0]).Cross(b - points[0])).Sum() / 2;

    public override Vec At(double t)
    {
        var (start, side, along) = Locate(t);
        return start + along * side;
    }

    public override Vec Velocity(double t) => vertices.Length * Locate(t).Side;

    private (Vec Start, Vec Side, double Along) Locate(double t)
    {
        var place = (t - Math.Floor(t)) * vertices.Length;
        // k/n times n may round to just below k.
        var k = (int)(place + 1e-11);
        var start = vertices[k % vertices.Length];
        return (start, vertices[(k + 1) % vertices.Length] - start, place - k < 1e-11 ? 0 : place - k);
    }
}
