using Cramer.LinearAlgebra;

namespace Cramer.Cli.Shell;

/// <summary>
/// In a virtual machine the first touch of each small page can cost 10 µs, and most questions end before the heap has
/// used any page twice. So its first megabytes are committed at once, which lets Linux back them with huge pages.
/// </summary>
internal static unsafe class Heap
{
    private const int Ahead = 16 << 20, Span = 256 << 20, LargeObject = 100_000;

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
            var start = (nint)inside / Pages.Huge * Pages.Huge;
            Pages.Advise(start, Span, PageAdvice.UseHuge);
            Pages.Advise(start, Pages.Huge, PageAdvice.CollapseToHuge);
        }
    }
}
