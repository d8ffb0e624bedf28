using System.Runtime.InteropServices;

namespace Cramer.LinearAlgebra;

/// <summary>
/// A kernel's scratch memory: zeroed, aligned to cache lines, which arrays are not, and freed all at once. It comes in
/// huge pages where the system has them, since touching the factors' small pages would cost more than computing them.
/// </summary>
internal sealed unsafe partial class Arena : IDisposable
{
    private const long Line = 64, HugePage = 1 << 21;
    private const int AdviseHugePages = 14;

    private readonly List<nint> blocks = [];
    private byte* next;
    private long room;

    public T* Take<T>(long count)
        where T : unmanaged
    {
        var bytes = Whole(count * sizeof(T), Line);
        if (bytes > room)
        {
            room = Whole(bytes, HugePage);
            next = (byte*)NativeMemory.AlignedAlloc((nuint)room, (nuint)HugePage);
            blocks.Add((nint)next);
            if (OperatingSystem.IsLinux()) _ = Advise(next, (nuint)room, AdviseHugePages);
        }

        var taken = next;
        next += bytes;
        room -= bytes;
        NativeMemory.Clear(taken, (nuint)bytes);
        return (T*)taken;
    }

    public void Dispose()
    {
        foreach (var block in blocks) NativeMemory.AlignedFree((void*)block);
        blocks.Clear();
        room = 0;
    }

    private static long Whole(long bytes, long unit) => (bytes + unit - 1) / unit * unit;

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* start, nuint length, int advice);
}
