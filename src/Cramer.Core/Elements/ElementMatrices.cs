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
    private const double UnitRoundoff = 1.1e-16;

    public int Size => Basis.Size(Order);

    public int Elements => Blocks[0].Length / (Size * Size);

    /// <summary>M.</summary>
    public ImmutableArray<double> Capacity => this[Pencil.Capacity];

    public ImmutableArray<double> this[Form form] => Blocks[Pencil.Forms.IndexOf(form)];

    /// <summary>
    /// About how far rounding in a factorisation moves an eigenvalue. The energy of a constant is nil only because
    /// the corner functions' entries cancel, and in long thin elements those are huge beside the mass.
    /// </summary>
    public double Noise()
    {
        var energy = this[Pencil.Energy];
        var capacity = Capacity;
        var cancelled = 0.0;
        var mass = 0.0;
        for (var element = 0; element < Elements; element++)
            for (var corner = 0; corner < 3; corner++)
            {
                var row = (element * Size + corner) * Size;
                cancelled += energy[row + corner];
                mass += capacity[row] + capacity[row + 1] + capacity[row + 2];
            }

        return UnitRoundoff * cancelled / mass;
    }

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
