using Cramer.Kernels;

namespace Cramer.Cli.Shell;

/// <summary>
/// In a virtual machine the first touch of each small page can cost 10 µs, and most questions end before the heap has
/// used any page twice. So its first megabytes are committed at once, which lets Linux back them with huge pages.
/// </summary>
internal static unsafe class Heap
{
    /// <summary>The bytes committed at once in each of the two heaps, for small objects and for large ones.</summary>
    private const int Ahead = 16 << 20;

    /// <summary>How far the advice reaches: the range of addresses in which a heap goes on to grow.</summary>
    private const int AdvisedBytes = 256 << 20;

    /// <summary>An array of more than 85,000 bytes goes to the heap of large objects.</summary>
    private const int LargeObject = 100_000;

    /// <summary>With less memory than this, committing ahead would take too large a share of it.</summary>
    private const long LeastMemory = 32L * Ahead;

    /// <summary>All of it is advice. The collector resumes by itself once that much is used.</summary>
    public static void UseHugePages()
    {
        if (!OperatingSystem.IsLinux() || GC.GetGCMemoryInfo().TotalAvailableMemoryBytes < LeastMemory) return;
        if (!GC.TryStartNoGCRegion(2 * Ahead, Ahead)) return;
        AdviseFrom(new byte[1]);
        AdviseFrom(GC.AllocateUninitializedArray<byte>(LargeObject));
    }

    private static void AdviseFrom(byte[] newest)
    {
        fixed (byte* inside = newest)
        {
            var start = (nint)inside / Pages.Huge * Pages.Huge;
            Pages.Advise(start, AdvisedBytes, PageAdvice.UseHuge);
            Pages.Advise(start, Pages.Huge, PageAdvice.CollapseToHuge);
        }
    }
}
