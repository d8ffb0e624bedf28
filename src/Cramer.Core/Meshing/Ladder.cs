using Cramer.Geometry;

namespace Cramer.Meshing;

/// <summary>A wish for a wall node at a parameter of an obstacle's outline, among edges of a given length.</summary>
internal readonly record struct LadderNode(int Obstacle, double At, double Spacing);

/// <summary>
/// Facing nodes on the two sides of a throat. In a gap of width w between walls of curvature k the solution varies
/// along it on the length √(w/k), and hardly at all across it. So each step is that long, the steps nearly double,
/// and their number grows as log(1/w). It is also the longest step at which a thin curved triangle does not fold.
/// </summary>
internal sealed class Ladder(Arrangement arrangement, Throat throat, EdgeSizes sizes)
{
    /// <summary>The step in units of √(w/k): a little short of it, to keep clear of folding.</summary>
    private const double StepShare = 0.9;

    /// <summary>From a corner, a step is the width plus this many times the distance come, to grade the mesh.</summary>
    private const double CornerGrowth = 1.5;

    /// <summary>A step of the parameter that is just enough to pick one side of a corner.</summary>
    private const double Nudge = 1e-9;

    /// <summary>A ladder ends where its wall has turned from the throat by a little more than one edge may.</summary>
    private const double MostTurn = 1.1 * EdgeSizes.MostTurn;

    /// <summary>On a polygon it ends at the first corner: any turn beyond rounding.</summary>
    private const double MostTurnIfStraight = 1e-9;

    /// <summary>Corrections that bring a step to its length, since an outline's parameter runs at any pace.</summary>
    private const int Corrections = 4;

    /// <summary>Outlines nearer than this many pore lengths meet, and the steps would shrink without end.</summary>
    private const double LeastWidth = Limits.Gap / 2;

    private readonly Outline a = arrangement.Obstacles[throat.First].Outline;
    private readonly Outline b = arrangement.Obstacles[throat.Second].Outline;
    private readonly Vec shift = arrangement.Lattice.Shift(throat.Image);

    /// <summary>The nodes both ways from the throat, or none if it crosses an obstacle and not the pore.</summary>
    public IEnumerable<LadderNode> Rungs()
    {
        var across = Across(throat.Here, throat.There);
        var isInPore = FacesPore(a, throat.Here, across) && FacesPore(b, throat.There, -across);
        return isInPore ? Climb(sense: 1).Concat(Climb(sense: -1)) : [];
    }

    /// <summary>Steps along both walls, which run opposite ways, until ordinary edges will do on each.</summary>
    private IEnumerable<LadderNode> Climb(int sense)
    {
        var isPointed = IsCorner(a, throat.Here) || IsCorner(b, throat.There);
        var onA = new Foothold(throat.Here, HasEnded: false);
        var onB = new Foothold(throat.There, HasEnded: false);
        var distance = 0.0;
        while (!onA.HasEnded || !onB.HasEnded)
        {
            var width = Across(onA.At, onB.At).Length;
            if (width < LeastWidth * arrangement.PoreLength) yield break;

            var curvature = Math.Max(Math.Abs(a.Curvature(onA.At)), Math.Abs(b.Curvature(onB.At)));
            var longest = isPointed ? width + CornerGrowth * distance : sizes.Longest;
            var step = Math.Max(width, Math.Min(StepShare * Math.Sqrt(width / curvature), longest));
            var naturalA = sizes.Natural(a, onA.At);
            var naturalB = sizes.Natural(b, onB.At);

            // The throat itself needs a node only if it is narrower than the wall's ordinary edges can follow.
            if (!onA.HasEnded && (distance > 0 || step < naturalA))
                yield return new LadderNode(throat.First, onA.At, Math.Min(step, naturalA));
            if (!onB.HasEnded && (distance > 0 || step < naturalB))
                yield return new LadderNode(throat.Second, onB.At, Math.Min(step, naturalB));

            distance += step;
            onA = !onA.HasEnded && step < naturalA ? Advance(a, onA, sense * step, throat.Here) : onA.Ended;
            onB = !onB.HasEnded && step < naturalB ? Advance(b, onB, -sense * step, throat.There) : onB.Ended;
        }
    }

    private Vec Across(double here, double there) => b.At(there) + shift - a.At(here);

    /// <summary>Goes on by a signed chord, unless that passes a corner or turns too far from the start.</summary>
    private static Foothold Advance(Outline outline, Foothold foothold, double chord, double start)
    {
        var from = foothold.At;
        var nudge = Math.CopySign(Nudge, chord);
        var to = from + chord / outline.Velocity(from + nudge).Length;
        for (var correction = 0; correction < Corrections && !outline.IsStraight; correction++)
            to = from + (to - from) * Math.Abs(chord) / (outline.At(to) - outline.At(from)).Length;

        var turn = Math.Abs(outline.Velocity(start + nudge).AngleTo(outline.Velocity(to)));
        var isUnderHalfwayRound = Math.Abs(to - start) < 0.5;
        var stillFaces = turn <= (outline.IsStraight ? MostTurnIfStraight : MostTurn);
        return isUnderHalfwayRound && stillFaces ? foothold with { At = to } : foothold.Ended;
    }

    private static bool IsCorner(Outline outline, double t) =>
        outline.IsStraight && outline.Velocity(t - Nudge) != outline.Velocity(t + Nudge);

    /// <summary>Whether a direction from a wall points into the pore, which lies on the outline's right.</summary>
    private static bool FacesPore(Outline outline, double t, Vec direction)
    {
        var tangent = outline.Velocity(t - Nudge).Unit + outline.Velocity(t + Nudge).Unit;
        return tangent.Cross(direction) < 0;
    }

    /// <summary>The parameter reached on one wall. It stays there once that side of the ladder has ended.</summary>
    private readonly record struct Foothold(double At, bool HasEnded)
    {
        public Foothold Ended => this with { HasEnded = true };
    }
}
