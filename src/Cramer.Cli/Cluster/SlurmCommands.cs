using System.ComponentModel;
using System.Diagnostics;
using Cramer.Cli.Shell;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Cli.Cluster;

/// <summary>The commands on the user's PATH, started with no shell between.</summary>
internal sealed class SlurmCommands : ISlurm
{
    /// <summary>A full queue makes sbatch try again for some minutes. Nothing else takes nearly so long.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    public bool IsInstalled => Find("sbatch") is not null;

    public Fin<string> Run(string command, IEnumerable<string> arguments)
    {
        if (Find(command) is not { } program) return Fault($"{command} is not on the PATH.");
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var variable in start.Environment.Keys.Where(IsUnwanted).ToList())
            start.Environment.Remove(variable);
        try
        {
            using var process = Process.Start(start)!;
            return Finish(command, process);
        }
        catch (Win32Exception fault)
        {
            return Fault($"{command} did not start: {new Win32Exception(fault.NativeErrorCode).Message}.");
        }
    }

    private static Fin<string> Finish(string command, Process process)
    {
        var output = process.StandardOutput.ReadToEndAsync();
        var complaint = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            return Fault($"{command} did not answer.");
        }
        if (process.ExitCode == 0) return output.GetAwaiter().GetResult();
        var said = complaint.GetAwaiter().GetResult().Trim();
        return Fault(said == "" ? $"{command} ended with status {process.ExitCode}." : said);
    }

    private static string? Find(string command) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Select(folder => Path.GetFullPath(command, Path.GetFullPath(folder)))
        .FirstOrDefault(File.Exists);

    /// <summary>These would hide tasks, spare them from cancelling, change the array or keep sbatch waiting.</summary>
    private static bool IsUnwanted(string variable) =>
        variable.Split('_')[0] is "SQUEUE" or "SCANCEL" || variable is "SBATCH_ARRAY_INX" or "SBATCH_WAIT";

    private static Error Fault(string message) => Error.New(ExitStatus.Unfinished, message);
}
