using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>The columns that hold a symmetric tensor: a stem, followed by each of <see cref="Components"/>.</summary>
internal sealed record TensorColumns(string Stem)
{
    /// <summary>A diagonal component below this share of the trace is the rounding error of a zero.</summary>
    private const double Vanishing = 1e-14;

    private static readonly ImmutableArray<string> OfSpace = ["xx", "xy", "yy", "xz", "yz", "zz"];

    /// <summary>Those of the plane, which come first in space too.</summary>
    public static ImmutableArray<string> Components { get; } = OfSpace[..3];

    public ImmutableArray<string> Names => [.. Own.Select(component => Stem + component)];

    private ImmutableArray<string> Own { get; init; } = Components;

    /// <summary>The same columns for a medium of two dimensions or three.</summary>
    public TensorColumns In(int dimensions) => this with { Own = dimensions == 3 ? OfSpace : Components };

    /// <summary>The dimensions of the tensor that a table holds.</summary>
    public int DimensionsIn(Table table) => table.Has(Stem + OfSpace[^1]) ? 3 : 2;

    /// <summary>One row. A component may vanish, so nothing is printed below the tolerance of the diagonal.</summary>
    public Column[] Of(string what, Tensor tensor, double tolerance)
    {
        var precision = Precision.Within(tolerance, LeastOnDiagonal(tensor));
        return
        [
            .. Own.Zip(tensor.Components, (component, value) =>
                Column.Real(Stem + component, $"{what}: the component {component}", [value], precision)),
        ];
    }

    /// <summary>The tensor in the first row.</summary>
    public Tensor Read(Table table) =>
        Tensor.Of([.. In(DimensionsIn(table)).Names.Select(name => table.Reals(name)[0])]);

    /// <summary>Leaves out components that are zero or infinite, as they may be in a channel.</summary>
    private static double LeastOnDiagonal(Tensor tensor) => new[] { tensor.XX, tensor.YY, tensor.ZZ }
        .Where(value => double.IsFinite(value) && value > Vanishing * tensor.Trace)
        .DefaultIfEmpty()
        .Min();
}
