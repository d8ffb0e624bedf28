namespace Cramer.Meshing;

/// <summary>What can be wrong with a trial mesh, each with the wall nodes that would mend it.</summary>
internal static class Flaws
{
    /// <summary>A triangle whose Jacobian varies more than this is too near to folding to integrate well.</summary>
    private const double LeastEvenness = 0.12;

    /// <summary>The share of the tolerance that the shape of the walls may use up.</summary>
    private const double WallShare = 0.3;

    /// <summary>A misfit below this share of the coordinates is rounding, which no split would mend.</summary>
    private const double Rounding = 2e-13;

    /// <summary>The points at which a wall is compared with its polynomial.</summary>
    private const int Samples = 7;

    /// <summary>Samples lie off centre, since a symmetric misfit may vanish in the middle.</summary>
    private const double SampleOffset = 0.45;

    /// <summary>The cosine of 127°. Gradients are poorly approximated in a triangle with a wider angle.</summary>
    private const double FlatCosine = -0.6;

    /// <summary>The cosine of 154°. Walls that meet at a narrower angle make a sharp corner.</summary>
    private const double SharpCosine = -0.9;

    /// <summary>The most that a wall may be longer than its neighbour, so that sizes change gradually.</summary>
    private const double Gradation = 3.2;

    /// <summary>The part cut off such a wall, in lengths of its neighbour: safely under the gradation.</summary>
    private const double Growth = 2.5;

    /// <summary>The two walls of a wedge match if one is at least this share of the other.</summary>
    private const double Matching = 0.75;

    /// <summary>
    /// Curved triangles that fold over, or nearly. One that fills the tip of a wedge or a cusp does not once its two
    /// walls match, however sharp the tip is.
    /// </summary>
    public static IEnumerable<Split> Folds(TrialMesh trial)
    {
        var torus = trial.Torus;
        foreach (var (half, segment) in trial.Faces)
        {
            int[] sides = [half, torus.Next(half), torus.Previous(half)];
            var (startsAtTip, endsAtTip) = (trial.LeavesTip(half), trial.LeavesTip(sides[1]));
            if (segment.Bulge.IsEmpty && !startsAtTip && !endsAtTip) continue;

            Vec[] tips = [.. Enumerable.Range(0, 3).Where(k => trial.LeavesTip(sides[k])).Select(TriangleMap.Corner)];
            if (trial.Map(half).Evenness(tips) >= LeastEvenness) continue;

            var partner = startsAtTip ? sides[2] : endsAtTip ? sides[1] : half;
            var ratio = torus.Chord(partner).Length / torus.Chord(half).Length;
            if (ratio < Matching) yield return trial.SplitOf(half, startsAtTip ? ratio : 1 - ratio);
            else if (ratio * Matching <= 1) yield return new Split(segment);
        }
    }

    /// <summary>
    /// Walls that a polynomial does not follow closely enough, beside their length or the gap in front of them.
    /// </summary>
    public static IEnumerable<Split> Misfits(TrialMesh trial, double tolerance) =>
        from face in trial.Faces
        let length = trial.Torus.Chord(face.Half).Length
        let room = Math.Min(length, Height(trial.Torus, face.Half))
        let rounding = Rounding * (face.Segment.At(0).Length + length)
        where Misfit(face.Segment) > WallShare * tolerance * room + rounding
        select new Split(face.Segment);

    /// <summary>
    /// Flat triangles on a wall. A node under the apex makes two right-angled ones, which may be as thin as they like.
    /// </summary>
    public static IEnumerable<Split> FlatTriangles(TrialMesh trial) =>
        from face in trial.Faces
        let along = trial.Walls.ContainsKey(face.Half) ? face.Half : face.Half ^ 1
        let chord = trial.Torus.Chord(along)
        let apex = along == face.Half ? trial.Torus.Apex(along) : chord + trial.Torus.Apex(face.Half)
        where apex.Unit.Dot((apex - chord).Unit) < FlatCosine
        select new Split(face.Segment, apex.Dot(chord) / chord.LengthSquared);

    /// <summary>Walls much longer than the next one, or than the room round a sharp corner at their end.</summary>
    public static IEnumerable<Split> Jumps(TrialMesh trial)
    {
        foreach (var (half, segment) in trial.Walls)
        {
            if (JumpAtOrigin(trial, half, segment) is { } fromStart) yield return new Split(segment, fromStart);
            if (JumpAtOrigin(trial, half ^ 1, segment) is { } fromEnd) yield return new Split(segment, 1 - fromEnd);
        }
    }

    /// <summary>The fraction to cut off a wall's half-edge, if it is too long for the edges at its origin.</summary>
    private static double? JumpAtOrigin(TrialMesh trial, int half, Segment segment)
    {
        var torus = trial.Torus;
        var chord = torus.Chord(half);
        var others = torus.Fan(torus.Origin(half)).Where(other => other != half && trial.IsMeshed(other)).ToList();
        var isSharp = segment.Outline.IsStraight
            && chord.Unit.Dot(torus.Chord(others.First(torus.IsWall)).Unit) > SharpCosine;
        var neighbours = isSharp ? others : others.Where(torus.IsWall);
        var ratio = neighbours.Min(other => torus.Chord(other).Length) / chord.Length;
        return ratio * Gradation < 1 ? Math.Min(0.5, Growth * ratio) : null;
    }

    /// <summary>The height of the triangle that stands on a half-edge.</summary>
    private static double Height(Torus torus, int half) => torus.Chord(half).Unit.Cross(torus.Apex(half));

    /// <summary>The furthest that a wall lies from its polynomial, across the chord.</summary>
    private static double Misfit(Segment segment)
    {
        if (segment.Outline.IsStraight) return 0;

        var start = segment.At(0);
        var direction = segment.Chord.Unit;
        var worst = 0.0;
        for (var k = 0; k < Samples; k++)
        {
            var along = (k + SampleOffset) / Samples;
            var miss = segment.At(along) - start - Bulge.At(segment.Bulge, along);
            worst = Math.Max(worst, Math.Abs(direction.Cross(miss)));
        }

        return worst;
    }
}
