using Cramer.Pipeline.Graph;

namespace Cramer.Pipeline.Storage;

/// <summary>One whole build: its manifest, and all that is too particular to one machine to be committed.</summary>
/// <param name="Manifest">As it was published.</param>
/// <param name="Records">Each stage's, by its name. A fresh clone has none.</param>
/// <param name="Recipe">How to make the graph again.</param>
internal sealed record Ledger(Manifest Manifest, IReadOnlyDictionary<string, StageRecord> Records, GraphRecipe? Recipe)
{
    public static Ledger Of(Manifest manifest) => new(manifest, ImmutableDictionary<string, StageRecord>.Empty, null);

    public StageRecord? Record(string stage) => Records.GetValueOrDefault(stage);

    /// <summary>Each record and artefact in the store that this build uses, and a stage that uses it.</summary>
    public IEnumerable<(string File, string Stage)> Files() => Records
        .SelectMany(stage => stage.Value.Files().Select(file => (File: file, Stage: stage.Key)))
        .DistinctBy(used => used.File);
}

/// <summary>Declarations with full paths, and where the results folder was at the time.</summary>
internal sealed record GraphRecipe(string Folder, Declarations Declarations)
{
    /// <summary>
    /// The declarations for the folder where it is now. The studies may have moved with it, or stayed behind.
    /// </summary>
    public Declarations SeenFrom(string folder)
    {
        return Declarations with { Studies = [.. Declarations.Studies.Select(Find)] };

        StudyItem Find(StudyItem study)
        {
            var moved = Path.GetFullPath(Path.GetRelativePath(Folder, study.Path), folder);
            return File.Exists(moved) ? study with { Path = moved } : study;
        }
    }
}
