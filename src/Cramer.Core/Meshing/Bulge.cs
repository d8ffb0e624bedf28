using MathNet.Numerics.Integration;

namespace Cramer.Meshing;

/// <summary>
/// The shape of a curved edge: its chord plus Σ cₙ Lₙ(x) for n ≥ 2 and x from −1 to 1, where Lₙ is the integral from
/// −1 of the Legendre polynomial Pₙ₋₁. The same Lₙ are the edge functions of the finite elements.
/// </summary>
internal static class Bulge
{
    /// <summary>The most coefficients. Degree 12 holds a sixth of a circle to rounding.</summary>
    public const int Terms = 11;

    /// <summary>A coefficient below this share of the coordinates is only their rounding, and is dropped.</summary>
    private const double Rounding = 2e-14;

    /// <summary>Half as many points again as a curve of degree 12 needs, since a wall is no polynomial.</summary>
    private static readonly ImmutableArray<(double X, double Weight)> Rule = Gauss(18);

    /// <summary>The Gauss–Legendre rule on the interval from 0 to 1.</summary>
    public static ImmutableArray<(double X, double Weight)> Gauss(int points)
    {
        var rule = new GaussLegendreRule(0, 1, points);
        return [.. rule.Abscissas.Zip(rule.Weights)];
    }

    /// <summary>L₂, L₃, … on one side of the reference triangle, extended to vanish on the other two.</summary>
    public static void Functions(int side, Vec at, Span<Dual> values)
    {
        var from = Dual.Barycentric(side, at);
        var to = Dual.Barycentric(side + 1, at);
        var x = to - from;
        var scale = (from + to) * (from + to);

        // n Lₙ = (2n − 3) x Lₙ₋₁ − (n − 3) scale Lₙ₋₂, from L₀ = −1 and L₁ = x. On the side itself the scale is 1.
        Dual before = -1;
        var last = x;
        for (var n = 2; n < values.Length + 2; n++)
        {
            var next = (2.0 * n - 3) / n * x * last - (n - 3.0) / n * scale * before;
            values[n - 2] = next;
            before = last;
            last = next;
        }
    }

    /// <summary>The coefficients that best match the tangent of a curve, given on the interval from 0 to 1.</summary>
    public static ImmutableArray<Vec> Fit(Func<double, Vec> curve)
    {
        var start = curve(0);
        var end = curve(1);
        var coefficients = new Vec[Terms];
        Span<Dual> functions = stackalloc Dual[Terms];
        foreach (var (u, weight) in Rule)
        {
            // The Lₙ are orthogonal under the weight 1/(1 − x²), with squared norms 2/(n(n − 1)(2n − 1)).
            var departure = weight / (4 * u * (1 - u)) * (curve(u) - start - u * (end - start));
            Functions(0, new Vec(u, 0), functions);
            for (var n = 2; n < Terms + 2; n++)
                coefficients[n - 2] += n * (n - 1) * (2 * n - 1) * functions[n - 2].Value * departure;
        }

        var rounding = Rounding * (start.Length + end.Length);
        var kept = Array.ConvertAll(coefficients, term => term.Length > rounding ? term : default);
        return Array.TrueForAll(kept, term => term == default) ? [] : [.. kept];
    }

    /// <summary>The departure from the chord, a fraction of the way along.</summary>
    public static Vec At(ImmutableArray<Vec> bulge, double along)
    {
        Span<Dual> functions = stackalloc Dual[bulge.Length];
        Functions(0, new Vec(along, 0), functions);
        Vec sum = default;
        for (var n = 0; n < bulge.Length; n++) sum += functions[n].Value * bulge[n];
        return sum;
    }

    /// <summary>The same edge, run backwards: Lₙ(−x) = (−1)ⁿ Lₙ(x).</summary>
    public static ImmutableArray<Vec> Reversed(ImmutableArray<Vec> bulge) =>
        bulge.IsEmpty ? bulge : [.. bulge.Select((coefficient, k) => k % 2 == 0 ? coefficient : -coefficient)];

    /// <summary>The velocity at the start of an edge, where the slope of Lₙ is (−1)ⁿ⁻¹.</summary>
    public static Vec StartTangent(Vec chord, ImmutableArray<Vec> bulge) =>
        Reversed(bulge).Aggregate(chord, (sum, coefficient) => sum - 2 * coefficient);
}
