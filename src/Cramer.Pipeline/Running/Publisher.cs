using System.Text;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Storage;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Running;

/// <summary>
/// Copies a finished build's outputs from the store into the results folder, and takes out the last build's.
/// </summary>
internal static class Publisher
{
    private const string Displaced = "displaced";

    /// <summary>A file as it is to be. It has no draft where the folder holds it already.</summary>
    private sealed record PlannedFile(PublishedFile File, PendingFile? Draft);

    public static Fin<Unit> Publish(ResultsFolder folder, ImmutableArray<Outcome> outcomes, RunSettings settings)
    {
        using var turn = Turn.Take(folder.Store, StoreUse.Publishing, settings.Tell, settings.Cancellation);
        // Another process may have published since the folder was opened.
        return ResultsFolder.Open(folder.Root).Bind(current => PublishAlone(current, outcomes, settings));
    }

    // Everything is drafted before anything moves, so a full disk leaves the last results whole. Each file is drafted
    // as soon as it is known, since all those of a large sweep would not fit in memory.
    private static Fin<Unit> PublishAlone(ResultsFolder folder, ImmutableArray<Outcome> outcomes, RunSettings settings)
    {
        var wanted = new List<PlannedFile>();
        try
        {
            foreach (var outcome in outcomes.Where(outcome => !outcome.IsMissing))
                wanted.AddRange(outcome.Stage.Published.Select(publication => Plan(folder, outcome, publication)));
            wanted.Sort((a, b) => string.CompareOrdinal(a.File.Path, b.File.Path));
            return PutInPlace(folder, outcomes, wanted, settings);
        }
        finally
        {
            wanted.ForEach(file => file.Draft?.Dispose());
        }
    }

    private static Fin<Unit> PutInPlace(
        ResultsFolder folder, ImmutableArray<Outcome> outcomes, List<PlannedFile> wanted, RunSettings settings)
    {
        var packages = outcomes.SelectMany(outcome => CodeIdentity.Of(outcome.Stage).Packages).Distinct()
            .OrderBy(package => package.Name, StringComparer.Ordinal);
        var finished = outcomes.RemoveAll(outcome => outcome.IsMissing);
        var steps = outcomes.Select(outcome => outcome.Step);
        var files = wanted.Select(planned => planned.File);
        var built = new Manifest(Stamp.Current.Format, [.. packages], [.. steps], [.. files]);
        // Another CPU may reach the very same files by another mesh. The account that came with them then stands.
        var manifest = built.WithoutFacts().IsSameAs(folder.Manifest?.WithoutFacts()) ? folder.Manifest! : built;
        var changed = wanted.Where(file => file.Draft is not null).ToList();
        // A file may have appeared while the stages ran.
        if (Trespass.OfForeignFiles(folder, changed.Select(file => file.File.Path)) is { IsFail: true } refused)
            return refused;

        var withheld = outcomes.Where(outcome => outcome.IsMissing).SelectMany(outcome => outcome.Stage.Published);
        if (withheld.Any(file => folder.Check(file.Path) == Condition.Intact))
            KeepLastResults(folder, settings.Tell);
        Replace(folder, manifest, changed, settings.Tell);
        Remember(folder, new Ledger(
            manifest,
            finished.ToDictionary(outcome => outcome.Stage.Name, outcome => outcome.Record!),
            settings.Declarations is { } declarations ? new GraphRecipe(folder.Root, declarations) : null));
        return Unit.Default;
    }

    private static PlannedFile Plan(ResultsFolder folder, Outcome outcome, Publication publication)
    {
        var stage = outcome.Stage.Name;
        var path = publication.Path;
        var output = outcome.Record!.Output(publication.Output);
        var present = folder.Read(path);
        var presentHash = present is null ? null : PublishedFile.HashOf(present);
        if (folder.Ledger?.Manifest.File(path) is { } last && last.Sha256 == presentHash
            && folder.Ledger.Record(last.Stage)?.Output(last.Output) == output)
        {
            return new(last with { Stage = stage }, null);
        }

        var artefact = folder.Store.Get(output);
        var schema = artefact is Table table ? Schema.Of(table) : null;
        var content = artefact is Document document ? [.. document.Bytes] : CsvOf((Table)artefact);
        var file = new PublishedFile(path, stage, output.Name, PublishedFile.HashOf(content), schema);
        return new(file, file.Sha256 == presentHash ? null : Draft(folder, path, content));

        // A published table that still holds within its tolerance stays, so that noise makes no change in git.
        byte[] CsvOf(Table fresh) =>
            present is not null
            && folder.Manifest?.File(path)?.Sha256 == presentHash
            && WasAskedAlike(folder.Manifest!, outcome)
            && Csv.StillHolds(Encoding.UTF8.GetString(present), fresh)
                ? present
                : Encoding.UTF8.GetBytes(Csv.Write(fresh));
    }

