namespace Cramer.Kernels;

/// <summary>
/// An arena for each thread of one computation. All last until it ends, since its jobs change threads.
/// </summary>
internal sealed class Arenas(BlockPool? pool) : IDisposable
{
    private readonly List<Arena> opened = [];

    public Arena Open()
    {
        var arena = new Arena(pool);
        lock (opened) opened.Add(arena);
        return arena;
    }

    public void Dispose()
    {
        foreach (var arena in opened) arena.Dispose();
    }
}
