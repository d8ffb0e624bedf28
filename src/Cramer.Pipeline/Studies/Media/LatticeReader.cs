using Cramer.Pipeline.Graph;
using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>The table <c>[lattice]</c>.</summary>
internal static class LatticeReader
{
    private static readonly (string Name, Func<double, Fin<Lattice>> Make)[] Kinds =
    [
        ("square", Lattice.Square),
        ("hexagonal", Lattice.Hexagonal),
        ("cubic", Lattice.Cubic),
        ("bcc", Lattice.BodyCentred),
        ("fcc", Lattice.FaceCentred),
    ];

    /// <summary>Unless a kind is given, the lattice is square, or cubic for shapes in space.</summary>
    public static Fin<Described<Lattice>> Read(Section study, Scope scope, bool isInSpace = false) =>
        study.Inner("lattice", "kind", "spacing", "vectors", "box").Bind(table =>
        {
            var lattice = table["box"] is { } box ? ByBox(table, box, scope)
                : table["vectors"] is { } vectors ? ByVectors(table, vectors, scope)
                : ByKind(table, scope, isInSpace ? "cubic" : "square");
            return lattice.Unless(table.Strangers);
        });

    public static Fact FactOf(Vec a, Vec b) => Fact.Of("lattice.vectors", [a.X, a.Y, b.X, b.Y]);

    private static Fin<Described<Lattice>> ByKind(Section table, Scope scope, string usual) =>
        Checked.All(
            table.Or("kind", usual, (key, node) => Section.Word(key, node, [.. Kinds.Select(one => one.Name)])),
            table.Or("spacing", 2 * Math.PI, scope.Positive))
        .Bind((kind, spacing) =>
        {
            var lattice = Kinds.First(one => one.Name == kind).Make(spacing);
            ImmutableArray<Fact> facts = [new Fact("lattice.kind", kind), Fact.Of("lattice.spacing", spacing)];
            return lattice.At(table["spacing"]?.Place ?? table.Place).Map(made => new Described<Lattice>(made, facts));
        });

    private static Fin<Described<Lattice>> ByBox(Section table, Node box, Scope scope) =>
        scope.PointInSpace("box", box)
            .Bind(sides => Lattice.Box(sides).At(box.Place).Map(lattice =>
                new Described<Lattice>(lattice, [Fact.Of("lattice.box", [sides.X, sides.Y, sides.Z])])))
            .Unless((table["kind"] ?? table["spacing"] ?? table["vectors"]) is { } extra
                ? [extra.Place.Mistake($"box gives the whole lattice, so it takes no kind, spacing or vectors.")]
                : []);

    private static Fin<Described<Lattice>> ByVectors(Section table, Node vectors, Scope scope) =>
        scope.Points("vectors", vectors)
            .Bind(both => both is [var a, var b]
                ? Lattice.Of(a, b).At(vectors.Place).Map(lattice => new Described<Lattice>(lattice, [FactOf(a, b)]))
                : vectors.IsNot("vectors", "two vectors, as in [[1, 0], [0, 1]]"))
            .Unless((table["kind"] ?? table["spacing"]) is { } extra
                ? [extra.Place.Mistake($"Give vectors, or kind and spacing, not both.")]
                : []);
}
