using System.Runtime.InteropServices;

namespace Cramer.LinearAlgebra;

/// <summary>A kernel's scratch memory: zeroed, aligned to cache lines, which arrays are not, and freed all at once.</summary>
internal sealed unsafe class Arena : IDisposable
{
    private readonly List<nint> blocks = [];

    public T* Take<T>(long count)
        where T : unmanaged
    {
        var bytes = (nuint)(count * sizeof(T));
        var block = NativeMemory.AlignedAlloc(bytes, 64);
        blocks.Add((nint)block);
        NativeMemory.Clear(block, bytes);
        return (T*)block;
    }

    public void Dispose()
    {
        foreach (var block in blocks) NativeMemory.AlignedFree((void*)block);
        blocks.Clear();
    }
}
