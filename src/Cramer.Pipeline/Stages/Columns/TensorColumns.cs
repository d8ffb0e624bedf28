using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>The columns that hold a symmetric tensor: a stem, followed by each of <see cref="Components"/>.</summary>
internal sealed record TensorColumns(string Stem)
{
    /// <summary>A diagonal component below this share of the trace is the rounding error of a zero.</summary>
    private const double Vanishing = 1e-14;

    public static ImmutableArray<string> Components { get; } = ["xx", "xy", "yy"];

    public ImmutableArray<string> Names => [.. Components.Select(component => Stem + component)];

    /// <summary>One row. A component may vanish, so nothing is printed below the tolerance of the diagonal.</summary>
    public Column[] Of(string what, Tensor tensor, double tolerance)
    {
        var precision = Precision.Within(tolerance, LeastOnDiagonal(tensor));
        double[] values = [tensor.XX, tensor.XY, tensor.YY];
        return
        [
            .. Components.Zip(values, (component, value) =>
                Column.Real(Stem + component, $"{what}: the component {component}", [value], precision)),
        ];
    }

    /// <summary>The tensor in the first row.</summary>
    public Tensor Read(Table table)
    {
        var values = Names.Select(name => table.Reals(name)[0]).ToList();
        return new Tensor(values[0], values[1], values[2]);
    }

    /// <summary>Leaves out components that are zero or infinite, as they may be in a channel.</summary>
    private static double LeastOnDiagonal(Tensor tensor) => new[] { tensor.XX, tensor.YY }
        .Where(value => double.IsFinite(value) && value > Vanishing * tensor.Trace)
        .DefaultIfEmpty()
        .Min();
}
