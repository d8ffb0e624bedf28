using Cramer.Geometry;

namespace Cramer.Meshing;

/// <summary>The polynomial map from the reference triangle (0, 0), (1, 0), (0, 1) onto a curved one.</summary>
/// <param name="Origin">The first corner.</param>
/// <param name="ToSecond">From the first corner to the second.</param>
/// <param name="ToThird">From the first corner to the third.</param>
/// <param name="Bulges">The bulge of each side, anticlockwise.</param>
internal sealed record TriangleMap(Vec Origin, Vec ToSecond, Vec ToThird, ImmutableArray<ImmutableArray<Vec>> Bulges)
{
    private static readonly ImmutableArray<(double X, double Weight)> Rule = Bulge.Gauss(12);

    public bool IsStraight => Bulges[0].IsEmpty && Bulges[1].IsEmpty && Bulges[2].IsEmpty;

    public double Diameter => Math.Max(Math.Max(ToSecond.Length, ToThird.Length), (ToThird - ToSecond).Length);

    public double Area => IsStraight
        ? ToSecond.Cross(ToThird) / 2
        : Rule.Sum(
            a => Rule.Sum(b => a.Weight * b.Weight * (1 - b.X) * Evaluate(new Vec(a.X * (1 - b.X), b.X)).Jacobian.Determinant));

    public Vec At(double r, double s) => Origin + Evaluate(new Vec(r, s)).FromOrigin;

    public (Vec FromOrigin, Mat Jacobian) Evaluate(Vec at)
    {
        var (place, alongR, alongS) = (at.X * ToSecond + at.Y * ToThird, ToSecond, ToThird);
        Span<Dual> functions = stackalloc Dual[Bulge.Terms];
        for (var side = 0; side < 3; side++)
        {
            var bulge = Bulges[side];
            if (bulge.IsEmpty) continue;
            Bulge.Functions(side, at, functions[..bulge.Length]);
            for (var n = 0; n < bulge.Length; n++)
            {
                var (value, gradient) = functions[n];
                (place, alongR, alongS) =
                    (place + value * bulge[n], alongR + gradient.X * bulge[n], alongS + gradient.Y * bulge[n]);
            }
        }

        return (place, new Mat(alongR, alongS));
    }

    /// <summary>The least Jacobian over the greatest: 1 for a straight triangle, and not positive for a folded one.</summary>
    public double Evenness()
    {
        const int Steps = 4;
        var (least, most) = (double.PositiveInfinity, 0.0);
        for (var i = 0; i <= Steps; i++)
            for (var j = 0; i + j <= Steps; j++)
            {
                var determinant = Evaluate(new Vec(i, j) / Steps).Jacobian.Determinant;
                (least, most) = (Math.Min(least, determinant), Math.Max(most, determinant));
            }

        return most > 0 ? least / most : -1;
    }

    /// <summary>The reference coordinates of a point, by Newton's method, or null if it lies outside.</summary>
    public Vec? Invert(Vec point)
    {
        const double Margin = 1e-5;
        var at = new Vec(1, 1) / 3;
        for (var iteration = 0; iteration < 30; iteration++)
        {
            var (place, jacobian) = Evaluate(at);
            var step = jacobian.Inverse * (point - Origin - place);
            if (step.Length < Margin) return at + step;
            var (r, s) = (Math.Max(0, at.X + step.X), Math.Max(0, at.Y + step.Y));
            var inside = new Vec(r, s) / Math.Max(1, r + s);
            if (!((inside - at).Length > 1e-9)) break;
            at = inside;
        }

        return null;
    }
}
