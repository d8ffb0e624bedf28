using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Storage;
using LanguageExt;

namespace Cramer.Pipeline.Provenance;

/// <summary>Finds a file among the results by its content, whatever it is now called, and gives its lineage.</summary>
internal static class Tracer
{
    private sealed record Match(string File, string Hash, string Stage);

    /// <summary>One origin for each result with that content. It is an error if there is none.</summary>
    public static Fin<ImmutableArray<Origin>> Trace(string path, ResultsFolder folder, GraphMaker make) => Disk.Reading(path, () =>
    {
        if (Disk.Read(path) is not { } content)
            return Failure.BadInput($"There is no file {path}.");
        var (hash, parquet) = (PublishedFile.HashOf(content), Address(content));
        var current = folder.Manifest is { } manifest ? folder.LedgerOf(manifest) : folder.Ledger;
        if (current is not null && Matches(current, hash, parquet) is [_, ..] matches)
        {
            var standing = Standing(current, folder, make);
            return matches.Select(match => Describe(match, current, standing(match.Stage))).ToImmutableArray();
        }

        foreach (var earlier in folder.History().Prepend(folder.Ledger).OfType<Ledger>())
        {
            if (Matches(earlier, hash, parquet) is [_, ..] old)
                return old.Select(match => Describe(match, earlier, Superseded(match, earlier, current))).ToImmutableArray();
        }
        const string guess = "It was edited or converted, or comes from another folder or from a build that gc has removed.";
        return Fin<ImmutableArray<Origin>>.Fail(
            Failure.BadInput($"{path} is unknown: no result in {folder.Root} has its content. {guess}"));
    });

    /// <summary>The results folder that holds the file; failing that, a `results` nearby or the only one just below.</summary>
    public static Fin<string> FindResults(string path)
    {
        var below = Directory.EnumerateDirectories(".", "*", new EnumerationOptions()).Where(HasManifest).Take(2).ToList();
        var near = Above(path).Concat([".", "results"]).Concat(Above(path).Select(folder => Path.Combine(folder, "results")));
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
    private static Func<StoredOutput, bool> Address(byte[] content) =>
        content.AsSpan().StartsWith("PAR1"u8)
            ? output => output.IsTable && Seal.Holds(new MemoryStream(content), Path.GetFileName(output.File()))
            : _ => false;

    private static List<Match> Matches(Ledger ledger, string hash, Func<StoredOutput, bool> isCopyOf) =>
    [
        .. ledger.Manifest.Files.Where(file => file.Sha256 == hash).Select(file => new Match(file.Path, hash, file.Stage)),
        .. ledger.Records.SelectMany(stage => stage.Value.Outputs.Where(isCopyOf)
            .Select(output => new Match($"{ResultsFolder.StoreName}/{output.File()}", output.Hash, stage.Key))),
    ];

    // A file can be in the folder and still be out of date, if a study or the code has changed since the build.
    private static Func<string, (string, string)> Standing(Ledger ledger, ResultsFolder folder, GraphMaker make)
    {
        if (ledger.Recipe is not { } recipe)
            return _ => (Origin.Unchecked, "it is the published file, but the store does not hold its build. Build to see the hashes");
        return make(recipe.SeenFrom(folder.Root))
            .Bind(graph => Runner.Plan(graph, folder.Root, new RunSettings()))
            .Match<Func<string, (string, string)>>(
                plan => stage => FirstChange(stage, ledger, plan) is { } change
                    ? (Origin.OutOfDate, change)
                    : (Origin.Current, "the studies and the code are as they were"),
                error => _ => (Origin.Unchecked, $"it is the published file, but its study cannot be read. {error.Message}"));
    }

    private static string? FirstChange(string stage, Ledger ledger, ImmutableArray<Outcome> plan) =>
        plan.FirstOrDefault(outcome => outcome.Stage.Name == stage) is not { } final
            ? "it is no longer declared"
            : Ordering.InputsFirst([final], outcome => outcome.Inputs)
                .Select(outcome => new Request(outcome.Stage, outcome.Inputs).ChangeSince(ledger) is { } change
                    ? $"since it was built, {outcome.Stage.Name}: {change}"
                    : null)
                .FirstOrDefault(change => change is not null);

    private static (string, string) Superseded(Match match, Ledger earlier, Ledger? current) => (
        Origin.OutOfDate,
        current?.Manifest.Stage(match.Stage) is null
            ? "it is from an earlier build, and is no longer declared"
            : $"it is from an earlier build. Since then, {Cause.Behind(match.Stage, earlier, current, _ => true)}");

    private static Origin Describe(Match match, Ledger ledger, (string Status, string Reason) standing) => new(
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
            ledger.Record(step.Stage)?.Facts ?? step.Facts))]);

    private static IEnumerable<Fact> Outputs(Ledger ledger, string stage, string prefix) =>
        (ledger.Record(stage)?.Outputs ?? []).Select(output => new Fact(prefix + output.Name, output.Hash));
}
