using System.Runtime.InteropServices;

namespace Cramer.LinearAlgebra;

/// <summary>
/// Native memory, in huge pages where Linux has them: touching the factors' small pages can cost more than computing them.
/// Only the pages that are touched take up room.
/// </summary>
internal sealed unsafe partial class Block : IDisposable
{
    /// <summary>The least size. It holds all that a thread needs for a medium of a few obstacles.</summary>
    public const int Usual = 32 << 20;

    private const int HugePage = 2 << 20;
    private const int Discard = 4, UseHugePages = 14;

    public Block(long least)
    {
        Bytes = Math.Max(Usual, (least + HugePage - 1) / HugePage * HugePage);
        Start = (byte*)NativeMemory.AlignedAlloc((nuint)Bytes, HugePage);
        Advise(UseHugePages);
    }

    public byte* Start { get; }

    public long Bytes { get; }

    public void Dispose()
    {
        // The allocator might otherwise keep the pages, in a gap that no later block fits.
        Advise(Discard);
        NativeMemory.AlignedFree(Start);
    }

    private void Advise(int advice)
    {
        if (OperatingSystem.IsLinux()) _ = MAdvise((nint)Start, (nint)Bytes, advice);
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int MAdvise(nint start, nint length, int advice);
}
