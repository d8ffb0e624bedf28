using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Storage;
using LanguageExt;

namespace Cramer.Pipeline.Provenance;

/// <summary>Finds a file among the results by its content, whatever it is now called, and gives its lineage.</summary>
internal static class Tracer
{
    /// <summary>A result that has the content sought.</summary>
    private sealed record Mention(string File, string Hash, string Stage);

    /// <summary>Whether a result is current, and why.</summary>
    private sealed record Standing(string Status, string Reason);

    /// <summary>One origin for each result with that content. It is an error if there is none.</summary>
    public static Fin<ImmutableArray<Origin>> Trace(string path, ResultsFolder folder, GraphMaker make) =>
        Disk.Reading(path, () => Search(path, folder, make));

    private static Fin<ImmutableArray<Origin>> Search(string path, ResultsFolder folder, GraphMaker make)
    {
        if (Disk.Read(path) is not { } content)
            return Failure.BadInput($"There is no file {path}.");
        var hash = PublishedFile.HashOf(content);
        var isCopyOf = CopyTest(content);
        var current = folder.PublishedLedger();
        if (current is not null && Matches(current, hash, isCopyOf) is [_, ..] matches)
        {
            var standingOf = Standings(current, folder, make);
            return matches.Select(match => Describe(match, current, standingOf(match.Stage))).ToImmutableArray();
        }

        foreach (var earlier in folder.History().Prepend(folder.Ledger).OfType<Ledger>())
        {
            var origins = Matches(earlier, hash, isCopyOf)
                .Select(match => Describe(match, earlier, Superseded(match, earlier, current)))
                .ToImmutableArray();
            if (!origins.IsEmpty) return origins;
        }
        const string guess =
            "It was edited or converted, or comes from another folder or from a build that gc has removed.";
        return Failure.BadInput($"{path} is unknown: no result in {folder.Root} has its content. {guess}");
    }

    /// <summary>
    /// The results folder that holds the file; failing that, a `results` nearby or the only one just below.
    /// </summary>
    public static Fin<string> FindResults(string path)
    {
        var subfolders = Directory.EnumerateDirectories(".", "*", new EnumerationOptions());
        var below = subfolders.Where(HasManifest).Take(2).ToList();
        var besideAncestors = Above(path).Select(folder => Path.Combine(folder, "results"));
        var near = Above(path).Concat([".", "results"]).Concat(besideAncestors);
        return near.Concat(below.Count == 1 ? below : []).FirstOrDefault(HasManifest) is { } found
            ? Fin<string>.Succ(found)
            : Failure.BadInput($"No results folder was found for {path}. Name one with --results.");

        static bool HasManifest(string folder) =>
            File.Exists(Path.Combine(folder, Manifest.FileName))
            && ResultsFolder.Open(folder).Match(opened => !opened.HasForeignManifest, _ => true);

        static IEnumerable<string> Above(string file) =>
            Path.GetDirectoryName(Path.GetFullPath(file)) is { } parent ? Above(parent).Prepend(parent) : [];
    }

    // A stored table is sealed with its name, so a copy of it can be tried against each name.
    private static Func<StoredOutput, bool> CopyTest(byte[] content) =>
        content.AsSpan().StartsWith("PAR1"u8)
            ? output => output.IsTable && Seal.Holds(new MemoryStream(content), Path.GetFileName(output.File()))
            : _ => false;

    private static List<Mention> Matches(Ledger ledger, string hash, Func<StoredOutput, bool> isCopyOf)
    {
        var published =
            from file in ledger.Manifest.Files
            where file.Sha256 == hash
            select new Mention(file.Path, hash, file.Stage);
        var stored =
            from stage in ledger.Records
            from output in stage.Value.Outputs
            where isCopyOf(output)
            select new Mention($"{ResultsFolder.StoreName}/{output.File()}", output.Hash, stage.Key);
        return [.. published, .. stored];
    }

    // A file can be in the folder and still be out of date, if a study or the code has changed since the build.
    private static Func<string, Standing> Standings(Ledger ledger, ResultsFolder folder, GraphMaker make)
    {
        if (ledger.Recipe is not { } recipe)
            return _ => Unchecked("the store does not hold its build. Build to see the hashes");
        return make(recipe.SeenFrom(folder.Root))
            .Bind(graph => Runner.Survey(graph, folder))
            .Match<Func<string, Standing>>(
                plan => stage => StandingOf(stage, ledger, plan),
                error => _ => Unchecked($"its study cannot be read. {error.Message}"));

        static Standing Unchecked(string why) => new(Origin.Unchecked, $"it is the published file, but {why}");
    }

    private static Standing StandingOf(string stage, Ledger ledger, ImmutableArray<Outcome> plan)
    {
        if (plan.FirstOrDefault(outcome => outcome.Stage.Name == stage) is not { } final)
            return new(Origin.OutOfDate, "it is no longer declared");
        foreach (var outcome in Ordering.InputsFirst([final], outcome => outcome.Inputs))
        {
            if (new StageRequest(outcome.Stage, outcome.Inputs).ChangeSince(ledger) is { } change)
                return new(Origin.OutOfDate, $"since it was built, {outcome.Stage.Name}: {change}");
        }
        return new(Origin.Current, "the studies and the code are as they were");
    }

    private static Standing Superseded(Mention match, Ledger earlier, Ledger? current)
    {
        if (current?.Manifest.Stage(match.Stage) is null)
            return new(Origin.OutOfDate, "it is from an earlier build, and is no longer declared");
        var cause = Cause.Behind(match.Stage, earlier, current, hasMoved: _ => true);
        return new(Origin.OutOfDate, $"it is from an earlier build. Since then, {cause}");
    }

    private static Origin Describe(Mention match, Ledger ledger, Standing standing) => new(
        match.File,
        match.Hash,
        standing.Status,
        standing.Reason,
        ledger.Manifest.Packages,
        [.. ledger.Manifest.Lineage(match.Stage).Select(step => new TracedStage(
            step.Stage,
            step.Study,
            step.Parameters,
            [.. step.Inputs.SelectMany(input => Outputs(ledger, input, $"{input}:").DefaultIfEmpty(new(input, "")))],
            [.. Outputs(ledger, step.Stage, "")],
            ledger.Record(step.Stage)?.Code ?? [],
            ledger.Record(step.Stage)?.Facts ?? step.Facts,
            ledger.Record(step.Stage)?.Job))]);

    private static IEnumerable<Fact> Outputs(Ledger ledger, string stage, string prefix) =>
        (ledger.Record(stage)?.Outputs ?? []).Select(output => new Fact(prefix + output.Name, output.Hash));
}
