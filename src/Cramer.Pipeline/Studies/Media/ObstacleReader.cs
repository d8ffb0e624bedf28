using Cramer.Geometry;
using Cramer.Pipeline.Graph;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>
/// One <c>[[obstacle]]</c> table. To add a shape, add a line to <see cref="Shapes"/> and a method that reads it.
/// </summary>
internal sealed record ObstacleReader(Section Table, Scope Scope, Attachments Files, bool MayOverlap)
{
    /// <summary>A seed is read as a double, which holds every whole number up to this one exactly.</summary>
    private const long LargestSeed = 1_000_000_000_000_000;

    /// <summary>By default a packing's discs keep a twentieth of a radius apart, so that no throat is closed.</summary>
    private const double RadiiPerGap = 20;

    private sealed record ShapeSyntax(string Name, ImmutableArray<string> Keys, Func<ObstacleReader, Fin<Placer>> Read);

    private static readonly string[] OfPacking = ["area_fraction", "min_gap", "seed"];

    private static readonly string[] OfFile = ["radius", "diameter", "scale", "shrink"];

    private static readonly ShapeSyntax[] Shapes =
    [
        new("disc", ["centre", "radius", "diameter", "area_fraction"], reader => reader.Disc()),
        new("ellipse", ["centre", "semi_axes", "angle"], reader => reader.Ellipse()),
        new("polygon", ["points", "file", "scale"], reader => reader.Outline(Obstacle.Polygon)),
        new("curve", ["points", "file", "scale"], reader => reader.Outline(Obstacle.Curve)),
        new("discs", ["file", "count", .. OfPacking, .. OfFile], reader => reader.Discs()),
    ];

    public static Fin<Placer> Read(Node node, Scope scope, Attachments files, bool mayOverlap, Option<double> pores)
    {
        if (node is not Node.Keyed table) return node.IsNot("obstacle", "a table, headed [[obstacle]]");

        string[] common = ["shape", .. MaterialReader.Keys];
        var unknown = new Section("obstacle", table, [.. common, .. Shapes.SelectMany(shape => shape.Keys).Distinct()]);
        string[] names = [.. Shapes.Select(shape => shape.Name)];
        var name = unknown.Required("shape", (key, word) => Section.Word(key, word, names));
        if (name.IsFail) return Fin<Placer>.Fail((Error)name).Unless(unknown.Strangers);

        var shape = Shapes.First(shape => shape.Name == (string)name);
        var noun = shape.Name == "discs" ? "set of discs" : shape.Name;
        var section = new Section(noun, table, [.. common, .. shape.Keys]);
        var reader = new ObstacleReader(section, scope, files, mayOverlap);
        return Checked.All(shape.Read(reader), MaterialReader.Read(section, scope, pores))
            .Map((placer, material) => material.Match(inside => Filled(placer, inside), placer))
            .Unless(section.Strangers);
    }

    private static Placer Filled(Placer placeIn, Material material) => lattice =>
        from solid in placeIn(lattice)
        from grains in solid.Value.Select(one => one.Permeable(material.Diffusivity, material.Partition)).All()
        select solid with { Value = grains, Facts = [.. solid.Facts, .. MaterialReader.FactsOf(material)] };

    /// <summary>The key that gives a radius: "diameter" if it stands alone.</summary>
    private string SizeKey => Table["diameter"] is not null && Table["radius"] is null ? "diameter" : "radius";

    private Fin<double> Radius(string key, Node node) =>
        key == "radius" && Table["diameter"] is { } diameter
            ? diameter.Place.Mistake($"Give radius or diameter, not both.")
            : Scope.Positive(key, node).Map(size => key == "diameter" ? size / 2 : size);

    private Fin<Placer> Disc() =>
        Checked.All(Table.Or("centre", default, Scope.Point), Table.OneOf(SizeKey, Radius, "area_fraction", Fraction))
        .Map((centre, size) => new Placer(lattice => One(
            Obstacle.Disc(centre, Table[SizeKey] is null ? Math.Sqrt(size * lattice.Area / Math.PI) : size),
            Pair("centre", centre),
            Fact.Of(Table[SizeKey] is null ? "area_fraction" : "radius", size))));

    private Fin<Placer> Ellipse() =>
        Checked.All(
            Table.Or("centre", default, Scope.Point),
            Table.Required("semi_axes", (key, node) => Scope.Pair(key, node, Scope.Positive)),
            Table.Or("angle", 0, Scope.Number))
        .Bind((centre, axes, angle) => Always(One(
            Obstacle.Ellipse(centre, axes.X, axes.Y, angle),
            Pair("centre", centre),
            Pair("semi_axes", axes),
            Fact.Of("angle", angle))));

    private Fin<Placer> Outline(Func<IEnumerable<Vec>, Fin<Obstacle>> make) =>
        Table.OneOf("points", TypedVertices, "file", (_, file) => VerticesIn(file)).Bind(points => Always(
            from outline in make(points.Value).At(Table.Place)
            from one in One(outline, Fact.Of("points", outline.Numbers))
            select one with { Warnings = points.Warnings }));

