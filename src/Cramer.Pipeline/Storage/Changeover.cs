namespace Cramer.Pipeline.Storage;

/// <summary>
/// Changes to published files that stand or fall together. Unless it is completed, disposing of it puts back what was
/// there, so that one file which cannot be replaced does not leave a mixture of two builds.
/// </summary>
internal sealed class Changeover(Store store) : IDisposable
{
    private readonly Stack<(string Path, byte[]? Content)> originals = new();

    public void Commit(PendingFile draft) => Change(draft.Destination, draft.Commit);

    public void Delete(string path) => Change(path, () => Disk.Change(path, () => File.Delete(path)));

    public void Complete() => originals.Clear();

    public void Dispose()
    {
        while (originals.TryPop(out var original))
        {
            try
            {
                Restore(original.Path, original.Content);
            }
            catch (Exception fault) when (Disk.IsFault(fault))
            {
                // The first fault is the one to report. The journal lets the next run mend this file.
            }
        }
    }

    private void Change(string path, Action change)
    {
        var content = Disk.Read(path);
        change();
        originals.Push((path, content));
    }

    private void Restore(string path, byte[]? content)
    {
        if (content is null)
        {
            File.Delete(path);
            return;
        }
        using var draft = store.Draft(path, stream => stream.Write(content));
        draft.Commit();
    }
}
