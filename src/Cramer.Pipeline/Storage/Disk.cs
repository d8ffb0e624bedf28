using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Storage;

/// <summary>Where the file system's exceptions become values.</summary>
internal static class Disk
{
    /// <summary>The exit status when a file could not be written.</summary>
    public const int NotWrittenCode = 4;

    public static Fin<T> Writing<T>(string folder, Func<Fin<T>> work) =>
        Guard(work, fault => Error.New(NotWrittenCode, $"Could not write to {folder}. {fault.Message}"));

    public static Fin<T> Reading<T>(string path, Func<Fin<T>> work) =>
        Guard(work, fault => Failure.BadInput($"Could not read {path}. {fault.Message}"));

    /// <summary>Null where there is no such file.</summary>
    public static byte[]? Read(string path)
    {
        try
        {
            return File.Exists(path) ? File.ReadAllBytes(path) : null;
        }
        catch (FileNotFoundException)
        {
            return null;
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