    private static bool WasAskedAlike(Manifest manifest, Outcome outcome) =>
        outcome.Lineage().All(step => manifest.Stage(step.Stage)?.Parameters.SequenceEqual(step.Parameters) == true);

    // An earlier file beside the new ones would pass for a result of this study, so it cannot stay. The earlier results
    // are kept together, since each explains the others.
    private static void KeepLastResults(ResultsFolder folder, Action<string> tell)
    {
        var files = folder.Paths.Append(Manifest.FileName)
            .Where(path => File.Exists(folder.PathOf(path)))
            .Order(StringComparer.Ordinal)
            .ToList();
        byte[] Content(string path) => File.ReadAllBytes(folder.PathOf(path));
        var hash = Digest.Of(files.Select(path => Digest.Of(Content(path))));
        var copy = $"{Displaced}/results-{Digest.Short(hash)}";
        foreach (var path in files)
            folder.Store.Write($"{copy}/{path}", stream => stream.Write(Content(path)));
        tell($"This run lacks results that the last one had. All of the last are kept in {folder.Store.PathOf(copy)}.");
    }

    private static PendingFile Draft(ResultsFolder folder, string path, byte[] content) =>
        folder.Store.Draft(folder.PathOf(path), stream => stream.Write(content));

    private static void Replace(ResultsFolder folder, Manifest manifest, List<PlannedFile> changed, Action<string> tell)
    {
        var isSame = manifest.IsSameAs(folder.Manifest);
        using var index = isSame ? null : Draft(folder, Manifest.FileName, manifest.Bytes());
        var drafts = changed.Select(file => file.Draft).Append(index).OfType<PendingFile>().ToList();
        var journal = new Manifest(manifest.Format, [], [], [.. manifest.Files, .. folder.Journal?.Files ?? []]);
        if (drafts.Count > 0)
            folder.Store.Save(ResultsFolder.JournalFile, journal);

        foreach (var (file, _) in changed.Where(file => folder.Check(file.File.Path) == Condition.Damaged))
            KeepAside(folder, file.Path, tell);
        using var changeover = new Changeover(folder.Store);
        var kept = manifest.Files.Select(file => file.Path);
        foreach (var path in folder.Paths.Except(kept, ResultsFolder.PathComparer))
            Remove(folder, path, changeover, tell);
        drafts.ForEach(changeover.Commit);
        changeover.Complete();
    }

    private static void KeepAside(ResultsFolder folder, string path, Action<string> tell)
    {
        var content = folder.Read(path)!;
        var copy = $"{Displaced}/{Digest.Short(Digest.Of(content))}-{Path.GetFileName(path)}";
        folder.Store.Write(copy, stream => stream.Write(content));
        tell($"{path} had been edited or damaged, and is replaced. It is kept as {folder.Store.PathOf(copy)}.");
    }

    private static void Remove(ResultsFolder folder, string path, Changeover changeover, Action<string> tell)
    {
        var condition = folder.Check(path);
        if (condition == Condition.Damaged)
            tell($"{path} is no longer a result, but it has been edited, so it stays.");
        if (condition != Condition.Intact)
            return;
        changeover.Delete(folder.PathOf(path));
        tell($"Removed {path}, which is no longer a result.");
        for (var parent = Path.GetDirectoryName(path); parent is [_, ..]; parent = Path.GetDirectoryName(parent))
        {
            if (!Directory.EnumerateFileSystemEntries(folder.PathOf(parent)).Any())
                Directory.Delete(folder.PathOf(parent));
        }
    }

    // The build before goes into the history, where `why` and `diff` can find it until `gc`.
    private static void Remember(ResultsFolder folder, Ledger ledger)
    {
        var store = folder.Store;
        if (folder.Ledger is { } before && !before.Manifest.IsSameAs(ledger.Manifest))
            store.Save(Store.HistoryFile(before.Manifest), before);
        store.Save(Store.LedgerFile, ledger);
        File.Delete(store.PathOf(ResultsFolder.JournalFile));
    }
}
