using System.Text.Json.Serialization;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Storage;

/// <summary>
/// One finished computation. It is written after its artefacts, so it never promises what is not there.
/// </summary>
/// <param name="Key">The hash of the function, its parameters, its code and its inputs' content.</param>
/// <param name="Code">The hash of each assembly's sources.</param>
/// <param name="Inputs">The <see cref="Content"/> of each input, in order.</param>
/// <param name="Outputs">What it gave.</param>
/// <param name="Facts">What it found.</param>
internal sealed record StageRecord(
    string Key,
    ImmutableArray<Fact> Code,
    ImmutableArray<string> Inputs,
    ImmutableArray<StoredOutput> Outputs,
    ImmutableArray<Fact> Facts)
{
    /// <summary>The cluster's job that computed it. It is no fact, since facts are published.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Job { get; init; }

    /// <summary>One hash for all the outputs, which is all that later stages depend on.</summary>
    public string Content() => Digest.Of(Outputs.SelectMany(output => new[] { output.Name, output.Hash }));

    /// <summary>The record's own file in the store, and then its artefacts.</summary>
    public IEnumerable<string> Files() => Outputs.Select(output => output.File()).Prepend(Store.RecordFile(Key));

    public StoredOutput Output(string name) =>
        Outputs.FirstOrDefault(output => output.Name == name)
        ?? throw new KeyNotFoundException(
            $"No output is called '{name}', only {string.Join(", ", Outputs.Select(output => output.Name))}.");
}

/// <summary>An artefact's name within its stage, and its address in the store.</summary>
internal sealed record StoredOutput(string Name, string Hash, bool IsTable)
{
    public string File() => $"{Store.Artefacts}/{Hash}{(IsTable ? ".parquet" : ".bin")}";
}
