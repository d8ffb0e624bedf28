using Cramer.Kernels;
using Cramer.LinearAlgebra;
using Cramer.Operators;

namespace Cramer.Plane;

/// <summary>
/// Iterative refinement of the solves for φ and φ†. At a small tilt φ is nearly constant, and in very thin elements
/// the factors' rounding of K·1 swamps the rest of it. A residual with the constants taken out has no such error.
/// </summary>
internal sealed unsafe class DefectCorrection<T>(Discretisation cell, Products<T> products, Factors<T> factors)
    where T : unmanaged, IRealLanes<T>
{
    /// <summary>Noise below this, over the square of the pore length, shows at no tolerance that can be met.</summary>
    private const double Harmless = 1e-10;

    /// <summary>Each pass divides the error by the ratio of the shift's margin to the noise.</summary>
    private const int Passes = 2;

    /// <summary>In a grain that conducts better, the residual's own rounding would keep φ from settling.</summary>
    private const double MostConductivity = 1e6;

    private readonly Eigenvectors<T> residuals = new(products);

    /// <summary>The residual of φ† needs transposes, which only symmetric and skew forms give.</summary>
    public static bool IsNeeded(Discretisation cell, Traits traits) =>
        cell.Noise * traits.PoreLength * traits.PoreLength > Harmless
        && cell.Pencil.Conductivities.Max() <= MostConductivity
        && cell.Pencil.Forms.All(form => form.Parity != Parity.Neither);

    /// <param name="weights">Of each form in the matrix that was factorised.</param>
    /// <param name="last">The vectors whose products with M were the right-hand sides.</param>
    /// <param name="next">The solutions, to be improved. Their products with M serve as scratch.</param>
    public void Improve(T[] weights, Eigenvectors<T> last, Eigenvectors<T> next)
    {
        for (var pass = 0; pass < Passes; pass++)
        {
            products.Copy(last.MassOfRight, residuals.Right);
            products.Copy(last.MassOfLeft, residuals.Left);
            for (var k = 0; k < weights.Length; k++)
            {
                var form = cell.Pencil.Forms[k];
                var weight = weights[k].Negated();
                products.Apply(
                    cell.Matrices[form], next.Right, next.Left, next.MassOfRight, next.MassOfLeft,
                    withoutConstants: form.IgnoresConstantTrial);
                products.Combine(residuals.Right, weight, next.MassOfRight, residuals.Right);
                products.Combine(residuals.Left, T.All((int)form.Parity) * weight, next.MassOfLeft, residuals.Left);
            }

            factors.SolveBothWays(residuals.Right, residuals.Left);
            products.Combine(next.Right, T.All(1), residuals.Right, next.Right);
            products.Combine(next.Left, T.All(1), residuals.Left, next.Left);
        }
    }
}
