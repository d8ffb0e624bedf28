using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cramer.Kernels;

/// <summary>Arrays that never move, so that kernels may point into them, in huge pages where Linux has them.</summary>
internal static unsafe class LargeArray
{
    /// <summary>An array whose values are yet to be set.</summary>
    public static T[] Of<T>(int length)
        where T : unmanaged
    {
        var array = GC.AllocateUninitializedArray<T>(length, pinned: true);
        var first = ((nint)array.Start() + Pages.Huge - 1) / Pages.Huge * Pages.Huge;
        var bytes = ((nint)(array.Start() + length) - first) / Pages.Huge * Pages.Huge;
        if (bytes > 0) Pages.Advise(first, bytes, PageAdvice.UseHuge);
        return array;
    }

    /// <summary>The first value of an array that <see cref="Of"/> made, for as long as something holds it.</summary>
    public static T* Start<T>(this T[] array)
        where T : unmanaged => (T*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(array));
}
