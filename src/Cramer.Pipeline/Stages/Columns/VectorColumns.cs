using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>The columns that hold one kind of vector, a column for each component, in every table.</summary>
/// <param name="Names">One for each axis.</param>
/// <param name="Third">The name that space adds to those of the plane, if the vector occurs in space.</param>
internal sealed record VectorColumns(ImmutableArray<string> Names, string Third = "")
{
    private static readonly ImmutableArray<string> Ordinals = ["first", "second", "third"];

    public static VectorColumns Place { get; } = new(["x", "y"], "z");

    /// <summary>A place, measured from the source.</summary>
    public static VectorColumns Offset { get; } = new(["dx", "dy"], "dz");

    /// <summary>The tilt p.</summary>
    public static VectorColumns P { get; } = new(["p", "q"], "r");

    /// <summary>The velocity ξ.</summary>
    public static VectorColumns Xi { get; } = new(["xi", "eta"], "zeta");

    /// <summary>The same columns for a medium of two dimensions or three.</summary>
    public VectorColumns In(int dimensions) => this with { Names = [.. Names.Append(Third).Take(dimensions)] };

    /// <summary>Vectors that were asked for.</summary>
    public Column[] Given(string what, IEnumerable<Vec> vectors) => Of(what, [.. vectors], Precision.Given);

    /// <summary>A component may vanish, so nothing is printed below the tolerance of the shortest vector.</summary>
    public Column[] Computed(string what, IEnumerable<Vec> vectors, double tolerance)
    {
        ImmutableArray<Vec> all = [.. vectors];
        var shortest = all.Select(vector => vector.Length).Where(length => length > 0).DefaultIfEmpty().Min();
        return Of(what, all, Precision.Within(tolerance, shortest));
    }

    public Column[] Of(string what, ImmutableArray<Vec> vectors, Precision precision) =>
    [
        .. Names.Select((name, axis) => Column.Real(
            name,
            $"The {Ordinals[axis]} component of {what}",
            ImmutableArray.CreateRange(vectors, vector => vector[axis]),
            precision)),
    ];

    public ImmutableArray<Vec> Read(Table table)
    {
        var plane = table.Vectors(Names[0], Names[1]);
        return table.Has(Third) ? [.. plane.Zip(table.Reals(Third), (vector, z) => vector with { Z = z })] : plane;
    }
}
