namespace Cramer.Kernels;

internal static class Sums
{
    /// <summary>Where each of some parts starts if they are laid end to end, and then where the last ends.</summary>
    public static int[] Running(IEnumerable<int> sizes)
    {
        List<int> starts = [0];
        foreach (var size in sizes) starts.Add(checked(starts[^1] + size));
        return [.. starts];
    }
}
