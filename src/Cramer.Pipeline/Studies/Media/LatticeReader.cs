using Cramer.Pipeline.Graph;
using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>The table <c>[lattice]</c>.</summary>
internal static class LatticeReader
{
    public static Fin<Described<Lattice>> Read(Section study, Scope scope) =>
        study.Inner("lattice", "kind", "spacing", "vectors").Bind(table =>
        {
            var lattice = table["vectors"] is { } vectors ? ByVectors(table, vectors, scope) : ByKind(table, scope);
            return lattice.Unless(table.Strangers);
        });

    public static Fact FactOf(Vec a, Vec b) => Fact.Of("lattice.vectors", [a.X, a.Y, b.X, b.Y]);

    private static Fin<Described<Lattice>> ByKind(Section table, Scope scope) =>
        Checked.All(
            table.Or("kind", "square", (key, node) => Section.Word(key, node, "square", "hexagonal")),
            table.Or("spacing", 2 * Math.PI, scope.Positive))
        .Bind((kind, spacing) =>
        {
            var lattice = kind == "square" ? Lattice.Square(spacing) : Lattice.Hexagonal(spacing);
            ImmutableArray<Fact> facts = [new Fact("lattice.kind", kind), Fact.Of("lattice.spacing", spacing)];
            return lattice.At(table["spacing"]?.Place ?? table.Place).Map(made => new Described<Lattice>(made, facts));
        });

    private static Fin<Described<Lattice>> ByVectors(Section table, Node vectors, Scope scope) =>
        scope.Points("vectors", vectors)
            .Bind(both => both is [var a, var b]
                ? Lattice.Of(a, b).At(vectors.Place).Map(lattice => new Described<Lattice>(lattice, [FactOf(a, b)]))
                : vectors.IsNot("vectors", "two vectors, as in [[1, 0], [0, 1]]"))
            .Unless((table["kind"] ?? table["spacing"]) is { } extra
                ? [extra.Place.Mistake($"Give vectors, or kind and spacing, not both.")]
                : []);
}
