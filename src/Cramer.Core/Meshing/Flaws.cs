namespace Cramer.Meshing;

/// <summary>What can be wrong with a draft, each with the wall nodes that would mend it.</summary>
internal static class Flaws
{
    private const double Gradation = 3.2;

    /// <summary>Curved triangles that fold over, or nearly.</summary>
    public static IEnumerable<Split> Folds(Draft draft) =>
        from wall in draft.Walls
        where !wall.Value.Bulge.IsEmpty && draft.Map(wall.Key ^ 1).Evenness() < 0.12
        select new Split(wall.Value);

    /// <summary>
    /// Walls that a polynomial does not follow closely enough, beside their length or the gap in front of them.
    /// </summary>
    public static IEnumerable<Split> Misfits(Draft draft, double tolerance) =>
        from wall in draft.Walls
        let chord = draft.Torus.Chord(wall.Key)
        let room = Math.Min(chord.Length, draft.Torus.Chord(wall.Key ^ 1).Unit.Cross(draft.Torus.Apex(wall.Key ^ 1)))
        where Misfit(wall.Value, chord) > 0.3 * tolerance * room + 2e-13 * (wall.Value.At(0).Length + chord.Length)
        select new Split(wall.Value);

    /// <summary>
    /// Flat triangles on a wall. A node under the apex makes two right-angled ones, which may be as thin as they like.
    /// </summary>
    public static IEnumerable<Split> FlatTriangles(Draft draft) =>
        from wall in draft.Walls
        let chord = draft.Torus.Chord(wall.Key)
        let apex = chord + draft.Torus.Apex(wall.Key ^ 1)
        where apex.Unit.Dot((apex - chord).Unit) < -0.6
        select new Split(wall.Value, apex.Dot(chord) / chord.LengthSquared);

    /// <summary>Walls much longer than the next one, or than the room round the sharp corner that they start from.</summary>
    public static IEnumerable<Split> Jumps(Draft draft)
    {
        var torus = draft.Torus;
        foreach (var (half, segment) in draft.Walls)
            foreach (var (end, isStart) in new[] { (half, true), (half ^ 1, false) })
            {
                var fan = torus.Fan(torus.Origin(end))
                    .Where(edge => edge != end && (draft.InPore(edge) || draft.InPore(edge ^ 1))).ToList();
                var sharp = segment.Outline.IsStraight
                    && torus.Chord(end).Unit.Dot(torus.Chord(fan.First(torus.IsWall)).Unit) > -0.9;
                var shortest = fan.Where(edge => sharp || torus.IsWall(edge)).Min(edge => torus.Chord(edge).Length);
                var ratio = shortest / torus.Chord(end).Length;
                var along = Math.Min(0.5, 2.5 * ratio);
                if (ratio * Gradation < 1) yield return new Split(segment, isStart ? along : 1 - along);
            }
    }

    private static double Misfit(Segment segment, Vec chord)
    {
        const int Samples = 7;
        var worst = 0.0;
        for (var (k, start) = (0, segment.At(0)); k < Samples && !segment.Outline.IsStraight; k++)
        {
            var along = (k + 0.45) / Samples;
            worst = Math.Max(worst, Math.Abs(chord.Unit.Cross(segment.At(along) - start - Bulge.At(segment.Bulge, along))));
        }

        return worst;
    }
}
