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
    int Order, ImmutableArray<double> Stiffness, ImmutableArray<double> Mass,
    ImmutableArray<double> SkewX, ImmutableArray<double> SkewY)
{
    public int Size => Basis.Size(Order);

    public int Elements => Mass.Length / (Size * Size);

    /// <summary>The matrices of a lower order: the basis is hierarchical, so they are the leading part of each block.</summary>
    public ElementMatrices Lowered(int order)
    {
        var size = Basis.Size(order);
        ImmutableArray<double> Leading(ImmutableArray<double> blocks)
        {
            var kept = ImmutableArray.CreateBuilder<double>(Elements * size * size);
            for (var row = 0; row < Elements * size; row++)
                kept.AddRange(blocks.AsSpan((row / size * Size + row % size) * Size, size));
            return kept.MoveToImmutable();
        }

        return new ElementMatrices(order, Leading(Stiffness), Leading(Mass), Leading(SkewX), Leading(SkewY));
    }
}
