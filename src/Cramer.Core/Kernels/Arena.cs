using System.Runtime.InteropServices;

namespace Cramer.Kernels;

/// <summary>A kernel's scratch memory: zeroed, aligned to cache lines, and given up all at once.</summary>
/// <param name="pool">Where its blocks come from and go back to. With none, they are the system's.</param>
internal sealed unsafe class Arena(BlockPool? pool = null) : IDisposable
{
    private const int Line = 64;

    private readonly List<Block> blocks = [];
    private long used;

    public T* Take<T>(long count)
        where T : unmanaged
    {
        var bytes = (count * sizeof(T) + Line - 1) / Line * Line;
        if (blocks.Count == 0 || used + bytes > blocks[^1].Bytes)
        {
            blocks.Add(pool?.Take(bytes) ?? new Block(bytes));
            used = 0;
        }

        var taken = blocks[^1].Start + used;
        NativeMemory.Clear(taken, (nuint)bytes);
        used += bytes;
        return (T*)taken;
    }

    public void Dispose()
    {
        blocks.ForEach(pool is null ? block => block.Dispose() : pool.Keep);
        blocks.Clear();
    }
}
