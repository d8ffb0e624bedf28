using Cramer.Pipeline.Diffing;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Storage;
using LanguageExt;

namespace Cramer.Pipeline.Upkeep;

/// <summary>A file that is not as it should be, by its path in the results folder.</summary>
internal sealed record Finding(string File, string Problem, string Stage, string Detail = "")
{
    /// <summary>The problem of a file that is intact, but is not what a second computation gives.</summary>
    public const string Differs = "differs";
}

/// <summary>How many files were checked, and what was found.</summary>
internal sealed record Verification(int Checked, ImmutableArray<Finding> Findings);

/// <summary>Checks a results folder against its hashes, and on request against a second computation.</summary>
internal static class Verifier
{
    public static Fin<Verification> Verify(string results, RunSettings settings, GraphMaker? recompute = null) =>
        Disk.Reading(results, () =>
        {
            using var held = StoreLock.Shared(ResultsFolder.StoreIn(results), settings.Tell, settings.Cancellation);
            return ResultsFolder.OpenExisting(results).Bind(folder =>
            {
                if (!folder.HasStore())
                    settings.Tell($"{results} has no store, so only the published files are checked.");
                var checks = Published(folder).Concat(folder.HasStore() ? Stored(folder) : []).ToList();
                var verification = new Verification(checks.Count, [.. checks.OfType<Finding>()]);
                return recompute is null || !verification.Findings.IsEmpty
                    ? verification
                    : Recompute(folder, recompute, settings).Map(found => verification with { Findings = found });
            });
        });

    // One entry for each file, which is null if the file is intact.
    private static IEnumerable<Finding?> Published(ResultsFolder folder) =>
        ((folder.Manifest ?? folder.Ledger?.Manifest)?.Files ?? [])
            .Select(file => Found(file.Path, file.Check(folder.Read(file.Path)), file.Stage))
            .Prepend(Found(Manifest.FileName, folder.ManifestCondition));

    private static IEnumerable<Finding?> Stored(ResultsFolder folder)
    {
        var store = folder.Store;
        (string File, string Stage)[] used =
            [(Store.StampFile, ""), (Store.LedgerFile, ""), .. folder.Ledger?.Files() ?? []];
        var others = new[] { Store.History, Store.Records, Store.Artefacts }.SelectMany(store.Files)
            .Except(used.Select(file => file.File));
        var advice = folder.Ledger is null ? "" : "no current result uses it, so gc removes it";
        var ofUsed = used.Select(file => InStore(file.File, file.Stage, ""));
        return ofUsed.Concat(others.Select(file => InStore(file, "", advice)));

        Finding? InStore(string file, string stage, string detail) =>
            Found($"{ResultsFolder.StoreName}/{file}", store.Check(file), stage, detail);
    }

    private static Finding? Found(string file, Condition condition, string stage = "", string detail = "") =>
        condition == Condition.Intact ? null : new(file, condition.ToString().ToLowerInvariant(), stage, detail);

    private static Fin<ImmutableArray<Finding>> Recompute(ResultsFolder folder, GraphMaker make, RunSettings settings)
    {
        if (folder.Ledger?.Recipe is not { } recipe)
        {
            return Failure.BadInput(
                $"Only the store knows which studies {folder.Root} came from. Build once, then recompute.");
        }
        var wasPartial = folder.Ledger.Manifest.Stages.Any(Gap.IsMissing);
        var scratch = Directory.CreateTempSubdirectory("cramer-");
        try
        {
            return
                from graph in make(recipe.SeenFrom(folder.Root))
                from outcomes in Runner.Run(graph, scratch.FullName, settings with { KeepGoing = wasPartial })
                from kept in Edition.InFolder(folder.Root)
                from fresh in Edition.InFolder(scratch.FullName)
                select Differences(kept, fresh).ToImmutableArray();
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static IEnumerable<Finding> Differences(Edition kept, Edition fresh)
    {
        var published =
            from change in ResultsDiff.Between(kept, fresh, tolerance: null)
            let detail = $"{change.Summary()} {change.Cause?.Reason}".Trim()
            select new Finding(change.File, Finding.Differs, change.Cause?.Stage ?? "", detail);
        var stored =
            from stage in kept.Ledger.Records
            from output in stage.Value.Outputs
            where output.IsTable && ResultsDiff.HasMoved(kept, fresh, stage.Key, output.Name)
            select new Finding($"{ResultsFolder.StoreName}/{output.File()}", Finding.Differs, stage.Key, output.Name);
        return published.Concat(stored);
    }
}
