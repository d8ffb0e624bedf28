namespace Cramer.Pipeline.Storage;

/// <summary>A file written in full under a temporary name. One rename puts it in place, so nobody ever sees half of it.</summary>
internal sealed class Draft : IDisposable
{
    private readonly string temporary;
    private readonly string destination;

    public Draft(string scratch, string destination, Action<Stream> write)
    {
        (temporary, this.destination) = (Path.Combine(scratch, $"{Guid.NewGuid():N}.tmp"), destination);
        try
        {
            Directory.CreateDirectory(scratch);
            using var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Read);
            write(file);
        }
        // .NET reports a limit on the size of files as a length out of range.
        catch (Exception failure) when (Disk.IsFault(failure) || failure is ArgumentOutOfRangeException { ParamName: "value" })
        {
            Dispose();
            throw new IOException($"{destination}: {Disk.Explain(failure)}", failure);
        }
    }

    public void Commit()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(destination)!);
        File.Move(temporary, destination, overwrite: true);
    }

    public void Dispose()
    {
        if (File.Exists(temporary))
            File.Delete(temporary);
    }
}
