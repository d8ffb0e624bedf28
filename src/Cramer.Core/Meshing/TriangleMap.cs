namespace Cramer.Meshing;

/// <summary>The polynomial map from the reference triangle (0, 0), (1, 0), (0, 1) onto a curved one.</summary>
/// <param name="Origin">The first corner.</param>
/// <param name="ToSecond">From the first corner to the second.</param>
/// <param name="ToThird">From the first corner to the third.</param>
/// <param name="Bulges">The bulge of each side, anticlockwise.</param>
internal sealed record TriangleMap(
    Vec Origin, Vec ToSecond, Vec ToThird, ImmutableArray<ImmutableArray<Vec>> Bulges)
{
    /// <summary>The steps along each side of the grid of points at which the Jacobian is compared.</summary>
    private const int EvennessSteps = 4;

    /// <summary>Newton's method ends at a step this short. A point no further outside counts as inside.</summary>
    private const double Margin = 1e-5;

    /// <summary>An iterate that moves less than this is held at a side, by a point that lies beyond it.</summary>
    private const double LeastMove = 1e-9;

    /// <summary>Far more than Newton's method needs for a point inside a triangle that does not fold.</summary>
    private const int MostIterations = 30;

    /// <summary>Exact to degree 23, which covers the Jacobian of sides of degree 12.</summary>
    private static readonly ImmutableArray<(double X, double Weight)> Rule = Bulge.Gauss(12);

    public bool IsStraight => Bulges[0].IsEmpty && Bulges[1].IsEmpty && Bulges[2].IsEmpty;

    public double Diameter => Math.Max(Math.Max(ToSecond.Length, ToThird.Length), (ToThird - ToSecond).Length);

    public double Area => IsStraight ? ToSecond.Cross(ToThird) / 2 : CurvedArea();

    /// <summary>The reference coordinates of a corner, counting on round the triangle.</summary>
    public static Vec Corner(int corner) =>
        (corner % 3) switch { 0 => default, 1 => new Vec(1, 0), _ => new Vec(0, 1) };

    public Vec At(double r, double s) => Origin + Evaluate(new Vec(r, s)).FromOrigin;

    public (Vec FromOrigin, Mat Jacobian) Evaluate(Vec at)
    {
        var place = at.X * ToSecond + at.Y * ToThird;
        var alongR = ToSecond;
        var alongS = ToThird;
        Span<Dual> functions = stackalloc Dual[Bulge.Terms];
        for (var side = 0; side < 3; side++)
        {
            var bulge = Bulges[side];
            if (bulge.IsEmpty) continue;
            Bulge.Functions(side, at, functions[..bulge.Length]);
            for (var n = 0; n < bulge.Length; n++)
            {
                var (value, byR, byS) = functions[n];
                place += value * bulge[n];
                alongR += byR * bulge[n];
                alongS += byS * bulge[n];
            }
        }

        return (place, new Mat(alongR, alongS));
    }

    /// <summary>The least Jacobian over the greatest: 1 if the triangle is straight, and at most 0 if folded.</summary>
    /// <param name="tips">Reference corners to leave out: the Jacobian rightly vanishes at the tip of a cusp.</param>
    public double Evenness(params ReadOnlySpan<Vec> tips)
    {
        var least = double.PositiveInfinity;
        var most = 0.0;
        for (var i = 0; i <= EvennessSteps; i++)
            for (var j = 0; i + j <= EvennessSteps; j++)
            {
                var at = new Vec(i, j) / EvennessSteps;
                if (tips.Contains(at)) continue;

                var determinant = Determinant(at);
                least = Math.Min(least, determinant);
                most = Math.Max(most, determinant);
            }

        return most > 0 ? least / most : -1;
    }

    /// <summary>The reference coordinates of a point, by Newton's method, or null if it lies outside.</summary>
    public Vec? Invert(Vec point)
    {
        var at = new Vec(1, 1) / 3;
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var (place, jacobian) = Evaluate(at);
            var step = jacobian.Inverse * (point - Origin - place);
            if (step.Length < Margin) return at + step;

            var next = Clamped(at + step);
            var hasMoved = (next - at).Length > LeastMove;
            if (!hasMoved) break;
            at = next;
        }

        return null;
    }

    /// <summary>Brings a point back into the reference triangle, outside which the map may fold.</summary>
    private static Vec Clamped(Vec at)
    {
        var r = Math.Max(0, at.X);
        var s = Math.Max(0, at.Y);
        return new Vec(r, s) / Math.Max(1, r + s);
    }

    private double Determinant(Vec at) => Evaluate(at).Jacobian.Determinant;

    /// <summary>Integrates over the unit square, collapsed onto the triangle by (r, s) = (a(1 − b), b).</summary>
    private double CurvedArea() => Rule.Sum(a => Rule.Sum(b =>
        a.Weight * b.Weight * (1 - b.X) * Determinant(new Vec(a.X * (1 - b.X), b.X))));
}
