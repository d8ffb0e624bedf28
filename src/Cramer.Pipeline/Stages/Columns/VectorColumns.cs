using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>The columns that hold one kind of vector, a column for each component, in every table.</summary>
/// <param name="Names">One for each axis.</param>
internal sealed record VectorColumns(ImmutableArray<string> Names)
{
    private static readonly ImmutableArray<string> Ordinals = ["first", "second"];

    public static VectorColumns Place { get; } = new(["x", "y"]);

    /// <summary>A place, measured from the source.</summary>
    public static VectorColumns Offset { get; } = new(["dx", "dy"]);

    /// <summary>The tilt p.</summary>
    public static VectorColumns P { get; } = new(["p", "q"]);

    /// <summary>The velocity ξ.</summary>
    public static VectorColumns Xi { get; } = new(["xi", "eta"]);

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
            ImmutableArray.CreateRange(vectors, vector => axis == 0 ? vector.X : vector.Y),
            precision)),
    ];

    public ImmutableArray<Vec> Read(Table table) => table.Vectors(Names[0], Names[1]);
}
