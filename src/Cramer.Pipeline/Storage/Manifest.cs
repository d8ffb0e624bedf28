using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Storage;

/// <summary>
/// What a results folder holds and where each file came from. It is committed, so it is the same on every machine.
/// </summary>
internal sealed record Manifest(
    int Format, ImmutableArray<Fact> Packages, ImmutableArray<Step> Stages, ImmutableArray<PublishedFile> Files)
{
    public const string FileName = "manifest.json";

    private readonly ILookup<string, Step> stages = Stages.ToLookup(step => step.Stage);
    private readonly ILookup<string, PublishedFile> files = Files.ToLookup(file => file.Path);

    public static Manifest Empty { get; } = new(Stamp.Current.Format, [], [], []);

    public ImmutableArray<Step> Stages { get; } = Stages;

    public ImmutableArray<PublishedFile> Files { get; } = Files;

    public Step? Stage(string name) => stages[name].FirstOrDefault();

    public PublishedFile? File(string path) => files[path].FirstOrDefault();

    /// <summary>A stage and every stage behind it, each after its inputs.</summary>
    public ImmutableArray<Step> Lineage(string stage) =>
        Ordering.InputsFirst(stages[stage], step => step.Inputs.Select(Stage).OfType<Step>());

    public byte[] Bytes() => StoredJson.Sealed(this, FileName);

    public Manifest WithoutFacts() =>
        new(Format, Packages, [.. Stages.Select(step => step with { Facts = [] })], Files);

    public bool IsSameAs(Manifest? other) => other is not null && StoredJson.AreAlike(this, other);
}

/// <summary>
/// A file in the results folder: which output it is, the hash of its text, and its columns if it is a table.
/// </summary>
internal sealed record PublishedFile(string Path, string Stage, string Output, string Sha256, Schema? Table)
{
    /// <summary>Whether the content, null for none, is this file's.</summary>
    public Condition Check(byte[]? content) =>
        content is null ? Condition.Missing : HashOf(content) == Sha256 ? Condition.Intact : Condition.Damaged;

    /// <summary>Git may change a text's line ends on checkout, so they do not count.</summary>
    public static string HashOf(byte[] content) => Digest.Of(WithUnixLineEnds(content));

    public static byte[] WithUnixLineEnds(byte[] content) =>
        content.AsSpan().IndexOf("\r\n"u8) < 0 || content.Contains((byte)0)
            ? content
            : [.. content.Where((next, i) => next != '\r' || i + 1 == content.Length || content[i + 1] != '\n')];
}
