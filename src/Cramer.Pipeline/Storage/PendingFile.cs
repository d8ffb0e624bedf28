namespace Cramer.Pipeline.Storage;

/// <summary>
/// A file written in full under a temporary name. One rename puts it in place, so nobody ever sees half of it. Every
/// file that Cramer writes is written this way.
/// </summary>
internal sealed class PendingFile : IDisposable
{
    private readonly string temporary;
    private readonly string destination;

    private PendingFile(string temporary, string destination)
    {
        this.temporary = temporary;
        this.destination = destination;
    }

    public string Destination => destination;

    /// <summary>
    /// Writes into a scratch folder on the destination's disk, and leaves it to the caller to commit.
    /// </summary>
    public static PendingFile In(string scratch, string destination, Action<Stream> write)
    {
        var pending = new PendingFile(Path.Combine(scratch, $"{OwnedName.New()}.tmp"), destination);
        try
        {
            pending.Fill(write);
            return pending;
        }
        catch (Exception fault) when (Disk.IsFault(fault) || IsOverSizeLimit(fault))
        {
            pending.Dispose();
            throw new IOException($"{destination}: {Disk.Explain(fault)}", fault);
        }
    }

    /// <summary>Writes a file that the user named, and commits it. The temporary file lies beside it.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        var destination = Path.GetFullPath(path);
        var beside = Path.Combine(Path.GetDirectoryName(destination) ?? destination, $"{OwnedName.New()}.tmp");
        using var pending = new PendingFile(beside, destination);
        try
        {
            pending.Fill(write);
        }
        catch (Exception fault) when (Disk.IsFault(fault))
        {
            throw new IOException($"{path}. {fault.Message.Replace(pending.temporary, path)}", fault);
        }
        pending.Commit();
    }

    public void Commit()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(destination)!);
        Disk.Change(destination, () => File.Move(temporary, destination, overwrite: true));
    }

    public void Dispose() => Disk.Discard(temporary);

    private void Fill(Action<Stream> write)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(temporary)!);
        using var file = new FileStream(temporary, FileMode.Create, FileAccess.ReadWrite, FileShare.Read);
        write(file);
    }

    // .NET reports a limit on the size of files as a length out of range.
    private static bool IsOverSizeLimit(Exception fault) => fault is ArgumentOutOfRangeException { ParamName: "value" };
}
