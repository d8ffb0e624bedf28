using Cramer.Operators;

namespace Cramer.Elements;

/// <summary>
/// The matrix of each form of a pencil, kept element by element: one <see cref="Size"/> × <see cref="Size"/> block
/// after another, by rows. Row i tests with vᵢ, and column j is the trial function uⱼ. None depends on p.
/// </summary>
/// <param name="Pencil">The eigenproblem.</param>
/// <param name="Order">The degree of the polynomials.</param>
/// <param name="Blocks">The matrices, in the order of the pencil's forms.</param>
internal sealed record ElementMatrices(Pencil Pencil, int Order, ImmutableArray<ImmutableArray<double>> Blocks)
{
    public int Size => Basis.Size(Order);

    public int Elements => Blocks[0].Length / (Size * Size);

    /// <summary>M.</summary>
    public ImmutableArray<double> Capacity => this[Pencil.Capacity];

    public ImmutableArray<double> this[Form form] => Blocks[Pencil.Forms.IndexOf(form)];

    /// <summary>The matrices of a lower order. The basis is hierarchical, so they are a corner of each block.</summary>
    public ElementMatrices Lowered(int order)
    {
        var size = Basis.Size(order);
        ImmutableArray<double> Corners(ImmutableArray<double> blocks)
        {
            var kept = ImmutableArray.CreateBuilder<double>(Elements * size * size);
            for (var element = 0; element < Elements; element++)
                for (var row = 0; row < size; row++)
                    kept.AddRange(blocks.AsSpan((element * Size + row) * Size, size));
            return kept.MoveToImmutable();
        }

        return new ElementMatrices(Pencil, order, [.. Blocks.Select(Corners)]);
    }
}
