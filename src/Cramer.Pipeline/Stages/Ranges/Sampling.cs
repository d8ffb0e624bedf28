using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>
/// The points ξ of a Legendre stage: a grid, or rays. Graded steps grow with |ξ|, because in a dense medium
/// g bends sharply near the origin and the axes, and is close to a parabola elsewhere.
/// </summary>
/// <param name="Facts">The parameters that fix the points.</param>
/// <param name="Directions">The rays, in degrees; none for a grid.</param>
/// <param name="Points">Makes them, given the range of ξ that the medium's eigenvalues cover.</param>
internal sealed record Sampling(
    ImmutableArray<Fact> Facts, ImmutableArray<double> Directions, Func<CoveredRange, IEnumerable<Vec>> Points)
{
    // Enough graded steps for contours and curves to look smooth.
    private const int GridSteps = 40;
    private const int RaySteps = 24;
    private const int InsetSteps = 12;

    /// <summary>Graded points are rounded, so that they are short in a table and can be typed again.</summary>
    private static readonly Precision Short = new(4);

    /// <summary>Whether the rays leave their first point, the drift, and not the origin.</summary>
    public bool StartsAtDrift { get; private init; }

    /// <summary>The columns that tell one point from another.</summary>
    public ImmutableArray<string> Coordinates => Directions.IsEmpty ? VectorColumns.Xi.Names : ["direction", "speed"];

    /// <summary>What <see cref="Label"/> depends on.</summary>
    public ImmutableArray<Fact> LabelFacts => Directions.IsEmpty ? [] : [Fact.Of("directions", Directions)];

    /// <summary>count × count points within max of the drift. With no max, they fill the covered range.</summary>
    public static Sampling EvenGrid(Medium medium, Option<double> max, int count)
    {
        var isLopsided = medium.Flow is not null && max.IsNone;
        IEnumerable<double> Side(double low, double high) => Enumerable.Range(0, count)
            .Select(k => (low + high) / 2 + (high - low) / 2 * (2 * k - count + 1) / (count - 1));
        IEnumerable<Vec> Points(CoveredRange covered)
        {
            var corner = max.IfNone(() => covered.Square) * new Vec(1, 1);
            var (low, high) = isLopsided ? covered.Rectangle : (-corner, corner);
            return Grid(Side(low.X, high.X), Side(low.Y, high.Y)).Select(offset => covered.Centre + offset);
        }

        return new([End(max), new("region", isLopsided ? "rectangle" : "square"), Fact.Of("grid", count)], [], Points);
    }

    /// <summary>The first quadrant out to max, or all four if the medium's symmetry does not supply the rest.</summary>
    public static Sampling GradedGrid(Medium medium, double max)
    {
        var half = Graded(max, GridSteps);
        double[] side = medium.Symmetry.MirrorsAxes ? half : [.. half.Skip(1).Select(at => -at).Order(), .. half];
        return new([End(max), Fact.Of("points", side.Length * side.Length)], [], _ => Grid(side, side));
    }

    /// <summary>count points from the drift out to max on each ray. With no max, they fill the covered range.</summary>
    public static Sampling EvenRays(Medium medium, ImmutableArray<double> directions, Option<double> max, int count)
    {
        var flows = medium.Flow is not null;
        IEnumerable<Vec> Points(CoveredRange covered) =>
            from ray in directions.Select(Vec.Direction)
            let end = max.IfNone(() => flows ? RoundNumber.Below(covered.Along(ray)) : covered.Square)
            from k in Enumerable.Range(0, count)
            select covered.Centre + end * k / (count - 1) * ray;
        return new([Fact.Of("directions", directions), End(max), Fact.Of("points", count)], directions, Points)
        {
            StartsAtDrift = flows,
        };
    }

    /// <summary>From 0 to max on each ray, with extra points on the stretch that an inset enlarges.</summary>
    public static Sampling GradedRays(ImmutableArray<double> directions, double max, double inset)
    {
        var speeds = Graded(inset, InsetSteps).Union(Graded(max, RaySteps).Where(speed => speed > inset));
        return Rays(directions, [End(max), Fact.Of("inset", inset)], speeds);
    }

    /// <summary>The same values of |ξ| on each ray.</summary>
    public static Sampling At(ImmutableArray<double> directions, ImmutableArray<double> speeds) =>
        Rays(directions, [Fact.Of("speeds", speeds)], speeds);

    /// <summary>Puts the direction and |ξ| in front of a table of the points, if they lie on rays.</summary>
    public Table Label(Table table)
    {
        if (Directions.IsEmpty) return table;
        var directions = Directions.SelectMany(ray => Enumerable.Repeat(ray, table.Rows / Directions.Length));

        // Rounding gives back the very speed that was asked for, the same on every ray.
        var points = VectorColumns.Xi.Read(table);
        var centre = StartsAtDrift ? points[0] : default;
        var speeds = points.Select(xi => Precision.Given.Round((xi - centre).Length));
        var offset = StartsAtDrift ? "ξ less the drift" : "ξ";
        return table.WithBefore(
            table.Columns[0].Name,
            Column.Real("direction", $"The direction of {offset}, in degrees", directions),
            Column.Real("speed", $"|{offset}|", speeds));
    }

    /// <summary>The first coordinate varies fastest.</summary>
    private static IEnumerable<Vec> Grid(IEnumerable<double> across, IEnumerable<double> up) =>
        from eta in up from xi in across select new Vec(xi, eta);

    /// <summary>Ray after ray, from the origin.</summary>
    private static Sampling Rays(
        ImmutableArray<double> directions, ImmutableArray<Fact> facts, IEnumerable<double> speeds) =>
        new([Fact.Of("directions", directions), .. facts], directions, _ =>
            from direction in directions
            from speed in speeds
            select WithoutNegativeZero(speed * Vec.Direction(direction)));

    private static Fact End(Option<double> max) =>
        max.Match(end => Fact.Of("xi_max", end), new Fact("xi_max", Defaults.Word));

    private static double[] Graded(double max, int steps) =>
        [.. Enumerable.Range(0, steps + 1).Select(n => Short.Round(max * n * n / (steps * steps)))];

    /// <summary>−0 equals 0, but has other bits, and so would give a table another hash.</summary>
    private static Vec WithoutNegativeZero(Vec point) => new(point.X + 0.0, point.Y + 0.0);
}
