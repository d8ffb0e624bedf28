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

    private sealed record ShapeSyntax(
        string Name, int Dimensions, ImmutableArray<string> Keys, Func<ObstacleReader, Fin<Placer>> Read);

    private static readonly string[] Axes = ["x", "y", "z"];

    private static readonly string[] OfRound = ["centre", "radius", "diameter"];

    private static readonly string[] OfFile = ["radius", "diameter", "scale", "shrink"];

    private static readonly ShapeSyntax[] Shapes =
    [
        new("disc", 2, [.. OfRound, "area_fraction"], reader => reader.Single(Ball.Disc)),
        new("ellipse", 2, ["centre", "semi_axes", "angle"], reader => reader.Ellipse()),
        new("polygon", 2, ["points", "file", "scale"], reader => reader.Outline(Obstacle.Polygon)),
        new("curve", 2, ["points", "file", "scale"], reader => reader.Outline(Obstacle.Curve)),
        new("discs", 2, ["file", "count", .. Ball.Disc.KeysOfPacking, .. OfFile], reader => reader.Many(Ball.Disc)),
        new("sphere", 3, [.. OfRound, "volume_fraction"], reader => reader.Single(Ball.Sphere)),
        new("cylinder", 3, [.. OfRound, "volume_fraction", "axis"], reader => reader.Cylinder()),
        new("spheres", 3, ["file", "count", .. Ball.Sphere.KeysOfPacking, .. OfFile], one => one.Many(Ball.Sphere)),
    ];

    /// <summary>Whether a study names any shape in space.</summary>
    public static bool HasSolids(Section study) => (study["obstacle"]?.OneOrMany ?? [])
        .OfType<Node.Keyed>()
        .Select(table => new Section("obstacle", table, []).Required("shape", Shape))
        .Any(named => named.Exists(shape => shape.Dimensions == 3));

    public static Fin<Placer> Read(Node node, Scope scope, Attachments files, bool mayOverlap, Option<double> pores)
    {
        if (node is not Node.Keyed table) return node.IsNot("obstacle", "a table, headed [[obstacle]]");

        string[] common = ["shape", .. MaterialReader.Keys];
        var unknown = new Section("obstacle", table, [.. common, .. Shapes.SelectMany(shape => shape.Keys).Distinct()]);
        var named = unknown.Required("shape", Shape);
        if (named.IsFail) return Fin<Placer>.Fail((Error)named).Unless(unknown.Strangers);

        var shape = (ShapeSyntax)named;
        var noun = shape.Keys.Contains("count") ? $"set of {shape.Name}" : shape.Name;
        var section = new Section(noun, table, [.. common, .. shape.Keys]);
        var reader = new ObstacleReader(section, scope, files, mayOverlap);
        return Checked.All(shape.Read(reader), MaterialReader.Read(section, scope, pores))
            .Map((placer, material) => material.Match(inside => reader.Filled(placer, inside), placer))
            .Map(placer => reader.Only(shape.Dimensions, placer))
            .Unless(section.Strangers);
    }

    private static Fin<ShapeSyntax> Shape(string key, Node node) => Section
        .Word(key, node, [.. Shapes.Select(shape => shape.Name)])
        .Map(name => Shapes.First(shape => shape.Name == name));

    private Placer Only(int dimensions, Placer placeIn) => lattice =>
        lattice.Mismatch(dimensions, $"the {Table.Name}") is { } mismatch
            ? Table.Place.Blame(mismatch)
            : placeIn(lattice);

    private Placer Filled(Placer placeIn, Material material) => lattice =>
        from solid in placeIn(lattice)
        from grains in solid.Value.Select(one => one.Permeable(material.Diffusivity, material.Partition)).All()
            .At(Table.Place)
        select solid with { Value = grains, Facts = [.. solid.Facts, .. MaterialReader.FactsOf(material)] };

    /// <summary>The key that gives a radius: "diameter" if it stands alone.</summary>
    private string SizeKey => Table["diameter"] is not null && Table["radius"] is null ? "diameter" : "radius";

    private Fin<double> Radius(string key, Node node) =>
        key == "radius" && Table["diameter"] is { } diameter
            ? diameter.Place.Mistake($"Give radius or diameter, not both.")
            : Scope.Positive(key, node).Map(size => key == "diameter" ? size / 2 : size);

    private Fin<Placer> Single(Ball kind) =>
        Round(kind, (lattice, fraction) => lattice.RadiusFilling(fraction, 1), kind.Make);

    private Fin<Placer> Cylinder()
    {
        var name = Table.Required("axis", (key, node) => Section.Word(key, node, Axes));

        // The other keys are checked even when the axis is wrong.
        var word = name.IfFail(Axes[0]);
        var axis = new Vec(word == "x" ? 1 : 0, word == "y" ? 1 : 0, word == "z" ? 1 : 0);
        double Filling(Lattice box, double fraction) =>
            Math.Sqrt(fraction * box.Area * box.C.Z / (Math.PI * box.Sides.Dot(axis) * box.Sites.Length));
        Fin<Obstacle> Make(Vec centre, double radius) => Obstacle.Cylinder(centre, radius, axis);
        return Checked.All(name, Round(Ball.Sphere, Filling, Make, new Fact("axis", word))).Map((_, placer) => placer);
    }

    /// <summary>A shape with a centre, and a radius that is given or follows from the share that it fills.</summary>
    private Fin<Placer> Round(
        Ball kind, Func<Lattice, double, double> filling, Func<Vec, double, Fin<Obstacle>> make, params Fact[] more) =>
        Checked.All(
            Table.Or<Vec>("centre", default, kind.Dimensions == 2 ? Scope.Point : Scope.PointInSpace),
            Table.OneOf(SizeKey, Radius, kind.FractionKey, Fraction))
        .Map((centre, size) => new Placer(lattice => One(
            make(centre, Table[SizeKey] is null ? filling(lattice, size) : size),
            [
                Fact.Of("centre", kind.Coordinates(centre)),
                Fact.Of(Table[SizeKey] is null ? kind.FractionKey : "radius", size),
                .. more,
            ])));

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
        Table.OneOf("points", TypedVertices, "file", (_, file) => VerticesIn(Scope.File(file))).Bind(points => Always(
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

    private Fin<Placer> Many(Ball kind) => Table.OneOf(
        "file",
        (_, file) => Listed(kind, Scope.File(file))
            .Unless(Strays(kind.KeysOfPacking, $"a random packing, not to a file of {kind.Plural}")),
        "count",
        (_, _) => Packed(kind).Unless(Strays(OfFile, $"a file of {kind.Plural}, not to a random packing")));

    private Fin<Placer> Listed(Ball kind, Node file) =>
        Checked.All(
                Rows(kind, file),
                Table.Optional(SizeKey, Radius),
                Table.Or("scale", 1, Scope.Positive),
                Table.Or("shrink", 1, Scope.Positive))
            .Map((rows, common, scale, shrink) => BallList.Of(kind, rows, common, scale, shrink))
            .Bind(list => list)
            .Map(list => new Placer(lattice =>
            {
                var balls = list.In(lattice);
                return Describe(balls.Value, [.. balls.Facts]) with { Warnings = balls.Warnings };
            }));

    private Fin<NumberTable> Rows(Ball kind, Node file)
    {
        var common = Table[SizeKey];
        return Files.Table(file, common is null ? kind.Columns : kind.Columns[..^1]).Bind<NumberTable>(rows =>
        {
            if (rows.Count > kind.Most)
                return file.Place.Mistake($"The file has {rows.Count} {kind.Plural}: the limit is {kind.Most}.");
            if (common is null || kind.Columns[^1].In(rows.Headings) is not { } sizes) return rows;
            var column = Mistake.Quote(rows.Headings[sizes.Cell].Written);
            return common.Place.Mistake($"Give {SizeKey} here or the column {column} in the file, not both.");
        });
    }

    private IEnumerable<Error> Strays(string[] keys, string owner) => Table.Table.Entries
        .Where(entry => keys.Contains(entry.Key))
        .Select(entry => entry.Value.Place.Mistake($"{entry.Key} belongs to {owner}."));

    private Fin<Placer> Packed(Ball kind) =>
        Checked.All(
            Table.Required("count", (key, node) => Scope.Whole(key, node, 1, kind.Most)),
            Table.Required(kind.FractionKey, Fraction),
            Table.Optional("min_gap", (key, node) => Scope.Within(key, node, x => x >= 0, "zero or more")),
            Table.Or("seed", 0, (key, node) => Scope.Whole(key, node, -LargestSeed, LargestSeed)))
        .Map((count, fraction, given, seed) => new Placer(lattice =>
        {
            var radius = lattice.RadiusFilling(fraction, (int)count);
            var gap = given.IfNone(radius / kind.RadiiPerGap);
            var areFree = MayOverlap && given.IsNone;
            Fact[] facts =
            [
                Fact.Of("count", count),
                Fact.Of(kind.FractionKey, fraction),
                areFree ? new Fact("placed", "freely") : Fact.Of("min_gap", gap),
                Fact.Of("seed", seed),
            ];
            var packing = areFree
                ? kind.Scatter(lattice, (int)count, fraction, (long)seed)
                : kind.Pack(lattice, (int)count, fraction, gap, (long)seed);
            return packing.At(Table.Place).Map(balls => Describe([.. balls.Select(Named)], facts));

            Obstacle Named(Obstacle ball, int index) =>
                ball.Named($"{kind.Noun} {index + 1} of the packing on line {Table.Place.Line}");
        }));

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
