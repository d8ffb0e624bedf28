using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>
/// The points ξ of a Legendre stage: a grid, or rays from the origin. Graded steps grow with |ξ|, because in a dense
/// medium g bends sharply near the origin and the axes, and is close to a parabola elsewhere.
/// </summary>
/// <param name="Facts">The parameters that fix the points.</param>
/// <param name="Directions">The rays, in degrees; none for a grid.</param>
/// <param name="Points">Makes them, given the range of ξ that the medium's eigenvalues cover.</param>
internal sealed record Sampling(
    ImmutableArray<Fact> Facts, ImmutableArray<double> Directions, Func<CoveredRange, IEnumerable<Vec>> Points)
{
    // Enough graded steps for contours and curves to look smooth.
    private const int GridSteps = 12;
    private const int RaySteps = 24;
    private const int InsetSteps = 12;

    /// <summary>Graded points are rounded, so that they are short in a table and can be typed again.</summary>
    private static readonly Precision Short = new(4);

    /// <summary>The columns that tell one point from another.</summary>
    public ImmutableArray<string> Coordinates => Directions.IsEmpty ? VectorColumns.Xi.Names : ["direction", "speed"];

    /// <summary>What <see cref="Label"/> depends on.</summary>
    public ImmutableArray<Fact> LabelFacts => Directions.IsEmpty ? [] : [Fact.Of("directions", Directions)];

    /// <summary>count × count points from −max to max. With no max, they fill the covered range.</summary>
    public static Sampling EvenGrid(Option<double> max, int count) => Grid(
        [End(max), new("region", "square"), Fact.Of("grid", count)],
        covered =>
        {
            var end = max.IfNone(() => covered.Square);
            return Enumerable.Range(0, count).Select(k => end * (2 * k - count + 1) / (count - 1));
        });

    /// <summary>The first quadrant out to max, or all four if the medium's symmetry does not supply the rest.</summary>
    public static Sampling GradedGrid(Medium medium, double max)
    {
        var half = Graded(max, GridSteps);
        double[] side = medium.Symmetry.MirrorsAxes ? half : [.. half.Skip(1).Select(at => -at).Order(), .. half];
        return Grid([End(max), Fact.Of("points", side.Length * side.Length)], _ => side);
    }

    /// <summary>count points from 0 to max on each ray. With no max, they fill the covered range.</summary>
    public static Sampling EvenRays(ImmutableArray<double> directions, Option<double> max, int count) => Rays(
        directions,
        [End(max), Fact.Of("points", count)],
        covered =>
        {
            var end = max.IfNone(() => covered.Square);
            return Enumerable.Range(0, count).Select(k => end * k / (count - 1));
        });

    /// <summary>From 0 to max on each ray, with extra points on the stretch that an inset enlarges.</summary>
    public static Sampling GradedRays(ImmutableArray<double> directions, double max, double inset)
    {
        var speeds = Graded(inset, InsetSteps).Union(Graded(max, RaySteps).Where(speed => speed > inset));
        return Rays(directions, [End(max), Fact.Of("inset", inset)], _ => speeds);
    }

    /// <summary>The same values of |ξ| on each ray.</summary>
    public static Sampling At(ImmutableArray<double> directions, ImmutableArray<double> speeds) =>
        Rays(directions, [Fact.Of("speeds", speeds)], _ => speeds);

    /// <summary>Puts the direction and |ξ| in front of a table of the points, if they lie on rays.</summary>
    public Table Label(Table table)
    {
        if (Directions.IsEmpty) return table;
        var directions = Directions.SelectMany(ray => Enumerable.Repeat(ray, table.Rows / Directions.Length));

        // Rounding gives back the very speed that was asked for, the same on every ray.
        var speeds = VectorColumns.Xi.Read(table).Select(xi => Precision.Given.Round(xi.Length));
        return table.WithBefore(
            table.Columns[0].Name,
            Column.Real("direction", "The direction of ξ, in degrees", directions),
            Column.Real("speed", "|ξ|", speeds));
    }

    /// <summary>The first coordinate varies fastest.</summary>
    private static Sampling Grid(ImmutableArray<Fact> facts, Func<CoveredRange, IEnumerable<double>> side) =>
        new(facts, [], covered => from eta in side(covered) from xi in side(covered) select new Vec(xi, eta));

    /// <summary>Ray after ray.</summary>
    private static Sampling Rays(
        ImmutableArray<double> directions,
        ImmutableArray<Fact> facts,
        Func<CoveredRange, IEnumerable<double>> speeds) =>
        new([Fact.Of("directions", directions), .. facts], directions, covered =>
            from direction in directions
            from speed in speeds(covered)
            select WithoutNegativeZero(speed * Vec.Direction(direction)));

    private static Fact End(Option<double> max) =>
        max.Match(end => Fact.Of("xi_max", end), new Fact("xi_max", Defaults.Word));

    private static double[] Graded(double max, int steps) =>
        [.. Enumerable.Range(0, steps + 1).Select(n => Short.Round(max * n * n / (steps * steps)))];

    /// <summary>−0 equals 0, but has other bits, and so would give a table another hash.</summary>
    private static Vec WithoutNegativeZero(Vec point) => new(point.X + 0.0, point.Y + 0.0);
}
