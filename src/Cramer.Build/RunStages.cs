using System.Collections;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Build.Framework;

namespace Cramer.Build;

/// <summary>Runs a project's stale stages, up to one kind of stage. Once none is left, it publishes.</summary>
public sealed class RunStages : CramerTask
{
    private const string PendingPrefix = "pending: ";

    /// <summary>The Study items.</summary>
    public ITaskItem[] Studies { get; set; } = [];

    /// <summary>The Figure items.</summary>
    public ITaskItem[] Figures { get; set; } = [];

    /// <summary>The results folder.</summary>
    [Required]
    public string Results { get; set; } = "";

    /// <summary>The last kind of stage to run. With none, this is a dry run.</summary>
    public string? Through { get; set; }

    /// <summary>The kinds of stage that still have work to do, separated by spaces.</summary>
    [Output]
    public string Pending { get; set; } = "";

    /// <inheritdoc/>
    protected override Encoding ResponseFileEncoding => new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    /// <summary>The items as JSON, so that no name or title is ever parsed as an argument.</summary>
    protected override string GenerateResponseFileCommands() => new JsonObject
    {
        ["studies"] = new JsonArray([.. Studies.Select(Study)]),
        ["figures"] = new JsonArray([.. Figures.Select(Figure)]),
    }.ToJsonString();

    /// <inheritdoc/>
    protected override string GetResponseFileSwitch(string responseFilePath) => $"--items \"{responseFilePath}\"";

    /// <inheritdoc/>
    protected override void LogEventsFromTextOutput(string singleLine, MessageImportance messageImportance)
    {
        if (singleLine.StartsWith(PendingPrefix, StringComparison.Ordinal))
            Pending = singleLine[PendingPrefix.Length..];
        else
            base.LogEventsFromTextOutput(singleLine, messageImportance);
    }

    private protected override IEnumerable<string> Words() =>
        ["build", "--out", Results, .. Through is null ? ["--dry-run"] : new[] { "--through", Through }];

    private static JsonObject Study(ITaskItem item) => new()
    {
        ["name"] = item.GetMetadata("Name") is { Length: > 0 } name ? name : item.GetMetadata("Filename"),
        ["path"] = item.GetMetadata("FullPath"),
        ["report"] = !item.GetMetadata("Report").Equals("false", StringComparison.OrdinalIgnoreCase),
    };

    private static JsonObject Figure(ITaskItem item) => new()
    {
        ["name"] = item.ItemSpec,
        ["metadata"] = new JsonObject(Names(item.CloneCustomMetadata()).Select(name => Metadatum(item, name))),
    };

    private static KeyValuePair<string, JsonNode?> Metadatum(ITaskItem item, string name) =>
        new(name, item.GetMetadata(name).ReplaceLineEndings("\n"));

    private static IEnumerable<string> Names(IDictionary metadata) =>
        metadata.Keys.Cast<string>().Order(StringComparer.OrdinalIgnoreCase);
}
