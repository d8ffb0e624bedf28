namespace Cramer.Geometry;

/// <summary>A stretch of an outline, which stays within <see cref="Sag"/> of its chord.</summary>
internal readonly record struct Arc(double From, double To, Vec Start, Vec End, double Sag)
{
    public Vec Chord => End - Start;

    /// <summary>The stretch between two parameters with no corner between them.</summary>
    public static Arc Of(Outline outline, double from, double to)
    {
        var arc = new Arc(from, to, outline.At(from), outline.At(to), 0);
        if (outline.IsStraight) return arc;
        var (steps, sag) = (Steps(outline, from, to), 0.0);
        for (var k = 1; k < steps; k++) sag = Math.Max(sag, arc.DistanceTo(outline.At(double.Lerp(from, to, (double)k / steps))));
        return arc with { Sag = 1.3 * sag };
    }

    /// <summary>Enough steps to see the outline's wiggles between two parameters.</summary>
    public static int Steps(Outline outline, double from, double to) => Math.Max(4, (int)(outline.Detail * (to - from)));

    public (Arc, Arc) Halves(Outline outline) => (Of(outline, From, (From + To) / 2), Of(outline, (From + To) / 2, To));

    public Arc Moved(Vec shift) => this with { Start = Start + shift, End = End + shift };

    /// <summary>How far along the chord, from 0 to 1, its nearest point to a given one lies.</summary>
    public double Project(Vec point) =>
        Chord == default ? 0 : Math.Clamp((point - Start).Dot(Chord) / Chord.LengthSquared, 0, 1);

    /// <summary>The distance from the chord.</summary>
    public double DistanceTo(Vec point) => (Start + Project(point) * Chord - point).Length;

    /// <summary>The distance between two chords, and the parameters at which it is reached.</summary>
    public (double Distance, double Here, double There) Approach(Arc other)
    {
        var skew = Chord.Cross(other.Chord);
        var (u, v) = ((other.Start - Start).Cross(other.Chord) / skew, (other.Start - Start).Cross(Chord) / skew);
        ReadOnlySpan<(double U, double V)> candidates =
        [
            (0, other.Project(Start)), (1, other.Project(End)), (Project(other.Start), 0), (Project(other.End), 1),
            u is >= 0 and <= 1 && v is >= 0 and <= 1 ? (u, v) : (0, 0),
        ];
        var best = (Distance: double.PositiveInfinity, Here: From, There: other.From);
        foreach (var (a, b) in candidates)
        {
            var distance = (Start + a * Chord - other.Start - b * other.Chord).Length;
            if (distance < best.Distance) best = (distance, double.Lerp(From, To, a), double.Lerp(other.From, other.To, b));
        }

        return best;
    }
}
