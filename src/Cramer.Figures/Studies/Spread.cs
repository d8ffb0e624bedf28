namespace Cramer.Figures.Studies;

/// <summary>What a page or a picture shows of a list that is too long for it.</summary>
internal static class Spread
{
    /// <summary>The first, the last, and others at even steps between. A short list is left whole.</summary>
    public static ImmutableArray<T> Evenly<T>(IEnumerable<T> items, int most)
    {
        ImmutableArray<T> all = [.. items];
        if (all.Length <= most) return all;
        return [.. Enumerable.Range(0, most).Select(k => all[(int)((long)k * (all.Length - 1) / (most - 1))])];
    }
}
