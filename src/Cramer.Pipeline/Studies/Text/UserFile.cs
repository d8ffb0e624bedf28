using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>The one place where users' files are opened.</summary>
internal static class UserFile
{
    /// <summary>The name that stands for standard input.</summary>
    public const string StandardInput = "-";

    private const int Megabyte = 1 << 20;

    /// <summary>As much as a pipe holds on Linux.</summary>
    private const int BufferSize = 1 << 16;

    /// <summary>The files that are searched for a like name, so that a vast folder does not delay the error.</summary>
    private const int MostNeighbours = 10_000;

    public static Fin<byte[]> Read(string path, int mostMegabytes) => Using<byte[]>(path, opened =>
    {
        using var stream = opened;
        return AtMost(stream, mostMegabytes * Megabyte) is { } bytes
            ? bytes
            : new Place(path).Mistake($"The file is too large: the limit is {mostMegabytes} MB.");
    });

    /// <summary>A file that is too large to read at once. The caller disposes of it.</summary>
    public static Fin<Stream> Open(string path) => Using(path, Fin<Stream>.Succ);

    private static Fin<T> Using<T>(string path, Func<Stream, Fin<T>> use)
    {
        var place = new Place(path);
        if (string.IsNullOrWhiteSpace(path)) return Failure.BadInput($"The name of a file is empty.");
        if (Directory.Exists(path)) return place.Mistake($"This is a folder, and a file is needed.");
        try
        {
            return use(path == StandardInput
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            var nearest = Spelling.Nearest(Path.GetFileName(path), Neighbours(path));
            return place.Mistake($"There is no such file.{(nearest is null ? "" : $" Did you mean \"{nearest}\"?")}");
        }
        catch (Exception e) when (CannotOpen(e) || e is NotSupportedException)
        {
            return place.Mistake($"The file cannot be read. {e.Message}");
        }
    }

    /// <summary>
    /// The file that a study names. A study from Windows may use backslashes, and another letter case.
    /// </summary>
    public static string Beside(string study, string name)
    {
        var path = Path.Combine(Path.GetDirectoryName(study) ?? "", name);
        if (File.Exists(path)) return path;
        path = Path.Combine(Path.GetDirectoryName(study) ?? "", name.Replace('\\', '/'));
        var fileName = Path.GetFileName(path);
        var alike = Neighbours(path).Where(other => other.Equals(fileName, StringComparison.OrdinalIgnoreCase));
        return alike.ToArray() is [var only] ? Path.Combine(Path.GetDirectoryName(path) ?? "", only) : path;
    }

    // A pipe does not know its length, so the limit is also checked while reading.
    private static byte[]? AtMost(Stream stream, int limit)
    {
        if (stream.CanSeek && stream.Length > limit) return null;
        using var content = new MemoryStream(stream.CanSeek ? (int)stream.Length : 0);
        var buffer = new byte[BufferSize];
        while (stream.Read(buffer) is > 0 and var count)
        {
            content.Write(buffer, 0, count);
            if (content.Length > limit) return null;
        }
        return content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
    }

    private static bool CannotOpen(Exception e) => e is IOException or UnauthorizedAccessException or ArgumentException;

    private static string[] Neighbours(string path)
    {
        try
        {
            var folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".";
            var files = Directory.EnumerateFiles(folder).Take(MostNeighbours);
            return [.. files.Select(file => Path.GetFileName(file)).Order()];
        }
        catch (Exception e) when (CannotOpen(e))
        {
            return [];
        }
    }
}
