using System.Diagnostics;
using System.Globalization;
using System.Text;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Storage;

/// <summary>
/// Names for temporary files, which no two processes share and which say whose the file is. One has 32 hexadecimal
/// digits: 12 for the host, 8 for the process, and 12 at random.
/// </summary>
internal static class OwnedName
{
    private const int HostDigits = 12;
    private const int ProcessDigits = 8;
    private const int RandomDigits = 12;

    private static readonly string Host =
        Digest.Of(Encoding.UTF8.GetBytes(Environment.MachineName + ProcessSpace()))[..HostDigits];

    public static string New() => Of(Environment.ProcessId);

    public static string Of(int process) => $"{Host}{process:x8}{Guid.NewGuid().ToString("N")[^RandomDigits..]}";

    /// <summary>True only where it is certain, which it never is for a process on another host.</summary>
    public static bool OwnerHasEnded(string file)
    {
        var name = Path.GetFileName(file);
        if (!name.StartsWith(Host, StringComparison.Ordinal)) return false;
        var digits = name.AsSpan(HostDigits, ProcessDigits);
        var process = int.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        try
        {
            using var owner = Process.GetProcessById(process);
            return false;
        }
        catch (ArgumentException)
        {
            return true;
        }
    }

    /// <summary>Containers and cloned machines may share a host's name, and yet number their processes apart.</summary>
    private static string ProcessSpace()
    {
        if (!OperatingSystem.IsLinux()) return "";
        try
        {
            return File.ReadAllText("/proc/sys/kernel/random/boot_id") + new FileInfo("/proc/self/ns/pid").LinkTarget;
        }
        catch (Exception fault) when (Disk.IsFault(fault))
        {
            // With no telling, every other process counts as another host's.
            return Guid.NewGuid().ToString();
        }
    }
}
