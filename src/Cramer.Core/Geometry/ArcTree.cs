namespace Cramer.Geometry;

/// <summary>An outline cut into nearly straight pieces, under a binary tree of arcs that bound them.</summary>
/// <param name="Arc">The bound on all pieces below.</param>
/// <param name="First">The number of the first piece.</param>
/// <param name="Count">The number of pieces.</param>
/// <param name="Longest">The chord of the longest piece.</param>
/// <param name="Branches">The two halves, or none for a single piece.</param>
internal sealed record ArcTree(Arc Arc, int First, int Count, double Longest, ImmutableArray<ArcTree> Branches)
{
    /// <summary>The most that a piece turns, in radians: so little that its sag is a twentieth of its chord.</summary>
    private const double MostTurn = 0.4;

    /// <summary>No shorter range of the parameter is cut, so that the cutting ends at a cusp too.</summary>
    private const double ShortestPiece = 1e-9;

    /// <summary>A point must clear a bound by this share of a piece, which is well above rounding.</summary>
    private const double BoundMargin = 1e-9;

    /// <summary>The rounding of a point on an outline, as a share of the longest piece.</summary>
    private const double OutlineRounding = 1e-12;

    /// <summary>The rounding of a point's coordinates, as a share of its distance from the origin.</summary>
    public const double CoordinateRounding = 1e-14;

    public IEnumerable<Arc> Pieces => Branches.IsEmpty ? [Arc] : Branches.SelectMany(branch => branch.Pieces);

    public static ArcTree Of(Outline outline)
    {
        ImmutableArray<double> breaks = outline.Corners.IsEmpty ? [0, 0.25, 0.5, 0.75, 1] : [.. outline.Corners, 1];
        var stretches = breaks.Zip(breaks.Skip(1), (from, to) => Cut(outline, from, to));
        Arc[] pieces = [.. stretches.SelectMany(arcs => arcs)];
        return Join(pieces, 0, pieces.Length);
    }

    /// <summary>Whether a point is inside the outline, by more than rounding: whether it is wound round.</summary>
    public bool Encloses(Outline outline, Vec point) => Math.Abs(AngleSeen(outline, point)) > Math.PI;

    /// <summary>The parameter of a point of the outline within a small distance of a given one, if any is.</summary>
    public double? Foot(Outline outline, Vec point, double distance)
    {
        if (Branches.IsEmpty) return Arc.Foot(outline, point, distance);
        if (Arc.DistanceTo(point) > Arc.Sag + distance) return null;
        return Branches[0].Foot(outline, point, distance) ?? Branches[1].Foot(outline, point, distance);
    }

    /// <summary>The pieces that have some part between two parameters.</summary>
    public IEnumerable<Arc> PiecesWithin(double from, double to)
    {
        if (Arc.To <= from || Arc.From >= to) return [];
        return Branches.IsEmpty ? [Arc] : Branches.SelectMany(branch => branch.PiecesWithin(from, to));
    }

    /// <summary>The pairs of single pieces that may lie within so many of their lengths, and a margin.</summary>
    public IEnumerable<(ArcTree Own, ArcTree Other)> PiecesNear(ArcTree moved, Vec shift, double reach, double margin)
    {
        var open = new Stack<(ArcTree Own, ArcTree Other)>([(this, moved)]);
        while (open.TryPop(out var next))
        {
            var (own, other) = next;
            var atLeast = own.Arc.ApproachTo(other.Arc.Moved(shift)).Distance - own.Arc.Sag - other.Arc.Sag;
            if (atLeast > reach * Math.Max(own.Longest, other.Longest) + margin) continue;

            if (own.Count == 1 && other.Count == 1)
                yield return next;
            else if (own.Count >= other.Count)
                foreach (var branch in own.Branches) open.Push((branch, other));
            else
                foreach (var branch in other.Branches) open.Push((own, branch));
        }
    }

    private double AngleSeen(Outline outline, Vec point)
    {
        if (!Branches.IsEmpty && Arc.DistanceTo(point) <= Arc.Sag + BoundMargin * Longest)
            return Branches.Sum(branch => branch.AngleSeen(outline, point));

        var rounding = OutlineRounding * Longest + CoordinateRounding * point.Length;
        return AngleSeen(outline, Arc, point, rounding);
    }

    /// <summary>From outside its bound an arc subtends the same angle as its chord. NaN for a point on it.</summary>
    private static double AngleSeen(Outline outline, Arc arc, Vec point, double rounding)
    {
        if (arc.DistanceTo(point) > arc.Sag + rounding) return (arc.Start - point).AngleTo(arc.End - point);
        if (arc.Sag <= rounding) return double.NaN;
        var (first, second) = arc.Halves(outline);
        return AngleSeen(outline, first, point, rounding) + AngleSeen(outline, second, point, rounding);
    }

    private static IEnumerable<Arc> Cut(Outline outline, double from, double to)
    {
        if (outline.IsStraight || to - from < ShortestPiece || Turn(outline, from, to) <= MostTurn)
            return [Arc.Of(outline, from, to)];

        var middle = (from + to) / 2;
        return [.. Cut(outline, from, middle), .. Cut(outline, middle, to)];
    }

    /// <summary>The widest angle between any two tangents.</summary>
    private static double Turn(Outline outline, double from, double to)
    {
        var steps = Arc.Steps(outline, from, to);
        var start = outline.Velocity(from);
        var least = 0.0;
        var most = 0.0;
        for (var k = 1; k <= steps; k++)
        {
            var angle = start.AngleTo(outline.Velocity(double.Lerp(from, to, (double)k / steps)));
            least = Math.Min(least, angle);
            most = Math.Max(most, angle);
        }

        return most - least;
    }

    private static ArcTree Join(Arc[] pieces, int first, int count)
    {
        if (count == 1) return new ArcTree(pieces[first], first, 1, pieces[first].Chord.Length, []);

        var head = Join(pieces, first, count / 2);
        var tail = Join(pieces, first + head.Count, count - head.Count);
        var chord = new Arc(head.Arc.From, tail.Arc.To, head.Arc.Start, tail.Arc.End, Sag: 0);

        // The halves' chords stray furthest where they meet, and each half strays from its own chord by its sag.
        var sag = chord.DistanceTo(head.Arc.End) + Math.Max(head.Arc.Sag, tail.Arc.Sag);
        return new ArcTree(chord with { Sag = sag }, first, count, Math.Max(head.Longest, tail.Longest), [head, tail]);
    }
}
