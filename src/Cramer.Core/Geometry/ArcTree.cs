namespace Cramer.Geometry;

/// <summary>An outline cut into nearly straight pieces, under a binary tree of arcs that bound them.</summary>
/// <param name="Arc">The bound on all pieces below.</param>
/// <param name="First">The number of the first piece.</param>
/// <param name="Count">The number of pieces.</param>
/// <param name="Longest">The chord of the longest piece.</param>
/// <param name="Branches">The two halves, or none for a single piece.</param>
internal sealed record ArcTree(Arc Arc, int First, int Count, double Longest, ImmutableArray<ArcTree> Branches)
{
    private const double MostTurn = 0.4;

    public static ArcTree Of(Outline outline)
    {
        ImmutableArray<double> breaks = outline.Corners.IsEmpty ? [0, 0.25, 0.5, 0.75, 1] : [.. outline.Corners, 1];
        Arc[] pieces = [.. breaks.Zip(breaks.Skip(1), (from, to) => Cut(outline, from, to)).SelectMany(arcs => arcs)];
        return Join(pieces, 0, pieces.Length);
    }

    public IEnumerable<Arc> Pieces => Branches.IsEmpty ? [Arc] : Branches.SelectMany(branch => branch.Pieces);

    /// <summary>Whether a point is inside the outline, by more than rounding.</summary>
    public bool Encloses(Outline outline, Vec point) => Math.Abs(AngleSeen(outline, point)) > Math.PI;

    private double AngleSeen(Outline outline, Vec point) =>
        Branches.IsEmpty || Arc.DistanceTo(point) > Arc.Sag + 1e-9 * Longest
            ? AngleSeen(outline, Arc, point, 1e-12 * Longest + 1e-14 * point.Length)
            : Branches.Sum(branch => branch.AngleSeen(outline, point));

    /// <summary>From outside its bound an arc subtends the same angle as its chord. NaN for a point on the arc.</summary>
    private static double AngleSeen(Outline outline, Arc arc, Vec point, double rounding)
    {
        if (arc.DistanceTo(point) > arc.Sag + rounding) return (arc.Start - point).AngleTo(arc.End - point);
        if (arc.Sag <= rounding) return double.NaN;
        var (first, second) = arc.Halves(outline);
        return AngleSeen(outline, first, point, rounding) + AngleSeen(outline, second, point, rounding);
    }

    private static IEnumerable<Arc> Cut(Outline outline, double from, double to) =>
        outline.IsStraight || to - from < 1e-9 || Turn(outline, from, to) <= MostTurn
            ? [Arc.Of(outline, from, to)]
            : [.. Cut(outline, from, (from + to) / 2), .. Cut(outline, (from + to) / 2, to)];

    /// <summary>The widest angle between any two tangents.</summary>
    private static double Turn(Outline outline, double from, double to)
    {
        var (steps, start, least, most) = (Arc.Steps(outline, from, to), outline.Velocity(from), 0.0, 0.0);
        for (var k = 1; k <= steps; k++)
        {
            var angle = start.AngleTo(outline.Velocity(double.Lerp(from, to, (double)k / steps)));
            (least, most) = (Math.Min(least, angle), Math.Max(most, angle));
        }

        return most - least;
    }

    private static ArcTree Join(Arc[] pieces, int first, int count)
    {
        if (count == 1) return new ArcTree(pieces[first], first, 1, pieces[first].Chord.Length, []);
        var (a, b) = (Join(pieces, first, count / 2), Join(pieces, first + count / 2, count - count / 2));
        var arc = new Arc(a.Arc.From, b.Arc.To, a.Arc.Start, b.Arc.End, 0);
        var sag = arc.DistanceTo(a.Arc.End) + Math.Max(a.Arc.Sag, b.Arc.Sag);
        return new ArcTree(arc with { Sag = sag }, first, count, Math.Max(a.Longest, b.Longest), [a, b]);
    }
}
