using System.Runtime.InteropServices;

namespace Cramer.Kernels;

/// <summary>
/// Native memory, in huge pages where Linux has them: touching the factors' small pages can cost more than computing
/// them. Only the pages that are touched take up room.
/// </summary>
internal sealed unsafe class Block : IDisposable
{
    /// <summary>The least size. It holds all that a thread needs for a medium of a few obstacles.</summary>
    public const int Usual = 32 << 20;

    public Block(long least)
    {
        Bytes = SizeFor(least);
        Start = (byte*)NativeMemory.AlignedAlloc((nuint)Bytes, Pages.Huge);
        Pages.Advise((nint)Start, Bytes, PageAdvice.UseHuge);
    }

    public byte* Start { get; }

    public long Bytes { get; }

    public static long SizeFor(long least) => Math.Max(Usual, (least + Pages.Huge - 1) / Pages.Huge * Pages.Huge);

    public void Dispose()
    {
        // The allocator might otherwise keep the pages, in a gap that no later block fits.
        Pages.Advise((nint)Start, Bytes, PageAdvice.Discard);
        NativeMemory.AlignedFree(Start);
    }
}
