using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Cramer.LinearAlgebra;

/// <summary>
/// Matrices and factors outgrow the inner caches, and their rows are too short for the processor to foresee. So the
/// kernels ask early. It is only a hint, and an address past the end of an array does no harm.
/// </summary>
internal static unsafe class Prefetch
{
    /// <summary>A stream asks this many bytes ahead, which covers the wait for main memory.</summary>
    public const int Lead = 4096;

    /// <summary>The same for a stream of whole lanes, which passes more bytes in that time.</summary>
    public const int FarLead = 8192;

    private const int CacheLine = 64;

    /// <summary>Only as far as the second-level cache, which can wait for more lines at once than the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Far(void* place, int bytesOn)
    {
        if (Sse.IsSupported) Sse.Prefetch1((byte*)place + bytesOn);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void FourFar<T>(T* first, int bytesOn)
        where T : unmanaged
    {
        Far(first + 3, bytesOn);
        Far(first + 2, bytesOn);
        Far(first + 1, bytesOn);
        Far(first, bytesOn);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Line(void* place, int bytesOn)
    {
        if (Sse.IsSupported) Sse.Prefetch0((byte*)place + bytesOn);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Entries<T>(T* from, int count)
        where T : unmanaged
    {
        for (var line = (byte*)from; Sse.IsSupported && line < from + count; line += CacheLine) Sse.Prefetch0(line);
    }
}
