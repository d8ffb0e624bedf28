using System.Text;
using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>The text of a new study for an image. It lists the values, and leaves the pores to the user.</summary>
/// <param name="Text">The study.</param>
/// <param name="Findings">What was found in the image.</param>
/// <param name="Missing">The keys that the user must still give.</param>
internal sealed record ImageStudy(string Text, ImmutableArray<string> Findings, string Missing)
{
    /// <summary>Where the comments of the template begin.</summary>
    private const int CommentColumn = 30;

    /// <summary>A study that will be saved at one path, for the image, folder or pattern at another.</summary>
    public static Fin<ImageStudy> For(string image, string study)
    {
        if (string.IsNullOrWhiteSpace(image)) return Failure.BadInput($"The name of the image is empty.");
        var name = Path.GetRelativePath(Path.GetDirectoryName(Path.GetFullPath(study))!, image);
        var file = Quoted(name.Replace(Path.DirectorySeparatorChar, '/'));
        return Scan.Open(image, new RawLayout()).BiBind(
            scan => Census.Of(scan, new Crop(default, scan.Size)).Map(census => Known(file, scan, census)),
            error => error is Mistake mistake && mistake.Text.StartsWith(RawLayout.Unknown, StringComparison.Ordinal)
                ? Raw(file, mistake.Text)
                : error);
    }

    private static ImageStudy Known(string file, Scan scan, Census census)
    {
        string[] excess = ImageLimits.Excess(scan.Size, 1, ImageLimits.Memory) is { } why ? [why] : [];
        string[] findings = [$"The image has {scan.Size} voxels.", census.Listing, .. excess];
        string[] pore = census.IsGrey
            ? [Line("# pore =", "required: \"dark\" or \"light\""), Line("# threshold =", "required: dark is below it")]
            : [Line("# pore =", "required: the value of the pore space, or a list; the rest is solid")];
        var text = Template(file, findings, pore, scan.Size);
        return new(text, [.. findings, .. scan.Warnings], census.IsGrey ? "pore and threshold" : "pore");
    }

    private static ImageStudy Raw(string file, string finding)
    {
        string[] keys =
        [
            Line("# size =", "required: [x, y, z]"),
            Line("# type =", "required: \"uint8\", \"uint16\", \"uint16-big\" or \"float32\""),
            Line("# pore =", "required; without it, any command lists the values"),
        ];
        return new(Template(file, [finding], keys, new(100, 100, 100)), [finding], "size, type and pore");
    }

    private static string Template(string file, string[] findings, string[] required, VoxelCounts size)
    {
        var ranges = Enumerable.Range(0, size.Z == 1 ? 2 : 3).Select(axis => $"[0, {size[axis]}]");
        return $"""
            # A Cramer study of an image. x counts its columns, y its rows and z its slices.
            {string.Join('\n', findings.Select(finding => $"# {finding}"))}

            {Line("diffusivity = 1", "molecular, in the pores; any consistent units work")}

            [image]
            file = {file}
            {string.Join('\n', required)}
            {Line("voxel = 1", "the side of a voxel; or one for each axis, in square brackets")}
            {Line("edges = \"mirror\"", "for a sample; \"periodic\" if the image repeats")}
            {Line($"# crop = [{string.Join(", ", ranges)}]", "the part to use; each end is left out")}
            {Line("# subdivide = 2", "splits each voxel along every axis, which shows the voxels' own error")}

            {Line("# [[phase]]", "a value that is permeable")}
            # label = 128
            # diffusivity = 0.1

            """;
    }

    private static string Line(string setting, string comment) => $"{setting.PadRight(CommentColumn - 2)}  # {comment}";

    private static string Quoted(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (var c in text) quoted.Append(c is '"' or '\\' || char.IsControl(c) ? $"\\u{(int)c:X4}" : $"{c}");
        return quoted.Append('"').ToString();
    }
}
