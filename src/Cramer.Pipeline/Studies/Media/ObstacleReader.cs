using Cramer.Geometry;
using Cramer.Pipeline.Graph;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>
/// One <c>[[obstacle]]</c> table. To add a shape, add a line to <see cref="Shapes"/> and a method that reads it.
/// </summary>
internal sealed record ObstacleReader(Section Table, Scope Scope, Attachments Files)
{
    private const long LargestSeed = 1_000_000_000_000_000;

    private sealed record Shape(string Name, ImmutableArray<string> Keys, Func<ObstacleReader, Fin<Recipe>> Read);

    private static readonly Shape[] Shapes =
    [
        new("disc", ["centre", "radius", "area_fraction"], reader => reader.Disc()),
        new("ellipse", ["centre", "semi_axes", "angle"], reader => reader.Ellipse()),
        new("polygon", ["points", "file"], reader => reader.Outline(Obstacle.Polygon)),
        new("curve", ["points", "file"], reader => reader.Outline(Obstacle.Curve)),
        new("discs", ["file", "count", "area_fraction", "min_gap", "seed"], reader => reader.Discs()),
    ];

    public static Fin<Recipe> Read(Node node, Scope scope, Attachments files)
    {
        if (node is not Node.Table table) return node.IsNot("obstacle", "a table, headed [[obstacle]]");

        var unknown = new Section("obstacle", table, ["shape", .. Shapes.SelectMany(shape => shape.Keys).Distinct()]);
        var name = unknown.Required("shape", (key, word) => Section.Word(key, word, [.. Shapes.Select(shape => shape.Name)]));
        if (name.IsFail) return Fin<Recipe>.Fail((Error)name).Unless(unknown.Strangers);

        var shape = Shapes.First(shape => shape.Name == (string)name);
        var section = new Section(shape.Name == "discs" ? "set of discs" : shape.Name, table, ["shape", .. shape.Keys]);
        return shape.Read(new ObstacleReader(section, scope, files)).Unless(section.Strangers);
    }

    private Fin<Recipe> Disc() =>
        Checked.All(
            Table.Or("centre", default, Scope.Point),
            Table.OneOf("radius", Scope.Positive, "area_fraction", Fraction))
        .Map((centre, size) => new Recipe(lattice => One(
            Obstacle.Disc(centre, Table["radius"] is null ? Math.Sqrt(size * lattice.Area / Math.PI) : size),
            Pair("centre", centre),
            Fact.Of(Table["radius"] is null ? "area_fraction" : "radius", size))));

    private Fin<Recipe> Ellipse() =>
        Checked.All(
            Table.Or("centre", default, Scope.Point),
            Table.Required("semi_axes", (key, node) => Scope.Pair(key, node, Scope.Positive)),
            Table.Or("angle", 0, Scope.Number))
        .Bind((centre, axes, angle) => Always(One(
            Obstacle.Ellipse(centre, axes.X, axes.Y, angle),
            Pair("centre", centre),
            Pair("semi_axes", axes),
            Fact.Of("angle", angle))));

    private Fin<Recipe> Outline(Func<IEnumerable<Vec>, Fin<Obstacle>> make) =>
        Table.OneOf("points", Scope.Points, "file", (_, node) => Files.Table(node, Wanted.Vertices).Map(rows => rows.Points))
            .Bind(points => make(points).At(Table.Place))
            .Bind(outline => Always(One(outline, Fact.Of("points", outline.Numbers))));

    private Fin<Recipe> Discs() => Table.OneOf("file", (_, node) => Listed(node), "count", (_, _) => Packed());

    private Fin<Recipe> Listed(Node file) =>
        Files.Table(file, Wanted.Discs)
            .Bind<NumberTable>(rows => rows.Count > Limits.Obstacles
                ? file.Place.Mistake($"The file has {rows.Count} discs: the limit is {Limits.Obstacles}.")
                : rows)
            .Bind(rows => Always(Checked.Each(Enumerable.Range(0, rows.Count), row => ListedDisc(rows, row))
                .Map(discs => Describe(discs, Fact.Of("discs", rows.Values)))))
            .Unless(Table.Table.Entries
                .Where(entry => entry.Key is "area_fraction" or "min_gap" or "seed")
                .Select(entry => entry.Value.Place.Mistake($"{entry.Key} belongs to a random packing, not to a file of discs.")));

    private static Fin<Obstacle> ListedDisc(NumberTable rows, int row)
    {
        var place = rows.PlaceOf(row);
        return Obstacle.Disc(new Vec(rows[row, 0], rows[row, 1]), rows[row, 2])
            .At(place)
            .Map(disc => disc.Named($"the disc on line {place.Line} of {Path.GetFileName(place.File)}"));
    }

    private Fin<Recipe> Packed() =>
        Checked.All(
            Table.Required("count", (key, node) => Scope.Whole(key, node, 1, Limits.Obstacles)),
            Table.Required("area_fraction", Fraction),
            Table.Optional("min_gap", (key, node) => Scope.Within(key, node, x => x >= 0, "zero or more")),
            Table.Or("seed", 0, (key, node) => Scope.Whole(key, node, -LargestSeed, LargestSeed)))
        .Map((count, fraction, given, seed) => new Recipe(lattice =>
        {
            var gap = given.IfNone(Math.Sqrt(fraction * lattice.Area / (Math.PI * count)) / 20);
            return Packing.RandomDiscs(lattice, (int)count, fraction, gap, (long)seed)
                .At(Table.Place)
                .Map(discs => Describe(
                    [.. discs.Select((disc, i) => disc.Named($"disc {i + 1} of the packing on line {Table.Place.Line}"))],
                    Fact.Of("count", count), Fact.Of("area_fraction", fraction), Fact.Of("min_gap", gap), Fact.Of("seed", seed)));
        }));

    private Fin<double> Fraction(string key, Node node) => Scope.Within(key, node, x => x is > 0 and < 1, "between 0 and 1");

    private Fin<Described<ImmutableArray<Obstacle>>> One(Fin<Obstacle> obstacle, params Fact[] facts) =>
        obstacle.At(Table.Place).Map(made => Describe([made.Named($"the {Table.Name} on line {Table.Place.Line}")], facts));

    private Described<ImmutableArray<Obstacle>> Describe(ImmutableArray<Obstacle> obstacles, params Fact[] facts) =>
        new(obstacles, [new Fact("shape", Table.Name), .. facts]);

    private static Fin<Recipe> Always(Fin<Described<ImmutableArray<Obstacle>>> made) => made.Map(Recipe (_) => _ => made);

    private static Fact Pair(string name, Vec pair) => Fact.Of(name, [pair.X, pair.Y]);
}
