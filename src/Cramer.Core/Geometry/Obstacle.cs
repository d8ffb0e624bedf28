using Cramer.Geometry;
using LanguageExt;

namespace Cramer;

internal enum ShapeKind
{
    Disc,
    Ellipse,
    Polygon,
    Curve,
    Sphere,
    Cylinder,
}

/// <summary>
/// A body, repeated in every cell. It has a finite place and a positive area, and is impermeable unless made otherwise.
/// Spheres and cylinders lie in space, and all others in the plane.
/// </summary>
public sealed class Obstacle
{
    /// <summary>The greatest ratio of an ellipse's axes. Its tips are curved as the square of this.</summary>
    private const int MostAspect = 10_000;

    /// <summary>The furthest from the origin, in its own sizes, that a shape still keeps seven digits.</summary>
    private const double MostSizesAway = 1e9;

    /// <summary>The largest size that <see cref="Limits.IsSize"/> allows.</summary>
    private const double LargestCoordinate = 1e30;

    /// <summary>Successive points nearer than this share of the shape's size are one point, given twice.</summary>
    private const double SamePoint = 1e-12;

    /// <summary>An area below this share of the size squared is taken for none, blurred by rounding.</summary>
    private const double LeastArea = 1e-9;

    // A solid has neither.
    private readonly Outline? outline;
    private readonly ArcTree? arcs;

    private Obstacle(Solid solid, string? name)
    {
        Kind = solid.Axis is null ? ShapeKind.Sphere : ShapeKind.Cylinder;
        Numbers = [solid.Centre.X, solid.Centre.Y, solid.Centre.Z, solid.Radius];
        Solid = solid;
        Name = name;
        Centre = solid.Centre;
        Radius = solid.Radius;
    }

    private Obstacle(ShapeKind kind, ImmutableArray<double> numbers, Outline outline, ArcTree arcs, string? name)
    {
        Kind = kind;
        Numbers = numbers;
        this.outline = outline;
        this.arcs = arcs;
        Name = name;

        Arc[] pieces = [.. arcs.Pieces];
        var lowest = new Vec(pieces.Min(arc => arc.Start.X), pieces.Min(arc => arc.Start.Y));
        var highest = new Vec(pieces.Max(arc => arc.Start.X), pieces.Max(arc => arc.Start.Y));
        Centre = (lowest + highest) / 2;
        Radius = pieces.Max(arc => (arc.Start - Centre).Length) + pieces.Max(arc => arc.Sag);
    }

    /// <summary>The area. For a sphere or a cylinder, it is that of a circle of the same radius.</summary>
    public double Area => outline?.Area ?? Math.PI * Radius * Radius;

    internal ShapeKind Kind { get; }

    /// <summary>The arguments that made it, in order, with x before y.</summary>
    internal ImmutableArray<double> Numbers { get; }

    internal Outline Outline => outline ?? throw new InvalidOperationException("A solid has no outline.");

    internal ArcTree Arcs => arcs ?? throw new InvalidOperationException("A solid has no outline.");

    /// <summary>Its shape in space, or null if it is plane.</summary>
    internal Solid? Solid { get; }

    internal int Dimensions => Solid is null ? 2 : 3;

    internal string? Name { get; }

    /// <summary>What fills it, or null if it is impermeable.</summary>
    internal Material? Material { get; private init; }

    /// <summary>The centre of a circle that encloses the obstacle.</summary>
    internal Vec Centre { get; }

    /// <summary>The radius of that circle.</summary>
    internal double Radius { get; }

    /// <summary>A disc.</summary>
    public static Fin<Obstacle> Disc(Vec centre, double radius)
    {
        if (!Limits.IsSize(radius))
            return Failure.BadInput($"A disc's radius must be positive and finite, not {radius:G6}.");

        var outline = new EllipseOutline(centre, new Vec(radius, 0), new Vec(0, radius));
        return Placed(centre, radius).Map(_ => Of(ShapeKind.Disc, [centre.X, centre.Y, radius], outline));
    }

    /// <summary>
    /// An ellipse with semi-axes a and b, the first at an angle in degrees anticlockwise from the x axis.
    /// </summary>
    public static Fin<Obstacle> Ellipse(Vec centre, double a, double b, double angle = 0)
    {
        if (!Limits.IsSize(a) || !Limits.IsSize(b))
            return Failure.BadInput($"An ellipse's semi-axes must be positive and finite, not {a:G6} and {b:G6}.");
        if (Math.Max(a, b) > MostAspect * Math.Min(a, b))
            return Failure.BadInput(
                $"An ellipse may be {MostAspect} times as long as it is wide, but has semi-axes {a:G6} and {b:G6}.");
        if (!double.IsFinite(angle)) return Failure.BadInput($"An ellipse's angle must be finite, not {angle}.");

        var axis = Vec.Direction(angle);
        var outline = new EllipseOutline(centre, a * axis, b * axis.Left);
        return Placed(centre, Math.Min(a, b))
            .Map(_ => Of(ShapeKind.Ellipse, [centre.X, centre.Y, a, b, angle], outline));
    }

    /// <summary>A polygon, in either orientation. The last vertex may repeat the first.</summary>
    public static Fin<Obstacle> Polygon(IEnumerable<Vec> vertices) =>
        from points in Ring("polygon", [.. vertices], fewest: 3)
        select Of(ShapeKind.Polygon, Flattened(points), new PolygonOutline(points));

