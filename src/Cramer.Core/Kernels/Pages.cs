using System.Runtime.InteropServices;

namespace Cramer.Kernels;

/// <summary>What Linux's madvise can be told, by its own numbers.</summary>
internal enum PageAdvice
{
    Discard = 4,
    UseHuge = 14,
    CollapseToHuge = 25,
}

/// <summary>
/// Advice to the system on how to back some memory. Only Linux is asked, and no result depends on it.
/// </summary>
internal static partial class Pages
{
    public const int Huge = 2 << 20;

    public static void Advise(nint start, long bytes, PageAdvice advice)
    {
        if (OperatingSystem.IsLinux()) _ = MAdvise(start, (nint)bytes, advice);
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int MAdvise(nint start, nint length, PageAdvice advice);
}
