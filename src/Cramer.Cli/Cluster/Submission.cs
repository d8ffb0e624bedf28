using System.Text.Json.Serialization;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Tables;

namespace Cramer.Cli.Cluster;

/// <summary>A job array, as it is written down before it is submitted.</summary>
/// <param name="Name">Unique. It names the script and the job, so the array is found without its number.</param>
/// <param name="User">Whose queue holds it.</param>
/// <param name="Cluster">The option that names its cluster, if it has one.</param>
/// <param name="Fingerprint">What it computes.</param>
/// <param name="Count">The N of --part K/N.</param>
/// <param name="Shares">Those that had work left, which are its tasks.</param>
internal sealed record Submission(
    string Name,
    string User,
    ImmutableArray<string> Cluster,
    Fingerprint Fingerprint,
    int Count,
    ImmutableArray<TaskShare> Shares);

/// <summary>The K of --part K/N, its unfinished cases, and the fingerprint of all its cases.</summary>
internal sealed record TaskShare(int Number, ImmutableArray<string> Cases, Fingerprint Fingerprint);

/// <summary>Hashes of all that a graph's results depend on. Attached files enter by the stages' parameters.</summary>
internal sealed record Fingerprint(string Study, string Program)
{
    public static Fingerprint Of(StageGraph graph) => Of(graph.Stages);

    public static Fingerprint Of(IEnumerable<CaseWork> cases) => Of([.. cases.SelectMany(work => work.Stages)]);

    /// <summary>What differs from an earlier one, as the subject of a sentence. Null if nothing does.</summary>
    public string? ChangeSince(Fingerprint earlier) =>
        (Study == earlier.Study, Program == earlier.Program) switch
        {
            (true, true) => null,
            (true, false) => "The program",
            (false, true) => "The study, a file that it names or an option",
            (false, false) => "The study or the program",
        };

    private static Fingerprint Of(ImmutableArray<Stage> stages) => new(
        InAnyOrder(stages.Select(stage => Digest.Of(Fields(stage.Parameters).Prepend(stage.Name)))),
        InAnyOrder(stages.Select(CodeIdentity.Of).Distinct().Select(code => Digest.Of(Fields(code.Assemblies)))));

    private static string InAnyOrder(IEnumerable<string> hashes) => Digest.Of(hashes.Order(StringComparer.Ordinal));

    private static IEnumerable<string> Fields(IEnumerable<Fact> facts) =>
        facts.SelectMany(fact => new[] { fact.Name, fact.Value });
}

[JsonSerializable(typeof(Submission))]
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    WriteIndented = true)]
internal sealed partial class SubmissionJson : JsonSerializerContext;
