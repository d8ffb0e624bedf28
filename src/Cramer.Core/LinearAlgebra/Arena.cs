using System.Buffers;
using System.Runtime.InteropServices;

namespace Cramer.LinearAlgebra;

/// <summary>A kernel's scratch memory: zeroed, aligned to cache lines, which arrays are not, and freed all at once.</summary>
internal sealed unsafe class Arena : IDisposable
{
    private const int Line = 64;

    /// <summary>
    /// Blocks up to this size come from the pool, since each round of Newton's method needs them again and fresh pages
    /// cost more than a factorisation. Larger ones go back to the system at once.
    /// </summary>
    private const int LargestPooled = 1 << 25;

    private readonly List<GCHandle> pooled = [];
    private readonly List<nint> native = [];

    public T* Take<T>(long count)
        where T : unmanaged
    {
        var bytes = count * sizeof(T) + Line;
        if (bytes > LargestPooled) native.Add((nint)NativeMemory.Alloc((nuint)bytes));
        else pooled.Add(GCHandle.Alloc(ArrayPool<byte>.Shared.Rent((int)bytes), GCHandleType.Pinned));
        var block = bytes > LargestPooled ? native[^1] : pooled[^1].AddrOfPinnedObject();
        NativeMemory.Clear((void*)block, (nuint)bytes);
        return (T*)((block + Line - 1) / Line * Line);
    }

    public void Dispose()
    {
        foreach (var block in native) NativeMemory.Free((void*)block);
        foreach (var handle in pooled)
        {
            ArrayPool<byte>.Shared.Return((byte[])handle.Target!);
            handle.Free();
        }

        native.Clear();
        pooled.Clear();
    }
}
