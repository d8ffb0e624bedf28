using System.Runtime.InteropServices;
using Cramer.Meshing;

namespace Cramer.Elements;

/// <summary>
/// On each element, a quadratic form in the coefficients of top degree gives the squared energy distance from the
/// polynomials of one degree less. That measures the error of the next lower order, has no sign to cancel, and so
/// stays above the error of this one.
/// </summary>
/// <param name="Size">The number of basis functions of top degree.</param>
/// <param name="Blocks">The matrix of each element's form, by rows.</param>
internal sealed record ErrorEstimator(int Size, ImmutableArray<double> Blocks)
{
    /// <summary>Near a sharp tip the true error has come to 0.7 of the bare distance.</summary>
    private const double Caution = 1.25;

    public ReadOnlySpan<double> Of(int element) => Blocks.AsSpan(element * Size * Size, Size * Size);

    /// <summary>Each form is the Schur complement of the energy, with the lower functions eliminated.</summary>
    public static ErrorEstimator Of(Mesh mesh, ElementMatrices matrices, Settings settings)
    {
        var size = matrices.Size;
        var top = matrices.Order + 1;
        var lower = size - top;
        var energy = matrices[matrices.Pencil.Energy];
        var exponents = mesh.CornerExponents();
        var blocks = new double[matrices.Elements * top * top];
        settings.InParallel(matrices.Elements, () => new double[size * size], (element, block) =>
        {
            energy.AsSpan(element * size * size, size * size).CopyTo(block);
            Eliminate(block, size, lower);

            var weight = Weight(mesh, element, matrices.Order, exponents);
            for (var i = 0; i < top; i++)
                for (var j = 0; j < top; j++)
                    blocks[(element * top + i) * top + j] =
                        weight * block[(lower + Math.Min(i, j)) * size + lower + Math.Max(i, j)];
        });
        return new ErrorEstimator(top, ImmutableCollectionsMarshal.AsImmutableArray(blocks));
    }

    /// <summary>
    /// What multiplies an element's distance from the order beneath. At a singular corner the error falls only as a
    /// power of the order, so one order gains little of it.
    /// </summary>
    public static double Weight(Mesh mesh, int element, int order, double[] exponents) =>
        TouchesCorner(mesh, element, exponents) ? order : Caution;

    private static bool TouchesCorner(Mesh mesh, int element, double[] exponents)
    {
        for (var side = 0; side < 3; side++)
            if (exponents[mesh.Origin(mesh.Triangles[element][side])] < 1) return true;
        return false;
    }

    /// <summary>
    /// Gaussian elimination in the upper triangle of a symmetric block. It leaves out the first function, which
    /// fixes the constant that the energy does not see.
    /// </summary>
    private static void Eliminate(double[] block, int size, int lower)
    {
        for (var k = 1; k < lower; k++)
            for (var i = k + 1; i < size; i++)
            {
                var pivotRow = block.AsSpan(k * size + i, size - i);
                var row = block.AsSpan(i * size + i, size - i);
                var factor = pivotRow[0] / block[k * size + k];
                for (var j = 0; j < row.Length; j++) row[j] -= factor * pivotRow[j];
            }
    }
}
