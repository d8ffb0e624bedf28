using System.Text.RegularExpressions;

namespace Cramer.Pipeline.Studies;

/// <summary>One cell of a header.</summary>
/// <param name="Written">The cell as it stands.</param>
/// <param name="Name">In lower case and without a unit in brackets. For a numbered coordinate, its axis.</param>
/// <param name="Words">The words of the name, in lower case.</param>
internal sealed partial record Caption(string Written, string Name, string[] Words)
{
    private static readonly string[] Lengths = ["px", "m", "cm", "mm", "um", "µm", "μm", "nm"];

    private static readonly string[] Axes = ["x", "y", "z"];

    private static readonly string[] Positions =
        ["centroid", "centroids", "center", "centers", "centre", "centres", "pos", "position", "coord", "coords"];

    /// <summary>Words that make another quantity of a name: "x_error" is not x, nor "area_bbox" the area.</summary>
    private static readonly string[] Foreign =
    [
        "std", "sd", "dev", "err", "error", "sigma", "var", "min", "max", "major", "minor", "bbox", "box", "bounding",
        "feret", "convex", "surface", "fraction", "ratio", "squared", "sq", "log", "gyration", "inner", "start",
        "v", "vel", "velocity", "force", "delta", "size", "width", "half", "%",
    ];

    /// <summary>The "mm" of "x (mm)", "x [mm]" or "x_mm". Empty if there is none.</summary>
    public string Unit => Written[WithoutUnit(Written).Length..].Trim(' ', '(', ')', '[', ']', '-') switch
    {
        "" when Words is [_, .., var last] && Lengths.Contains(last) => last,
        var bracketed => bracketed,
    };

    public static Caption[] Of(IEnumerable<string> cells)
    {
        var headings = cells.Select(Of).ToArray();
        var numbered = headings.Select(heading => NumberedName().Match(heading.Name)).ToArray();
        var families = Enumerable.Range(0, headings.Length)
            .Where(k => Positions.Contains(numbered[k].Groups["stem"].Value))
            .GroupBy(k => numbered[k].Groups["stem"].Value);
        foreach (var family in families)
        {
            var members = family.OrderBy(k => numbered[k].Groups["index"].Value, StringComparer.Ordinal).ToArray();
            var indices = string.Concat(members.Select(k => numbered[k].Groups["index"].Value));
            if (indices is not ("01" or "012" or "12" or "123")) continue;

            // scikit-image counts from 0 and puts the row before the column. MATLAB counts from 1 and puts x first.
            if (indices[0] == '0' && family.Key == "centroid") Array.Reverse(members);
            foreach (var (k, axis) in members.Zip(Axes)) headings[k] = headings[k] with { Name = axis };
        }
        return headings;
    }

    /// <summary>Whether a cell holds a unit and nothing else, as in a row of units under the header.</summary>
    public static bool IsUnit(string cell) =>
        (cell is ['(', .., ')'] or ['[', .., ']'] && !Root(cell[1..^1]).Any(c => c is '0' or (>= '2' and <= '9')))
        || Root(cell).Replace("1/", "").Split('/').All(part => part is "" or "-" or "s" || Lengths.Contains(part));

    /// <summary>The unit of length in one of area or volume: the "mm" of "mm²" or "mm^2".</summary>
    public static string Root(string unit) => PowerOfUnit().Replace(unit, "");

    /// <summary>Whether this is a name with words that only describe it, as in "centre_x" or "EquivDiameter".</summary>
    public bool IsKindOf(string name) =>
        Words.Contains(name) && !Words.Any(Foreign.Contains) && (name != "d" || Words is ["d", ..] && Unit != "");

    private static Caption Of(string cell)
    {
        var name = WithoutUnit(cell);
        string[] words = [.. Word().Matches(name).Select(word => word.Value.ToLowerInvariant())];
        return new Caption(cell, name.ToLowerInvariant(), words);
    }

    private static string WithoutUnit(string cell) => cell.Split('(', '[')[0].TrimEnd();

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|%")]
    private static partial Regex Word();

    [GeneratedRegex(@"^(?<stem>[a-z]+)[-_. ]?(?<index>[0-9])$")]
    private static partial Regex NumberedName();

    [GeneratedRegex(@"(?<=\p{L})\^?[23²³]$")]
    private static partial Regex PowerOfUnit();
}
