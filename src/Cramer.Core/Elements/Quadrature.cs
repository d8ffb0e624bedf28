using Cramer.Meshing;

namespace Cramer.Elements;

/// <summary>A rule of integration on the reference triangle.</summary>
internal static class Quadrature
{
    /// <summary>
    /// The points along a side beyond the order. One makes a straight element exact; two are for curves.
    /// </summary>
    private const int Spare = 3;

    /// <summary>A curved map has a high degree even where the elements have not.</summary>
    private const int Fewest = 6;

    public static ImmutableArray<(double X, double Weight)> OnSide(int order) =>
        Bulge.Gauss(Math.Max(order + Spare, Fewest));

    /// <summary>Gauss's rule on the square, collapsed onto the triangle, for products of two polynomials.</summary>
    public static ImmutableArray<(Vec At, double Weight)> OnTriangle(int order)
    {
        var gauss = OnSide(order);
        var rule = ImmutableArray.CreateBuilder<(Vec, double)>(gauss.Length * gauss.Length);
        foreach (var along in gauss)
            foreach (var up in gauss)
                rule.Add((new Vec(along.X * (1 - up.X), up.X), along.Weight * up.Weight * (1 - up.X)));
        return rule.MoveToImmutable();
    }
}
