using Cramer.Pipeline.Running;
using Cramer.Pipeline.Storage;
using LanguageExt;

namespace Cramer.Pipeline.Upkeep;

/// <summary>A file that no current result uses, by its path in the results folder.</summary>
internal sealed record Garbage(string File, long Bytes);

/// <summary>Removes from the store what no current result uses. It waits its turn behind a running build.</summary>
internal static class Collector
{
    public static Fin<ImmutableArray<Garbage>> Collect(string results, bool dry, RunSettings settings) =>
        Disk.Writing(results, () =>
        {
            var store = ResultsFolder.StoreIn(results);
            if (!Directory.Exists(store.Root))
                return ResultsFolder.OpenExisting(results).Map(_ => ImmutableArray<Garbage>.Empty);
            using var held = dry
                ? StoreLock.Shared(store, settings.Tell, settings.Cancellation)
                : StoreLock.Exclusive(store, settings.Tell, settings.Cancellation);
            using var turn = dry ? null : Turn.Take(store, StoreUse.Collecting, settings.Tell, settings.Cancellation);
            var unused = ResultsFolder.OpenExisting(results).Map(folder => Unused(folder, settings.Tell));
            return unused.Map(files => files.Select(file =>
            {
                var found = new FileInfo(store.PathOf(file));
                var garbage = new Garbage($"{ResultsFolder.StoreName}/{file}", found.Length);
                if (!dry)
                    found.Delete();
                return garbage;
            }).ToImmutableArray());
        });

    private static List<string> Unused(ResultsFolder folder, Action<string> tell)
    {
        var store = folder.Store;
        if (folder.Ledger is not { } last)
        {
            if (folder.HasStore())
                tell($"{store.Root} has no record of a finished build, so all its work is kept. Build, then collect.");
            return store.Files(Store.Scratch).ToList();
        }

        // After a checkout the published files may be an earlier build's.
        var published = folder.Manifest is { } manifest ? folder.LedgerOf(manifest) : last;
        var used = last.Files().Concat(published.Files()).Select(file => file.File)
            .Concat(ReferenceEquals(published, last) ? [] : [Store.HistoryFile(published.Manifest)]);
        // Records go before their artefacts, so an interruption leaves no record that promises what is gone.
        string[] folders = [Store.Scratch, Store.History, Store.Records, Store.Artefacts];
        return [.. folders.SelectMany(store.Files).Except(used)];
    }
}
