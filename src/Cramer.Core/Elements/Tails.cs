using System.Runtime.InteropServices;
using Cramer.Meshing;

namespace Cramer.Elements;

/// <summary>
/// The error estimator. On each element, a quadratic form in the coefficients of top degree gives the squared energy
/// distance from the polynomials of one degree less. That measures the error of the next lower order, has no sign to
/// cancel, and so stays above the error of this one.
/// </summary>
/// <param name="Size">The number of basis functions of top degree.</param>
/// <param name="Forms">Element after element, by rows.</param>
internal sealed record Tails(int Size, ImmutableArray<double> Forms)
{
    /// <summary>Near a sharp tip the true error has come to 0.7 of the bare tail.</summary>
    private const double Caution = 1.25;

    public ReadOnlySpan<double> Of(int element) => Forms.AsSpan(element * Size * Size, Size * Size);

    /// <summary>
    /// The form is the Schur complement of the stiffness, once the lower functions but the first are eliminated.
    /// </summary>
    public static Tails Of(Mesh mesh, ElementMatrices matrices, Settings settings)
    {
        var (size, top, exponents) = (matrices.Size, matrices.Order + 1, mesh.CornerExponents());
        var forms = new double[matrices.Elements * top * top];
        settings.InParallel(matrices.Elements, _ => new double[size * size], (element, block) =>
        {
            matrices.Stiffness.AsSpan(element * size * size, size * size).CopyTo(block);
            Eliminate(block, size, size - top);

            // At a singular corner the error falls only as a power of the order, so one order's gain is a small part of it.
            var weight = Caution;
            for (var side = 0; side < 3; side++)
                if (exponents[mesh.Origin(mesh.Triangles[element][side])] < 1) weight = matrices.Order;
            for (var i = 0; i < top; i++)
                for (var j = 0; j < top; j++)
                    forms[(element * top + i) * top + j] =
                        weight * block[(size - top + Math.Min(i, j)) * size + size - top + Math.Max(i, j)];
        });
        return new Tails(top, ImmutableCollectionsMarshal.AsImmutableArray(forms));
    }

    /// <summary>Gaussian elimination in the upper triangle of a symmetric block.</summary>
    private static void Eliminate(double[] block, int size, int lower)
    {
        for (var k = 1; k < lower; k++)
            for (var i = k + 1; i < size; i++)
            {
                Span<double> pivot = block.AsSpan(k * size + i, size - i), row = block.AsSpan(i * size + i, size - i);
                var factor = pivot[0] / block[k * size + k];
                for (var j = 0; j < row.Length; j++) row[j] -= factor * pivot[j];
            }
    }
}
