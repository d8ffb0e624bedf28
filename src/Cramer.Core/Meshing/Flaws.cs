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

    /// <summary>Curved triangles that fold over, or nearly.</summary>
    public static IEnumerable<Split> Folds(TrialMesh trial) =>
        from wall in trial.Walls
        where !wall.Value.Bulge.IsEmpty && trial.Map(wall.Key ^ 1).Evenness() < LeastEvenness
        select new Split(wall.Value);

    /// <summary>
    /// Walls that a polynomial does not follow closely enough, beside their length or the gap in front of them.
    /// </summary>
    public static IEnumerable<Split> Misfits(TrialMesh trial, double tolerance) =>
        from wall in trial.Walls
        let chord = trial.Torus.Chord(wall.Key)
        let room = Math.Min(chord.Length, Height(trial.Torus, wall.Key ^ 1))
        let rounding = Rounding * (wall.Value.At(0).Length + chord.Length)
        where Misfit(wall.Value, chord) > WallShare * tolerance * room + rounding
        select new Split(wall.Value);

    /// <summary>
    /// Flat triangles on a wall. A node under the apex makes two right-angled ones, which may be as thin as they like.
    /// </summary>
    public static IEnumerable<Split> FlatTriangles(TrialMesh trial) =>
        from wall in trial.Walls
        let chord = trial.Torus.Chord(wall.Key)
        let apex = chord + trial.Torus.Apex(wall.Key ^ 1)
        where apex.Unit.Dot((apex - chord).Unit) < FlatCosine
        select new Split(wall.Value, apex.Dot(chord) / chord.LengthSquared);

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
        var others = torus.Fan(torus.Origin(half)).Where(other => other != half && trial.BordersPore(other)).ToList();
        var isSharp = segment.Outline.IsStraight
            && chord.Unit.Dot(torus.Chord(others.First(torus.IsWall)).Unit) > SharpCosine;
        var neighbours = isSharp ? others : others.Where(torus.IsWall);
        var ratio = neighbours.Min(other => torus.Chord(other).Length) / chord.Length;
        return ratio * Gradation < 1 ? Math.Min(0.5, Growth * ratio) : null;
    }

    /// <summary>The height of the triangle that stands on a half-edge.</summary>
    private static double Height(Torus torus, int half) => torus.Chord(half).Unit.Cross(torus.Apex(half));

    /// <summary>The furthest that a wall lies from its polynomial, across the chord.</summary>
    private static double Misfit(Segment segment, Vec chord)
    {
        if (segment.Outline.IsStraight) return 0;

        var start = segment.At(0);
        var worst = 0.0;
        for (var k = 0; k < Samples; k++)
        {
            var along = (k + SampleOffset) / Samples;
            var miss = segment.At(along) - start - Bulge.At(segment.Bulge, along);
            worst = Math.Max(worst, Math.Abs(chord.Unit.Cross(miss)));
        }

        return worst;
    }
}
