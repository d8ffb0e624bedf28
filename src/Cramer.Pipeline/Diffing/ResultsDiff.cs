using Cramer.Pipeline.Provenance;
using Cramer.Pipeline.Storage;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Diffing;

/// <summary>The differences between the published files of two builds, each with its cause.</summary>
internal static class ResultsDiff
{
    public static ImmutableArray<Change> Between(Edition before, Edition after, double? tolerance)
    {
        var was = before.Ledger.Manifest;
        var now = after.Ledger.Manifest;
        var changes = was.Files.Concat(now.Files).Select(file => file.Path).Distinct().Order(StringComparer.Ordinal)
            .SelectMany(path => Compare(before, after, path, tolerance).Select(change => change with { File = path }))
            .ToList();
        var visiblyMoved = changes.Select(change => now.File(change.File)?.Stage).ToHashSet();
        var causes = changes.Where(change => change.Cause is null && now.File(change.File) is not null)
            .Select(change => now.File(change.File)!.Stage)
            .Distinct()
            .ToDictionary(stage => stage, stage => Cause.Behind(stage, before.Ledger, after.Ledger, Moved));
        return [.. changes.Select(change => change with { Cause = CauseOf(change) })];

        Cause CauseOf(Change change) => change.Cause ?? causes[now.File(change.File)!.Stage];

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
        var was = before.Ledger.Manifest.File(path);
        var now = after.Ledger.Manifest.File(path);
        var old = before.Read(was);
        var current = after.Read(now);
        var tampering = Tampering(was, old) ?? Tampering(now, current);
        IEnumerable<Change> changes = (old, current) switch
        {
            (null, null) => [],
            (null, _) => [new(ChangeKind.Added)],
            (_, null) => [new(ChangeKind.Removed) { Cause = new(was!.Stage, "no longer declared") }],
            _ when was!.Table is null || now!.Table is null => AreAlike(old, current) ? [] : [new(ChangeKind.Redrawn)],
            _ => InEveryDigit(was, now) ?? AsPrinted(was.Table, old, now.Table, current),
        };
        return changes.Select(change => change with { Cause = tampering ?? change.Cause });

        // Null unless the stores hold two different tables, and the published files still stand for them.
        IEnumerable<Change>? InEveryDigit(PublishedFile a, PublishedFile b) =>
            tampering is null
            && before.Address(a.Stage, a.Output) != after.Address(b.Stage, b.Output)
            && (before.Stored(a.Stage, a.Output), after.Stored(b.Stage, b.Output)) is ({ } earlier, { } later)
                ? TableDiff.Between(earlier, later, tolerance)
                : null;

        IEnumerable<Change> AsPrinted(Schema schemaA, byte[] a, Schema schemaB, byte[] b)
        {
            if (AreAlike(a, b)) return [];
            return (Edition.Printed(schemaA, a), Edition.Printed(schemaB, b)) is ({ } earlier, { } later)
                ? TableDiff.Between(earlier, later, tolerance)
                : [new(ChangeKind.Reshaped, "it no longer reads as a table")];
        }
    }

    private static bool AreAlike(byte[] a, byte[] b) => PublishedFile.HashOf(a) == PublishedFile.HashOf(b);

    private static Cause? Tampering(PublishedFile? file, byte[]? content) => file?.Check(content) switch
    {
        Condition.Missing => new(file.Stage, "the file was deleted after the build"),
        Condition.Damaged => new(file.Stage, "the file was edited or damaged after the build"),
        _ => null,
    };
}
