using Cramer.Elements;
using Cramer.Kernels;
using Cramer.Meshing;
using Cramer.Operators;

namespace Cramer.Flows;

/// <summary>
/// The scalar matrices from which Stokes's equations are put together, element by element. The basis is hierarchical,
/// so the pressure and every lower order use a corner of each block.
/// </summary>
internal sealed class StokesMatrices
{
    private readonly ImmutableArray<ImmutableArray<double>> blocks;

    public StokesMatrices(Mesh mesh, int order, Settings settings)
    {
        // The derivative falls on the pressure, so that a constant pressure pushes nothing under any quadrature.
        ImmutableArray<Form> forms =
        [
            new("gradient_x", "∫ v ∂u/∂x", (u, v) => u.Dx * v),
            new("gradient_y", "∫ v ∂u/∂y", (u, v) => u.Dy * v),
            new("viscous", "∫ ∇u·∇v", (u, v) => u.Dx * v.Dx + u.Dy * v.Dy),
            new("mass", "∫ u v", (u, v) => u * v),
        ];
        Mesh = mesh;
        Numbering = Numbering.Of(mesh, order);
        Order = order;
        blocks = new Assembler(mesh, order, forms, settings).RunWidest();
    }

    public Mesh Mesh { get; }

    public int Order { get; }

    public Numbering Numbering { get; }

    /// <summary>A row of ∫ v ∂p/∂x (axis 0) or ∫ v ∂p/∂y (axis 1): one velocity v against every pressure p.</summary>
    public ReadOnlySpan<double> Gradient(int axis, int element, int row) => Row(blocks[axis], element, row);

    /// <summary>A row of ∫ ∇u·∇v.</summary>
    public ReadOnlySpan<double> Viscous(int element, int row) => Row(blocks[2], element, row);

    /// <summary>The integral of one basis function over an element. The three corner functions add up to 1.</summary>
    public double Integral(int element, int function)
    {
        var row = Row(blocks[3], element, function);
        return row[0] + row[1] + row[2];
    }

    /// <summary>∫ ∇a·∇b over one element, for the coefficients of two functions.</summary>
    public double Energy(int element, double[] a, double[] b)
    {
        var unknowns = Numbering.Of(element);
        var sum = 0.0;
        for (var i = 0; i < unknowns.Length; i++)
        {
            var row = Viscous(element, i);
            var applied = 0.0;
            for (var j = 0; j < unknowns.Length; j++) applied += row[j] * b[unknowns[j]];
            sum += a[unknowns[i]] * applied;
        }

        return sum;
    }

    private ReadOnlySpan<double> Row(ImmutableArray<double> matrix, int element, int row) =>
        matrix.AsSpan((element * Numbering.Size + row) * Numbering.Size, Numbering.Size);
}
