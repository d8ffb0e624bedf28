using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>Columns that several tables share.</summary>
internal static class CommonColumns
{
    public static ImmutableArray<Vec> Vectors(this Table table, string x, string y) =>
        [.. table.Reals(x).Zip(table.Reals(y), (a, b) => new Vec(a, b))];

    /// <summary>A vector that was asked for.</summary>
    public static Column[] Given(string x, string y, string what, IEnumerable<Vec> vectors) =>
        Components(x, y, what, [.. vectors], Precision.Given);

    /// <summary>A computed vector. A component may vanish, so nothing is printed below the tolerance of the shortest vector.</summary>
    public static Column[] Computed(string x, string y, string what, IEnumerable<Vec> vectors, double tolerance)
    {
        ImmutableArray<Vec> all = [.. vectors];
        var shortest = all.Select(vector => vector.Length).Where(length => length > 0).DefaultIfEmpty().Min();
        return Components(x, y, what, all, Precision.Within(tolerance, shortest));
    }

    public static Column Error(IEnumerable<double> errors, double tolerance) =>
        Column.Real("error", "The estimated relative error", errors, Precision.Estimate(tolerance));

    private static Column[] Components(string x, string y, string what, ImmutableArray<Vec> vectors, Precision precision) =>
    [
        Column.Real(x, $"The first component of {what}", vectors.Select(vector => vector.X), precision),
        Column.Real(y, $"The second component of {what}", vectors.Select(vector => vector.Y), precision),
    ];
}
