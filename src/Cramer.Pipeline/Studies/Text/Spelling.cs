namespace Cramer.Pipeline.Studies;

/// <summary>Finds what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    /// <summary>The nearest of the right names, if any is near enough to have been meant.</summary>
    public static string? Nearest(string wrong, IEnumerable<string> right) =>
        right.Where(name => IsNear(wrong, name)).MinBy(name => Distance(wrong, name));

    /// <summary>A sentence that suggests the nearest name, or else lists them all.</summary>
    public static string Suggest(string wrong, IReadOnlyCollection<string> right) =>
        Nearest(wrong, right) is { } nearest ? $"Did you mean \"{nearest}\"?" : $"Expected {Either(right)}.";

    public static string Either(IReadOnlyCollection<string> names) =>
        names.Count < 2 ? string.Concat(names) : $"{string.Join(", ", names.SkipLast(1))} or {names.Last()}";

    private static bool IsNear(string wrong, string name) =>
        wrong.Length is > 0 and < 100
        && (name.StartsWith(wrong, StringComparison.Ordinal)
            || (wrong.Length > 3 && name.Contains(wrong, StringComparison.Ordinal))
            || 5 * Distance(wrong, name) <= 2 * Math.Max(wrong.Length, name.Length));

    // The fewest insertions, deletions, changes and swaps of neighbours that turn one word into the other.
    private static int Distance(string a, string b)
    {
        var d = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                d[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(d[i - 1, j], d[i, j - 1]) + 1, d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
            }
        }
        return d[a.Length, b.Length];
    }
}
