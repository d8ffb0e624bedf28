namespace Cramer.Spectrum;

/// <summary>Picks the few questions that are likely to be the hardest.</summary>
internal static class Extremes
{
    /// <summary>As many as the widest lanes solve at once.</summary>
    public const int Count = 8;

    /// <summary>
    /// The places of the longest vector, the shortest, and then each time the furthest from all those.
    /// </summary>
    public static int[] Of(Symmetry symmetry, ImmutableArray<Vec> points)
    {
        var folded = ImmutableArray.CreateRange(points, point => symmetry.Fold(point).Folded);
        var distances = new double[points.Length];
        Array.Fill(distances, double.MaxValue);
        var taken = new List<int>();
        while (taken.Count < Math.Min(Count, points.Length))
        {
            var next = FirstLargest(points.Length, taken.Count switch
            {
                0 => k => points[k].Length,
                1 => k => -points[k].Length,
                _ => k => distances[k],
            });
            for (var k = 0; k < points.Length; k++)
                distances[k] = Math.Min(distances[k], (folded[k] - folded[next]).Length);
            taken.Add(next);
        }

        return [.. taken];
    }

    private static int FirstLargest(int count, Func<int, double> value)
    {
        var best = 0;
        for (var k = 1; k < count; k++)
            if (value(k) > value(best)) best = k;
        return best;
    }
}
