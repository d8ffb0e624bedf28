using System.Diagnostics;
using System.Security.Cryptography;

namespace Cramer.Tests;

/// <summary>A process that has ended.</summary>
internal sealed record Ended(int Status, string Output, string Messages)
{
    public override string ToString() => $"status {Status}\n{Output}\n{Messages}";
}

/// <summary>A temporary folder with an awkward name, in which to run real processes.</summary>
internal sealed class Workspace : IDisposable
{
    /// <summary>A study that is as quick as a real one can be.</summary>
    public const string SmallStudy = """
        tolerance = 1e-3
        [[obstacle]]
        shape = "disc"
        radius = 1.5
        [run]
        grid = 5
        """;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("cramer é ");

    public static string Dotnet => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public static string Program => Path.Combine(AppContext.BaseDirectory, "cramer.dll");

    /// <summary>
    /// A native build of the command, if CRAMER_NATIVE names one to test in place of the portable build.
    /// </summary>
    public static string Native => Environment.GetEnvironmentVariable("CRAMER_NATIVE");

    public static string[] Command => Native is null ? [Dotnet, Program] : [Native];

    public string PathOf(string file) => Path.Combine(folder.FullName, file);

    public void Write(string file, string text) => File.WriteAllText(PathOf(file), text);

    public Process Start(params string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        // The test runner's own MSBuild must not leak into one that a test starts.
        var leaks = start.Environment.Keys
            .Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase));
        foreach (var name in leaks.ToList())
            start.Environment.Remove(name);
        return Process.Start(start);
    }

    public static Ended Finish(Process process)
    {
        using (process)
        {
            var output = process.StandardOutput.ReadToEndAsync();
            var messages = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
                process.Kill(entireProcessTree: true);
            return new(process.ExitCode, output.Result, messages.Result);
        }
    }

    public Ended Run(params string[] command) => Finish(Start(command));

    /// <summary>Each published file of a results folder, with its hash.</summary>
    public string[] Published(string results) =>
    [
        .. Directory.GetFiles(PathOf(results), "*", SearchOption.AllDirectories)
            .Where(path => !path.StartsWith(Path.Combine(PathOf(results), "store"), StringComparison.Ordinal))
            .Select(path => (Name: Path.GetRelativePath(PathOf(results), path), Bytes: File.ReadAllBytes(path)))
            .Select(file => $"{file.Name} {Convert.ToHexString(SHA256.HashData(file.Bytes))}")
            .Order(StringComparer.Ordinal),
    ];

    public void Copy(string from, string to)
    {
        foreach (var file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(PathOf(to), Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }
    }

    public void Dispose() => folder.Delete(recursive: true);
}
