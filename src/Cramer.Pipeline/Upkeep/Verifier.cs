using Cramer.Pipeline.Diffing;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Storage;
using LanguageExt;

namespace Cramer.Pipeline.Upkeep;

/// <summary>A file that is not as it should be, by its path in the results folder.</summary>
internal sealed record Finding(string File, string Problem, string Stage, string Detail = "");

/// <summary>How many files were checked, and what was found.</summary>
internal sealed record Verdict(int Checked, ImmutableArray<Finding> Findings);

/// <summary>Checks a results folder against its hashes, and on request against a second computation.</summary>
internal static class Verifier
{
    public static Fin<Verdict> Verify(string results, RunSettings settings, GraphMaker? recompute = null) =>
        Disk.Reading(results, () =>
        {
            using var held = StoreLock.Shared(ResultsFolder.StoreIn(results), settings.Tell, settings.Cancellation);
            return ResultsFolder.OpenExisting(results).Bind(folder =>
            {
                if (!folder.HasStore())
                    settings.Tell($"{results} has no store, so only the published files are checked.");
                var checks = Published(folder).Concat(Stored(folder)).ToList();
                var findings = checks.Where(check => check.Condition != Condition.Intact).Select(check =>
                    new Finding(check.File, check.Condition == Condition.Missing ? "missing" : "damaged", check.Stage));
                var verdict = new Verdict(checks.Count, [.. findings]);
                return recompute is null || !verdict.Findings.IsEmpty
                    ? verdict
                    : Recompute(folder, recompute, settings).Map(differences => verdict with { Findings = differences });
            });
        });

    private static IEnumerable<(string File, Condition Condition, string Stage)> Published(ResultsFolder folder) =>
        ((folder.Manifest ?? folder.Ledger?.Manifest)?.Files ?? [])
            .Select(file => (
                file.Path,
                folder.Read(file.Path) is not { } content ? Condition.Missing
                : PublishedFile.HashOf(content) == file.Sha256 ? Condition.Intact
                : Condition.Damaged,
                file.Stage))
            .Prepend((Manifest.FileName, folder.ManifestCondition, ""));

    // What no current result uses is not checked: no build would mend it, and a build that wants it checks it first.
    private static IEnumerable<(string File, Condition Condition, string Stage)> Stored(ResultsFolder folder)
    {
        if (!folder.HasStore())
            return [];
        var store = folder.Store;
        var files = folder.Ledger?.Files()
            ?? store.Files(Store.Records).Concat(store.Files(Store.Artefacts)).Select(file => (File: file, Stage: ""));
        return files.Prepend((Store.LedgerFile, "")).Prepend((Store.StampFile, ""))
            .Select(file => ($"{ResultsFolder.StoreName}/{file.Item1}", store.Check(file.Item1), file.Item2));
    }

    private static Fin<ImmutableArray<Finding>> Recompute(ResultsFolder folder, GraphMaker make, RunSettings settings)
    {
        if (folder.Ledger?.Recipe is not { } recipe)
            return Failure.BadInput($"Only the store knows which studies {folder.Root} came from. Build once, then recompute.");
        var scratch = Directory.CreateTempSubdirectory("cramer-");
        try
        {
            return
                from graph in make(recipe.SeenFrom(folder.Root))
                from outcomes in Runner.Run(graph, scratch.FullName, settings)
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
        var published = ResultsDiff.Between(kept, fresh, tolerance: null).Select(change =>
            new Finding(change.File, "differs", change.Cause?.Stage ?? "", $"{change.Summary()} {change.Cause?.Reason}".Trim()));
        var stored =
            from stage in kept.Ledger.Records
            from output in stage.Value.Outputs
            where output.IsTable && ResultsDiff.HasMoved(kept, fresh, stage.Key, output.Name)
            select new Finding($"{ResultsFolder.StoreName}/{output.File()}", "differs", stage.Key, output.Name);
        return published.Concat(stored);
    }
}
