using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages.Paper;

/// <summary>
/// The ξ at which a figure needs g, and the columns that name them. Steps grow with |ξ|, because in a dense medium g bends
/// sharply near the origin and the axes, and is close to a parabola elsewhere.
/// </summary>
internal sealed record Probe(ImmutableArray<Fact> Facts, ImmutableArray<Vec> Points, ImmutableArray<Column> Coordinates)
{
    private const int GridSteps = 12;
    private const int RaySteps = 24;
    private const int InsetSteps = 12;

    private static readonly Precision Neat = new(4);

    /// <summary>The first quadrant out to a largest ξ and η, or all four if the medium's symmetry does not supply the rest.</summary>
    public static Probe Grid(Medium medium, double max)
    {
        double[] half = Graded(max, GridSteps);
        double[] side = medium.Symmetry.MirrorsAxes ? half : [.. half.Skip(1).Select(at => -at).Order(), .. half];
        ImmutableArray<Vec> points = [.. from eta in side from xi in side select new Vec(xi, eta)];
        return new(
            [Fact.Of("xi_max", max), Fact.Of("points", points.Length)],
            points,
            [.. CommonColumns.Given("xi", "eta", "ξ = (x − x₀)/t", points)]);
    }

    /// <summary>Rays from the origin, with extra points on the stretch that an inset enlarges.</summary>
    public static Probe Rays(ImmutableArray<double> directions, double max, double inset) => Along(
        directions,
        [.. Graded(inset, InsetSteps).Union(Graded(max, RaySteps).Where(speed => speed > inset))],
        [Fact.Of("xi_max", max), Fact.Of("inset", inset)]);

    public static Probe At(ImmutableArray<double> directions, ImmutableArray<double> speeds) =>
        Along(directions, speeds, [Fact.Of("speeds", speeds)]);

    private static Probe Along(ImmutableArray<double> directions, ImmutableArray<double> speeds, ImmutableArray<Fact> facts)
    {
        var rows = (from direction in directions from speed in speeds select (direction, speed)).ToArray();
        return new(
            [Fact.Of("directions", directions), .. facts],
            [.. rows.Select(row => row.speed * Vec.Direction(row.direction) + default(Vec))],
            [
                Column.Real("direction", "The direction of ξ, in degrees", rows.Select(row => row.direction)),
                Column.Real("speed", "|ξ|", rows.Select(row => row.speed)),
            ]);
    }

    private static double[] Graded(double max, int steps) =>
        [.. Enumerable.Range(0, steps + 1).Select(n => Neat.Round(max * n * n / (steps * steps)))];
}
