using CsCheck;

namespace Cramer.Tests;

internal static class SeededSamples
{
    /// <summary>The same samples on every run. The seed that CsCheck's own Sample takes fixes only the first.</summary>
    public static IEnumerable<T> Seeded<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(1, 1);
        return Enumerable.Range(0, count).Select(_ => generator.Generate(random, null, out var _));
    }
}
