namespace Cramer.Geometry;

/// <summary>The least distance between two stretches of outline, and the parameter on each that reaches it.</summary>
internal readonly record struct Approach(double Distance, double Here, double There);

/// <summary>A stretch of an outline, which stays within <see cref="Sag"/> of its chord.</summary>
internal readonly record struct Arc(double From, double To, Vec Start, Vec End, double Sag)
{
    /// <summary>The sag is only sampled, so it is enlarged to cover what lies between the samples.</summary>
    private const double SagMargin = 1.3;

    /// <summary>Quarters see an arc that bends one way, or once each way.</summary>
    private const int FewestSteps = 4;

    /// <summary>Steps towards the foot of a point, each of which doubles the digits if it is on the arc.</summary>
    private const int FootSteps = 8;

    public Vec Chord => End - Start;

    /// <summary>The stretch between two parameters with no corner between them.</summary>
    public static Arc Of(Outline outline, double from, double to)
    {
        var arc = new Arc(from, to, outline.At(from), outline.At(to), Sag: 0);
        if (outline.IsStraight) return arc;

        var steps = Steps(outline, from, to);
        var sag = 0.0;
        for (var k = 1; k < steps; k++)
        {
            var sample = outline.At(double.Lerp(from, to, (double)k / steps));
            sag = Math.Max(sag, arc.DistanceTo(sample));
        }

        return arc with { Sag = SagMargin * sag };
    }

    /// <summary>Enough steps to see the outline's wiggles between two parameters.</summary>
    public static int Steps(Outline outline, double from, double to) =>
        Math.Max(FewestSteps, (int)(outline.Detail * (to - from)));

    public (Arc First, Arc Second) Halves(Outline outline)
    {
        var middle = (From + To) / 2;
        return (Of(outline, From, middle), Of(outline, middle, To));
    }

    public Arc Moved(Vec shift) => this with { Start = Start + shift, End = End + shift };

    /// <summary>The distance from the chord.</summary>
    public double DistanceTo(Vec point) => (Start + Project(point) * Chord - point).Length;

    /// <summary>The parameter nearest to a point on a nearly straight arc, if it is within a small distance.</summary>
    public double? Foot(Outline outline, Vec point, double distance)
    {
        if (DistanceTo(point) > Sag + distance) return null;

        var t = double.Lerp(From, To, Project(point));
        for (var step = 0; step < FootSteps && !outline.IsStraight; step++)
        {
            var velocity = outline.Velocity(t);
            t = Math.Clamp(t + (point - outline.At(t)).Dot(velocity) / velocity.LengthSquared, From, To);
        }

        return (outline.At(t) - point).Length < distance ? t : null;
    }

    /// <summary>Where two chords come nearest: at an end of one of them, unless they cross.</summary>
    public Approach ApproachTo(Arc other)
    {
        ReadOnlySpan<(double U, double V)> candidates =
        [
            (0, other.Project(Start)),
            (1, other.Project(End)),
            (Project(other.Start), 0),
            (Project(other.End), 1),
            Crossing(other) ?? (0, 0),
        ];
        var best = new Approach(double.PositiveInfinity, From, other.From);
        foreach (var (u, v) in candidates)
        {
            var distance = (Start + u * Chord - other.Start - v * other.Chord).Length;
            if (distance < best.Distance)
                best = new Approach(distance, double.Lerp(From, To, u), double.Lerp(other.From, other.To, v));
        }

        return best;
    }

    /// <summary>How far along the chord, from 0 to 1, its nearest point to a given one lies.</summary>
    private double Project(Vec point) =>
        Chord == default ? 0 : Math.Clamp((point - Start).Dot(Chord) / Chord.LengthSquared, 0, 1);

    /// <summary>How far along each of two chords they cross, if they do.</summary>
    private (double U, double V)? Crossing(Arc other)
    {
        var apart = other.Start - Start;
        var skew = Chord.Cross(other.Chord);
        var u = apart.Cross(other.Chord) / skew;
        var v = apart.Cross(Chord) / skew;
        return u is >= 0 and <= 1 && v is >= 0 and <= 1 ? (u, v) : null;
    }
}
