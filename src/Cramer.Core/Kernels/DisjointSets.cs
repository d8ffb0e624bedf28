using System.Runtime.CompilerServices;

namespace Cramer.Kernels;

/// <summary>Sets as a forest, in which each member names its parent and the least member is the root.</summary>
internal static class DisjointSets
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Root(int[] parents, int member)
    {
        for (; parents[member] != member; member = parents[member]) parents[member] = parents[parents[member]];
        return member;
    }

    /// <summary>Joins the sets of two members, and gives the root.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Join(int[] parents, int one, int other)
    {
        var (a, b) = (Root(parents, one), Root(parents, other));
        return parents[Math.Max(a, b)] = Math.Min(a, b);
    }
}
