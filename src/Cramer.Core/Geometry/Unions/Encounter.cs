namespace Cramer.Geometry;

/// <summary>A point at which two outlines cross or touch, by its parameter on each.</summary>
internal readonly record struct Meeting(double Here, double There);

/// <summary>Where two obstacles meet, and how each one's outline lies to the other.</summary>
/// <param name="a">The first obstacle.</param>
/// <param name="b">The second obstacle.</param>
/// <param name="shift">The translation from the second obstacle to its image.</param>
/// <param name="least">Outlines nearer than this touch.</param>
internal sealed class Encounter(Obstacle a, Obstacle b, Vec shift, double least)
{
    /// <summary>An overlap shallower than this share of the least gap is a tangency, blurred by rounding.</summary>
    private const double Shallowest = 1e-4;

    /// <summary>Outlines run together within so many least gaps: over 1, to hold all between two touches.</summary>
    private const double Alongside = 2;

    /// <summary>Where a stretch is probed, as shares of it. They are uneven, to avoid a shape's symmetries.</summary>
    private static readonly ImmutableArray<double> Probes = [0.47, 0.19, 0.83];

    /// <summary>Every crossing and touch, and the ends of shared edges, some more than once.</summary>
    public ImmutableArray<Meeting> Meetings() =>
    [
        .. from pieces in a.Arcs.PiecesNear(b.Arcs, shift, reach: 0, least)
           let onA = pieces.Own.Arc
           let onB = pieces.Other.Arc
           from meeting in AtCorners(onA, onB).Concat(Between(onA, onB))
           select new Meeting(Settled(a.Outline, onA, meeting.Here), Settled(b.Outline, onB, meeting.There)),
    ];

    /// <summary>Whether the two outlines run together all the way round.</summary>
    public bool IsRepeat() =>
        Math.Abs(a.Radius - b.Radius) < Alongside * least
        && a.Trace(a.Outline.Detail + 2 * a.Arcs.Count).All(point => FootOnSecond(point) is not null)
        && b.Trace(b.Outline.Detail + 2 * b.Arcs.Count).All(point => Reversed().FootOnSecond(point) is not null);

    /// <summary>The same two obstacles, seen from the second.</summary>
    public Encounter Reversed() => new(b, a, -shift, least);

    /// <summary>The first outline from meeting to meeting, and how each stretch lies to the second obstacle.</summary>
    /// <param name="cuts">The parameters of the meetings on the first outline.</param>
    public ImmutableArray<Stretch> Stretches(IEnumerable<double> cuts)
    {
        var ends = Distinct(cuts);
        Stretch Joining(double from, double to) => new(from, to, LieOf(from, to > from ? to : to + 1));
        return [.. ends.Select((from, k) => Joining(from, ends[(k + 1) % ends.Count]))];
    }

    private Lie LieOf(double from, double to)
    {
        var agreement = 0.0;
        foreach (var probe in Probes)
        {
            var t = double.Lerp(from, to, probe);
            var point = a.Outline.At(t);
            if (FootOnSecond(point) is not { } foot) return b.Encloses(point - shift) ? Lie.Inside : Lie.Outside;
            agreement += a.Outline.Velocity(t).Unit.Dot(b.Outline.Velocity(foot).Unit);
        }

        return agreement < 0 ? Lie.Against : Lie.Along;
    }

    private double? FootOnSecond(Vec point) => b.Arcs.Foot(b.Outline, point - shift, Alongside * least);

    /// <summary>The different cuts in order, or else any one point.</summary>
    private List<double> Distinct(IEnumerable<double> cuts)
    {
        bool AreOne(double s, double t) => (a.Outline.At(s) - a.Outline.At(t)).Length < least;

        List<double> kept = [];
        foreach (var cut in cuts.Order())
            if (kept.Count == 0 || !(AreOne(cut, kept[^1]) || AreOne(cut, kept[0])))
                kept.Add(cut);
        return kept.Count > 0 ? kept : [0];
    }

    /// <summary>The corner that starts either piece, if it lies on the other piece.</summary>
    private IEnumerable<Meeting> AtCorners(Arc onA, Arc onB)
    {
        if (a.Outline.IsStraight && onB.Foot(b.Outline, onA.Start - shift, least) is { } there)
            yield return new Meeting(onA.From, there);
        if (b.Outline.IsStraight && onA.Foot(a.Outline, onB.Start + shift, least) is { } here)
            yield return new Meeting(here, onB.From);
    }

    /// <summary>Both pieces turn so little that they are graphs over the line that bisects their chords.</summary>
    private List<Meeting> Between(Arc onA, Arc onB)
    {
        var sense = onA.Chord.Dot(onB.Chord) < 0 ? -1 : 1;
        var axis = (onA.Chord.Unit + sense * onB.Chord.Unit).Unit;
        var rounding = Shallowest * least + ArcTree.CoordinateRounding * (onA.Start.Length + onB.Start.Length);
        var gap = new StrandGap(
            new Strand(a.Outline, onA, default, axis), new Strand(b.Outline, onB, shift, axis), least, rounding);
        return gap.Meetings(Arc.Steps(a.Outline, onA.From, onA.To) + Arc.Steps(b.Outline, onB.From, onB.To));
    }

    /// <summary>A parameter from 0 up to 1, which is exactly a corner's if it is as good as on one.</summary>
    private double Settled(Outline outline, Arc piece, double t)
    {
        if (outline.IsStraight && (outline.At(t) - piece.Start).Length < least) t = piece.From;
        else if (outline.IsStraight && (outline.At(t) - piece.End).Length < least) t = piece.To;
        var within = t - Math.Floor(t);
        return within < 1 ? within : 0;
    }
}