    /// <summary>
    /// The smooth closed curve through samples, in either orientation. The last may repeat the first.
    /// </summary>
    public static Fin<Obstacle> Curve(IEnumerable<Vec> samples) =>
        from points in Ring("curve", [.. samples], fewest: 4)
        select Of(ShapeKind.Curve, Flattened(points), new SplineOutline(points));

    /// <summary>A sphere.</summary>
    public static Fin<Obstacle> Sphere(Vec centre, double radius) => Checked("sphere", new Solid(centre, radius, null));

    /// <summary>An endless cylinder through a point. Its axis is a vector along x, y or z.</summary>
    public static Fin<Obstacle> Cylinder(Vec centre, double radius, Vec axis) =>
        axis.IsFinite && Enumerable.Range(0, 3).Where(k => axis[k] != 0).ToArray() is [var along]
            ? Checked("cylinder", new Solid(centre, radius, along))
            : Failure.BadInput($"A cylinder's axis must lie along x, y or z, not {axis.InSpace()}.");

    /// <summary>The same obstacle, with a name for messages to call it by.</summary>
    public Obstacle Named(string name) =>
        Solid is { } solid ? new(solid, name) : new(Kind, Numbers, Outline, Arcs, name) { Material = Material };

    /// <summary>The same obstacle, which lets the solute in. The fluid still flows round it.</summary>
    /// <param name="diffusivity">The diffusivity inside it, in the medium's units. Zero makes it impermeable.</param>
    /// <param name="partition">The concentration inside it over that outside, at equilibrium.</param>
    public Fin<Obstacle> Permeable(double diffusivity, double partition = 1)
    {
        if (diffusivity != 0 && !Limits.IsSize(diffusivity))
            return Failure.BadInput(
                $"An obstacle's diffusivity must be zero, or positive and finite, not {diffusivity:G6}.");
        if (!Limits.IsContrast(partition))
            return Failure.BadInput($"An obstacle's partition must be from 1e-6 to 1e6, not {partition:G6}.");

        if (Solid is not null)
            return diffusivity == 0
                ? this
                : Failure.BadInput($"Spheres and cylinders are impermeable: only plane shapes take a diffusivity.");

        var material = diffusivity == 0 ? null : new Material(diffusivity, partition);
        return new Obstacle(Kind, Numbers, Outline, Arcs, Name) { Material = material };
    }

    /// <summary>Points round the outline for drawing: a polygon's vertices, or at least the given number.</summary>
    internal ImmutableArray<Vec> Trace(int count)
    {
        var steps = Outline.IsStraight ? 1 : (count + Arcs.Count - 1) / Arcs.Count;
        return
        [
            .. from arc in Arcs.Pieces
               from k in Enumerable.Range(0, steps)
               select Outline.At(double.Lerp(arc.From, arc.To, (double)k / steps)),
        ];
    }

    internal bool Encloses(Vec point) => (point - Centre).Length <= Radius && Arcs.Encloses(Outline, point);

    internal static Obstacle Of(Solid solid) => new(solid, null);

    private static Fin<Obstacle> Checked(string noun, Solid solid) => Limits.IsSize(solid.Radius)
        ? Placed(solid.Centre, solid.Radius).Map(_ => Of(solid))
        : Failure.BadInput($"A {noun}'s radius must be positive and finite, not {solid.Radius:G6}.");

    private static Obstacle Of(ShapeKind kind, ImmutableArray<double> numbers, Outline outline) =>
        new(kind, numbers, outline, ArcTree.Of(outline), null);

    private static ImmutableArray<double> Flattened(ImmutableArray<Vec> points) =>
        [.. points.SelectMany(point => new[] { point.X, point.Y })];

    private static Fin<Unit> Placed(Vec place, double size)
    {
        if (!place.IsFinite) return Failure.BadInput($"An obstacle's coordinates must be finite, not {place}.");
        return place.Length > MostSizesAway * size
            ? Failure.BadInput($"An obstacle of size {size:G3} at {place} is lost in the rounding of its coordinates.")
            : Unit.Default;
    }

    /// <summary>The different points of a closed chain, anticlockwise from the first.</summary>
    private static Fin<ImmutableArray<Vec>> Ring(string noun, ImmutableArray<Vec> given, int fewest)
    {
        if (given.Length > Limits.Points)
            return Failure.BadInput($"A {noun} may have {Limits.Points} points, but has {given.Length}.");
        if (given.Where(point => !(point.Length <= LargestCoordinate)).ToArray() is [var wild, ..])
            return Failure.BadInput($"A {noun}'s coordinates must be finite, not {wild}.");

        var size = given.IsEmpty ? 0 : given.Max(point => (point - given[0]).Length);
        var points = WithoutRepeats(given, SamePoint * size);
        if (points.Length < fewest || !Limits.IsSize(size))
            return Failure.BadInput($"A {noun} needs at least {fewest} different points, but has {points.Length}.");

        var area = PolygonOutline.SignedArea(points);
        if (Math.Abs(area) < LeastArea * size * size)
            return Failure.BadInput(
                $"The {noun} that starts at {given[0]} encloses no area: it lies on a line, or crosses itself.");

        return Placed(points[0], size).Map(_ => area > 0 ? points : [points[0], .. points.Skip(1).Reverse()]);
    }

    private static ImmutableArray<Vec> WithoutRepeats(ImmutableArray<Vec> points, double rounding)
    {
        ImmutableArray<Vec> kept = [.. points.Where((point, k) => k == 0 || (point - points[k - 1]).Length > rounding)];
        var closesItself = kept.Length > 1 && (kept[^1] - kept[0]).Length <= rounding;
        return closesItself ? kept[..^1] : kept;
    }
}
