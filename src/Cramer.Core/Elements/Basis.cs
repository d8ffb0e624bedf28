using Cramer.Meshing;

namespace Cramer.Elements;

/// <summary>
/// The hierarchical polynomials on the reference triangle, by degree: the three corner functions, and then for each
/// degree n from 2 the function of each side and n − 2 bubbles. A lower order is thus a prefix of a higher one, and
/// the constant 1 is the sum of the corner functions.
/// </summary>
internal static class Basis
{
    public static int Size(int order) => (order + 1) * (order + 2) / 2;

    /// <summary>The place of a side's function of some degree.</summary>
    public static int OnSide(int side, int degree) => Size(degree - 1) + side;

    /// <summary>
    /// The bubbles are Lᵢ λ₂ Pⱼ, with the Jacobi weight that keeps them nearly orthogonal (Beuchler and Schöberl).
    /// </summary>
    public static Dual[] At(int order, Vec at)
    {
        var values = new Dual[Size(order)];
        Span<Dual> sides = stackalloc Dual[order - 1];
        for (var side = 2; side >= 0; side--)
        {
            values[side] = Dual.Barycentric(side, at);
            Bulge.Functions(side, at, sides);
            for (var degree = 2; degree <= order; degree++) values[OnSide(side, degree)] = sides[degree - 2];
        }

        var height = values[2];
        for (var i = 2; i < order; i++)
        {
            Dual before = 0;
            Dual jacobi = 1;
            for (var j = 1; i + j <= order; j++)
            {
                values[OnSide(3, i + j) + i - 2] = sides[i - 2] * height * jacobi;
                (before, jacobi) = (jacobi, NextJacobi(j, 2.0 * i - 1, 2 * height - 1, jacobi, before));
            }
        }

        return values;
    }

    /// <summary>−1 for the odd functions of a side that runs against its edge, so that neighbours agree.</summary>
    public static double[] Signs(int order, Triangle triangle)
    {
        var signs = new double[Size(order)];
        Array.Fill(signs, 1);
        for (var side = 0; side < 3; side++)
            for (var degree = 3; degree <= order; degree += 2)
                signs[OnSide(side, degree)] = triangle[side] % 2 == 0 ? 1 : -1;
        return signs;
    }

    /// <summary>The Jacobi polynomial of degree n for the weight (1 − x)ᵃ, from the two before it.</summary>
    private static Dual NextJacobi(int n, double a, Dual x, Dual last, Dual before)
    {
        var c = 2 * n + a;
        var fromLast = (c - 1) * (c * (c - 2) * x + a * a) * last;
        var fromBefore = 2 * (n + a - 1) * (n - 1) * c * before;
        return 1 / (2 * n * (n + a) * (c - 2)) * (fromLast - fromBefore);
    }
}
