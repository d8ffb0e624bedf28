using Cramer.Geometry;
using LanguageExt;

namespace Cramer;

internal enum ShapeKind
{
    Disc,
    Ellipse,
    Polygon,
    Curve,
}

/// <summary>An impermeable body, repeated in every cell. It has a finite place and a positive area.</summary>
public sealed class Obstacle
{
    private Obstacle(ShapeKind kind, ImmutableArray<double> numbers, Outline outline, ArcTree arcs, string? name)
    {
        (Kind, Numbers, Outline, Arcs, Name) = (kind, numbers, outline, arcs, name);
        Arc[] pieces = [.. arcs.Pieces];
        Centre = new Vec(
            (pieces.Min(arc => arc.Start.X) + pieces.Max(arc => arc.Start.X)) / 2,
            (pieces.Min(arc => arc.Start.Y) + pieces.Max(arc => arc.Start.Y)) / 2);
        Radius = pieces.Max(arc => (arc.Start - Centre).Length) + pieces.Max(arc => arc.Sag);
    }

    /// <summary>The area.</summary>
    public double Area => Outline.Area;

    internal ShapeKind Kind { get; }

    /// <summary>The arguments that made it, in order, with x before y.</summary>
    internal ImmutableArray<double> Numbers { get; }

    internal Outline Outline { get; }

    internal ArcTree Arcs { get; }

    internal string? Name { get; }

    /// <summary>The centre of a circle that encloses the obstacle.</summary>
    internal Vec Centre { get; }

    /// <summary>The radius of that circle.</summary>
    internal double Radius { get; }

    /// <summary>A disc.</summary>
    public static Fin<Obstacle> Disc(Vec centre, double radius) =>
        !Limits.IsSize(radius) ? Failure.BadInput($"A disc's radius must be positive and finite, not {radius:G6}.")
        : Placed(centre, radius).Map(_ =>
            Of(ShapeKind.Disc, [centre.X, centre.Y, radius], new EllipseOutline(centre, new Vec(radius, 0), new Vec(0, radius))));

    /// <summary>An ellipse with semi-axes a and b, the first at an angle in degrees anticlockwise from the x axis.</summary>
    public static Fin<Obstacle> Ellipse(Vec centre, double a, double b, double angle = 0)
    {
        if (!Limits.IsSize(a) || !Limits.IsSize(b))
            return Failure.BadInput($"An ellipse's semi-axes must be positive and finite, not {a:G6} and {b:G6}.");
        if (Math.Max(a, b) > 1e4 * Math.Min(a, b))
            return Failure.BadInput($"An ellipse may be 10000 times as long as it is wide, but has semi-axes {a:G6} and {b:G6}.");
        if (!double.IsFinite(angle)) return Failure.BadInput($"An ellipse's angle must be finite, not {angle}.");
        var axis = Vec.Direction(angle);
        return Placed(centre, Math.Min(a, b)).Map(_ =>
            Of(ShapeKind.Ellipse, [centre.X, centre.Y, a, b, angle], new EllipseOutline(centre, a * axis, b * axis.Left)));
    }

    /// <summary>A polygon, in either orientation. The last vertex may repeat the first.</summary>
    public static Fin<Obstacle> Polygon(IEnumerable<Vec> vertices) =>
        Chain(ShapeKind.Polygon, "polygon", [.. vertices], 3, points => new PolygonOutline(points));

    /// <summary>The smooth closed curve through samples, in either orientation. The last may repeat the first.</summary>
    public static Fin<Obstacle> Curve(IEnumerable<Vec> samples) =>
        Chain(ShapeKind.Curve, "curve", [.. samples], 4, points => new SplineOutline(points));

    /// <summary>The same obstacle, with a name for messages to call it by.</summary>
    public Obstacle Named(string name) => new(Kind, Numbers, Outline, Arcs, name);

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

    private static Obstacle Of(ShapeKind kind, ImmutableArray<double> numbers, Outline outline) =>
        new(kind, numbers, outline, ArcTree.Of(outline), null);

    private static Fin<Unit> Placed(Vec place, double size) =>
        !place.IsFinite ? Failure.BadInput($"An obstacle's coordinates must be finite, not {place}.")
        : place.Length > 1e9 * size
            ? Failure.BadInput($"An obstacle of size {size:G3} at {place} is lost in the rounding of its coordinates.")
        : Unit.Default;

    private static Fin<Obstacle> Chain(
        ShapeKind kind, string noun, ImmutableArray<Vec> given, int fewest, Func<ImmutableArray<Vec>, Outline> join)
    {
        if (given.Length > Limits.Points)
            return Failure.BadInput($"A {noun} may have {Limits.Points} points, but has {given.Length}.");
        foreach (var point in given.Where(point => !(point.Length <= 1e30)))
            return Failure.BadInput($"A {noun}'s coordinates must be finite, not {point}.");

        var size = given.IsEmpty ? 0 : given.Max(point => (point - given[0]).Length);
        var distinct = given.Where((point, k) => k == 0 || (point - given[k - 1]).Length > 1e-12 * size).ToImmutableArray();
        if (distinct.Length > 1 && (distinct[^1] - distinct[0]).Length <= 1e-12 * size) distinct = distinct[..^1];
        if (distinct.Length < fewest || !Limits.IsSize(size))
            return Failure.BadInput($"A {noun} needs at least {fewest} different points, but has {distinct.Length}.");

        var area = PolygonOutline.SignedArea(distinct);
        if (Math.Abs(area) < 1e-9 * size * size)
            return Failure.BadInput(
                $"The {noun} that starts at {given[0]} encloses no area: it lies on a line, or crosses itself.");
        ImmutableArray<Vec> points = area > 0 ? distinct : [distinct[0], .. distinct.Skip(1).Reverse()];
        return Placed(points[0], size)
            .Map(_ => Of(kind, [.. points.SelectMany(point => new[] { point.X, point.Y })], join(points)));
    }
}
