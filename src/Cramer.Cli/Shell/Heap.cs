using System.Runtime.InteropServices;

namespace Cramer.Cli.Shell;

/// <summary>
/// In a virtual machine the first touch of each small page can cost 10 µs, and most questions end before the heap has
/// used any page twice. So its first megabytes are committed at once, which lets Linux back them with huge pages.
/// </summary>
internal static unsafe partial class Heap
{
    private const int Ahead = 16 << 20, Span = 256 << 20, HugePage = 2 << 20, LargeObject = 100_000;
    private const int AdviseHugePages = 14, CollapseToHugePages = 25;

    /// <summary>All of it is advice. The collector resumes by itself once that much is used.</summary>
    public static void UseHugePages()
    {
        if (!OperatingSystem.IsLinux() || GC.GetGCMemoryInfo().TotalAvailableMemoryBytes < 32L * Ahead) return;
        if (!GC.TryStartNoGCRegion(2 * Ahead, Ahead)) return;
        AdviseFrom(new byte[1]);
        AdviseFrom(GC.AllocateUninitializedArray<byte>(LargeObject));
    }

    private static void AdviseFrom(byte[] newest)
    {
        fixed (byte* inside = newest)
        {
            var start = (nint)inside / HugePage * HugePage;
            _ = Advise(start, Span, AdviseHugePages);
            _ = Advise(start, HugePage, CollapseToHugePages);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nint length, int advice);
}
