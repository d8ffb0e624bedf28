using System.Globalization;
using System.Text.RegularExpressions;

namespace Cramer.Pipeline.Studies;

/// <summary>What ImageJ, OME or tifffile wrote in a TIFF's description about how its pages are arranged.</summary>
internal sealed partial class TiffDescription(string text)
{
    /// <summary>The shape of the array that tifffile saved, without its ones. Empty for another writer.</summary>
    public ImmutableArray<int> Shape =>
        [.. ArrayShape().Match(text).Groups["count"].Captures.Select(Number).Where(count => count > 1)];

    /// <summary>The slices that the file should hold, if it says. They may all follow the first directory.</summary>
    public int? Slices => text.Contains("\"truncated\": true") && Shape is [var pages, _, _]
        ? pages
        : Counts().Where(count => count.Name == "images").Select(count => (int?)count.Value).FirstOrDefault();

    /// <summary>The axes across its pages that are longer than one, such as "2 channels".</summary>
    public ImmutableArray<string> AxesAcross(int samples) => Shape.IsEmpty
        ? [.. Counts().Where(count => count.Value > (count.Name == "SizeC" ? samples : 1) && count.Name != "images")
            .Select(count => $"{count.Value} {Plural(count.Name)}")]
        : [.. Shape.SkipLast(samples > 1 ? 3 : 2).Select(count => $"{count} pages")];

    private static int Number(Capture digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

    private static string Plural(string name) =>
        name switch { "SizeC" => "channels", "SizeZ" => "slices", "SizeT" => "frames", _ => name };

    private IEnumerable<(string Name, int Value)> Counts() =>
        text.StartsWith("ImageJ=", StringComparison.Ordinal) || text.Contains("<OME")
            ? Count().Matches(text)
                .Select(match => (Name: match.Groups["name"].Value, Number(match.Groups["count"])))
                .DistinctBy(count => count.Name)
            : [];

    [GeneratedRegex("""^\{.*"shape": \[((?<count>[0-9]{1,9})(, |(?=\])))+\]""")]
    private static partial Regex ArrayShape();

    [GeneratedRegex("""\s(?<name>images|channels|slices|frames|Size[CZT])="?(?<count>[0-9]{1,9})""")]
    private static partial Regex Count();
}
