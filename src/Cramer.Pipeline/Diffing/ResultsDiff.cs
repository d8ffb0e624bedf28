using Cramer.Pipeline.Provenance;
using Cramer.Pipeline.Storage;

namespace Cramer.Pipeline.Diffing;

/// <summary>The differences between the published files of two builds, each with its cause.</summary>
internal static class ResultsDiff
{
    public static ImmutableArray<Change> Between(Edition before, Edition after, double? tolerance)
    {
        var (was, now) = (before.Ledger.Manifest, after.Ledger.Manifest);
        var changes = was.Files.Concat(now.Files).Select(file => file.Path).Distinct().Order(StringComparer.Ordinal)
            .SelectMany(path => Compare(before, after, path, tolerance).Select(change => change with { File = path }))
            .ToList();
        var visiblyMoved = changes.Select(change => now.File(change.File)?.Stage).ToHashSet();
        var causes = changes.Where(change => change.Cause is null && now.File(change.File) is not null)
            .Select(change => now.File(change.File)!.Stage)
            .Distinct()
            .ToDictionary(stage => stage, stage => Cause.Behind(stage, before.Ledger, after.Ledger, Moved));
        return [.. changes.Select(change => change with { Cause = change.Cause ?? causes[now.File(change.File)!.Stage] })];

        // Without a store, an unpublished stage shows a change only in its resolution and error estimate.
        bool Moved(string stage) =>
            visiblyMoved.Contains(stage)
            || was.Stage(stage)?.Facts.SequenceEqual(now.Stage(stage)!.Facts) == false
            || (after.Ledger.Record(stage)?.Outputs ?? []).Any(output => HasMoved(before, after, stage, output.Name));
    }

    /// <summary>Whether both stores hold a stage's table, and its numbers differ by more than its tolerance.</summary>
    public static bool HasMoved(Edition before, Edition after, string stage, string output) =>
        before.Address(stage, output) != after.Address(stage, output)
        && (before.Stored(stage, output), after.Stored(stage, output)) is ({ } was, { } now)
        && TableDiff.Between(was, now, tolerance: null).Any();

    private static IEnumerable<Change> Compare(Edition before, Edition after, string path, double? tolerance)
    {
        var (was, now) = (before.Ledger.Manifest.File(path), after.Ledger.Manifest.File(path));
        var (old, current) = (before.Read(was), after.Read(now));
        var tampering = Tampering(was, old) ?? Tampering(now, current);
        IEnumerable<Change> changes = (old, current) switch
        {
            (null, null) => [],
            (null, _) => [new(ChangeKind.Added)],
            (_, null) => [new(ChangeKind.Removed) { Cause = new(was!.Stage, "no longer declared") }],
            _ when was!.Table is null || now!.Table is null =>
                PublishedFile.HashOf(old) == PublishedFile.HashOf(current) ? [] : [new(ChangeKind.Redrawn)],
            _ when tampering is null && before.Address(was.Stage, was.Output) != after.Address(now.Stage, now.Output)
                && (before.Stored(was.Stage, was.Output), after.Stored(now.Stage, now.Output)) is ({ } a, { } b) =>
                TableDiff.Between(a, b, tolerance),
            _ when PublishedFile.HashOf(old) == PublishedFile.HashOf(current) => [],
            _ => (Edition.Printed(was.Table, old), Edition.Printed(now.Table, current)) is ({ } a, { } b)
                ? TableDiff.Between(a, b, tolerance)
                : [new(ChangeKind.Reshaped, "it no longer reads as a table")],
        };
        return changes.Select(change => change with { Cause = tampering ?? change.Cause });
    }

    private static Cause? Tampering(PublishedFile? file, byte[]? content) => file?.Check(content) switch
    {
        Condition.Missing => new(file.Stage, "the file was deleted after the build"),
        Condition.Damaged => new(file.Stage, "the file was edited or damaged after the build"),
        _ => null,
    };
}
