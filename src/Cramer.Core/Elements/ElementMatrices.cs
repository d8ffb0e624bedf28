namespace Cramer.Elements;

/// <summary>
/// The matrices of the weak form, kept element by element: each holds one <see cref="Size"/> × <see cref="Size"/> block
/// after another, by rows. Row i tests with vᵢ, and column j is the trial function uⱼ. None depends on p.
/// </summary>
/// <param name="Order">The degree of the polynomials.</param>
/// <param name="Stiffness">K = ∫ ∇u·∇v.</param>
/// <param name="Mass">M = ∫ u v.</param>
/// <param name="SkewX">The first component of B = ∫ u ∇v − v ∇u.</param>
/// <param name="SkewY">The second component of B.</param>
internal sealed record ElementMatrices(
    int Order, ImmutableArray<double> Stiffness, ImmutableArray<double> Mass, ImmutableArray<double> SkewX, ImmutableArray<double> SkewY)
{
    public int Size => Basis.Size(Order);

    public int Elements => Mass.Length / (Size * Size);
}
