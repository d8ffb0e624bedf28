using System.Runtime.InteropServices;
using Cramer.Meshing;
using Cramer.Operators;

namespace Cramer.Elements;

/// <summary>
/// On each element, a quadratic form in the coefficients of top degree gives the squared energy distance from the
/// polynomials of one degree less. That measures the error of the next lower order, has no sign to cancel, and so
/// stays above the error of this one.
/// </summary>
/// <param name="Size">The number of basis functions, the last of each element, that the forms take.</param>
/// <param name="Blocks">The matrix of each element's form, by rows.</param>
internal sealed record ErrorEstimator(int Size, ImmutableArray<double> Blocks)
{
    /// <summary>Near a sharp tip the true error has come to 0.7 of the bare distance.</summary>
    private const double Caution = 1.25;

    public ReadOnlySpan<double> Of(int element) => Blocks.AsSpan(element * Size * Size, Size * Size);

    /// <summary>Each form is the Schur complement of the energy, with the lower functions eliminated.</summary>
    public static ErrorEstimator Of(Mesh mesh, Tips tips, ElementMatrices matrices, Settings settings)
    {
        var exponents = Corners.Exponents(mesh, matrices.Pencil.Conductivities);
        double WeightOf(int element) =>
            tips[element] is null ? Weight(mesh, element, matrices.Order, exponents) : matrices.Order / 2.0;
        return Of(matrices, tips, matrices.Pencil.Energy, WeightOf, settings);
    }

    /// <summary>
    /// The same distance in the norm of M, which times f outweighs the energy in a slow grain. Until its skin is
    /// resolved the error falls only as the square of the order.
    /// </summary>
    public static ErrorEstimator OfCapacity(ElementMatrices matrices, Settings settings) =>
        Of(matrices, Tips.None, matrices.Pencil.Capacity, _ => matrices.Order, settings);

    /// <summary>
    /// A tip has only one steep function of each degree, which symmetry can leave unused. So its distance is taken from
    /// two degrees less, and the forms of the other elements are padded with zeros.
    /// </summary>
    private static ErrorEstimator Of(
        ElementMatrices matrices, Tips tips, Form form, Func<int, double> weightOf, Settings settings)
    {
        var size = matrices.Size;
        int Lower(bool isTip) => Basis.Size(Math.Max(0, matrices.Order - (isTip ? 2 : 1)));
        var first = Lower(!tips.IsEmpty);
        var top = size - first;
        var energy = matrices[form];
        var blocks = new double[matrices.Elements * top * top];
        settings.InParallel(matrices.Elements, () => new double[size * size], (element, block) =>
        {
            energy.AsSpan(element * size * size, size * size).CopyTo(block);
            var lower = Lower(tips[element] is not null);
            Eliminate(block, size, form.IgnoresConstantTrial ? 1 : 0, lower);

            var weight = weightOf(element);
            for (var i = lower; i < size; i++)
                for (var j = lower; j < size; j++)
                    blocks[(element * top + i - first) * top + j - first] =
                        weight * block[Math.Min(i, j) * size + Math.Max(i, j)];
        });
        return new ErrorEstimator(top, ImmutableCollectionsMarshal.AsImmutableArray(blocks));
    }

    /// <summary>
    /// What multiplies an element's distance from the order beneath. At a singular corner the error falls only as a
    /// power of the order, so one order gains little of it, and the less the smaller the exponent is.
    /// </summary>
    public static double Weight(Mesh mesh, int element, int order, double[] exponents)
    {
        var (a, b, c) = mesh.Triangles[element];
        var least = Math.Min(exponents[mesh.Origin(a)], Math.Min(exponents[mesh.Origin(b)], exponents[mesh.Origin(c)]));
        return least < 1 ? order * Math.Max(1, Corners.SlitExponent / least) : Caution;
    }

    /// <summary>
    /// Gaussian elimination in the upper triangle of a symmetric block. For the energy it leaves out the first
    /// function, which fixes the constant that the energy does not see.
    /// </summary>
    private static void Eliminate(double[] block, int size, int first, int lower)
    {
        for (var k = first; k < lower; k++)
            for (var i = k + 1; i < size; i++)
            {
                var pivotRow = block.AsSpan(k * size + i, size - i);
                var row = block.AsSpan(i * size + i, size - i);
                var factor = pivotRow[0] / block[k * size + k];
                for (var j = 0; j < row.Length; j++) row[j] -= factor * pivotRow[j];
            }
    }
}
