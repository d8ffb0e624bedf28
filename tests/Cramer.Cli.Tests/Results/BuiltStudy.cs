using System.Text.Json;
using Cramer.Tests;
using Cramer.Tests.Commands;

namespace Cramer.Cli.Tests.Results;

/// <summary>A small study, built once with nothing going wrong, for tests to copy and to compare with.</summary>
public sealed class BuiltStudy : IDisposable
{
    public BuiltStudy()
    {
        Space.Write("study.toml", Workspace.SmallStudy);
        var run = Command("run", Space.PathOf("study.toml"), "--out", Space.PathOf("out"), "--threads", "1");
        Assert.True(run.Status == 0, run.ToString());
    }

    internal Workspace Space { get; } = new();

    public string[] Published => Space.Published("out");

    public void Dispose() => Space.Dispose();

    internal static Ended Command(params string[] arguments)
    {
        var (status, output, messages) = CommandLine.Run(arguments);
        return new(status, output, messages);
    }

    /// <summary>Some fields of each object that a command printed as JSON, joined by spaces.</summary>
    internal static string[] Rows(Ended ended, params string[] fields) =>
        [.. JsonDocument.Parse(ended.Output).RootElement.EnumerateArray()
            .Select(row => string.Join(' ', fields.Select(field => row.GetProperty(field))))];
}

[CollectionDefinition(nameof(BuiltStudy))]
public sealed class SharesBuiltStudy : ICollectionFixture<BuiltStudy>;
