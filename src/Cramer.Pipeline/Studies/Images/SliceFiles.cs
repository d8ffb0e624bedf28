using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>The files of an image: one, or the slices that a folder or a pattern names, in natural order.</summary>
internal static partial class SliceFiles
{
    private static readonly ImmutableArray<string> Extensions =
        [".tif", ".tiff", ".png", ".bmp", ".jpg", ".jpeg", ".npy", ".raw", ".gz"];

    public static bool IsNamedAsImage(string path) => Extensions.Contains(Path.GetExtension(path).ToLowerInvariant());

    public static Fin<Described<ImmutableArray<string>>> Find(string path)
    {
        var isFolder = Directory.Exists(path);
        if (!isFolder && (File.Exists(path) || path.IndexOfAny(['*', '?']) < 0))
            return new Described<ImmutableArray<string>>([path], []);

        var (folder, pattern) = isFolder ? (path, "*") : (Path.GetDirectoryName(path) ?? "", Path.GetFileName(path));
        var place = new Place(path);
        if (folder.IndexOfAny(['*', '?']) >= 0)
            return place.Mistake($"Only the last part of a pattern may have * or ?.");
        if (folder != "" && !Directory.Exists(folder)) return place.Mistake($"There is no such folder.");

        var options = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        string[] names =
        [
            .. Directory.EnumerateFiles(folder == "" ? "." : folder, pattern, options)
                .Select(file => Path.GetFileName(file))
                .Where(name => name[0] != '.')
                .Where(name => pattern != "*" || IsNamedAsImage(name))
                .Order(StringComparer.Ordinal)
                .OrderBy(Padded, StringComparer.Ordinal),
        ];
        if (names.Length == 0)
            return place.Mistake($"{(isFolder ? "The folder holds no image" : "No file matches the pattern")}.");
        if (Intruder(names) is { } fault) return place.Mistake($"{fault} Use a pattern that names only the slices.");
        ImmutableArray<string> paths = [.. names.Select(name => Path.Combine(folder, name))];
        return new Described<ImmutableArray<string>>(paths, []) { Warnings = [.. Doubts(names)] };
    }

    /// <summary>A name with its numbers padded, so that slice2 comes before slice10.</summary>
    private static string Padded(string name) =>
        Digits().Replace(name.ToLowerInvariant(), number => number.Value.PadLeft(30, '0'));

    private static string Stem(string name) => Digits().Replace(name.ToLowerInvariant(), "#");

    private static string? Intruder(string[] names)
    {
        if (names.GroupBy(Padded).FirstOrDefault(same => same.Count() > 1) is { } twins)
            return $"{twins.First()} and {twins.Last()} have the same number.";
        var kinds = names.GroupBy(Stem).OrderByDescending(kind => kind.Count()).ToList();
        var areOfOneFormat = names.DistinctBy(name => Path.GetExtension(name).ToLowerInvariant()).Count() == 1;
        return kinds.Count == 1 || (kinds.Count == names.Length && areOfOneFormat)
            ? null
            : $"{kinds[1].First()} is not named like {kinds[0].First()}, so it may not be a slice.";
    }

    private static IEnumerable<string> Doubts(string[] names)
    {
        if (names.Length == 1) return [];
        BigInteger[] Numbers(string name) =>
            [.. Digits().Matches(name).Select(number => BigInteger.Parse(number.Value, CultureInfo.InvariantCulture))];
        var numbers = Array.ConvertAll(names, Numbers);
        int[] varying = Stem(names[0]) == Stem(names[1])
            ? [.. Enumerable.Range(0, numbers[0].Length).Where(k => numbers.Any(each => each[k] != numbers[0][k]))]
            : [];
        if (varying is not [var counter])
            return [$"The slices have no one running number. They are taken from {names[0]} to {names[^1]}, by name."];

        var gaps = Enumerable.Range(1, names.Length - 1)
            .Where(i => numbers[i][counter] - numbers[i - 1][counter] > 1)
            .ToList();
        if (gaps is not [var first, ..]) return [];
        var where = gaps.Count == 1 ? "a gap" : $"{gaps.Count} gaps, the first";
        return
        [
            $"The slices' numbers have {where} between {names[first - 1]} and {names[first]}. "
                + "Slices may be missing: those that are there are taken as neighbours.",
        ];
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
