namespace Cramer.Pipeline.Stages;

/// <summary>The region of ξ that a table of eigenvalues covers: the image of its outermost ring under ∇f.</summary>
internal sealed class CoveredRange
{
    private readonly Vec[] rim;

    /// <param name="eigenvalues">On rings about p = 0, each in order of angle. A channel's rings have two points.</param>
    public CoveredRange(ImmutableArray<Eigenvalue> eigenvalues)
    {
        var outermost = eigenvalues.Max(eigenvalue => eigenvalue.P.Length) * (1 - 1e-9);
        rim = [.. eigenvalues.Where(eigenvalue => eigenvalue.P.Length > outermost).Select(eigenvalue => eigenvalue.Xi)];
    }

    /// <summary>Half the side of a square that fits inside, as a round number.</summary>
    public double Square => RoundNumber.Below(
        rim.Length == 2
            ? rim[0].Length
            : Enumerable.Range(0, 36).Select(k => Vec.Direction(5 * k)).Min(e => Along(e) * Math.Max(Math.Abs(e.X), Math.Abs(e.Y))));

    /// <summary>How far the region extends along a unit vector.</summary>
    public double Along(Vec direction) =>
        rim.Length == 2
            ? rim[0].Length
            : rim.Zip([.. rim[1..], rim[0]], (a, b) => (a, b))
                .Where(side => side.a.Cross(direction) >= 0 && direction.Cross(side.b) > 0)
                .Select(side => side.a.Cross(side.b) / direction.Cross(side.b - side.a))
                .Max();
}
