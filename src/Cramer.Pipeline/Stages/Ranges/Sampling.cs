using Cramer.Pipeline.Graph;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>The points ξ of a Legendre stage.</summary>
/// <param name="Facts">The parameters that fix the points.</param>
/// <param name="Points">Makes them, given a way to find the range that suits the medium.</param>
internal sealed record Sampling(ImmutableArray<Fact> Facts, Func<Func<double>, IEnumerable<Vec>> Points)
{
    public Sampling(ImmutableArray<Fact> facts, IEnumerable<Vec> points)
        : this(facts, _ => points)
    {
    }

    /// <summary>count × count points from −max to max, the first coordinate varying fastest.</summary>
    public static Sampling Square(Option<double> max, int count) =>
        Within(max, [new("region", "square"), Fact.Of("grid", count)], end =>
            Grid([.. Enumerable.Range(0, count).Select(k => end * (2 * k - count + 1) / (count - 1))]));

    /// <summary>count points from 0 to max on each ray, ray after ray.</summary>
    public static Sampling Rays(ImmutableArray<double> degrees, Option<double> max, int count) =>
        Within(max, [Fact.Of("directions", degrees), Fact.Of("points", count)], end =>
            degrees.Select(Vec.Direction).SelectMany(ray => Outwards(end, count).Select(radius => radius * ray + default(Vec))));

    private static Sampling Within(Option<double> max, ImmutableArray<Fact> facts, Func<double, IEnumerable<Vec>> points) =>
        new(
            [max.Match(end => Fact.Of("xi_max", end), new Fact("xi_max", Defaults.Word)), .. facts],
            suited => points(max.IfNone(suited)));

    private static double[] Outwards(double end, int count) => [.. Enumerable.Range(0, count).Select(k => end * k / (count - 1))];

    private static IEnumerable<Vec> Grid(double[] axis) => axis.SelectMany(_ => axis, (y, x) => new Vec(x, y));
}
