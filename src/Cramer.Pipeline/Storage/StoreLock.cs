namespace Cramer.Pipeline.Storage;

/// <summary>
/// Queues whole commands where the file system has locks, so that two builds do not do the same work. It only saves
/// time: where locks do nothing, a <see cref="Turn"/> keeps the store safe.
/// </summary>
internal static class StoreLock
{
    // The codes by which each system says that a file is locked: ERROR_SHARING_VIOLATION, and EWOULDBLOCK.
    private const int BusyOnWindows = unchecked((int)0x80070020);
    private const int BusyOnLinux = 11;
    private const int BusyOnMacOS = 35;

    /// <summary>.NET cannot wait for a file's lock, so it is tried this often, which nobody notices.</summary>
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(100);

    /// <summary>Waits until nobody else writes or reads.</summary>
    public static IDisposable Exclusive(Store store, Action<string> tell, CancellationToken cancellation)
    {
        Directory.CreateDirectory(store.Root);
        return Take(store, FileMode.OpenOrCreate, FileShare.None, tell, cancellation);
    }

    /// <summary>Waits until nobody writes, and creates nothing. Null where there is no store to lock.</summary>
    public static IDisposable? Shared(Store store, Action<string> tell, CancellationToken cancellation) =>
        File.Exists(PathIn(store)) ? Take(store, FileMode.Open, FileShare.Read, tell, cancellation) : null;

    public static string Waiting(Store store) => $"Waiting for another process that is using {store.Root}.";

    private static string PathIn(Store store) => store.PathOf("lock");

    private static FileStream Take(
        Store store, FileMode mode, FileShare share, Action<string> tell, CancellationToken cancellation)
    {
        // NFS grants an exclusive lock only on a file that is open for writing.
        var access = share == FileShare.None ? FileAccess.ReadWrite : FileAccess.Read;
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                return new FileStream(PathIn(store), mode, access, share);
            }
            catch (IOException busy) when (IsHeldElsewhere(busy))
            {
                if (attempt == 0)
                    tell(Waiting(store));
                cancellation.WaitHandle.WaitOne(RetryPause);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    private static bool IsHeldElsewhere(IOException failure) => failure.HResult == BusyCode;

    private static int BusyCode =>
        OperatingSystem.IsWindows() ? BusyOnWindows : OperatingSystem.IsLinux() ? BusyOnLinux : BusyOnMacOS;
}
