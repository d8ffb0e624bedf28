using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>The region of ξ that a table of eigenvalues covers: the image of its outermost ring under ∇f.</summary>
internal sealed class CoveredRange
{
    /// <summary>The points of one ring differ in |p| by rounding only.</summary>
    private const double Rounding = 1e-9;

    /// <summary>The side of the square is rounded down coarsely, so a coarse search for it will do.</summary>
    private const int DegreesPerStep = 5;

    /// <summary>The centre may miss the drift by this share of the region's width, to be a short number.</summary>
    private const double Leeway = 1e-2;

    /// <summary>Measured from the centre.</summary>
    private readonly Vec[] rim;

    /// <param name="eigenvalues">On rings about p = 0, each in order of angle. A channel's have two points.</param>
    public CoveredRange(ImmutableArray<Eigenvalue> eigenvalues)
    {
        var outermost = eigenvalues.Max(eigenvalue => eigenvalue.P.Length) * (1 - Rounding);
        var ring = eigenvalues.RemoveAll(eigenvalue => eigenvalue.P.Length <= outermost);
        var drift = eigenvalues.Where(eigenvalue => eigenvalue.P == default).Select(rest => rest.Xi).FirstOrDefault();
        var precision = Precision.Decimals(Leeway, ring.Min(eigenvalue => (eigenvalue.Xi - drift).Length));
        Vec[] axes = ring.Length == 2 ? [ring[0].P.Unit] : [new(1, 0), new(0, 1)];
        Centre = axes.Aggregate(default(Vec), (sum, axis) => sum + precision.Round(drift.Dot(axis)) * axis);
        rim = [.. ring.Select(eigenvalue => eigenvalue.Xi - Centre)];
    }

    /// <summary>The drift, rounded. All extents are measured from here.</summary>
    public Vec Centre { get; }

    /// <summary>Half the side of a square that fits inside, as a round number.</summary>
    public double Square => RoundNumber.Below(IsChannel ? rim[0].Length : Fitting(-new Vec(1, 1), new Vec(1, 1)));

    /// <summary>Two corners of a rectangle that fits inside, and is as lopsided as the region.</summary>
    public (Vec Low, Vec High) Rectangle
    {
        get
        {
            var low = -new Vec(Along(new Vec(-1, 0)), Along(new Vec(0, -1)));
            var high = new Vec(Along(new Vec(1, 0)), Along(new Vec(0, 1)));
            var scale = Fitting(low, high);
            Vec Round(Vec corner) => new(RoundNumber.Below(scale * corner.X), RoundNumber.Below(scale * corner.Y));
            return (-Round(-low), Round(high));
        }
    }

    private bool IsChannel => rim.Length == 2;

    /// <summary>How far the region extends along a unit vector: to the side of the rim that the ray crosses.</summary>
    public double Along(Vec direction)
    {
        if (IsChannel) return rim.MaxBy(end => end.Dot(direction)).Length;
        return rim.Zip([.. rim[1..], rim[0]], (from, to) => (From: from, To: to))
            .Where(side => side.From.Cross(direction) >= 0 && direction.Cross(side.To) > 0)
            .Max(side => side.From.Cross(side.To) / direction.Cross(side.To - side.From));
    }

    /// <summary>The largest multiple of a rectangle round the centre that fits inside.</summary>
    private double Fitting(Vec low, Vec high) => Enumerable.Range(0, 360 / DegreesPerStep)
        .Select(k => Vec.Direction(DegreesPerStep * k))
        .Min(ray => Along(ray) * new[] { ray.X / low.X, ray.X / high.X, ray.Y / low.Y, ray.Y / high.Y }.Max());
}
