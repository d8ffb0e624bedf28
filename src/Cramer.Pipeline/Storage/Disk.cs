using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Storage;

/// <summary>Where the file system's exceptions become values.</summary>
internal static class Disk
{
    /// <summary>The exit status when a file could not be written.</summary>
    public const int NotWrittenCode = 4;

    /// <summary>Windows otherwise refuses a file that a spreadsheet has open, and stops others' renames.</summary>
    public const FileShare SharedWithAll = FileShare.ReadWrite | FileShare.Delete;

    // ERROR_SHARING_VIOLATION and ERROR_LOCK_VIOLATION; EBUSY and ETXTBSY, which a Windows share gives on Unix.
    private static readonly int[] BusyCodes = [unchecked((int)0x80070020), unchecked((int)0x80070021), 16, 26];

    /// <summary>ESTALE, by which NFS says that another host has replaced a file while we were reading it.</summary>
    private static readonly int StaleCode = OperatingSystem.IsLinux() ? 116 : 70;

    /// <summary>Under two seconds in all, which outlasts a virus scanner and does not keep a person waiting.</summary>
    private static readonly int[] PausesInMilliseconds = [10, 30, 100, 300, 500, 800];

    public static Fin<T> Writing<T>(string folder, Func<Fin<T>> work) =>
        Guard(work, fault => Error.New(NotWrittenCode, $"Could not write to {folder}. {fault.Message}"));

    public static Fin<T> Reading<T>(string path, Func<Fin<T>> work) =>
        Guard(work, fault => Failure.BadInput($"Could not read {path}. {fault.Message}"));

    /// <summary>Null where there is no such file.</summary>
    public static byte[]? Read(string path) => Read(path, ReadAll, absent: null);

    /// <summary>Reads a file that other processes may replace or remove at any moment.</summary>
    public static T Read<T>(string path, Func<FileStream, T> read, T absent) => Retrying(IsBusy, () =>
    {
        try
        {
            if (!File.Exists(path)) return absent;
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, SharedWithAll);
            return read(file);
        }
        catch (IOException gone) when (gone is FileNotFoundException or DirectoryNotFoundException)
        {
            return absent;
        }
    });

    public static byte[] ReadAll(Stream file)
    {
        var bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>When a file was last written, or null if it is gone. Opening it makes NFS ask the server.</summary>
    public static DateTime? Written(string path) =>
        Read<DateTime?>(path, file => File.GetLastWriteTimeUtc(file.SafeFileHandle), absent: null);

    /// <summary>Replaces or deletes a file, waiting briefly for any program that has it open.</summary>
    public static void Change(string path, Action change)
    {
        // Windows reports a rename onto an open file as a denial of access.
        static bool MayBeOpen(Exception fault) => IsBusy(fault) || fault is UnauthorizedAccessException;
        try
        {
            Retrying(MayBeOpen, () =>
            {
                change();
                return Unit.Default;
            });
        }
        catch (Exception fault) when (IsFault(fault))
        {
            var cause = MayBeOpen(fault)
                ? "it is open in another program, or is protected. Close it, and run the command again."
                : Explain(fault);
            throw new IOException($"{path}: {cause}", fault);
        }
    }

    /// <summary>Deletes a temporary file if it can. One that stays does no harm, and is cleared away later.</summary>
    public static void Discard(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception fault) when (IsFault(fault))
        {
            // Reporting this would hide the outcome of the work itself.
        }
    }

    public static bool IsFault(Exception exception) => exception is IOException or UnauthorizedAccessException;

    /// <summary>The cause, without the temporary name that .NET's message holds.</summary>
    public static string Explain(Exception fault) => fault switch
    {
        UnauthorizedAccessException => "permission denied.",
        ArgumentOutOfRangeException => "the file is larger than the system allows.",
        _ => fault.Message.Split(" : '")[0].TrimEnd('.') + ".",
    };

    private static bool IsBusy(Exception fault) =>
        fault is IOException && (BusyCodes.Contains(fault.HResult) || fault.HResult == StaleCode);

    private static T Retrying<T>(Func<Exception, bool> mayPass, Func<T> work)
    {
        foreach (var pause in PausesInMilliseconds)
        {
            try
            {
                return work();
            }
            catch (Exception fault) when (mayPass(fault))
            {
                Thread.Sleep(pause);
            }
        }
        return work();
    }

    private static Fin<T> Guard<T>(Func<Fin<T>> work, Func<Exception, Error> describe)
    {
        try
        {
            return work();
        }
        catch (Exception fault) when (IsFault(fault))
        {
            return describe(fault);
        }
    }
}
