using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Graph;

/// <summary>
/// A named value in a stage's provenance: a parameter, or a finding such as the resolution. Facts are published, so
/// none may hold a time, a path, or digits that depend on the CPU.
/// </summary>
internal sealed record Fact(string Name, string Value)
{
    /// <summary>The name of a finding that <c>run</c> prints.</summary>
    public const string Warning = "warning";

    /// <summary>A longer list would crowd a line of `why`.</summary>
    private const int LongestList = 8;

    /// <summary>64 bits: two lists will not share them by chance.</summary>
    private const int HashDigits = 16;

    /// <summary>Exact, and the same however the user spelled the number.</summary>
    public static Fact Of(string name, double value) => new(name, Numeral.Of(value));

    /// <summary>A computed number, such as an error estimate.</summary>
    public static Fact Of(string name, double value, Precision precision) => new(name, precision.Format(value));

    /// <summary>A short list in full; a long one by its length and hash.</summary>
    public static Fact Of(string name, IEnumerable<double> values) => values.Select(Numeral.Of).ToList() switch
    {
        { Count: <= LongestList } few => new(name, $"[{string.Join(", ", few)}]"),
        var many => new(name, $"{many.Count} numbers #{Digest.Of(many)[..HashDigits]}"),
    };

    /// <summary>The same, for the names of files as a study writes them.</summary>
    public static Fact OfNames(string name, IReadOnlyList<string> values) => new(name, values.Count <= LongestList
        ? $"[{string.Join(", ", values.Select(value => $"\"{value}\""))}]"
        : $"{values.Count} names #{Digest.Of(values)[..HashDigits]}");

    public override string ToString() => $"{Name} = {Value}";
}
