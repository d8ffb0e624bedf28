namespace Cramer.Pipeline.Studies;

/// <summary>Finds what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    /// <summary>No name is this long, and the distance costs the product of the two lengths.</summary>
    private const int TooLong = 100;

    /// <summary>A shorter fragment would be found inside unrelated names.</summary>
    private const int ShortestFragment = 4;

    /// <summary>The nearest of the right names, if any is near enough to have been meant.</summary>
    public static string? Nearest(string wrong, IEnumerable<string> right) =>
        right.Where(name => IsNear(wrong, name)).MinBy(name => Distance(wrong, name));

    /// <summary>A sentence that suggests the nearest name, or else lists them all.</summary>
    public static string Suggest(string wrong, IReadOnlyCollection<string> right) =>
        Nearest(wrong, right) is { } nearest ? $"Did you mean \"{nearest}\"?" : $"Expected {Either(right)}.";

    public static string Either(IReadOnlyCollection<string> names) =>
        names.Count < 2 ? string.Concat(names) : $"{string.Join(", ", names.SkipLast(1))} or {names.Last()}";

    private static bool IsNear(string wrong, string name)
    {
        if (wrong.Length is 0 or >= TooLong) return false;
        if (name.StartsWith(wrong, StringComparison.Ordinal)) return true;
        if (wrong.Length >= ShortestFragment && name.Contains(wrong, StringComparison.Ordinal)) return true;

        // At most two letters in five are wrong.
        return 5 * Distance(wrong, name) <= 2 * Math.Max(wrong.Length, name.Length);
    }

    // The fewest insertions, deletions, changes and swaps of neighbours that turn one word into the other.
    private static int Distance(string a, string b)
    {
        // edits[i, j] turns the first i letters of a into the first j of b.
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
                edits[i, j] = i == 0 || j == 0 ? i + j : Fewest(i, j);
        }
        return edits[a.Length, b.Length];

        int Fewest(int i, int j)
        {
            var byInsertingOrDeleting = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
            var byChanging = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
            var areSwapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
            var bySwapping = areSwapped ? edits[i - 2, j - 2] + 1 : int.MaxValue;
            return Math.Min(Math.Min(byInsertingOrDeleting, byChanging), bySwapping);
        }
    }
}
