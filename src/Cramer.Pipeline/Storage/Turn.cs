using System.Text;

namespace Cramer.Pipeline.Storage;

internal enum StoreUse
{
    /// <summary>Reading and adding work. Any number may, and only a collection must wait for them.</summary>
    Computing,

    /// <summary>Replacing the published files and the ledger, which one does at a time.</summary>
    Publishing,

    /// <summary>Removing work, which needs the store to itself.</summary>
    Collecting,

    /// <summary>Looking for a cluster's job at work on the store, and starting one. One does so at a time.</summary>
    Submitting,
}

/// <summary>
/// A process's turn at a store, taken with no help from locks. It puts a file in the store to say what it is about to
/// do, and only then looks for the files of others. Of two that clash, the later to look must see the other, so it
/// withdraws and tries again.
/// </summary>
internal sealed class Turn : IDisposable
{
    /// <summary>A file that has not been renewed for this long is a dead process's.</summary>
    public static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(2);

    /// <summary>Often enough that a busy host or file server may miss many renewals.</summary>
    private static readonly TimeSpan Renewal = TimeSpan.FromSeconds(10);

    // Pauses are random, so that two who withdrew together come back apart, and they grow, so that a crowd thins out.
    private const int PauseStepMilliseconds = 50;
    private const int MostPauseSteps = 40;

    private readonly string path;
    private readonly ManualResetEventSlim ended = new();
    private readonly Thread renewer;

    private Turn(string path)
    {
        this.path = path;
        // The pool's threads may all be computing.
        renewer = new Thread(Renew) { IsBackground = true };
        renewer.Start();
    }

    public static Turn Take(Store store, StoreUse use, Action<string> tell, CancellationToken cancellation)
    {
        Directory.CreateDirectory(store.PathOf(Store.Turns));
        var path = store.PathOf($"{Store.Turns}/{OwnedName.New()}{Extension(use)}");
        for (var attempt = 1; !TryTake(store, use, path); attempt++)
        {
            if (attempt == 1)
                tell(StoreLock.Waiting(store));
            var longest = PauseStepMilliseconds * Math.Min(attempt, MostPauseSteps);
            cancellation.WaitHandle.WaitOne(Random.Shared.Next(longest));
            cancellation.ThrowIfCancellationRequested();
        }
        return new Turn(path);
    }

    public void Dispose()
    {
        ended.Set();
        renewer.Join();
        ended.Dispose();
        Disk.Discard(path);
    }

    private static bool TryTake(Store store, StoreUse use, string path)
    {
        var isTaken = false;
        try
        {
            Announce(path);
            // The time is the file server's, so the hosts' clocks need not agree.
            var now = Disk.Written(path) ?? DateTime.UtcNow;
            var rivals = Enum.GetValues<StoreUse>().Where(other => Clash(use, other)).Select(Extension).ToArray();
            isTaken = !store.Files(Store.Turns).Select(store.PathOf)
                .Where(other => other != path && rivals.Contains(Path.GetExtension(other)))
                .Any(other => Stands(other, now));
            return isTaken;
        }
        finally
        {
            if (!isTaken) Disk.Discard(path);
        }
    }

    private static bool Clash(StoreUse one, StoreUse other) =>
        one == StoreUse.Collecting
        || other == StoreUse.Collecting
        || (one == other && one != StoreUse.Computing);

    /// <summary>Whether another's turn still holds. One that does not is cleared away.</summary>
    private static bool Stands(string other, DateTime now)
    {
        // A file that has gone is left alone, since its owner may be about to announce it again.
        if (Disk.Written(other) is not { } renewed) return false;
        if (now - renewed < Lifetime && !OwnedName.OwnerHasEnded(other)) return true;
        Disk.Discard(other);
        return false;
    }

    private static string Extension(StoreUse use) => $".{use.ToString().ToLowerInvariant()}";

    private static void Announce(string path)
    {
        using var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, Disk.SharedWithAll);
        file.Write(Encoding.UTF8.GetBytes($"Process {Environment.ProcessId} on {Environment.MachineName}\n"));
    }

    private void Renew()
    {
        while (!ended.Wait(Renewal))
        {
            try
            {
                Announce(path);
            }
            catch (Exception fault) when (Disk.IsFault(fault))
            {
                // The next renewal may succeed, and a lasting fault is reported by the work itself.
            }
        }
    }
}