    private Fin<Described<ImmutableArray<Vec>>> TypedVertices(string key, Node node) =>
        Scope.Points(key, node)
            .Map(points => new Described<ImmutableArray<Vec>>(points, []))
            .Unless(Strays(["scale"], "a file, not to points"));

    private Fin<Described<ImmutableArray<Vec>>> VerticesIn(Node file) =>
        Checked.All(Files.Table(file, Wanted.Vertices), Table.Or("scale", 1, Scope.Positive)).Map((rows, scale) =>
            new Described<ImmutableArray<Vec>>([.. rows.Points.Select(point => scale * point)], [])
            {
                Warnings = rows.Notes,
            });

    private Fin<Placer> Discs() => Table.OneOf(
        "file",
        (_, file) => Listed(file).Unless(Strays(OfPacking, "a random packing, not to a file of discs")),
        "count",
        (_, _) => Packed().Unless(Strays(OfFile, "a file of discs, not to a random packing")));

    private Fin<Placer> Listed(Node file) =>
        Checked.All(
                DiscRows(file),
                Table.Optional(SizeKey, Radius),
                Table.Or("scale", 1, Scope.Positive),
                Table.Or("shrink", 1, Scope.Positive))
            .Map(DiscList.Of)
            .Bind(list => list)
            .Map(list => new Placer(lattice =>
            {
                var discs = list.In(lattice);
                return Describe(discs.Value, [.. discs.Facts]) with { Warnings = discs.Warnings };
            }));

    private Fin<NumberTable> DiscRows(Node file)
    {
        var common = Table[SizeKey];
        return Files.Table(file, common is null ? Wanted.Discs : Wanted.Vertices).Bind<NumberTable>(rows =>
        {
            if (rows.Count > Limits.Obstacles)
                return file.Place.Mistake($"The file has {rows.Count} discs: the limit is {Limits.Obstacles}.");
            if (common is null || Wanted.Discs[^1].In(rows.Headings) is not { } sizes) return rows;
            var column = Mistake.Quote(rows.Headings[sizes.Cell].Written);
            return common.Place.Mistake($"Give {SizeKey} here or the column {column} in the file, not both.");
        });
    }

    private IEnumerable<Error> Strays(string[] keys, string owner) => Table.Table.Entries
        .Where(entry => keys.Contains(entry.Key))
        .Select(entry => entry.Value.Place.Mistake($"{entry.Key} belongs to {owner}."));

    private Fin<Placer> Packed() =>
        Checked.All(
            Table.Required("count", (key, node) => Scope.Whole(key, node, 1, Limits.Obstacles)),
            Table.Required("area_fraction", Fraction),
            Table.Optional("min_gap", (key, node) => Scope.Within(key, node, x => x >= 0, "zero or more")),
            Table.Or("seed", 0, (key, node) => Scope.Whole(key, node, -LargestSeed, LargestSeed)))
        .Map((count, fraction, given, seed) => new Placer(lattice =>
        {
            var radius = Math.Sqrt(fraction * lattice.Area / (Math.PI * count));
            var gap = given.IfNone(radius / RadiiPerGap);
            var areFree = MayOverlap && given.IsNone;
            Fact[] facts =
            [
                Fact.Of("count", count),
                Fact.Of("area_fraction", fraction),
                areFree ? new Fact("placed", "freely") : Fact.Of("min_gap", gap),
                Fact.Of("seed", seed),
            ];
            var packing = areFree
                ? Packing.FreeDiscs(lattice, (int)count, fraction, (long)seed)
                : Packing.RandomDiscs(lattice, (int)count, fraction, gap, (long)seed);
            return packing.At(Table.Place).Map(discs => Describe([.. discs.Select(NamedInPacking)], facts));
        }));

    private Obstacle NamedInPacking(Obstacle disc, int index) =>
        disc.Named($"disc {index + 1} of the packing on line {Table.Place.Line}");

    private Fin<double> Fraction(string key, Node node) =>
        Scope.Within(key, node, x => x is > 0 and < 1, "between 0 and 1");

    private Fin<Described<ImmutableArray<Obstacle>>> One(Fin<Obstacle> obstacle, params Fact[] facts)
    {
        var name = $"the {Table.Name} on line {Table.Place.Line}";
        return obstacle.At(Table.Place).Map(made => Describe([made.Named(name)], facts));
    }

    private Described<ImmutableArray<Obstacle>> Describe(ImmutableArray<Obstacle> obstacles, params Fact[] facts) =>
        new(obstacles, [new Fact("shape", Table.Name), .. facts]);

    // For obstacles that do not depend on the lattice. Their mistakes are reported at once.
    private static Fin<Placer> Always(Fin<Described<ImmutableArray<Obstacle>>> made) =>
        made.Map(_ => new Placer(lattice => made));

    private static Fact Pair(string name, Vec pair) => Fact.Of(name, [pair.X, pair.Y]);
}
