using System.Text;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace Cramer.Build;

/// <summary>
/// Runs the <c>cramer</c> command. The numerics stay in a process of their own, so a reused MSBuild node can never run
/// old code.
/// </summary>
public abstract class CramerTask : ToolTask
{
    /// <summary>The path of cramer.dll.</summary>
    [Required]
    public string Program { get; set; } = "";

    /// <summary>The folder that relative paths among the arguments start from.</summary>
    public string? WorkingDirectory { get; set; }

    /// <summary>More arguments, as they would be typed.</summary>
    public string Options { get; set; } = "";

    /// <inheritdoc/>
    protected override string ToolName => OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet";

    /// <inheritdoc/>
    protected override Encoding StandardOutputEncoding => Encoding.UTF8;

    /// <inheritdoc/>
    protected override Encoding StandardErrorEncoding => Encoding.UTF8;

    /// <inheritdoc/>
    protected override string GenerateFullPathToTool() =>
        Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") is { Length: > 0 } host ? host : ToolName;

    /// <inheritdoc/>
    protected override string? GetWorkingDirectory() => WorkingDirectory;

    /// <inheritdoc/>
    protected override string GenerateCommandLineCommands() =>
        string.Join(' ', Words().Prepend(Program).Select(Quoted).Append(Options));

    /// <summary>Keeps backslashes, which MSBuild would otherwise take for a Windows path's.</summary>
    protected override string AdjustCommandsForOperatingSystem(string input) => input;

    /// <inheritdoc/>
    protected override void LogToolCommand(string message) => Log.LogCommandLine(MessageImportance.Low, message);

    /// <summary>
    /// Only the command's own prefixes make an error or a warning. MSBuild would look for them in users' text too.
    /// </summary>
    protected override void LogEventsFromTextOutput(string singleLine, MessageImportance messageImportance)
    {
        switch (singleLine.Split(": ", 2))
        {
            case ["error", var text]:
                Log.LogError("{0}", text);
                break;
            case ["warning", var text]:
                Log.LogWarning("{0}", text);
                break;
            default:
                Log.LogMessage(MessageImportance.High, "{0}", singleLine);
                break;
        }
    }

    /// <inheritdoc/>
    protected override bool HandleTaskExecutionErrors()
    {
        var ending = ExitCode == 1 ? "found something; see above" : $"ended with status {ExitCode}";
        if (!Log.HasLoggedErrors)
            Log.LogError("cramer {0} {1}.", Words().First(), ending);
        return false;
    }

    private protected abstract IEnumerable<string> Words();

    // Backslashes are doubled only where a quotation mark follows them.
    private static string Quoted(string word) =>
        $"\"{string.Join("\\\"", word.Split('"').Select(WithLastBackslashesDoubled))}\"";

    private static string WithLastBackslashesDoubled(string text) =>
        text + new string('\\', text.Length - text.TrimEnd('\\').Length);
}
