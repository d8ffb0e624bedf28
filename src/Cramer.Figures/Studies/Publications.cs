using Cramer.Pipeline.Graph;

namespace Cramer.Figures.Studies;

internal static class Publications
{
    /// <summary>The stage, with some outputs published under their own names.</summary>
    public static Stage Publishing(this Stage stage, string prefix, string extension, params string[] outputs) =>
        stage with { Published = [.. outputs.Select(output => new Publication(output, prefix + output + extension))] };
}
