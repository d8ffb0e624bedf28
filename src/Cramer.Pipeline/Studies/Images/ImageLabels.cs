using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>
/// Numbers the labels that one case names: values of the image or, with a threshold, "dark" and "light".
/// </summary>
internal sealed class ImageLabels(Scope scope, bool hasThreshold)
{
    /// <summary>A phase is a byte, and the solid and the pores take two of its values.</summary>
    private const int MostLabels = 254;

    private static readonly ImmutableArray<string> Shades = ["dark", "light"];

    private readonly List<double> values = [];
    private readonly Dictionary<int, Node> named = [];

    /// <summary>The value of each label. There are none with a threshold.</summary>
    public ImmutableArray<double> Values => [.. values];

    public int Count => hasThreshold ? Shades.Length : values.Count;

    public Fin<ImmutableArray<int>> Read(string key, Node node) => node.OneOrMany.IsEmpty
        ? node.Place.Mistake($"{key} is an empty list.")
        : Checked.Each(node.OneOrMany, label => ReadOne(key, label).Map(number => Noted(number, label)))
            .Map(numbers => numbers.Distinct().Order().ToImmutableArray());

    /// <summary>A mistake for each label that no voxel bears.</summary>
    public IEnumerable<Error> Absent(SegmentedImage image, string where) =>
        from label in named
        where image.Counts[label.Key] == 0
        let what = hasThreshold
            ? $"is {Shades[label.Key]} at this threshold"
            : $"has the value {Colour.Written(values[label.Key])}"
        select label.Value.Place.Mistake($"No voxel of {@where} {what}. {image.Listing}");

    private int Noted(int number, Node label)
    {
        named.TryAdd(number, label);
        return number;
    }

    private Fin<int> ReadOne(string key, Node label)
    {
        var text = (label as Node.Quoted)?.Value.Trim().ToLowerInvariant() ?? "";
        var shade = Shades.IndexOf(text);
        if (hasThreshold)
            return shade >= 0 ? shade : label.IsNot($"With a threshold, {key}", "\"dark\" or \"light\"");
        if (shade >= 0)
            return label.Place.Mistake($"\"{text}\" needs a threshold in [image]. What is below it is dark.");

        Fin<double> value = label is Node.Switch flag ? (flag.IsOn ? 1 : 0)
            : Colour.Parse(text) is { } colour ? colour
            : scope.Number(key, label);
        return value.Bind<int>(number =>
        {
            if (!values.Contains(number)) values.Add(number);
            return values.Count <= MostLabels
                ? values.IndexOf(number)
                : label.Place.Mistake($"A study may name at most {MostLabels} values of an image.");
        });
    }
}
