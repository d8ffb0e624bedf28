using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Storage;

/// <summary>What a results folder holds and where each file came from. It is committed, so it is the same on every machine.</summary>
internal sealed record Manifest(
    int Format, ImmutableArray<Fact> Packages, ImmutableArray<Step> Stages, ImmutableArray<PublishedFile> Files)
{
    public const string FileName = "manifest.json";

    public static Manifest Empty { get; } = new(Stamp.Current.Format, [], [], []);

    public Step? Stage(string name) => Stages.FirstOrDefault(step => step.Stage == name);

    public PublishedFile? File(string path) => Files.FirstOrDefault(file => file.Path == path);

    /// <summary>A stage and every stage behind it, each after its inputs.</summary>
    public ImmutableArray<Step> Lineage(string stage) =>
        Ordering.InputsFirst(Stages.Where(step => step.Stage == stage), step => step.Inputs.Select(Stage).OfType<Step>());

    public byte[] Bytes() => StoredJson.Sealed(this, FileName);
}

/// <summary>A file in the results folder: which output it is, the hash of its text, and its columns if it is a table.</summary>
internal sealed record PublishedFile(string Path, string Stage, string Output, string Sha256, Schema? Table)
{
    /// <summary>Git may change a text's line ends on checkout, so they do not count.</summary>
    public static string HashOf(byte[] content) => Digest.Of(WithUnixLineEnds(content));

    public static byte[] WithUnixLineEnds(byte[] content) =>
        content.AsSpan().IndexOf("\r\n"u8) < 0 || content.Contains((byte)0)
            ? content
            : [.. content.Where((next, i) => next != '\r' || i + 1 == content.Length || content[i + 1] != '\n')];
}
