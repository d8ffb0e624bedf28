namespace Cramer.Geometry;

/// <summary>
/// The signed gap between two strands over one axis. They cross where it changes sign, and touch where it turns
/// back just short of zero. A touch is found as a root of the gap's slope, which places it to rounding.
/// </summary>
/// <param name="a">The first strand.</param>
/// <param name="b">The second strand.</param>
/// <param name="least">The widest gap that counts as a touch.</param>
/// <param name="rounding">The widest gap whose sign means nothing.</param>
internal sealed class StrandGap(Strand a, Strand b, double least, double rounding)
{
    /// <summary>A root is placed to this share of its first bracket.</summary>
    private const double RootError = 1e-14;

    private const int MostSteps = 100;

    /// <summary>The meetings, from samples close enough that the gap turns at most once between two.</summary>
    public List<Meeting> Meetings(int steps)
    {
        var (left, right) = (Math.Max(a.Left, b.Left), Math.Min(a.Right, b.Right));
        if (left >= right) return [];

        var samples = new Waypoint[steps + 1];
        for (var k = 0; k <= steps; k++) samples[k] = At(double.Lerp(left, right, (double)k / steps));
        if (samples.All(sample => Math.Abs(sample.Gap) <= rounding)) return [];

        List<Meeting> meetings = [];
        List<Waypoint> monotone = [samples[0]];
        for (var k = 1; k <= steps; k++)
        {
            var rises = samples[k].Slope > 0;
            if (rises != samples[k - 1].Slope > 0)
            {
                var turn = Root(samples[k - 1], samples[k], sample => sample.Slope);
                var clearance = rises ? turn.Gap : -turn.Gap;
                if (clearance >= -rounding && clearance < least) meetings.Add(turn.Meeting);
                monotone.Add(turn);
            }

            monotone.Add(samples[k]);
        }

        monotone.RemoveAll(sample => Math.Abs(sample.Gap) <= rounding);
        for (var k = 1; k < monotone.Count; k++)
            if (monotone[k].Gap > 0 != monotone[k - 1].Gap > 0)
                meetings.Add(Root(monotone[k - 1], monotone[k], sample => sample.Gap).Meeting);
        return meetings;
    }

    /// <summary>The gap at a place on the axis, measured at right angles to the first strand.</summary>
    private Waypoint At(double x)
    {
        var (onA, onB) = (a.Above(x), b.Above(x));
        var gap = (onB.Height - onA.Height) / Math.Sqrt(1 + onA.Slope * onA.Slope);
        return new Waypoint(x, gap, onB.Slope - onA.Slope, new Meeting(onA.At, onB.At));
    }

    /// <summary>The root between two samples of opposite sign, by false position with the Illinois rule.</summary>
    private Waypoint Root(Waypoint kept, Waypoint latest, Func<Waypoint, double> value)
    {
        var error = RootError * Math.Abs(latest.X - kept.X);
        var weight = value(kept);
        for (var k = 0; k < MostSteps && value(latest) != 0; k++)
        {
            var next = At(latest.X + (kept.X - latest.X) * value(latest) / (value(latest) - weight));
            if (Math.Abs(next.X - latest.X) <= error) return next;
            if (value(next) > 0 == value(latest) > 0) weight /= 2;
            else (kept, weight) = (latest, value(latest));
            latest = next;
        }

        return latest;
    }

    private readonly record struct Waypoint(double X, double Gap, double Slope, Meeting Meeting);
}
