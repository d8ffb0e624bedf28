using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Storage;
using LanguageExt;

namespace Cramer.Pipeline.Running;

/// <summary>Checks that publishing would harm no file of the user's. It needs only the results' names.</summary>
internal static class Trespass
{
    /// <summary>Links are followed no further than the system itself would, so that a loop of them ends.</summary>
    private const int MostLinks = 40;

    public static Fin<Unit> For(StageGraph graph, ResultsFolder folder)
    {
        var wanted = graph.Stages.SelectMany(stage => stage.Published).Select(file => file.Path).ToList();
        // Earlier results count too: those that are not replaced are removed.
        var touched = wanted.Union(folder.Paths).Append(Manifest.FileName);
        var sources = graph.Sources.Select(path => RealPath(path)).ToHashSet(ResultsFolder.PathComparer);
        if (touched.Where(path => sources.Contains(RealPath(folder.PathOf(path)))).ToList() is not [_, ..] inputs)
            return OfForeignFiles(folder, wanted);
        return Failure.BadInput(
            $"The study reads {string.Join(", ", inputs)} in {folder.Root}, where a result would replace or remove it.",
            "Give the input another name, or use another folder for the results.");
    }

    /// <summary>Refuses if anything that Cramer did not write stands in the way of these paths.</summary>
    public static Fin<Unit> OfForeignFiles(ResultsFolder folder, IEnumerable<string> paths)
    {
        // With a damaged manifest there is no telling, so such files count as edited, and are kept aside.
        var ours = folder.ManifestCondition == Condition.Damaged ? paths : folder.Paths;
        var files = paths.Except(ours, ResultsFolder.PathComparer).Where(path => Path.Exists(folder.PathOf(path)));
        var folders = paths.Append(Manifest.FileName).Where(path => Directory.Exists(folder.PathOf(path)));
        var notFolders = paths.SelectMany(Parents).Append(ResultsFolder.StoreName).Distinct()
            .Where(path => File.Exists(folder.PathOf(path)));
        string[] foreign = folder.HasForeignManifest ? [Manifest.FileName] : [.. files.Union(folders), .. notFolders];
        if (foreign.Length == 0) return Unit.Default;
        return Failure.BadInput(
            $"Cramer did not write {string.Join(", ", foreign)} in {folder.Root}, and will not write over it.",
            "Move it away, or use another folder.");
    }

    private static IEnumerable<string> Parents(string path) =>
        Enumerable.Range(0, path.Length).Where(at => path[at] == '/').Select(at => path[..at]);

    /// <summary>The full path with every link followed, so that two names of one file are equal.</summary>
    private static string RealPath(string path, int linksLeft = MostLinks)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent) return full;
        var folder = RealPath(parent, linksLeft);
        var file = new FileInfo(Path.Combine(folder, Path.GetFileName(full)));
        return linksLeft > 0 && file.LinkTarget is { } target
            ? RealPath(Path.Combine(folder, target), linksLeft - 1)
            : file.FullName;
    }
}
