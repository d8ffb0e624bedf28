namespace Cramer.Cli.Shell;

/// <summary>Writes a file that the user named, whole or not at all.</summary>
internal static class WholeFile
{
    public static void Write(string path, Action<Stream> write)
    {
        var draft = $"{Path.GetFullPath(path)}.{Environment.ProcessId}.tmp";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(draft)!);
            using (var stream = File.Create(draft)) write(stream);
            File.Move(draft, path, overwrite: true);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{path}. {e.Message.Replace(draft, path)}", e);
        }
        finally
        {
            if (File.Exists(draft)) File.Delete(draft);
        }
    }
}
