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

    private const int CacheLine = 64;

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
