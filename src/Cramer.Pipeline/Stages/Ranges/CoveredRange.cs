namespace Cramer.Pipeline.Stages;

/// <summary>The region of ξ that a table of eigenvalues covers: the image of its outermost ring under ∇f.</summary>
internal sealed class CoveredRange
{
    /// <summary>The points of one ring differ in |p| by rounding only.</summary>
    private const double Rounding = 1e-9;

    /// <summary>The side of the square is rounded down coarsely, so a coarse search for it will do.</summary>
    private const int DegreesPerStep = 5;

    private readonly Vec[] rim;

    /// <param name="eigenvalues">On rings about p = 0, each in order of angle. A channel's have two points.</param>
    public CoveredRange(ImmutableArray<Eigenvalue> eigenvalues)
    {
        var outermost = eigenvalues.Max(eigenvalue => eigenvalue.P.Length) * (1 - Rounding);
        rim = [.. eigenvalues.Where(eigenvalue => eigenvalue.P.Length > outermost).Select(eigenvalue => eigenvalue.Xi)];
    }

    /// <summary>Half the side of a square that fits inside, as a round number.</summary>
    public double Square
    {
        get
        {
            if (IsChannel) return RoundNumber.Below(rim[0].Length);
            var rays = Enumerable.Range(0, 180 / DegreesPerStep).Select(k => Vec.Direction(DegreesPerStep * k));
            return RoundNumber.Below(rays.Min(ray => Along(ray) * Math.Max(Math.Abs(ray.X), Math.Abs(ray.Y))));
        }
    }

    private bool IsChannel => rim.Length == 2;

    /// <summary>How far the region extends along a unit vector: to the side of the rim that the ray crosses.</summary>
    public double Along(Vec direction)
    {
        if (IsChannel) return rim[0].Length;
        return rim.Zip([.. rim[1..], rim[0]], (from, to) => (From: from, To: to))
            .Where(side => side.From.Cross(direction) >= 0 && direction.Cross(side.To) > 0)
            .Max(side => side.From.Cross(side.To) / direction.Cross(side.To - side.From));
    }
}
