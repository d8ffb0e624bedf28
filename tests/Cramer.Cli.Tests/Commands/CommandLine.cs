using System.Globalization;
using Cramer.Cli;
using Cramer.Cli.Shell;

namespace Cramer.Tests.Commands;

/// <summary>What a command printed, and its exit status.</summary>
internal sealed record Reply(int Status, string Output, string Messages)
{
    /// <summary>The rows of a command that succeeded with --format csv.</summary>
    public Dictionary<string, double>[] Rows
    {
        get
        {
            Assert.True(Status == 0, Messages);
            var lines = Output.TrimEnd('\n').Split('\n').Select(line => line.Split(',')).ToArray();
            return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells.Select(CommandLine.Number)).ToDictionary())];
        }
    }

    /// <summary>The messages of a command that was refused as bad input, and so printed no result.</summary>
    public string Refusal
    {
        get
        {
            Assert.Equal((2, ""), (Status, Output));
            Assert.StartsWith(
                "error: ", Messages.Split('\n').First(line => !line.StartsWith("warning: ", StringComparison.Ordinal)));
            return Messages;
        }
    }
}

/// <summary>Runs the command, with a scratch folder for its files.</summary>
public abstract class CommandLine : IDisposable
{
    internal Workspace Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static string Medium(string name) => Repository.PathOf("tests", "reference", "media", $"{name}.toml");

    internal static double Number(string text) =>
        double.Parse(text.Replace("inf", "Infinity"), CultureInfo.InvariantCulture);

    internal static Reply Run(params string[] args)
    {
        if (Workspace.Native is not null)
        {
            using var elsewhere = new Workspace();
            var ended = elsewhere.Run([.. Workspace.Command, .. args]);
            return new Reply(ended.Status, ended.Output, ended.Messages);
        }

        using var output = new StringWriter { NewLine = "\n" };
        using var messages = new StringWriter { NewLine = "\n" };
        var status = Dispatch.Run(Program.Commands(), args, new Streams(output, messages), CancellationToken.None);
        return new Reply(status, output.ToString(), messages.ToString());
    }

    internal static Dictionary<string, double>[] Rows(params string[] args) => Run([.. args, "--format", "csv"]).Rows;

    internal static void Close(double expected, double actual, double relative) =>
        Assert.Equal(expected, actual, relative * Math.Abs(expected));

    internal string Write(string name, string text)
    {
        Folder.Write(name, text);
        return Folder.PathOf(name);
    }

    /// <summary>Runs a real process in the scratch folder.</summary>
    internal Ended Spawn(params string[] args) => Folder.Run([.. Workspace.Command, .. args]);
}
