using System.Text;

namespace Cramer.Pipeline.Tables;

/// <summary>What a stage gives: a <see cref="Table"/> or a <see cref="Document"/>.</summary>
internal abstract class Artefact
{
    /// <summary>The SHA-256 of the logical content, which is the artefact's address in the store.</summary>
    public abstract string Hash();
}

/// <summary>A figure or a report: bytes that are stored and published as they are.</summary>
internal sealed class Document(ImmutableArray<byte> bytes) : Artefact
{
    public Document(string text)
        : this([.. Encoding.UTF8.GetBytes(text)])
    {
    }

    public ImmutableArray<byte> Bytes => bytes;

    public string Text => Encoding.UTF8.GetString(bytes.AsSpan());

    public override string Hash() => Digest.Of(bytes.AsSpan());
}
